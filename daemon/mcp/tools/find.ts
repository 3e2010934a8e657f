import * as z from 'zod/mini';
import { DEFAULT_LIMIT, findFiles } from '../../../core/api/find.ts';
import { catchUp } from '../../../core/api/refresh.ts';
import { defineTool, described, REV_FIELD } from '../tool.ts';

export const findTool = defineTool({
  name: 'find',
  title: 'Find the files for a task',
  description:
    'Ranks the files to open for a task, a bug report or a stack trace, best first, each with its reasons ' +
    'and the line ranges of its best symbols. Use it before grep when you do not know where the code is. ' +
    'It searches the files as saved.',
  input: z.strictObject({
    query: described(
      z.string(),
      'The task or the whole issue, with its title on the first line. Keep names, errors and traces in it.',
    ),
    limit: described(z._default(z.int().check(z.gte(1)), DEFAULT_LIMIT), 'How many files to list.'),
    rev: REV_FIELD,
  }),
  readOnly: true,
  async run(repo, { query, limit, rev }) {
    if (query.trim()) await catchUp(repo);
    return findFiles(repo, query, { limit, rev });
  },
});
