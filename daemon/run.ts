import { constants, getPriority, setPriority } from 'node:os';
import { join, parse } from 'node:path';
import type { Logger } from 'pino';
import { CtxdError } from '../core/api/errors.ts';
import { inheritAccess, makeFolder, sweepTemporaries, tryStat } from '../core/api/files.ts';
import type { Repository } from '../core/api/git.ts';
import { BUILD_ID, findEntryFile, VERSION } from '../core/api/paths.ts';
import { spawnDaemon, waitUntil } from './control.ts';
import { openLog } from './log.ts';
import { findDaemon, type Presence, takePresence } from './presence.ts';
import { isRebasing, listJobs, queueFolder } from './queue.ts';
import { createScheduler } from './scheduler.ts';
import { watchRepository } from './watch.ts';

type Ending = 'idle' | 'stopped' | 'upgraded' | 'deleted';

interface DaemonOptions {
  /** Gets each line of the log. */
  echo?(line: string): void;
  hasAgentHooks(): boolean;
}

const LOCK_WAIT_MS = 10_000;
const REINSTALL_WAIT_MS = 5000;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function installationStamp(): string | undefined {
  const stats = tryStat(findEntryFile());
  return stats && `${stats.ino} ${stats.ctimeMs} ${stats.size}`;
}

function lowerPriority(): void {
  const low = constants.priority.PRIORITY_BELOW_NORMAL;
  try {
    if (getPriority() < low) setPriority(low);
  } catch {
    // Some sandboxes forbid it, and the work is the same.
  }
}

/** The lock may be held for a moment by a command that looks at it, or by a daemon on its way out. */
async function becomeDaemon(repo: Repository): Promise<Presence> {
  let presence: Presence | undefined;
  await waitUntil(() => {
    presence = takePresence(repo);
    return presence !== undefined || findDaemon(repo) !== undefined;
  }, LOCK_WAIT_MS);
  if (presence) return presence;
  throw new CtxdError('A daemon already runs for this worktree.', 'Run `ctxd daemon stop` first.');
}

async function serve(
  repo: Repository,
  presence: Presence,
  log: Logger,
  { hasAgentHooks }: DaemonOptions,
  stamp?: string,
): Promise<Ending> {
  let end: (ending: Ending) => void = () => {};
  const ended = new Promise<Ending>((resolve) => {
    end = resolve;
  });
  const reasonToLeave = (): Ending | undefined => {
    if (!tryStat(repo.root) || !tryStat(join(repo.gitDir, 'HEAD'))) return 'deleted';
    if (!presence.isWanted()) return 'stopped';
    return installationStamp() === stamp ? undefined : 'upgraded';
  };
  const mayWork = (): boolean => {
    const reason = reasonToLeave();
    if (reason) end(reason);
    return !reason;
  };
  for (const signal of STOP_SIGNALS) process.once(signal, () => end('stopped'));

  const onError = (err: unknown): void => log.warn({ err }, 'a watch failed');
  const scheduler = createScheduler(repo, {
    log,
    mayWork,
    hasAgentHooks,
    onIdle: () => end(reasonToLeave() ?? 'idle'),
  });
  const notice = async (): Promise<void> => {
    if (!mayWork()) return;
    await (await watching).followHead();
    scheduler.notice();
  };
  const watching = watchRepository(repo, { onChange: () => notice().catch(onError), onError });
  const watch = await watching;
  await notice();

  const ending = await ended;
  // A checkpoint written into a folder that is being deleted would make the deletion fail.
  await scheduler.close(() => ending !== 'deleted' && !presence.hasVanished());
  await watch.close();
  return ending;
}

/** A hook that saw this daemon alive started no other, so a job that came at the last moment needs one. */
async function handOver(repo: Repository, ending: Ending): Promise<void> {
  if (ending !== 'idle' && ending !== 'upgraded') return;
  if (listJobs(repo).length === 0 || isRebasing(repo)) return;
  if (await waitUntil(() => installationStamp() !== undefined, REINSTALL_WAIT_MS)) spawnDaemon(repo);
}

/** Runs this worktree's daemon in this process, until it has a reason to leave. */
export async function runDaemon(repo: Repository, options: DaemonOptions): Promise<void> {
  const stamp = installationStamp();
  lowerPriority();
  makeFolder(queueFolder(repo));
  // The hook's shell may have made these.
  for (const folder of [repo.stateDir, queueFolder(repo)]) inheritAccess(folder);
  const log = await openLog(repo, options.echo);
  const presence = await becomeDaemon(repo);
  sweepTemporaries(repo.stateDir);
  // A process's working folder cannot be deleted on Windows, nor unmounted anywhere.
  process.chdir(parse(repo.root).root);
  process.on('uncaughtExceptionMonitor', (err) => log.fatal({ err }, 'crashed'));
  log.info({ version: VERSION, build: BUILD_ID }, 'started');
  const ending = await serve(repo, presence, log, options, stamp);
  log.info({ reason: ending }, 'exiting');
  presence.leave();
  await handOver(repo, ending);
}
