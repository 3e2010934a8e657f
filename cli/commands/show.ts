import type { Command } from 'commander';
import { expectBriefWork } from '../../core/api/engine.ts';
import { openRepository } from '../../core/api/git.ts';
import { DEFAULT_SHOW_BUDGET, showSubjects } from '../../core/api/symbols.ts';
import { createRevOption, currentFolder, positiveInteger } from '../arguments.ts';
import { examples, report } from '../output.ts';

async function show(
  subjects: string[],
  options: { budget: number; rev?: string; json?: boolean },
): Promise<void> {
  expectBriefWork();
  const shown = await showSubjects(openRepository(), { ...options, subjects, from: currentFolder() });
  report(options, shown, () => shown.text);
}

export function define(command: Command): void {
  command
    .argument(
      '<subjects...>',
      'files, routes, models, settings, or symbols: add, Cart.add, src/cart.ts#add or src/cart.ts:42',
    )
    .option(
      '--budget <tokens>',
      'shorten the text to fit this estimate',
      positiveInteger,
      DEFAULT_SHOW_BUDGET,
    )
    .addOption(createRevOption())
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples('ctxd show Cart.add', 'ctxd show src/cart.ts src/tax.ts#rate --budget 2000'),
    )
    .action(show);
}
