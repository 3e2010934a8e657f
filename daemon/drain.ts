import type { Logger } from 'pino';
import { expectRepeatedWork } from '../core/api/engine.ts';
import { CtxdError } from '../core/api/errors.ts';
import { tryStat } from '../core/api/files.ts';
import type { Repository } from '../core/api/git.ts';
import { checkFreshness, checkFreshnessFully, createRefresher } from '../core/api/refresh.ts';
import { clearFailure, readFailure, recordFailure } from './failure.ts';
import { requireSoundManifest } from './manifest-guard.ts';
import { watchFootprint } from './memory.ts';
import { listJobs, removeJobs } from './queue.ts';

// Long enough to outlast a cold build that somebody typed.
const LOCK_TIMEOUT_MS = 600_000;

export interface Drainer {
  /** Deals with every job queued so far by at most one refresh. True when the context ends up fresh. */
  drain(): Promise<boolean>;
  /** Makes the next drain refresh even if nothing is pending. */
  force(): void;
  /** Gives back the memory that refreshes took, once that is worth it. */
  rest(): void;
  close(mayLeaveCheckpoint?: boolean): Promise<void>;
}

export function createDrainer(repo: Repository, log: Logger): Drainer {
  const refresher = createRefresher(repo);
  const footprint = watchFootprint();
  let forced = false;
  let hasLooked = false;

  async function refreshIfDue(jobs: number): Promise<boolean> {
    const { pending, state } = await (jobs > 0 ? checkFreshnessFully : checkFreshness)(repo);
    // A context that was deleted under the daemon stays deleted until a job asks for it.
    const wasDeleted = pending === 'not-built' && hasLooked && jobs === 0 && !readFailure(repo);
    hasLooked = true;
    if (pending === 'no-commit' || wasDeleted) return false;
    if (!pending && !forced) return true;
    forced = false;
    footprint.countRefresh();
    requireSoundManifest(repo, state);
    expectRepeatedWork(refresher.loaded()?.codebase.files.size);
    const { commit, ms, parsed, cacheHits, written, removed, backup, warnings } = await refresher.refresh({
      kind: 'update',
      background: true,
      lockTimeoutMs: LOCK_TIMEOUT_MS,
    });
    const counts = { jobs, ms, parsed, cacheHits, written: written.length, removed: removed.length };
    for (const reason of warnings ?? []) log.warn({ reason }, 'profile not fully used');
    log.info({ cause: pending ?? 'requested', commit, ...counts, backup: backup?.folder }, 'refreshed');
    return true;
  }

  async function giveMemoryBack(): Promise<void> {
    refresher.rest();
    await footprint.shrink().catch((err: unknown) => log.warn({ err }, 'memory not given back'));
  }

  return {
    async drain() {
      const jobs = listJobs(repo);
      try {
        const fresh = await refreshIfDue(jobs.length);
        clearFailure(repo);
        return fresh;
      } catch (error) {
        log.error(error instanceof CtxdError ? { reason: error.message } : { err: error }, 'refresh failed');
        if (tryStat(repo.root) && tryStat(repo.stateDir)) recordFailure(repo, error);
        return false;
      } finally {
        // Also after a failure: the same input would fail again, and the next change tries anew.
        removeJobs(repo, jobs);
        if (footprint.isOverdue()) await giveMemoryBack();
      }
    },
    force() {
      forced = true;
    },
    rest() {
      if (footprint.isWorthShrinking()) void giveMemoryBack();
    },
    close: async (mayLeaveCheckpoint) => refresher.close(mayLeaveCheckpoint),
  };
}
