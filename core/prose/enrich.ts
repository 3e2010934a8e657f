import { withLock } from '../files/lock.ts';
import type { Repository } from '../git/repository.ts';
import { createLoader } from '../graph/loader.ts';
import { type ModelSettings, readChoices } from '../model/settings.ts';
import { createAnswerer, type Tally } from './answerer.ts';
import { currentProse } from './current.ts';
import { readJournal, type Trouble, writeJournal } from './journal.ts';
import { type Pass, runPass } from './pass.ts';
import { newRevision, proseRevision, storePath } from './revision.ts';
import { survey } from './survey.ts';
import { redisAddress } from './team/address.ts';
import { createLink } from './team/link.ts';

const LOCK_TIMEOUT_MS = 30 * 60_000;

export interface EnrichOptions {
  settings: ModelSettings;
  /** Nobody typed it: it needs the saved consent, and is patient with the team's queue. */
  background?: boolean;
  retry?: boolean;
  /** How long to wait for the team's workers. */
  waitMs: number;
  signal?: AbortSignal;
  /** After each pass, which may have made a refresh due. */
  onPass?(): void;
  onProgress?(done: number, total: number): void;
}

export interface Enriched {
  model: string;
  /** The requests that this machine had answered, and their tokens. */
  requests: number;
  tokens: number;
  /** Answers that cost it no request. */
  reused: { local: number; team: number };
  claims: { accepted: number; dropped: number };
  withheld: { path: string; lines: number[] }[];
  /** The subjects that still lack current prose. */
  waiting: string[];
  queued: number;
  errors: Trouble[];
}

function summaryOf(
  tally: Tally,
  counts: Pass['counts'],
): Pick<Enriched, 'requests' | 'tokens' | 'reused' | 'claims' | 'withheld'> {
  const total = (field: 'accepted' | 'dropped'): number =>
    [...counts.values()].reduce((sum, count) => sum + count[field], 0);
  return {
    requests: tally.requests,
    tokens: tally.tokens,
    reused: {
      local: [...tally.stored].filter((key) => !tally.shared.has(key)).length,
      team: tally.shared.size,
    },
    claims: { accepted: total('accepted'), dropped: total('dropped') },
    withheld: Array.from(tally.withheld, ([path, lines]) => ({ path, lines })),
  };
}

/** Brings the prose store up to HEAD. It writes no doc: the next refresh does. */
export async function enrich(repo: Repository, options: EnrichOptions): Promise<Enriched> {
  const { settings, background, signal, onProgress } = options;
  const address = redisAddress();
  const link = address && createLink(address, { patient: Boolean(background), signal });
  const loader = createLoader(repo);
  const tally: Tally = {
    requests: 0,
    tokens: 0,
    stored: new Set(),
    shared: new Set(),
    sought: new Set(),
    withheld: new Map(),
  };
  const counts: Pass['counts'] = new Map();
  const isAllowed = (): boolean => !background || readChoices(repo).enabled === true;

  const pass = async (retry: boolean | undefined) => {
    if (proseRevision(repo) === undefined) newRevision(repo);
    const journal = readJournal(repo);
    const answerer = createAnswerer({
      repo,
      settings,
      journal,
      tally,
      team: link?.team,
      retry,
      isAllowed,
      signal,
    });
    const found = await survey(repo, loader, settings.model);
    await runPass({ repo, model: settings.model, survey: found, answerer, counts, onProgress });
    const { queued, troubles } = answerer;
    // What stopped the run comes first.
    const errors = troubles.sort(
      (a, b) =>
        Number(Boolean(a.subject) || a.kind === 'redis') - Number(Boolean(b.subject) || b.kind === 'redis'),
    );
    writeJournal(repo, { ...journal, trouble: errors[0], queued: queued.length });
    const lostTeam = answerer.isHeldUp() && errors.some(({ kind }) => kind === 'redis');
    return { queued, errors, lostTeam, waiting: currentProse(repo, found.loaded)?.waiting ?? [] };
  };

  try {
    let deadline: number | undefined;
    for (let retry = options.retry; ; retry = false) {
      const { queued, errors, lostTeam, waiting } = await withLock(
        storePath(repo, 'enrich.lock'),
        LOCK_TIMEOUT_MS,
        () => pass(retry),
      );
      options.onPass?.();
      deadline ??= Date.now() + options.waitMs;
      const mayCome = (queued.length > 0 || lostTeam) && isAllowed();
      if (mayCome && (await link?.waitFor(queued, deadline))) continue;
      return { model: settings.model, ...summaryOf(tally, counts), waiting, queued: queued.length, errors };
    }
  } finally {
    loader.facts.close();
    await link?.close();
  }
}
