// A job is redacted data for one of ctxd's own prompts. It is the same whether it is asked here or by a worker.
import * as z from 'zod/mini';
import { sha256 } from '../../../base/text/hash.ts';
import { DELTA_KINDS, MODULE_KINDS, PROJECT_KINDS } from '../claim.ts';
import { exactFinder } from '../quote.ts';

/**
 * Raising it has every user pay for all their prose again. So raise it only when stored answers can no longer be used,
 * as after a change to an answer's schema, and not for a prompt's wording.
 */
export const PROMPT_VERSION = 1;
/** Stands for the model in the keys and readings of what the user's own agent wrote. */
export const AGENT = 'agent';
export const MAX_JOB_BYTES = 1024 * 1024;
/** A job that fails this often is given up, since each try may be paid for. */
export const MAX_ATTEMPTS = 2;

const name = z.string().check(z.maxLength(1000));
const excerpt = z.strictObject({ path: name, line: z.int().check(z.gte(1)), text: z.string() });

export const jobSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('module'),
    module: name,
    files: z.array(excerpt),
    neighbours: z.array(z.strictObject({ path: name, signatures: z.array(name) })),
  }),
  z.strictObject({ kind: z.literal('delta'), files: z.array(z.extend(excerpt, { before: z.string() })) }),
  z.strictObject({
    kind: z.literal('project'),
    modules: z.array(z.strictObject({ name, summary: z.string() })),
  }),
]);

export type Job = z.output<typeof jobSchema>;
export type JobOf<Kind> = Extract<Job, { kind: Kind }>;

const citing = <const Kinds extends readonly string[]>(kinds: Kinds) =>
  z.object({
    claims: z.array(z.object({ kind: z.enum(kinds), text: z.string(), file: z.string(), quote: z.string() })),
  });

export const ANSWERS = {
  module: citing(MODULE_KINDS),
  delta: citing(DELTA_KINDS),
  project: z.object({
    claims: z.array(
      z.object({ kind: z.enum(PROJECT_KINDS), text: z.string(), evidence: z.array(z.string()) }),
    ),
  }),
};

export type Answer = z.output<(typeof ANSWERS)[Job['kind']]>;
export type Stated = Answer['claims'][number];

/** One check for every answer, whether it is fresh, stored here or shared. */
export function asAnswer(kind: Job['kind'], value: unknown): Answer | undefined {
  return ANSWERS[kind].safeParse(value).data;
}

/** Where answers are kept by key: in the git dir, or in a team's Redis. */
export interface AnswerCache {
  get(key: string): Promise<unknown>;
  put(key: string, answer: Answer): Promise<void>;
}

export interface JobSpec {
  subject: string;
  kind: Job['kind'];
  /** What the answer depends on, blind to layout and comments. */
  content: string;
  /** Redacts, which is the slow part, so it waits until the job is needed. */
  prepare(): Promise<Prepared>;
}

export interface Prepared {
  job: Job;
  withheld: { path: string; lines: number[] }[];
}

export function jobKey({ kind, content }: JobSpec, model: string): string {
  return `${kind}-${sha256(JSON.stringify([PROMPT_VERSION, model, content])).slice(0, 40)}`;
}

/** The line of its file at which the job showed this quote; undefined if the model cannot have seen it. */
export function lineShown(job: Job, file: string, quote: string): number | undefined {
  for (const { path, line, text } of job.kind === 'project' ? [] : job.files) {
    const [span] = path === file ? exactFinder(text.split('\n'))(quote) : [];
    if (span) return line + span.line - 1;
  }
  return undefined;
}
