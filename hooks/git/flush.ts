import type { Repository } from '../../core/api/git.ts';
import { BUILD_ID } from '../../core/api/paths.ts';
import { checkFreshness } from '../../core/api/refresh.ts';
import { requireSoundManifest } from '../../daemon/manifest-guard.ts';
import { findDaemon } from '../../daemon/presence.ts';
import { listJobs, removeJobs } from '../../daemon/queue.ts';
import { askDaemon } from '../../daemon/wait.ts';

// A warm daemon is the faster way, but it may be suspended, or starved at its low priority.
const DAEMON_ANSWER_MS = 2000;

/** Brings the context up to date: through the daemon if it answers, and in this process if not. */
export async function flush(repo: Repository, lockTimeoutMs: number): Promise<void> {
  const jobs = listJobs(repo);
  let { pending, state } = await checkFreshness(repo);
  if (pending && findDaemon(repo)?.buildId === BUILD_ID) {
    await askDaemon(repo, DAEMON_ANSWER_MS);
    ({ pending, state } = await checkFreshness(repo));
  }
  if (pending && pending !== 'no-commit') {
    requireSoundManifest(repo, state);
    const { refreshOnce } = await import('../../core/api/refresh.ts');
    await refreshOnce(repo, { kind: 'update', background: true, lockTimeoutMs });
  }
  removeJobs(repo, jobs);
}
