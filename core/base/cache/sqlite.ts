import { createRequire } from 'node:module';
import type Libsql from 'libsql';
import { inheritAccess } from '../files/access.ts';
import { requireLiveWorktree } from '../files/worktrees.ts';

export type SqliteFile = Libsql.Database;

let Sqlite: typeof Libsql | undefined;

/**
 * To learn which C library runs, libsql has Node compile a whole diagnostic report, which is a twentieth of an
 * update. Given an empty one it finds out by a quicker way, and where that fails it gets the real one.
 */
function loadSqlite(): typeof Libsql {
  const load = (): typeof Libsql => createRequire(import.meta.url)('libsql');
  const { report } = process;
  const { getReport } = report;
  try {
    report.getReport = () => ({});
    return load();
  } catch {
    report.getReport = getReport;
    return load();
  } finally {
    report.getReport = getReport;
  }
}

/** Loads the native library on first use; most reading commands never need it. */
export function openDatabase(path: string, busyTimeoutMs: number): SqliteFile {
  Sqlite ??= loadSqlite();
  requireLiveWorktree(path);
  const database = new Sqlite(path, { timeout: busyTimeoutMs });
  inheritAccess(path);
  return database;
}
