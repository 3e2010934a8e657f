import * as z from 'zod/mini';
import { checkChanges, formatText } from '../../../core/api/check.ts';
import { defineTool, described } from '../tool.ts';

const DEFAULT_LIMIT = 20;

export const checkTool = defineTool({
  name: 'check',
  title: 'See what your changes broke',
  description:
    'Compares the files as saved with a base. Gives the uses, calls, imports and implementations that the ' +
    'changes broke, with their lines, and the commands that run the tests most likely to notice. Call it after ' +
    'editing, before you commit or finish. An error is sure; a warning needs a look. It is no type checker.',
  input: z.strictObject({
    base: described(
      z.optional(z.string()),
      'A branch or commit. By default, where this branch began; "HEAD" for uncommitted edits alone.',
    ),
    staged: described(z._default(z.boolean(), false), 'Judge the index instead.'),
    limit: described(z._default(z.int().check(z.gte(1)), DEFAULT_LIMIT), 'The most entries in each list.'),
  }),
  readOnly: true,
  async run(repo, { base, staged, limit }) {
    return formatText(
      await checkChanges(repo, { base: base || undefined, staged, worktrees: true }),
      limit,
    ).join('\n');
  },
});
