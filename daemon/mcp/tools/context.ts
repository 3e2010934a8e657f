import * as z from 'zod/mini';
import {
  contextPack,
  DEFAULT_BUDGET,
  requireKnownPath,
  resolvePointer,
  SMALLEST_BUDGET,
} from '../../../core/api/context.ts';
import { defineTool, described, REV_FIELD } from '../tool.ts';

export const contextTool = defineTool({
  name: 'context',
  title: 'Read the context',
  description:
    'What to know before working in this repository: its architecture, commands and recent changes, then ' +
    'the outlines, module docs, notes and rules for the given paths. Call it with no arguments at the start of a ' +
    'task, and with paths before editing an area that you have not seen. Returns Markdown.',
  input: z.strictObject({
    paths: described(
      z._default(z.array(z.string()), []),
      'Files or folders, absolute or from the repository root. "." gives the map of all modules.',
    ),
    feature: described(z.optional(z.string()), "A feature's name, to add its key files and interface."),
    budget: described(
      z._default(z.int().check(z.gte(SMALLEST_BUDGET)), DEFAULT_BUDGET),
      'The most tokens to return.',
    ),
    boot: described(
      z._default(z.boolean(), true),
      'Set false once you have read BOOT_CONTEXT and DELTA_CONTEXT, to leave them out.',
    ),
    rev: REV_FIELD,
  }),
  readOnly: true,
  async run(repo, input) {
    const paths = input.paths.map((path) => resolvePointer(repo, path));
    const pack = await contextPack(repo, { ...input, paths });
    requireKnownPath(pack);
    return pack.text;
  },
});
