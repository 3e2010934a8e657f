// What an agent sends back. No API has held it to a schema, and the agent can read more than the job showed.
import * as z from 'zod/mini';
import { CtxdError } from '../../base/errors.ts';
import { redact } from '../../knowledge/model/redact.ts';
import { MAX_STATED, MAX_TEXT_LENGTH } from './accept.ts';
import { DELTA_KINDS, MODULE_KINDS, PROJECT_KINDS } from './claim.ts';
import { asAnswer, type Job, type Stated } from './jobs/job.ts';

const KINDS = { module: MODULE_KINDS, project: PROJECT_KINDS, delta: DELTA_KINDS };

const submissionSchema = z.object({
  job: z.string(),
  claims: z.array(z.unknown()).check(z.maxLength(MAX_STATED)),
  replace: z.optional(z.boolean()),
});

export function parseSubmission(value: unknown): z.output<typeof submissionSchema> {
  const submission = submissionSchema.safeParse(value).data;
  if (submission) return submission;
  throw new CtxdError(
    'The answer is not in the form that the job asks for.',
    `Send {"job": "<its id>", "claims": […]}, with at most ${MAX_STATED} claims.`,
  );
}

/** The claim with its text redacted, or what is wrong with its form. */
export async function parseClaim(kind: Job['kind'], value: unknown): Promise<Stated | string> {
  const stated = asAnswer(kind, { claims: [value] })?.claims[0];
  if (!stated) {
    const grounds = kind === 'project' ? '"evidence" (a list of ids)' : '"file" and "quote"';
    return `It needs a "kind" (one of ${KINDS[kind].join(', ')}), "text", ${grounds}.`;
  }
  if (stated.text.length > MAX_TEXT_LENGTH) {
    return `Its text has ${stated.text.length} characters, and the docs would cut it at ${MAX_TEXT_LENGTH}.`;
  }
  return { ...stated, text: (await redact(stated.text, 'prose')).text };
}
