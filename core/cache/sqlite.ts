import { createRequire } from 'node:module';
import type Libsql from 'libsql';

export type Database = Libsql.Database;

/** Loads the native library on first use; most reading commands never need it. */
export function openDatabase(path: string, busyTimeoutMs: number): Database {
  const Sqlite = createRequire(import.meta.url)('libsql') as typeof Libsql;
  return new Sqlite(path, { timeout: busyTimeoutMs });
}
