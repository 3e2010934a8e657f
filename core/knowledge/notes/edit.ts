import { readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { InputError } from '../../base/errors.ts';
import { withLock } from '../../base/files/lock.ts';
import { readInside } from '../../base/files/read.ts';
import { writeAtomically, writeInside } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { MAX_AUTHORED_BYTES } from '../../source/authored/decode.ts';
import { collectOtherNotes } from '../../source/authored/elsewhere.ts';

const LOCK_TIMEOUT_MS = 20_000;

/**
 * Every change to a notes file of any worktree reads and writes it under this lock, so none overwrites another.
 * The copies that outlive a worktree are brought up to date before the lock is let go.
 */
export function withNotesLock<T>(repo: Repository, work: () => T): Promise<T> {
  return withLock(join(repo.sharedDir, 'notes.lock'), LOCK_TIMEOUT_MS, () => {
    const result = work();
    collectOtherNotes(repo);
    return result;
  });
}

/** `path` is from the root, or absolute for a file of another worktree. */
export function editNotesFile(
  repo: Repository,
  path: string,
  edit: (bytes: Buffer | undefined) => Buffer,
): void {
  const real = isAbsolute(path) ? realpathSync.native(path) : undefined;
  const edited = edit(real ? readFileSync(real) : readInside(repo.root, path, MAX_AUTHORED_BYTES));
  if (edited.length > MAX_AUTHORED_BYTES) {
    const reason = `would grow past the limit of ${MAX_AUTHORED_BYTES / 1024} KiB`;
    throw new InputError(path, undefined, reason, 'Remove old notes from it first.');
  }
  if (real) writeAtomically(real, edited, statSync(real).mode);
  else writeInside(repo, path, edited);
}
