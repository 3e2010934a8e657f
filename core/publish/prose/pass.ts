// One pass over what HEAD lacks: the modules side by side, then DELTA, then the project.
import type { Repository } from '../../base/git/repository.ts';
import { acceptDerived, acceptQuoted, keepAccepted } from '../../documents/prose/accept.ts';
import type { Answerer } from '../../documents/prose/answerer.ts';
import { type Claim, type Content, DELTA, PROJECT, type Reading } from '../../documents/prose/claim.ts';
import { deltaContent, moduleContent, projectContent } from '../../documents/prose/content.ts';
import { currentProse } from '../../documents/prose/current.ts';
import { planDelta } from '../../documents/prose/jobs/delta.ts';
import { type Answer, type JobSpec, PROMPT_VERSION } from '../../documents/prose/jobs/job.ts';
import { planModule } from '../../documents/prose/jobs/module.ts';
import { planProject } from '../../documents/prose/jobs/project.ts';
import { acceptReadings } from '../../documents/prose/store.ts';
import type { ModuleView } from '../../graph/types.ts';
import type { ProseGaps } from './survey.ts';

export interface Pass {
  repo: Repository;
  model: string;
  survey: ProseGaps;
  answerer: Pick<Answerer, 'answer' | 'isHeldUp'>;
  /** How many claims of each subject were accepted, and how many failed their check. */
  counts: Map<string, { accepted: number; dropped: number }>;
  onProgress?(done: number, total: number): void;
}

/** Waits for all, even after one has failed: nothing may still be writing once the lock is given up. */
async function inParallel<T>(
  items: readonly T[],
  limit: number,
  work: (item: T) => Promise<void>,
): Promise<void> {
  const left = [...items];
  const lane = async (): Promise<void> => {
    try {
      while (left.length > 0) await work(left.shift() as T);
    } finally {
      left.length = 0;
    }
  };
  for (const result of await Promise.allSettled(Array.from({ length: Math.min(limit, left.length) }, lane))) {
    if (result.status === 'rejected') throw result.reason;
  }
}

function toReading(
  pass: Pass,
  subject: string,
  content: Content,
  claims: Claim[],
  answers: readonly Answer[],
): Reading {
  const stated = answers.reduce((sum, answer) => sum + answer.claims.length, 0);
  pass.counts.set(subject, { accepted: claims.length, dropped: stated - claims.length });
  return { model: pass.model, prompt: PROMPT_VERSION, at: new Date().toISOString(), ...content, claims };
}

async function quotedClaims({ repo, survey }: Pass, jobSpec: JobSpec, answer: Answer): Promise<Claim[]> {
  return keepAccepted(acceptQuoted(repo, survey.loaded.codebase, (await jobSpec.prepare()).job, answer));
}

async function readModule(pass: Pass, view: ModuleView): Promise<Reading | undefined> {
  const { jobSpecs } = planModule(pass.repo, pass.survey.loaded.codebase, view);
  const answers: Answer[] = [];
  const claims: Claim[] = [];
  for (const jobSpec of jobSpecs) {
    const answer = await pass.answerer.answer(jobSpec);
    if (!answer) continue;
    answers.push(answer);
    claims.push(...(await quotedClaims(pass, jobSpec, answer)));
  }
  if (answers.length === 0 && jobSpecs.length > 0) return undefined;
  const reading = toReading(pass, view.spec.name, moduleContent(view), claims, answers);
  return answers.length < jobSpecs.length ? { ...reading, incomplete: true } : reading;
}

async function readDelta(pass: Pass): Promise<Reading | undefined> {
  const { analysis, isProjectDue } = pass.survey;
  const jobSpec = planDelta(pass.repo, analysis);
  // Coming back to code that was read before must cost nothing, although its diff may be a new one.
  const answer = jobSpec && (await pass.answerer.answer(jobSpec, { storedOnly: !isProjectDue }));
  return (
    answer &&
    toReading(pass, DELTA, deltaContent(analysis), await quotedClaims(pass, jobSpec, answer), [answer])
  );
}

async function readProject(pass: Pass): Promise<Reading | undefined> {
  const { loaded } = pass.survey;
  const prose = currentProse(pass.repo, loaded);
  const plan = prose && planProject(loaded.codebase, prose.modules);
  const answer = plan ? await pass.answerer.answer(plan.jobSpec) : { claims: [] };
  if (!answer) return undefined;
  const claims = plan ? keepAccepted(acceptDerived(plan.evidence, answer)) : [];
  const reading = toReading(pass, PROJECT, projectContent(loaded.codebase), claims, [answer]);
  return prose?.waiting.some((subject) => subject !== PROJECT) ? { ...reading, incomplete: true } : reading;
}

export async function runPass(pass: Pass): Promise<void> {
  const { repo, survey, answerer } = pass;
  const readings = new Map<string, Reading>();
  let done = 0;
  const read = async (view: ModuleView | undefined): Promise<void> => {
    const reading = await (view ? readModule(pass, view) : readDelta(pass));
    if (reading) readings.set(view?.spec.name ?? DELTA, reading);
    pass.onProgress?.(++done, survey.modules.length + 2);
  };
  try {
    await inParallel(
      [...survey.modules, undefined],
      survey.loaded.snapshot.authored.config.enrich.concurrency,
      read,
    );
  } finally {
    // All at once, since each change of the store makes a refresh due.
    acceptReadings(repo, readings);
  }
  const project = survey.isProjectDue && !answerer.isHeldUp() && (await readProject(pass));
  if (project) acceptReadings(repo, new Map([[PROJECT, project]]));
}
