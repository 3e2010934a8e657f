// The background may not rewrite a committed doc. Where one has fallen behind, readers get its text from here.
import { join } from 'node:path';
import { readStateFile, readTextInside } from '../../base/files/read.ts';
import { remove, writeAtomically } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import type { Output } from './writer.ts';

/** `<git dir>/ctxd/withheld.json` */
interface Withheld {
  version: 1;
  docs: Record<string, string>;
}

const withheldPath = (repo: Repository): string => join(repo.stateDir, 'withheld.json');

/** The current text of each doc whose file says something else, by path. */
export function withheldDocs(repo: Repository): Withheld['docs'] {
  return readStateFile<Withheld>(withheldPath(repo), 1)?.docs ?? {};
}

export function withhold(
  repo: Repository,
  docs: readonly Output[],
  isOffLimits: (path: string) => boolean,
): void {
  const behind = docs.filter(
    ({ path, text }) => isOffLimits(path) && readTextInside(repo.root, path) !== text,
  );
  const record: Withheld = {
    version: 1,
    docs: Object.fromEntries(behind.map(({ path, text }) => [path, text])),
  };
  if (behind.length > 0) writeAtomically(withheldPath(repo), JSON.stringify(record));
  else remove(withheldPath(repo));
}
