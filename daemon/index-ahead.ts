import { spawn } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import type { Logger } from 'pino';
import { tryStat } from '../core/api/files.ts';
import { indexFolder } from '../core/api/find.ts';
import type { Repository } from '../core/api/git.ts';
import { installedFile } from '../core/api/paths.ts';
import { listJobs } from './queue.ts';

/** Commits that follow each other sooner are indexed together. */
const QUIET_MS = 1000;

interface ChoreContext {
  repo: Repository;
  log: Logger;
  /** Aborted when the daemon leaves. */
  signal: AbortSignal;
  hasAgentHooks(): boolean;
}

/** A child does the work, so that it holds up no refresh and its memory goes back when it ends. */
function runIndexer({ repo, log, signal }: ChoreContext): Promise<void> {
  const child = spawn(process.execPath, [installedFile('indexer.js')], {
    cwd: repo.root,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    windowsHide: true,
    signal,
  });
  child.on('message', (reason) => log.warn({ reason }, 'indexing failed'));
  return new Promise((resolve, reject) => child.on('error', reject).on('close', () => resolve()));
}

/** Keeps the search index current where someone is likely to search, so that `find` does not wait for it. */
export async function indexAhead(context: ChoreContext): Promise<void> {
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
