// Who the daemon is. The kernel lock decides that; the pid file lets a hook find out with shell builtins.
// It holds `<pid> <descriptor> <build> <token>`, and the daemon keeps it open on that descriptor, which a
// process that merely inherited the pid does not.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import {
  appendTo,
  type Lock,
  readTextInside,
  remove,
  tryLock,
  tryStat,
  writeAtomically,
} from '../core/api/files.ts';
import type { Repository } from '../core/api/git.ts';
import { BUILD_ID } from '../core/api/paths.ts';

export const PID_FILE = 'daemon.pid';
/** The same kind of file, held by a hook's child while it starts the daemon, so that the next hook need not. */
export const WAKING_FILE = 'daemon.waking';
/** The pid file's name while a stop is asked for. */
export const STOPPING_FILE = 'daemon.stopping';
export const PROCESS_TITLE = 'ctxd daemon';

/** The hook's child is first `sh hook-v1.sh …`, and then `ctxd hook v1 wake`. */
const WAKING_COMMAND = /\bhook-v\d+\.sh |\bhook v\d+ wake\b/;

export interface Holder {
  pid: number;
  descriptor: string;
  buildId: string | undefined;
  token: string | undefined;
}

export interface Presence {
  /** False once the pid file is gone: that is how a stop is asked for, and how a deleted repository shows. */
  isWanted(): boolean;
  /** The pid file was neither kept nor renamed, so its folder may be half way through being deleted. */
  hasVanished(): boolean;
  leave(): void;
}

const tryDaemonLock = (repo: Repository): Lock | undefined => tryLock(join(repo.stateDir, 'daemon.lock'));

function readHolder(repo: Repository, file: string): Holder | undefined {
  const [pid = '', descriptor = '', buildId, token] = readTextInside(repo.stateDir, file)?.split(/\s/) ?? [];
  return /^[1-9]\d{0,8}$/.test(pid) ? { pid: Number(pid), descriptor, buildId, token } : undefined;
}

function holdsOpen(holder: Holder, path: string): boolean {
  try {
    const [held, file] = [tryStat(`/proc/${holder.pid}/fd/${holder.descriptor}`), tryStat(path)];
    return held !== undefined && held.ino === file?.ino && held.dev === file.dev;
  } catch {
    return false;
  }
}

function readCommand(pid: number): string {
  return (
    spawnSync('ps', ['-p', String(pid), '-o', 'command='], { windowsHide: true }).stdout?.toString() ?? ''
  );
}

/** Whether this pid is still that daemon, and so may be signalled. */
export function isVerified(daemon: Holder): boolean {
  const command =
    process.platform === 'linux' ? readTextInside('/proc', `${daemon.pid}/cmdline`) : readCommand(daemon.pid);
  return command?.includes(`${PROCESS_TITLE} ${daemon.token}`) ?? false;
}

export function isLocked(repo: Repository): boolean {
  if (!tryStat(join(repo.stateDir, 'daemon.lock'))) return false;
  const lock = tryDaemonLock(repo);
  lock?.release();
  return !lock;
}

export function findDaemon(repo: Repository): Holder | undefined {
  const holder = readHolder(repo, PID_FILE);
  // The first test spares most callers the loading of SQLite.
  return holder && (holdsOpen(holder, join(repo.stateDir, PID_FILE)) || isLocked(repo)) ? holder : undefined;
}

export function isWaking(repo: Repository): boolean {
  const holder = readHolder(repo, WAKING_FILE);
  if (!holder) return false;
  return process.platform === 'linux'
    ? holdsOpen(holder, join(repo.stateDir, WAKING_FILE))
    : WAKING_COMMAND.test(readCommand(holder.pid));
}

/** Becomes this worktree's daemon, unless the lock is taken. */
export function takePresence(repo: Repository): Presence | undefined {
  const lock = tryDaemonLock(repo);
  if (!lock) return undefined;
  const path = join(repo.stateDir, PID_FILE);
  const token = Math.random().toString(36).slice(2, 10);
  process.title = `${PROCESS_TITLE} ${token}`;
  writeAtomically(path, '');
  const descriptor = openSync(path, 'r');
  appendTo(path, `${process.pid} ${descriptor} ${BUILD_ID} ${token}\n`);
  const isWanted = (): boolean => readHolder(repo, PID_FILE)?.token === token;
  return {
    isWanted,
    hasVanished: () => !isWanted() && readHolder(repo, STOPPING_FILE)?.token !== token,
    leave() {
      if (isWanted()) remove(path);
      closeSync(descriptor);
      lock.release();
    },
  };
}
