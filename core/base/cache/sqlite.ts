import { existsSync, readFileSync } from 'node:fs';
import type Libsql from 'libsql';
import { CtxdError, errorMessage } from '../errors.ts';
import { inheritAccess } from '../files/access.ts';
import { requireLiveWorktree } from '../files/worktrees.ts';
import { once } from '../memo.ts';

export type SqliteFile = Libsql.Database;

const LDD = '/usr/bin/ldd';
const hasGlibc = (): boolean => existsSync(LDD) && readFileSync(LDD, 'latin1').includes('GNU C Library');

function explainFailure(error: unknown): CtxdError {
  const system = `${process.platform}-${process.arch}`;
  if (system === 'win32-arm64') {
    return new CtxdError(
      'SQLite, which ctxd needs, has no binary for Windows on Arm.',
      'Install the x64 build of Node, which Windows runs too, and install ctxd again with it.',
    );
  }
  return new CtxdError(
    `SQLite's binary for ${system} did not load: ${errorMessage(error).split('\n', 1)[0]}`,
    'Install ctxd again on this machine, with its optional dependencies. It has binaries for Linux, macOS and Windows.',
  );
}

function requireSqlite(): typeof Libsql | CtxdError {
  const { report } = process;
  const { getReport } = report;
  try {
    // To learn which C library runs, libsql has Node compile a whole diagnostic report: a twentieth of an update.
    if (hasGlibc()) report.getReport = () => ({ header: { glibcVersionRuntime: 'any' } });
    return require('libsql');
  } catch (error) {
    return explainFailure(error);
  } finally {
    report.getReport = getReport;
  }
}

/** A failure is kept too, since a bundled module that threw is not run again. */
const loadSqlite = once(requireSqlite);

/** Loads the native library on first use; most reading commands never need it. */
export function openDatabase(path: string, busyTimeoutMs: number): SqliteFile {
  const Sqlite = loadSqlite();
  if (Sqlite instanceof CtxdError) throw Sqlite;
  requireLiveWorktree(path);
  const database = new Sqlite(path, { timeout: busyTimeoutMs });
  inheritAccess(path);
  return database;
}
