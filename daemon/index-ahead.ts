import { setTimeout as delay } from 'node:timers/promises';
import { tryStat } from '../core/api/files.ts';
import { indexFolder } from '../core/api/find.ts';
import { type ChoreContext, runInChild } from './chore.ts';
import { listJobs } from './queue.ts';

/** Commits that follow each other sooner are indexed together. */
const QUIET_MS = 1000;

interface IndexContext extends ChoreContext {
  hasAgentHooks(): boolean;
}

const runIndexer = (context: ChoreContext): Promise<void> =>
  runInChild(context, 'indexer.js', (reason: string) => context.log.warn({ reason }, 'indexing failed'));

/** Keeps the search index current where someone is likely to search, so that `find` does not wait for it. */
export async function indexAhead(context: IndexContext): Promise<void> {
  const { repo, signal, hasAgentHooks } = context;
  if (!tryStat(indexFolder(repo)) && !hasAgentHooks()) return;
  try {
    await delay(QUIET_MS, undefined, { signal });
    // The refresh that a waiting job brings asks for this again.
    if (listJobs(repo).length === 0 && tryStat(repo.root)) await runIndexer(context);
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}
