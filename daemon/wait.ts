import type { Repository } from '../core/api/git.ts';
import { checkFreshness, checkFreshnessFully } from '../core/api/refresh.ts';
import { startDaemon, waitUntil } from './control.ts';
import { readFailure } from './failure.ts';
import { findDaemon } from './presence.ts';
import { enqueue, FLUSH, isQueued } from './queue.ts';

export type WaitOutcome = 'fresh' | 'no-commit' | 'failed' | 'no-daemon' | 'timed-out';

const MAX_STARTS = 3;

/** Asks the daemon to refresh now. True when it has dealt with the request, well or badly. */
export async function askDaemon(repo: Repository, timeoutMs: number): Promise<boolean> {
  const job = enqueue(repo, FLUSH);
  await waitUntil(() => !isQueued(repo, job) || !findDaemon(repo), timeoutMs);
  return !isQueued(repo, job);
}

/** Wakes the daemon if need be, and again if it dies, until the context is fresh or cannot become so. */
export async function waitUntilFresh(repo: Repository, timeoutMs: number): Promise<WaitOutcome> {
  const deadline = Date.now() + timeoutMs;
  for (let unanswered = 0, answered = false; ; ) {
    // One request restores all that the background may: a tracked doc is not its to write.
    const { pending } = await (answered ? checkFreshness : checkFreshnessFully)(repo);
    if (!pending) return 'fresh';
    if (pending === 'no-commit') return pending;
    if (answered && readFailure(repo)) return 'failed';
    if (Date.now() >= deadline) return 'timed-out';
    if (unanswered === MAX_STARTS) return 'no-daemon';
    // Queued first, so that a new daemon finds work however soon it would go idle.
    enqueue(repo, FLUSH);
    await startDaemon(repo, deadline - Date.now());
    answered = await askDaemon(repo, deadline - Date.now());
    if (!answered) unanswered++;
  }
}
