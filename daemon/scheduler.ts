import type { Logger } from 'pino';
import type { Repository } from '../core/api/git.ts';
import { createDebounce, MAX_TIMER_MS } from './debounce.ts';
import { createDrainer } from './drain.ts';
import { indexAhead } from './index-ahead.ts';
import { enrichChore } from './prose/chore.ts';
import { FLUSH, isRebasing, jobCause, listJobs } from './queue.ts';
import { createSerialTask } from './serial.ts';
import { readSettings } from './settings.ts';

export interface Scheduler {
  /** Something may have changed. */
  notice(): void;
  /** Lets the refresh in progress finish, and starts no other. */
  close(mayLeaveCheckpoint: () => boolean): Promise<void>;
}

interface Host {
  log: Logger;
  /** False when the daemon has to leave instead of working. */
  mayWork(): boolean;
  onIdle(): void;
  hasAgentHooks(): boolean;
}

/** So much quiet ends a burst of commits. */
const REST_MS = 3000;

const isAwaited = (repo: Repository): boolean => listJobs(repo).some((job) => jobCause(job) === FLUSH);

/** Decides when to refresh, when to do chores, and when there is nothing left to stay for. */
export function createScheduler(repo: Repository, { log, mayWork, onIdle, hasAgentHooks }: Host): Scheduler {
  const closing = new AbortController();
  const { signal } = closing;
  const drainer = createDrainer(repo, log);
  let idleTimer: NodeJS.Timeout | undefined;
  let restTimer: NodeJS.Timeout | undefined;

  const listener = {
    onError: (err: unknown): void => log.error({ err }, 'background work failed'),
    onRest(): void {
      clearTimeout(idleTimer);
      if (signal.aborted || debounce.isWaiting() || tasks.some((task) => task.isRunning())) return;
      idleTimer = setTimeout(onIdle, Math.min(readSettings(repo).daemon.idleExitMs, MAX_TIMER_MS));
    },
  };
  const refreshes = createSerialTask(async () => {
    if (signal.aborted || !mayWork() || (isRebasing(repo) && !isAwaited(repo))) return;
    clearTimeout(restTimer);
    if (await drainer.drain()) for (const chore of [enriching, indexing]) chore.request();
    restTimer = setTimeout(drainer.rest, REST_MS).unref();
    // A commit may have landed meanwhile.
    if (listJobs(repo).length > 0) notice();
  }, listener);
  const enriching = createSerialTask(async () => {
    if (!signal.aborted) await enrichChore({ repo, log, signal, requestRefresh });
  }, listener);
  const indexing = createSerialTask(() => indexAhead({ repo, log, signal, hasAgentHooks }), listener);
  const tasks = [refreshes, enriching, indexing];
  const debounce = createDebounce(refreshes.request);

  function requestRefresh(): void {
    drainer.force();
    notice();
  }

  function notice(): void {
    if (signal.aborted) return;
    clearTimeout(idleTimer);
    debounce.touch(isAwaited(repo) ? 0 : readSettings(repo).daemon.debounceMs);
  }

  return {
    notice,
    async close(mayLeaveCheckpoint) {
      closing.abort();
      debounce.cancel();
      clearTimeout(idleTimer);
      await Promise.all(tasks.map((task) => task.finished()));
      clearTimeout(restTimer);
      await drainer.close(mayLeaveCheckpoint());
    },
  };
}
