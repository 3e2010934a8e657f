import * as z from 'zod/mini';
import { resolvePointer } from '../../../core/api/context.ts';
import { CtxdError } from '../../../core/api/errors.ts';
import { assessImpact } from '../../../core/api/impact.ts';
import { catchUp } from '../../../core/api/refresh.ts';
import { defineTool, described, REV_FIELD } from '../tool.ts';

const DEFAULT_LIMIT = 30;

export const impactTool = defineTool({
  name: 'impact',
  title: 'See what a change can reach',
  description:
    'For some files or symbols, or for all that changed since a git ref: the files that depend on them and the tests ' +
    'that reach them (nearest first), a command that runs those tests, the modules affected, and the files ' +
    'that usually change with them. Use it before changing shared code, and to choose what to test. ' +
    '"totals" gives the full length of each list.',
  input: z.strictObject({
    paths: described(
      z._default(z.array(z.string()), []),
      'Files or folders, absolute or from the repository root, or symbols such as Cart.add.',
    ),
    base: described(z.optional(z.string()), 'Instead of paths: a branch or commit to compare with.'),
    limit: described(z._default(z.int().check(z.gte(1)), DEFAULT_LIMIT), 'The most entries in each list.'),
    rev: REV_FIELD,
  }),
  readOnly: true,
  async run(repo, { paths: typed, base, limit, rev }) {
    if (typed.length > 0 === Boolean(base)) throw new CtxdError('Give either paths or base.');
    const request = base
      ? { base }
      : { paths: typed.map((path) => resolvePointer(repo, path)), typed: { texts: typed } };
    await catchUp(repo);
    const { paths, dependents, tests, modules, changesWith, testCommand, unread } = await assessImpact(repo, {
      ...request,
      rev,
    });
    const lists = Object.entries({ paths, dependents, tests, modules, changesWith });
    return {
      ...Object.fromEntries(lists.map(([name, list]) => [name, list.slice(0, limit)])),
      testCommand,
      ...(unread.length > 0 && { unread }),
      totals: Object.fromEntries(lists.map(([name, list]) => [name, list.length])),
    };
  },
});
