import { join } from 'node:path';
import { MAX_AUTHORED_BYTES } from '../authored/files.ts';
import { withLock } from '../files/lock.ts';
import { readInside } from '../files/read.ts';
import { writeInside } from '../files/write.ts';
import type { Repository } from '../git/repository.ts';
import { parseTask } from './read.ts';
import { type Task, taskPath } from './task.ts';
import { InvalidTaskError } from './validate.ts';

const LOCK_WAIT_MS = 60_000;

/** Every change under `tasks/` reads and writes inside this lock, so none is lost to another. */
export function withTaskLock<T>(repo: Repository, work: () => T | Promise<T>): Promise<T> {
  return withLock(join(repo.stateDir, 'tasks.lock'), LOCK_WAIT_MS, work);
}

/** Writes only what can be read back, with the line ends that the file had. */
export function writeTask(repo: Repository, id: number, text: string): Task {
  if (Buffer.byteLength(text) > MAX_AUTHORED_BYTES) {
    throw new InvalidTaskError([{ path: [], message: `is larger than ${MAX_AUTHORED_BYTES / 1024} KiB` }]);
  }
  const task = parseTask(text, id);
  const hadCrlf = readInside(repo.root, taskPath(id))?.includes('\r\n');
  writeInside(repo, taskPath(id), hadCrlf ? text.replaceAll('\n', '\r\n') : text);
  return task;
}
