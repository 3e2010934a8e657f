import * as z from 'zod/mini';
import { resolvePointer } from '../../../core/api/context.ts';
import {
  type Call,
  DEFAULT_REFS_LIMIT,
  DEFAULT_SHOW_BUDGET,
  findRefs,
  parseSymbol,
  SMALLEST_SHOW_BUDGET,
  selectUses,
  showSubjects,
  USES_PER_STRING,
  walkCalls,
} from '../../../core/api/symbols.ts';
import { defineTool, described, REV_FIELD, type Tool } from '../tool.ts';

const SYNTAX = 'add, Cart.add, src/cart.ts#add or src/cart.ts:42';
const LIMIT_FIELD = described(z._default(z.int().check(z.gte(1)), DEFAULT_REFS_LIMIT), 'The most to list.');

const refsTool = defineTool({
  name: 'refs',
  title: 'Find the uses of a symbol',
  description:
    'Every use of a function, method, type or variable in the files as saved, and its overrides. Use it ' +
    'instead of grep before changing a signature. Check a use with "sure": false by eye. "total" counts all.',
  input: z.strictObject({ symbol: described(z.string(), SYNTAX), limit: LIMIT_FIELD, rev: REV_FIELD }),
  readOnly: true,
  async run(repo, { symbol, limit, rev }) {
    const { symbols, references, strings, unread } = await findRefs(repo, parseSymbol(repo, symbol), { rev });
    const listed = selectUses(references, limit).map(({ column: _column, symbols: meant, ...use }) =>
      symbols.length > 1 ? { ...use, symbols: meant } : use,
    );
    return {
      symbols,
      references: listed,
      total: references.length,
      strings: strings.slice(0, Math.ceil(limit / USES_PER_STRING)),
      unread,
    };
  },
});

const showTool = defineTool({
  name: 'show',
  title: 'Read a symbol with its surroundings',
  description:
    "A symbol's numbered source, callers, callees, tests, notes and commits, or a file's outline. " +
    'Use it instead of reading a whole file. Returns Markdown.',
  input: z.strictObject({
    subjects: described(z.array(z.string()).check(z.minLength(1)), `Files, or symbols: ${SYNTAX}`),
    budget: described(
      z._default(z.int().check(z.gte(SMALLEST_SHOW_BUDGET)), DEFAULT_SHOW_BUDGET),
      'The most tokens to return.',
    ),
    rev: REV_FIELD,
  }),
  readOnly: true,
  run: async (repo, input) => (await showSubjects(repo, input)).text,
});

const callsTool = defineTool({
  name: 'calls',
  title: 'Read the call graph',
  description: 'The calls that a file or folder makes, at the last commit. "total" counts all.',
  input: z.strictObject({
    path: described(z._default(z.string(), '.'), 'A file or folder.'),
    limit: LIMIT_FIELD,
  }),
  readOnly: true,
  async run(repo, { path, limit }) {
    const calls: Call[] = [];
    let total = 0;
    const keep = (found: Call[]): void => {
      total += found.length;
      calls.push(...found.slice(0, limit - calls.length));
    };
    const unread = await walkCalls(repo, keep, resolvePointer(repo, path));
    return { calls, total, unread };
  },
});

export const SYMBOL_TOOLS: readonly Tool[] = [refsTool, showTool, callsTool];
