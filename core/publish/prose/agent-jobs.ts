// Prose with no key: the user's own agent takes the jobs one at a time, and its answers go through the usual pass.
import { CtxdError } from '../../base/errors.ts';
import { withLock } from '../../base/files/lock.ts';
import type { Repository } from '../../base/git/repository.ts';
import { acceptDerived, acceptQuoted, type Verdict } from '../../documents/prose/accept.ts';
import { findStoredAnswer, localAnswers } from '../../documents/prose/answers.ts';
import { DELTA, PROJECT } from '../../documents/prose/claim.ts';
import { currentProse } from '../../documents/prose/current.ts';
import { planDelta } from '../../documents/prose/jobs/delta.ts';
import { AGENT, type Answer, type JobSpec, jobKey, type Stated } from '../../documents/prose/jobs/job.ts';
import { planModule } from '../../documents/prose/jobs/module.ts';
import { buildPages } from '../../documents/prose/jobs/pages.ts';
import { planProject } from '../../documents/prose/jobs/project.ts';
import {
  endLease,
  LEASE_MINUTES,
  type Lease,
  readLease,
  sweepLeases,
  writeLease,
} from '../../documents/prose/leases.ts';
import { enrichLockPath } from '../../documents/prose/revision.ts';
import { parseClaim, parseSubmission } from '../../documents/prose/submission.ts';
import { createLoader } from '../../knowledge/loader.ts';
import { modelSettings, readChoices } from '../../knowledge/model/settings.ts';
import { catchUp } from '../refresh/catch-up.ts';
import { runPass } from './pass.ts';
import { type ProseGaps, survey } from './survey.ts';

const LOCK_TIMEOUT_MS = 120_000;
const ID_HASH_LENGTH = 12;
const JOB_ID = /^[\w-]{1,200}\.[0-9a-f]{12}$/;
const TAKE_ANOTHER = 'Take a job with `ctxd enrich --next`.';

export interface Handout {
  /** Null when there is none to take. */
  job: { id: string; page: number; pages: number; expiresAt: string } | null;
  /** All that the agent has to read, with its next step. */
  text: string;
}

export interface Receipt {
  job: string;
  accepted: number;
  /** `claim` counts from 1, in the order sent. */
  rejected: { claim: number; reason: string }[];
  /** The subjects that still lack current prose. */
  waiting: string[];
  /** The same in words, with the agent's next step. */
  text: string;
}

interface CheckedJob {
  jobSpec: JobSpec;
  check(answer: Answer): Promise<Verdict[]>;
}

/** It holds a hash of the job's code, so an answer about code that has since changed finds no job. */
const nameJob = (jobSpec: JobSpec): string =>
  `${jobSpec.subject}.${jobKey(jobSpec, AGENT).slice(-ID_HASH_LENGTH)}`;

const findStored = (repo: Repository, jobSpec: JobSpec): Promise<Answer | undefined> =>
  findStoredAnswer(repo, jobSpec, modelSettings(readChoices(repo)).model);

async function withGaps<T>(repo: Repository, work: (gaps: ProseGaps) => Promise<T>): Promise<T> {
  const loader = createLoader(repo);
  const result = await withLock(enrichLockPath(repo), LOCK_TIMEOUT_MS, async () =>
    work(await survey(repo, loader, AGENT)),
  ).finally(loader.facts.close);
  await catchUp(repo);
  return result;
}

/** Turns the stored answers into prose, and returns the jobs that have none, the most important first. */
async function applyAnswers(repo: Repository, gaps: ProseGaps): Promise<JobSpec[]> {
  const open: JobSpec[] = [];
  await runPass({
    repo,
    model: AGENT,
    survey: gaps,
    counts: new Map(),
    answerer: {
      isHeldUp: () => open.length > 0,
      async answer(jobSpec, { storedOnly = false } = {}) {
        const stored = await findStored(repo, jobSpec);
        if (!stored && !storedOnly) open.push(jobSpec);
        return stored;
      },
    },
  });
  const order = [...gaps.modules.map(({ spec }) => spec.name), DELTA, PROJECT];
  return open.sort((a, b) => order.indexOf(a.subject) - order.indexOf(b.subject));
}

function handOut(id: string, { pages, expiresAt }: Lease, page: number): Handout {
  const next =
    page < pages.length
      ? `Read on before you answer: \`ctxd enrich --job ${id} --page ${page + 1}\`, or enrich_next with that job and page.`
      : 'That is the whole job. Submit your answer.';
  const head = `Job ${id}, page ${page} of ${pages.length}. It is yours for ${LEASE_MINUTES} minutes.`;
  return {
    job: { id, page, pages: pages.length, expiresAt },
    text: [head, pages[page - 1], `End of page ${page}. ${next}`].join('\n\n'),
  };
}

/** Leases the most important job that no other agent holds, and returns its first page. */
function takeJob(repo: Repository): Promise<Handout> {
  return withGaps(repo, async (gaps) => {
    const open = await applyAnswers(repo, gaps);
    const held = sweepLeases(repo);
    const jobSpec = open.find((candidate) => !held.has(nameJob(candidate)));
    if (jobSpec) {
      const id = nameJob(jobSpec);
      return handOut(id, writeLease(repo, id, buildPages(id, (await jobSpec.prepare()).job)), 1);
    }
    const busy = `No job is free. These are taken, each until it is answered or left for ${LEASE_MINUTES} minutes: ${open.map(nameJob).join(', ')}.`;
    return { job: null, text: open.length > 0 ? busy : 'No job is left: the prose is up to date.' };
  });
}

/** Reading a page renews the job's lease. */
function readJobPage(repo: Repository, id: string, page = 1): Handout {
  const lease = JOB_ID.test(id) ? readLease(repo, id) : undefined;
  if (!lease) throw new CtxdError(`No job "${id}" is taken: it may be answered or expired.`, TAKE_ANOTHER);
  if (lease.pages[page - 1] === undefined) {
    throw new CtxdError(`Job ${id} has no page ${page}.`, `Its last page is ${lease.pages.length}.`);
  }
  return handOut(id, writeLease(repo, id, lease.pages), page);
}

/** The next free job, or a page of one that is taken. */
export async function fetchJob(
  repo: Repository,
  { job, page }: { job?: string; page?: number } = {},
): Promise<Handout> {
  if (job !== undefined) return readJobPage(repo, job, page);
  if ((page ?? 1) === 1) return takeJob(repo);
  throw new CtxdError(`Page ${page} of which job?`, "Give the job's id too.");
}

function listJobs(repo: Repository, { loaded, analysis }: ProseGaps, subject: string): CheckedJob[] {
  const { codebase } = loaded;
  if (subject === PROJECT) {
    const plan = planProject(codebase, currentProse(repo, loaded)?.modules ?? new Map());
    return plan
      ? [{ jobSpec: plan.jobSpec, check: async (answer) => acceptDerived(plan.evidence, answer) }]
      : [];
  }
  const view = codebase.modules.find(({ spec }) => spec.name === subject);
  const delta = subject === DELTA ? planDelta(repo, analysis) : undefined;
  const jobSpecs = delta ? [delta] : view ? planModule(repo, codebase, view).jobSpecs : [];
  return jobSpecs.map((jobSpec) => ({
    jobSpec,
    check: async (answer) => acceptQuoted(repo, codebase, (await jobSpec.prepare()).job, answer),
  }));
}

/** The earlier claims with the new ones that pass, and why each of the others does not. */
async function mergeClaims(
  { jobSpec, check }: CheckedJob,
  earlier: readonly Stated[],
  sent: readonly unknown[],
): Promise<{ answer: Answer; rejected: Receipt['rejected'] }> {
  const parsed = await Promise.all(sent.map((value) => parseClaim(jobSpec.kind, value)));
  const fresh = parsed.filter((claim) => typeof claim !== 'string');
  const all = [...earlier.filter((old) => !fresh.some(({ text }) => text === old.text)), ...fresh];
  const verdicts = await check({ claims: all } as Answer);
  const rejected = parsed.flatMap((claim, index) => {
    const reason = typeof claim === 'string' ? claim : verdicts[all.indexOf(claim)];
    return typeof reason === 'string' ? [{ claim: index + 1, reason }] : [];
  });
  const claims = all.filter((_, index) => typeof verdicts[index] !== 'string');
  return { answer: { claims } as Answer, rejected };
}

function describeReceipt({ job, accepted, rejected, waiting }: Omit<Receipt, 'text'>): string {
  return [
    `Accepted ${accepted} of ${accepted + rejected.length} for ${job}.`,
    ...rejected.map(({ claim, reason }) => `Claim ${claim} is rejected. ${reason}`),
    ...(rejected.length > 0 ? ['To correct a rejected claim, submit it again under the same job.'] : []),
    waiting.length > 0 ? `More is waiting. ${TAKE_ANOTHER}` : 'The prose is up to date.',
  ].join('\n');
}

/** Adds the claims that pass to the job's answer. It needs no lease: a late answer about the same code is as good. */
export async function submitAnswer(repo: Repository, submission: unknown): Promise<Receipt> {
  const { job: id, claims, replace } = parseSubmission(submission);
  return withGaps(repo, async (gaps) => {
    const [subject = ''] = id.split('.');
    const job = listJobs(repo, gaps, subject).find(({ jobSpec }) => nameJob(jobSpec) === id);
    if (!job) throw new CtxdError(`There is no job "${id}": its code may have changed.`, TAKE_ANOTHER);
    const earlier = replace ? undefined : await findStored(repo, job.jobSpec);
    const { answer, rejected } = await mergeClaims(job, earlier?.claims ?? [], claims);
    const accepted = claims.length - rejected.length;
    // No claims at all is an answer. One of which nothing passed leaves the job open.
    if (accepted > 0 || claims.length === 0) {
      await localAnswers(repo).put(jobKey(job.jobSpec, AGENT), answer);
      endLease(repo, id);
      const modules = gaps.loaded.codebase.modules.filter(({ spec }) => spec.name === subject);
      await applyAnswers(repo, { ...gaps, modules, isProjectDue: subject === PROJECT });
    }
    const waiting = currentProse(repo, gaps.loaded)?.waiting ?? gaps.modules.map(({ spec }) => spec.name);
    const receipt = { job: id, accepted, rejected, waiting };
    return { ...receipt, text: describeReceipt(receipt) };
  });
}
