import { join } from 'node:path';
import { withLock } from '../../base/files/lock.ts';
import { readInside } from '../../base/files/read.ts';
import { writeInside } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { decodeWithEncoding } from '../../base/text/decode.ts';
import { encodeLike } from '../../base/text/encode.ts';
import { MAX_AUTHORED_BYTES } from '../../source/authored/decode.ts';
import { parseTask } from './read.ts';
import { type Task, taskPath } from './task.ts';
import { InvalidTaskError } from './validate.ts';

const LOCK_WAIT_MS = 60_000;

/** Every change to the ledger, or under any worktree's `tasks/`, reads and writes inside this lock, so none is lost to another. */
export function withTaskLock<T>(repo: Repository, work: () => T | Promise<T>): Promise<T> {
  return withLock(join(repo.sharedDir, 'tasks.lock'), LOCK_WAIT_MS, work);
}

/** Writes only what can be read back, with the encoding and line ends that the file had. */
export function writeTask(repo: Repository, id: number, text: string): Task {
  if (Buffer.byteLength(text) > MAX_AUTHORED_BYTES) {
    throw new InvalidTaskError([{ path: [], message: `is larger than ${MAX_AUTHORED_BYTES / 1024} KiB` }]);
  }
  const task = parseTask(text, id);
  const before = readInside(repo.root, taskPath(id));
  const hadCrlf = before && decodeWithEncoding(before).text.includes('\r\n');
  writeInside(repo, taskPath(id), encodeLike(before, hadCrlf ? text.replaceAll('\n', '\r\n') : text));
  return task;
}
