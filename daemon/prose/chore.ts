import { setTimeout as delay } from 'node:timers/promises';
import type { Repository } from '../../core/api/git.ts';
import { proseRevision, readChoices, readJournal } from '../../core/api/prose.ts';
import { readState } from '../../core/api/refresh.ts';
import { type ChoreContext, runInChild } from '../chore.ts';
import { MAX_TIMER_MS } from '../debounce.ts';
import { readSettings } from '../settings.ts';
import type { Report } from './enricher.ts';

interface EnrichContext extends ChoreContext {
  /** Asks for a refresh although HEAD and the authored files are unchanged. */
  requestRefresh(): void;
}

const MAX_ROUNDS = 3;
const MAX_DEBOUNCES = 10;
const LONGEST_PAUSE_MS = 15 * 60_000;

/** A refused key or model stays refused until the user acts, so the background stops asking. */
function isWanted(repo: Repository): boolean {
  if (!readChoices(repo).enabled || readState(repo)?.proseWaiting?.length === 0) return false;
  const kind = readJournal(repo).trouble?.kind;
  return kind !== 'unauthorized' && kind !== 'unknown-model';
}

const pauseLeft = (repo: Repository): number =>
  Date.parse(readJournal(repo).trouble?.retryAt ?? '') - Date.now() || 0;

/** Until HEAD has stood still for a while, so that a run of commits is paid for once. */
async function settle({ repo, signal }: ChoreContext): Promise<void> {
  for (let round = 0; round < MAX_DEBOUNCES; round++) {
    const commit = readState(repo)?.commit;
    await delay(Math.min(readSettings(repo).enrich.debounceMs, MAX_TIMER_MS), undefined, { signal });
    if (readState(repo)?.commit === commit) return;
  }
}

function runEnricher(context: EnrichContext): Promise<void> {
  const { repo, log, requestRefresh } = context;
  return runInChild(context, 'enricher.js', (report: Report) => {
    if (readState(repo)?.proseRevision !== proseRevision(repo)) requestRefresh();
    if ('failed' in report) log.error({ reason: report.failed }, 'enrich failed');
    if (!('enriched' in report)) return;
    const { requests, tokens, reused, claims, withheld, waiting, errors } = report.enriched;
    log.info(
      { requests, tokens, reused, claims, withheld, waiting: waiting.length, reason: errors[0]?.message },
      'enriched',
    );
  });
}

export async function enrichChore(context: EnrichContext): Promise<void> {
  const { repo, signal } = context;
  try {
    for (
      let round = 0;
      round < MAX_ROUNDS && isWanted(repo) && pauseLeft(repo) <= LONGEST_PAUSE_MS;
      round++
    ) {
      await delay(Math.max(pauseLeft(repo), 0), undefined, { signal });
      await settle(context);
      if (isWanted(repo)) await runEnricher(context);
      if (!readJournal(repo).trouble?.retryAt) return;
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}
