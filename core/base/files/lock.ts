import { truncateSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { openDatabase } from '../cache/sqlite.ts';
import { CtxdError, errorCode } from '../errors.ts';
import { makeFolder } from './write.ts';

export interface Lock {
  release(): void;
}

const RETRY_MS = 15;
const MAX_RETRY_MS = 250;

/** An exclusive SQLite transaction on an empty file: the kernel frees it when its holder dies. */
export function tryLock(path: string, repair = true): Lock | undefined {
  makeFolder(dirname(path));
  const database = openDatabase(path, 0);
  try {
    database.exec('PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE');
  } catch (error) {
    database.close();
    if (errorCode(error)?.startsWith('SQLITE_BUSY')) return undefined;
    if (!repair) throw error;
    // Emptied in place: a new file would be a second lock.
    truncateSync(path);
    return tryLock(path, false);
  }
  return {
    release() {
      database.exec('ROLLBACK');
      database.close();
    },
  };
}

export async function withLock<T>(path: string, timeoutMs: number, work: () => T | Promise<T>): Promise<T> {
  const start = Date.now();
  const deadline = start + timeoutMs;
  let lock = tryLock(path);
  while (!lock) {
    if (Date.now() > deadline) {
      throw new CtxdError(
        `Another ctxd process still holds ${path}.`,
        'Try again, or run `ctxd daemon stop`.',
      );
    }
    // Dozens of waiters that all keep up the first pace would starve the holder.
    const pace = Math.min(RETRY_MS + (Date.now() - start) / 10, MAX_RETRY_MS);
    await delay(pace * (0.5 + Math.random()));
    lock = tryLock(path);
  }
  try {
    return await work();
  } finally {
    lock.release();
  }
}
