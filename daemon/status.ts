import { join } from 'node:path';
import { canWrite, listFolder, tryStat } from '../core/api/files.ts';
import { diffTrees, listTree, type Repository } from '../core/api/git.ts';
import { cacheFolder } from '../core/api/paths.ts';
import {
  type BackupRecord,
  checkFreshnessFully,
  type Freshness,
  type RefreshSummary,
} from '../core/api/refresh.ts';
import { sortedUnique } from '../core/api/text.ts';
import { type Failure, readFailure } from './failure.ts';
import { findDaemon } from './presence.ts';
import { isRebasing, jobCause, listJobs, readJobCommit, removeJobs } from './queue.ts';

export interface Status {
  fresh: boolean;
  pending: NonNullable<Freshness['pending']> | null;
  head: string | null;
  sourceCommit: string | null;
  refreshes: number;
  daemon: { running: boolean; pid: number | null };
  queue: {
    jobs: number;
    paths: string[];
    entries: { cause: string; commit: string | null }[];
    heldForRebase: boolean;
  };
  lastRefresh: RefreshSummary | null;
  failure: Failure | null;
  cache: { bytes: number };
  backup: BackupRecord | null;
}

/** What the queued jobs add up to, both names of a renamed file included. */
async function queuedPaths(repo: Repository, { head, state }: Freshness): Promise<string[]> {
  if (!head) return [];
  // The commit of the last refresh may be gone, and then every file counts.
  const changes = state && (await diffTrees(repo, state.commit, head).catch(() => undefined));
  return sortedUnique(changes?.map(({ path }) => path) ?? (await listTree(repo, head)).keys());
}

async function queueStatus(repo: Repository, jobs: string[], freshness: Freshness): Promise<Status['queue']> {
  return {
    jobs: jobs.length,
    paths: jobs.length > 0 ? await queuedPaths(repo, freshness) : [],
    entries: jobs.map((job) => ({ cause: jobCause(job), commit: readJobCommit(repo, job) ?? null })),
    heldForRebase: jobs.length > 0 && isRebasing(repo),
  };
}

function cacheBytes(repo: Repository): number {
  const folder = cacheFolder(repo);
  return listFolder(folder, '.').reduce((sum, name) => sum + (tryStat(join(folder, name))?.size ?? 0), 0);
}

export async function readStatus(repo: Repository): Promise<Status> {
  const jobs = listJobs(repo);
  const freshness = await checkFreshnessFully(repo);
  const { head, state, pending } = freshness;
  const daemon = findDaemon(repo);
  // `ctxd update` does the work of queued jobs and knows nothing of them.
  if (!pending && !daemon && canWrite(repo.stateDir)) removeJobs(repo, jobs);
  return {
    fresh: !pending,
    pending: pending ?? null,
    head: head ?? null,
    sourceCommit: state?.commit ?? null,
    refreshes: state?.refreshes ?? 0,
    daemon: { running: daemon !== undefined, pid: daemon?.pid ?? null },
    queue: await queueStatus(repo, pending ? jobs : [], freshness),
    lastRefresh: state?.lastRefresh ?? null,
    failure: (pending && readFailure(repo)) ?? null,
    cache: { bytes: cacheBytes(repo) },
    backup: state?.lastBackup && tryStat(state.lastBackup.folder) ? state.lastBackup : null,
  };
}
