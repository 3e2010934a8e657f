import { tryLock, withLock } from '../../base/files/lock.ts';
import type { Repository } from '../../base/git/repository.ts';
import { type Asking, createAnswerer, type Tally } from '../../documents/prose/answerer.ts';
import { currentProse } from '../../documents/prose/current.ts';
import { readJournal, type Trouble, writeJournal } from '../../documents/prose/journal.ts';
import { enrichLockPath, newRevision, proseRevision } from '../../documents/prose/revision.ts';
import { redisAddress } from '../../documents/prose/team/address.ts';
import { createLink } from '../../documents/prose/team/link.ts';
import { createLoader, type Loader } from '../../knowledge/loader.ts';
import { apiKey, type ModelSettings, readChoices } from '../../knowledge/model/settings.ts';
import { type Pass, runPass } from './pass.ts';
import { survey } from './survey.ts';

const LOCK_TIMEOUT_MS = 30 * 60_000;

export interface EnrichOptions {
  settings: ModelSettings;
  /** Nobody typed it: it needs the saved consent, and is patient with the team's queue. */
  background?: boolean;
  retry?: boolean;
  /** How long to wait for the team's workers. */
  waitMs: number;
  /** After each pass, which may have made a refresh due. */
  onPass?(): void;
  /** Another run, perhaps the daemon's, has to finish first. */
  onBusy?(): void;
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

function summarizeRun(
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

interface Run
  extends Pick<Asking, 'repo' | 'settings' | 'tally' | 'team' | 'isAllowed'>,
    Pick<Pass, 'counts' | 'onProgress'> {
  loader: Loader;
}

const stopsAll = ({ subject, kind }: Trouble): boolean => !subject && kind !== 'redis';

async function passOnce(
  run: Run,
  retry: boolean | undefined,
): Promise<{ queued: string[]; errors: Trouble[]; waiting: string[] }> {
  const { repo, settings } = run;
  if (proseRevision(repo) === undefined) newRevision(repo);
  const journal = readJournal(repo);
  const answerer = createAnswerer({ ...run, journal, retry });
  const found = await survey(repo, run.loader, settings.model);
  await runPass({ ...run, model: settings.model, survey: found, answerer });
  const { queued, troubles } = answerer;
  const errors = troubles.sort((a, b) => Number(stopsAll(b)) - Number(stopsAll(a)));
  writeJournal(repo, { ...journal, trouble: errors[0], queued: queued.length });
  return { queued, errors, waiting: currentProse(repo, found.loaded)?.waiting ?? [] };
}

/** One run at a time in a clone, or two would pay for the same answers. */
function exclusively<T>(
  repo: Repository,
  onBusy: EnrichOptions['onBusy'],
  work: () => Promise<T>,
): Promise<T> {
  const path = enrichLockPath(repo);
  const lock = tryLock(path);
  if (lock) return work().finally(lock.release);
  onBusy?.();
  return withLock(path, LOCK_TIMEOUT_MS, work);
}

/** Brings the prose store up to HEAD. It writes no doc: the next refresh does. */
export async function enrich(repo: Repository, options: EnrichOptions): Promise<Enriched> {
  const { settings, background = false, onProgress } = options;
  const address = redisAddress();
  const link = address && createLink(address, { patient: background });
  const run: Run = {
    repo,
    settings,
    onProgress,
    loader: createLoader(repo),
    team: link?.team,
    tally: {
      requests: 0,
      tokens: 0,
      stored: new Set(),
      shared: new Set(),
      sought: new Set(),
      withheld: new Map(),
    },
    counts: new Map(),
    isAllowed: () => !background || readChoices(repo).enabled === true,
  };
  try {
    let deadline: number | undefined;
    for (let retry = options.retry; ; retry = false) {
      const { queued, errors, waiting } = await exclusively(repo, options.onBusy, () => passOnce(run, retry));
      options.onPass?.();
      deadline ??= Date.now() + options.waitMs;
      const needsTeam = queued.length > 0 || (!apiKey() && errors.some(({ kind }) => kind === 'redis'));
      if (needsTeam && run.isAllowed() && (await link?.waitFor(queued, deadline))) continue;
      return {
        model: settings.model,
        ...summarizeRun(run.tally, run.counts),
        waiting,
        queued: queued.length,
        errors,
      };
    }
  } finally {
    run.loader.facts.close();
    await link?.close();
  }
}
