import { tryStat } from '../core/api/files.ts';
import type { Repository } from '../core/api/git.ts';
import { checkFreshness } from '../core/api/refresh.ts';
import { spawnDaemon } from './control.ts';
import { findDaemon } from './presence.ts';
import { enqueue, jobCause, listJobs, queueFolder } from './queue.ts';

const CAUSE = 'task';

/**
 * Bundles list the open tasks, and no git hook fires when one changes. This wakes the daemon as a hook
 * would, but only in a clone where hooks or the user have started one before.
 */
export async function wakeForTasks(repo: Repository): Promise<void> {
  if (process.env.CTXD === '0' || !tryStat(queueFolder(repo)) || findDaemon(repo)) return;
  if ((await checkFreshness(repo)).pending !== 'authored-changed') return;
  // Of many changes at once, the first has woken it already.
  if (listJobs(repo).some((job) => jobCause(job) === CAUSE)) return;
  enqueue(repo, CAUSE);
  spawnDaemon(repo);
}
