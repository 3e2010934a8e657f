import type { Repository } from '../../base/git/repository.ts';
import { countTokens } from '../../base/text/tokens.ts';
import { findStoredAnswer } from '../../documents/prose/answers.ts';
import { listSubjects } from '../../documents/prose/content.ts';
import { planDelta } from '../../documents/prose/jobs/delta.ts';
import { type JobSpec, jobKey, MAX_ATTEMPTS, type Prepared } from '../../documents/prose/jobs/job.ts';
import { planModule } from '../../documents/prose/jobs/module.ts';
import { SUMMARY_TOKENS } from '../../documents/prose/jobs/project.ts';
import { buildPrompt } from '../../documents/prose/jobs/prompts.ts';
import { readJournal } from '../../documents/prose/journal.ts';
import { createLoader } from '../../knowledge/loader.ts';
import { survey } from './survey.ts';

export interface PlannedRequest extends Pick<Prepared, 'withheld'> {
  subject: string;
  files: string[];
  estimatedTokens: number;
  system: string;
  text: string;
}

export interface Preview {
  model: string;
  requests: PlannedRequest[];
  /** The request about the whole project is made from the other answers, so only its bound is known. */
  projectTokens: number;
  /** Input only. */
  estimatedTokens: number;
  /** Source files of these modules that are not sent, or not in full. */
  leftOut: string[];
}

async function describe(jobSpec: JobSpec): Promise<PlannedRequest> {
  const { job, withheld } = await jobSpec.prepare();
  const { system, text } = buildPrompt(job);
  const files = job.kind === 'project' ? [] : [...new Set(job.files.map(({ path }) => path))];
  return {
    subject: jobSpec.subject,
    files,
    estimatedTokens: countTokens(system + text),
    withheld,
    system,
    text,
  };
}

/** What `enrich` would send. It contacts nothing, the team's cache included, and stores no prose. */
export async function previewEnrich(
  repo: Repository,
  model: string,
  { retry = false } = {},
): Promise<Preview> {
  const loader = createLoader(repo);
  const { loaded, modules, analysis, isProjectDue } = await survey(repo, loader, model).finally(
    loader.facts.close,
  );
  const { attempts } = readJournal(repo);
  const requests: PlannedRequest[] = [];
  const leftOut: string[] = [];
  const add = async (jobSpec: JobSpec | undefined): Promise<void> => {
    const key = jobSpec ? jobKey(jobSpec, model) : '';
    if (!jobSpec || (!retry && (attempts[key]?.count ?? 0) >= MAX_ATTEMPTS)) return;
    if (!(await findStoredAnswer(repo, jobSpec, model))) requests.push(await describe(jobSpec));
  };
  for (const view of modules) {
    const plan = planModule(repo, loaded.codebase, view);
    leftOut.push(...plan.leftOut);
    for (const jobSpec of plan.jobSpecs) await add(jobSpec);
  }
  if (isProjectDue) await add(planDelta(repo, analysis));
  const instructions = countTokens(buildPrompt({ kind: 'project', modules: [] }).system);
  const projectTokens = isProjectDue
    ? instructions + listSubjects(loaded.codebase).length * SUMMARY_TOKENS
    : 0;
  const estimatedTokens = requests.reduce((sum, request) => sum + request.estimatedTokens, projectTokens);
  return { model, requests, projectTokens, estimatedTokens, leftOut };
}
