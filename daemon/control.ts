import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { CtxdError } from '../core/api/errors.ts';
import { move, remove } from '../core/api/files.ts';
import { environmentWithoutGit, type Repository } from '../core/api/git.ts';
import { BUILD_ID, findEntryFile } from '../core/api/paths.ts';
import {
  findDaemon,
  type Holder,
  isLocked,
  isVerified,
  isWaking,
  PID_FILE,
  STOPPING_FILE,
} from './presence.ts';

const POLL_MS = 20;
const START_MS = 30_000;
const GRACE_MS = 5000;

// V8's memory reducer wakes an idle process to collect garbage, up to minutes later; the daemon shrinks its own
// heap instead. The flag counts only at the start, and Node refuses to start with one that its V8 has dropped.
const NEWEST_KNOWN_V8 = 14;
const ENGINE_FLAGS =
  Number.parseInt(process.versions.v8, 10) <= NEWEST_KNOWN_V8 ? ['--no-memory-reducer'] : [];

/** Whether the condition came true in time. */
export async function waitUntil(condition: () => boolean, timeoutMs: number): Promise<boolean> {
  const deadline = Date.now() + timeoutMs;
  while (!condition()) {
    if (Date.now() >= deadline) return false;
    await delay(POLL_MS);
  }
  return true;
}

/** Starts a daemon that shares no stream, session or git variable with its parent. */
export function spawnDaemon(repo: Repository): { hasEnded(): boolean } {
  const child = spawn(process.execPath, [...ENGINE_FLAGS, findEntryFile(), 'daemon', 'run'], {
    cwd: repo.root,
    env: environmentWithoutGit(),
    detached: true,
    stdio: 'ignore',
    windowsHide: true,
  });
  let ended = false;
  const end = (): void => {
    ended = true;
  };
  child.on('error', end).on('exit', end).unref();
  return { hasEnded: () => ended };
}

function askToStop({ stateDir }: Repository): void {
  try {
    move(join(stateDir, PID_FILE), join(stateDir, STOPPING_FILE));
  } catch {
    // There is none, or something else is in the way: its absence alone stops a daemon.
    remove(join(stateDir, PID_FILE));
  }
}

async function dismiss(repo: Repository): Promise<Holder | undefined> {
  const daemon = findDaemon(repo);
  askToStop(repo);
  const hasLeft = (): boolean => !isLocked(repo) || findDaemon(repo) !== undefined;
  const leftInTime = await waitUntil(hasLeft, GRACE_MS);
  remove(join(repo.stateDir, STOPPING_FILE));
  if (leftInTime) return daemon;
  if (daemon && isVerified(daemon)) process.kill(daemon.pid, 'SIGKILL');
  if (await waitUntil(hasLeft, GRACE_MS)) return daemon;
  throw new CtxdError(
    'The daemon did not stop, and its process could not be identified from here.',
    'If it runs in a container or as another user, stop it there.',
  );
}

/** Returns the daemon that was stopped, if one ran. Its queue stays. */
export async function stopDaemon(repo: Repository): Promise<Holder | undefined> {
  // A hook may have asked for a daemon that is not up yet.
  await waitUntil(() => !isWaking(repo), START_MS);
  return dismiss(repo);
}

/** Makes sure that a daemon of this build runs, replacing one of another. */
export async function startDaemon(repo: Repository, timeoutMs = START_MS): Promise<Holder | undefined> {
  let daemon = findDaemon(repo);
  if (daemon?.buildId === BUILD_ID) return daemon;
  if (daemon) await dismiss(repo);
  const child = spawnDaemon(repo);
  await waitUntil(() => {
    daemon = findDaemon(repo);
    return daemon !== undefined || child.hasEnded();
  }, timeoutMs);
  return daemon;
}
