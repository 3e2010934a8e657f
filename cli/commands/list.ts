import { Argument, type Command } from 'commander';
import { openRepository } from '../../core/api/git.ts';
import { LIST_KINDS, type ListKind, withTreeState } from '../../core/api/graph.ts';
import { createRevOption } from '../arguments.ts';
import { columns, examples, report } from '../output.ts';

async function list(name: string, options: { rev?: string; json?: boolean }): Promise<void> {
  const kind = LIST_KINDS[name] as ListKind;
  const items = await withTreeState(openRepository(), { rev: options.rev }, ({ codebase }) =>
    kind.list(codebase),
  );
  const rows = items.map(({ name, path, line, detail = '' }) =>
    [name, `${path}:${line}`, detail].map((text) => text.replace(/\p{Cc}/gu, ' ')),
  );
  report(options, { items }, () => (rows.length > 0 ? columns(rows) : kind.none));
}

export function define(command: Command): void {
  const kinds = columns(Object.entries(LIST_KINDS).map(([name, { summary }]) => [`  ${name}`, summary]));
  command
    .addArgument(new Argument('<kind>', 'what to list').choices(Object.keys(LIST_KINDS)))
    .addOption(createRevOption())
    .option('--json', 'print JSON')
    .addHelpText('after', `\nKinds:\n${kinds.join('\n')}`)
    .addHelpText('after', examples('ctxd list routes', 'ctxd list env --json'))
    .action(list);
}
