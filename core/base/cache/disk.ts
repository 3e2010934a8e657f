import { dirname, join } from 'node:path';
import { crc32 } from 'node:zlib';
import { errorCode } from '../errors.ts';
import { tryStat } from '../files/read.ts';
import { makeFolder, remove } from '../files/write.ts';
import type { Repository } from '../git/repository.ts';
import { memoize } from '../memo.ts';
import { openDatabase, type SqliteFile } from './sqlite.ts';

const DEFAULT_MAX_BYTES = 512 * 1024 * 1024;
const BUSY_TIMEOUT_MS = 2000;
const KEYS_PER_QUERY = 2000;
const NOT_DAMAGE = /^(SQLITE_(BUSY|FULL)|ENOSPC)/;

/** Text by key. It only affects speed: every failure reads as a miss, and a damaged file starts afresh. */
export interface DiskCache {
  read(keys: readonly string[]): Generator<[key: string, value: string]>;
  get(key: string): string | undefined;
  write(entries: readonly (readonly [key: string, value: string])[]): void;
  close(): void;
}

export const cacheFolder = (repo: Repository): string => join(repo.sharedDir, 'cache');

function connect(file: string): SqliteFile {
  makeFolder(dirname(file));
  const database = openDatabase(file, BUSY_TIMEOUT_MS);
  try {
    database.exec(`PRAGMA synchronous = OFF; PRAGMA page_size = 16384;
      CREATE TABLE IF NOT EXISTS entries (key TEXT UNIQUE, checksum INTEGER, value TEXT)`);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** Freed pages are reused, so dropping the oldest half holds the file near its bound. */
function evictPast(database: SqliteFile, maxBytes: number): void {
  const used = `SELECT (page_count - freelist_count) * page_size
    FROM pragma_page_count, pragma_freelist_count, pragma_page_size`;
  database.exec(`DELETE FROM entries WHERE (${used}) > ${maxBytes}
    AND rowid <= (SELECT (min(rowid) + max(rowid)) / 2 FROM entries)`);
}

type Row = [key: string, checksum: number, value: string];

const isSound = ([key, checksum, value]: Row): boolean =>
  typeof value === 'string' && crc32(value, crc32(key)) === checksum;

const prepareLookUp = memoize((database: SqliteFile) =>
  database.prepare('SELECT key, checksum, value FROM entries WHERE key = ?').raw(),
);

export function openDiskCache(repo: Repository, name: string, maxBytes = DEFAULT_MAX_BYTES): DiskCache {
  const file = join(cacheFolder(repo), `${name}-v1.db`);
  let database: SqliteFile | undefined;

  const close = (): void => {
    database?.close();
    database = undefined;
  };

  const attempt = <T>(work: (open: SqliteFile) => T): T | undefined => {
    try {
      database ??= connect(file);
      return work(database);
    } catch (error) {
      discard(NOT_DAMAGE.test(errorCode(error) ?? '') ? [] : [file, `${file}-journal`]);
      return undefined;
    }
  };

  const discard = (damaged: readonly string[]): void => {
    try {
      if (database?.inTransaction) database.exec('ROLLBACK');
    } catch {
      // Closing rolls back too, only later.
    }
    close();
    try {
      for (const path of damaged) remove(path);
    } catch {
      // A cache that cannot be replaced stays a miss.
    }
  };

  return {
    *read(keys) {
      const query = 'SELECT key, checksum, value FROM entries WHERE key IN (SELECT value FROM json_each(?))';
      for (let at = 0; at < keys.length; at += KEYS_PER_QUERY) {
        const wanted = JSON.stringify(keys.slice(at, at + KEYS_PER_QUERY));
        const rows = attempt((open) => open.prepare(query).raw().all(wanted) as Row[]);
        for (const row of rows ?? []) if (isSound(row)) yield [row[0], row[2]];
      }
    },
    get(key) {
      const row = attempt((open) => prepareLookUp(open).all([key]) as Row[])?.[0];
      return row && isSound(row) ? row[2] : undefined;
    },
    write(entries) {
      if (entries.length === 0) return;
      const store = (open: SqliteFile): true => {
        const insert = open.prepare('INSERT OR REPLACE INTO entries VALUES (?, ?, ?)');
        open.exec('BEGIN IMMEDIATE');
        for (const [key, value] of entries) insert.run([key, crc32(value, crc32(key)), value]);
        if ((tryStat(file)?.size ?? 0) > maxBytes) evictPast(open, maxBytes);
        open.exec('COMMIT');
        return true;
      };
      // The second try fills the fresh file that replaces a damaged one.
      if (!attempt(store) && !tryStat(file)) attempt(store);
    },
    close,
  };
}
