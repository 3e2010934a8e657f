// Which generated files git tracks, and which it should not.
import type { Repository } from '../../base/git/repository.ts';
import { listIndex } from '../../base/git/staging.ts';
import { CONTEXT_FOLDERS } from '../../base/paths.ts';
import { sortedUnique } from '../../base/text/order.ts';
import { isVersion1Leftover, VOLATILE_FILES } from '../layout/files.ts';
import { isStableDocument } from '../refresh/publish.ts';

export interface Committed {
  /** Stable docs, and those of version 1. */
  docs: string[];
  /** The files that change with every commit. */
  volatile: string[];
}

export async function trackedOutputs(repo: Repository): Promise<Committed> {
  const paths = sortedUnique((await listIndex(repo, ['--', ...CONTEXT_FOLDERS])).map(({ path }) => path));
  return {
    docs: paths.filter(
      (path) => (isStableDocument(path) && path.endsWith('.md')) || isVersion1Leftover(path),
    ),
    volatile: paths.filter((path) => VOLATILE_FILES.includes(path)),
  };
}

export async function hasConflictedDocs(repo: Repository): Promise<boolean> {
  const unmerged = await listIndex(repo, ['--unmerged', '--', ...CONTEXT_FOLDERS]);
  return unmerged.some(({ path }) => isStableDocument(path));
}
