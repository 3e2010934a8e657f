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
  const deadline = Date.now() + timeoutMs;
  let lock = tryLock(path);
  while (!lock) {
    if (Date.now() > deadline) {
      throw new CtxdError(
        `Another ctxd process still holds ${path}.`,
        'Try again, or run `ctxd daemon stop`.',
      );
    }
    await delay(RETRY_MS * (0.5 + Math.random()));
    lock = tryLock(path);
  }
  try {
    return await work();
  } finally {
    lock.release();
  }
}
