import * as z from 'zod/mini';
import { defineTool, described, type Tool } from '../tool.ts';

const nextTool = defineTool({
  name: 'enrich_next',
  title: 'Take a job of writing insight',
  description:
    'When asked to write insight for the docs: gives one job, with its instructions and source. Read every ' +
    'page, answer with enrich_submit, and repeat until none is left. Parallel agents get different jobs.',
  input: z.strictObject({
    job: described(z.optional(z.string()), 'The id of a job that you took, to read another of its pages.'),
    page: described(z.optional(z.int().check(z.gte(1))), 'Which page of that job.'),
  }),
  readOnly: false,
  async run(repo, { job, page }) {
    const { fetchJob } = await import('../../../core/api/prose.ts');
    return (await fetchJob(repo, { job, page })).text;
  },
});

const submitTool = defineTool({
  name: 'enrich_submit',
  title: 'Answer a job of writing insight',
  description:
    'Checks the citation of each claim, and adds those that pass to the docs. A rejected claim comes back ' +
    'with the reason, and may be sent again under the same job.',
  input: z.strictObject({
    job: described(z.string(), 'The id that enrich_next gave.'),
    claims: z.array(
      z.object({
        kind: z.string(),
        text: z.string(),
        file: z.optional(z.string()),
        quote: z.optional(z.string()),
        evidence: z.optional(z.array(z.string())),
      }),
    ),
    replace: described(z.optional(z.boolean()), 'Withdraw the claims sent for this job before.'),
  }),
  readOnly: false,
  async run(repo, submission) {
    const { submitAnswer } = await import('../../../core/api/prose.ts');
    return (await submitAnswer(repo, submission)).text;
  },
});

export const ENRICH_TOOLS: readonly Tool[] = [nextTool, submitTool];
