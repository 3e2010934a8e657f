// Gets the answer to a job from the cheapest place that has it: this clone, the team, the model.
import type { Repository } from '../../base/git/repository.ts';
import { createModelClient, type ModelClient } from '../../knowledge/model/client.ts';
import { ModelError } from '../../knowledge/model/failure.ts';
import { localMeter } from '../../knowledge/model/meter.ts';
import { apiKey, type ModelSettings } from '../../knowledge/model/settings.ts';
import { findStoredAnswer, localAnswers } from './answers.ts';
import { type Answer, asAnswer, type JobSpec, jobKey, MAX_ATTEMPTS } from './jobs/job.ts';
import { buildQuestion } from './jobs/prompts.ts';
import { type RunJournal, type Trouble, toTrouble, writeJournal } from './journal.ts';
import { TeamError } from './team/address.ts';
import type { Team } from './team/team.ts';

const PAUSE_MS = 60_000;
const LONGEST_PAUSE_MS = 24 * 60 * 60_000;

/** What a run did, over all its passes. */
export interface Tally {
  requests: number;
  tokens: number;
  /** The keys of the answers that this clone had, and of those that came from the team. */
  stored: Set<string>;
  shared: Set<string>;
  /** The keys that were looked for in the team's cache, each of which counts once in its hit rate. */
  sought: Set<string>;
  /** The lines withheld from what was sent, by path. */
  withheld: Map<string, number[]>;
}

export interface Asking {
  repo: Repository;
  settings: ModelSettings;
  journal: RunJournal;
  tally: Tally;
  /** Connects on first use. Absent without `CTXD_REDIS_URL`. */
  team?: () => Promise<Team>;
  /** Try the jobs that were given up. */
  retry?: boolean;
  /** Checked before anything leaves the machine. */
  isAllowed(): boolean;
}

export interface Answerer {
  /** Undefined when there is none yet. With `storedOnly` it looks in this clone and nowhere else. */
  answer(jobSpec: JobSpec, options?: { storedOnly?: boolean }): Promise<Answer | undefined>;
  /** The keys of the jobs that wait on the team's queue. */
  queued: string[];
  /** Those of single jobs, and those that stopped the rest. */
  troubles: Trouble[];
  /** Answers that a later pass may bring are missing. */
  isHeldUp(): boolean;
}

export function createAnswerer(asking: Asking): Answerer {
  const { repo, settings, journal, tally } = asking;
  const local = localAnswers(repo);
  const queued: string[] = [];
  const troubles: Trouble[] = [];
  let client: Promise<ModelClient> | undefined;
  let isStopped = false;
  let isTeamDown = false;

  async function withTeam<T>(work: (team: Team) => Promise<T>): Promise<T | undefined> {
    if (!asking.team || isTeamDown) return undefined;
    try {
      return await work(await asking.team());
    } catch (error) {
      if (!(error instanceof TeamError)) throw error;
      if (!isTeamDown) troubles.push(toTrouble(error));
      isTeamDown = true;
      // With a key of one's own, the work goes on without the team.
      isStopped ||= !apiKey();
      return undefined;
    }
  }

  async function prepared(jobSpec: JobSpec): ReturnType<JobSpec['prepare']> {
    const found = await jobSpec.prepare();
    for (const { path, lines } of found.withheld) {
      tally.withheld.set(path, [...new Set([...(tally.withheld.get(path) ?? []), ...lines])]);
    }
    return found;
  }

  function recordFailure(jobSpec: JobSpec, key: string, error: ModelError): void {
    const retryAt = error.isTransient
      ? new Date(Date.now() + Math.min(error.retryAfterMs ?? PAUSE_MS, LONGEST_PAUSE_MS)).toISOString()
      : undefined;
    const trouble = toTrouble(error, error.isOfQuestion ? { subject: jobSpec.subject } : { retryAt });
    if (error.isOfQuestion || !isStopped) troubles.push(trouble);
    isStopped ||= !error.isOfQuestion;
    // These are the failures that may have been paid for.
    if (!error.isOfQuestion && error.kind !== 'timeout') return;
    journal.attempts[key] = { count: (journal.attempts[key]?.count ?? 0) + 1, trouble };
    writeJournal(repo, journal);
  }

  async function ask(jobSpec: JobSpec, key: string): Promise<Answer | undefined> {
    try {
      client ??= createModelClient(settings, localMeter(repo, settings.dailyTokens));
      const model = await client;
      const { value, tokens } = await model.ask(buildQuestion((await prepared(jobSpec)).job));
      tally.requests++;
      tally.tokens += tokens;
      await local.put(key, value);
      delete journal.attempts[key];
      await withTeam((team) => team.put(key, value));
      return value;
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      recordFailure(jobSpec, key, error);
      return undefined;
    }
  }

  async function enqueue(team: Team, jobSpec: JobSpec, key: string): Promise<void> {
    if (asking.retry) await team.forgive(key);
    const state = await team.readState(key);
    if (typeof state === 'object') {
      troubles.push({
        ...state,
        subject: jobSpec.subject,
        fix: 'Run `ctxd enrich --retry` to queue it again.',
      });
      return;
    }
    if (state !== 'queued') await team.enqueue(key, settings.model, (await prepared(jobSpec)).job);
    queued.push(key);
  }

  async function fromTeam(team: Team, jobSpec: JobSpec, key: string): Promise<Answer | undefined> {
    const answer = asAnswer(jobSpec.kind, await team.get(key));
    if (answer) await local.put(key, answer);
    if (answer) tally.shared.add(key);
    if (!tally.sought.has(key)) await team.countLookup(answer !== undefined);
    tally.sought.add(key);
    return answer;
  }

  return {
    queued,
    troubles,
    isHeldUp: () => isStopped || queued.length > 0,
    async answer(jobSpec, { storedOnly = false } = {}) {
      const key = jobKey(jobSpec, settings.model);
      const stored = await findStoredAnswer(repo, jobSpec, settings.model);
      if (stored) tally.stored.add(key);
      if (stored || (storedOnly && !journal.attempts[key])) return stored;
      isStopped ||= !asking.isAllowed();
      const shared = await withTeam((team) => fromTeam(team, jobSpec, key));
      if (shared || isStopped) return shared;
      const failed = journal.attempts[key];
      if (failed && failed.count >= MAX_ATTEMPTS && !asking.retry) {
        const fix = 'It is not tried again until its code changes, or you run `ctxd enrich --retry`.';
        troubles.push({ ...failed.trouble, subject: jobSpec.subject, retryAt: undefined, fix });
        return undefined;
      }
      if (apiKey() || !asking.team) return ask(jobSpec, key);
      await withTeam((team) => enqueue(team, jobSpec, key));
      return undefined;
    },
  };
}
