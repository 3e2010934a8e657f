import * as z from 'zod/mini';
import { DEFAULT_LIMIT, findFiles, findSource } from '../../../core/api/find.ts';
import { catchUp } from '../../../core/api/refresh.ts';
import { defineTool, described, REV_FIELD } from '../tool.ts';

export const findTool = defineTool({
  name: 'find',
  title: 'Find the files for a task',
  description:
    'Ranks the files and symbols to open for a task, a bug report or a stack trace, as saved. ' +
    'Use it before grep when you do not know where the code is.',
  input: z.strictObject({
    query: described(
      z.string(),
      'The task or the whole issue, with its title on the first line. Keep names, errors and traces in it.',
    ),
    limit: described(z._default(z.int().check(z.gte(1)), DEFAULT_LIMIT), 'How many files to list.'),
    source: described(z.optional(z.boolean()), "Return the best symbols' code, as Markdown."),
    budget: described(z.optional(z.int()), 'Its most tokens.'),
    rev: REV_FIELD,
  }),
  readOnly: true,
  async run(repo, { query, source, ...options }) {
    if (query.trim()) await catchUp(repo);
    const wantsSource = source ?? options.budget !== undefined;
    return wantsSource ? (await findSource(repo, query, options)).text : findFiles(repo, query, options);
  },
});
