import type { Command } from 'commander';
import { contextPack, DEFAULT_BUDGET, requireKnownPath } from '../../core/api/context.ts';
import { openRepository } from '../../core/api/git.ts';
import { createRevOption, pointedPath, positiveInteger } from '../arguments.ts';
import { examples, report } from '../output.ts';

interface Options {
  feature?: string;
  budget: number;
  boot: boolean;
  rev?: string;
  json?: boolean;
}

async function showContext(typed: string[], options: Options): Promise<void> {
  const repo = openRepository();
  const pack = await contextPack(repo, {
    ...options,
    paths: typed.map((path) => pointedPath(repo, path)),
  });
  requireKnownPath(pack);
  report(options, pack, () => pack.text);
}

export function define(command: Command): void {
  command
    .argument('[paths...]', 'files or folders, whose outlines, module docs, notes and rules are added')
    .option('--feature <name>', "add this feature's bundle")
    .option('--budget <tokens>', 'shorten the docs to fit this estimate', positiveInteger, DEFAULT_BUDGET)
    .option('--no-boot', 'leave out BOOT_CONTEXT.md and DELTA_CONTEXT.md')
    .addOption(createRevOption())
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples('ctxd context', 'ctxd context src/router.ts --feature router --budget 3000'),
    )
    .action(showContext);
}
