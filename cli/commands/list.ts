import { Argument, type Command } from 'commander';
import { openRepository } from '../../core/api/git.ts';
import { LIST_KINDS, type ListKind, loadCodebase } from '../../core/api/graph.ts';
import { columns, examples, report } from '../output.ts';

async function list(name: string, options: { json?: boolean }): Promise<void> {
  const kind = LIST_KINDS[name] as ListKind;
  const items = kind.list(await loadCodebase(openRepository(), { kind: 'worktree' }));
  const rows = items.map(({ name, path, line, detail = '' }) =>
    [name, `${path}:${line}`, detail].map((text) => text.replace(/\p{Cc}/gu, ' ')),
  );
  report(options, { items }, () => (rows.length > 0 ? columns(rows) : kind.none));
}

export function define(command: Command): void {
  const kinds = columns(Object.entries(LIST_KINDS).map(([name, { summary }]) => [`  ${name}`, summary]));
  command
    .addArgument(new Argument('<kind>', 'what to list').choices(Object.keys(LIST_KINDS)))
    .option('--json', 'print JSON')
    .addHelpText('after', `\nKinds:\n${kinds.join('\n')}`)
    .addHelpText('after', examples('ctxd list routes', 'ctxd list env --json'))
    .action(list);
}
