import { Argument, type Command } from 'commander';
import { openRepository } from '../../core/api/git.ts';
import { LIST_KINDS, listItems, tellUnread, toCells } from '../../core/api/graph.ts';
import { createRevOption } from '../arguments.ts';
import { columns, examples, report } from '../output.ts';

const KINDS = Object.entries(LIST_KINDS).map(([name, { summary }]) => ({ name, summary }));

const describeKinds = (): string[] => [
  'Kinds:',
  ...columns(KINDS.map(({ name, summary }) => [`  ${name}`, summary])),
];

async function list(name: string | undefined, options: { rev?: string; json?: boolean }): Promise<void> {
  const kind = LIST_KINDS[name ?? ''];
  if (!kind)
    return report(options, { kinds: KINDS }, () => [
      ...describeKinds(),
      '',
      'Name one, as in `ctxd list routes`.',
    ]);
  const listing = await listItems(openRepository(), kind, options.rev);
  const { items } = listing;
  report(options, listing, () => [
    ...(items.length > 0 ? columns(items.map(toCells)) : [kind.none]),
    ...tellUnread(listing),
  ]);
}

export function define(command: Command): void {
  command
    .addArgument(
      new Argument('[kind]', 'what to list; with none, the kinds are named').choices(Object.keys(LIST_KINDS)),
    )
    .addOption(createRevOption())
    .option('--json', 'print JSON')
    .addHelpText('after', `\n${describeKinds().join('\n')}`)
    .addHelpText('after', examples('ctxd list routes', 'ctxd list env --json'))
    .action(list);
}
