import * as z from 'zod/mini';
import { LIST_KINDS, type ListKind, listItems, tellUnread, toCells } from '../../../core/api/graph.ts';
import { defineTool, described } from '../tool.ts';

const DEFAULT_LIMIT = 100;

export const listTool = defineTool({
  name: 'list',
  title: 'List routes, models, settings, commands or rules',
  description: `Gives the whole of a list that the docs cut, for the files as saved, each item with its file and line. ${Object.entries(
    LIST_KINDS,
  )
    .map(([name, { summary }]) => `${name}: ${summary}.`)
    .join(' ')}`,
  input: z.strictObject({
    kind: described(z.enum(Object.keys(LIST_KINDS)), 'What to list.'),
    containing: described(z.optional(z.string()), 'Only the items whose line holds this text, in any case.'),
    limit: described(z._default(z.int().check(z.gte(1)), DEFAULT_LIMIT), 'The most items.'),
  }),
  readOnly: true,
  async run(repo, { kind: name, containing = '', limit }) {
    const kind = LIST_KINDS[name] as ListKind;
    const listing = await listItems(repo, kind);
    const all = listing.items.map((item) => toCells(item).join('  ').trimEnd());
    const lines = all.filter((line) => line.toLowerCase().includes(containing.toLowerCase()));
    const none = all.length === 0 ? kind.none : `None of the ${all.length} holds that text.`;
    const cut =
      lines.length > limit
        ? [`… and ${lines.length - limit} more; narrow with \`containing\`, or raise \`limit\`.`]
        : [];
    return [...(lines.length > 0 ? lines.slice(0, limit) : [none]), ...cut, ...tellUnread(listing)].join(
      '\n',
    );
  },
});
