import type { Command } from 'commander';
import { UsageError } from '../../core/api/errors.ts';
import {
  DEFAULT_LIMIT,
  DEFAULT_SOURCE_BUDGET,
  describeDoubt,
  type Found,
  findFiles,
  findSource,
  formatSymbols,
  NO_MATCH,
} from '../../core/api/find.ts';
import { openRepository } from '../../core/api/git.ts';
import { catchUp } from '../../core/api/refresh.ts';
import { describeUnread } from '../../core/api/symbols.ts';
import { createRevOption, positiveInteger, readStandardInput } from '../arguments.ts';
import { examples, paint, report, warn } from '../output.ts';

function describe({ path, score, reasons, symbols }: Found): string[] {
  return [
    `${paint('bold', path)}  ${paint('dim', score.toFixed(1))}`,
    ...(symbols.length > 0 ? [`  ${formatSymbols(symbols)}`] : []),
    paint('dim', `  ${reasons.join('; ')}`),
  ];
}

async function find(
  words: string[],
  options: { json?: boolean; limit: number; rev?: string; source?: boolean; budget?: number },
): Promise<void> {
  // Any other argument that starts with a dash is text, such as "--force is ignored".
  const flag = process.argv.includes('--') ? undefined : words.find((word) => /^--?\w\S*$/.test(word));
  if (flag) throw new UsageError(`Unknown option ${flag}.`, `To search for it: ctxd find -- ${flag}`);
  const repo = openRepository();
  const text = words.join(' ') === '-' ? await readStandardInput() : words.join(' ');
  if (text.trim()) await catchUp(repo);
  if (options.source || options.budget) {
    const withSource = await findSource(repo, text, options);
    return report(options, withSource, () => withSource.text);
  }
  const found = await findFiles(repo, text, options);
  if (!options.json) for (const line of describeUnread(found.unread ?? [])) warn(line);
  report(options, found, () =>
    found.results.length > 0 ? [...found.results.flatMap(describe), ...describeDoubt(found)] : NO_MATCH,
  );
}

export function define(command: Command): void {
  command
    .argument('<text...>', 'a task or an issue, with its title on the first line; - reads stdin')
    .option('--limit <n>', 'how many files to list', positiveInteger, DEFAULT_LIMIT)
    .option('--source', 'print the code of the best symbols, and how they call each other')
    .option(
      '--budget <tokens>',
      `the most that --source prints (default: ${DEFAULT_SOURCE_BUDGET})`,
      positiveInteger,
    )
    .addOption(createRevOption())
    .option('--json', 'print JSON')
    .allowUnknownOption()
    .addHelpText(
      'after',
      examples('ctxd find "cookies are lost after a redirect"', 'ctxd find - --source < issue.md'),
    )
    .action(find);
}
