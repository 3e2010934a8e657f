import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { readStateFile, tryStat } from '../../base/files/read.ts';
import { writeAtomically } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';

/** The prose store. It was paid for, so it is no part of the cache, and nothing in ctxd deletes it. */
export const storePath = (repo: Repository, ...names: string[]): string =>
  join(repo.sharedDir, 'prose', ...names);

/** Whoever adds to the store holds this lock. */
export const enrichLockPath = (repo: Repository): string => storePath(repo, 'enrich.lock');

/** Changes whenever prose is accepted. Undefined in a clone that never used it, at the cost of one `stat`. */
export function proseRevision(repo: Repository): string | undefined {
  const path = storePath(repo, 'revision.json');
  return tryStat(path) && String(readStateFile<{ version: 1; id: string }>(path, 1)?.id);
}

export function newRevision(repo: Repository): void {
  writeAtomically(storePath(repo, 'revision.json'), JSON.stringify({ version: 1, id: randomUUID() }));
}
