import { join } from 'node:path';
import { InputError } from '../../base/errors.ts';
import { withLock } from '../../base/files/lock.ts';
import { readInside } from '../../base/files/read.ts';
import { writeInside } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { MAX_AUTHORED_BYTES } from '../../source/authored/files.ts';

const LOCK_TIMEOUT_MS = 20_000;

/** Every change to a notes file reads and writes it under this lock, so none overwrites another. */
export function withNotesLock<T>(repo: Repository, work: () => T): Promise<T> {
  return withLock(join(repo.stateDir, 'notes.lock'), LOCK_TIMEOUT_MS, work);
}

export function editNotesFile(
  repo: Repository,
  path: string,
  edit: (bytes: Buffer | undefined) => Buffer,
): void {
  const edited = edit(readInside(repo.root, path, MAX_AUTHORED_BYTES));
  if (edited.length > MAX_AUTHORED_BYTES) {
    const reason = `would grow past the limit of ${MAX_AUTHORED_BYTES / 1024} KiB`;
    throw new InputError(path, undefined, reason, 'Remove old notes from it first.');
  }
  writeInside(repo, path, edited);
}
