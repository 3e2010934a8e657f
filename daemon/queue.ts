// A job is a file named `<unique>.<cause>` that holds `v1 <commit>`. It only says that a refresh is wanted:
// what to refresh is always the difference between HEAD's tree and the last tree refreshed.
import { join } from 'node:path';
import { listFolder, readTextInside, remove, tryStat, writeAtomically } from '../core/api/files.ts';
import type { Repository } from '../core/api/git.ts';

/** The cause of a job that somebody is waiting for, which skips the quiet time. */
export const FLUSH = 'flush';

export const queueFolder = (repo: Repository): string => join(repo.stateDir, 'queue');

export const jobCause = (job: string): string => job.slice(job.indexOf('.') + 1);

export function listJobs(repo: Repository): string[] {
  return listFolder(repo.stateDir, 'queue').filter((name) => !name.startsWith('.'));
}

export function readJobCommit(repo: Repository, job: string): string | undefined {
  return readTextInside(repo.stateDir, join('queue', job))?.match(/^v1 ([0-9a-f]{40,64})$/m)?.[1];
}

export function enqueue(repo: Repository, cause: string, commit = ''): string {
  const job = `${process.pid}.${cause}`;
  writeAtomically(join(queueFolder(repo), job), `v1 ${commit}\n`);
  return job;
}

export function isQueued(repo: Repository, job: string): boolean {
  return tryStat(join(queueFolder(repo), job)) !== undefined;
}

/** List the jobs before reading HEAD, and remove only those: a later one may be for a later commit. */
export function removeJobs(repo: Repository, jobs: readonly string[]): void {
  for (const job of jobs) remove(join(queueFolder(repo), job));
}

export const REBASE_FOLDERS: readonly string[] = ['rebase-merge', 'rebase-apply'];

/** Jobs wait for the end of a rebase or `git am`, whose commits are only steps on the way. */
export function isRebasing(repo: Repository): boolean {
  return REBASE_FOLDERS.some((folder) => tryStat(join(repo.gitDir, folder)));
}
