import type { Command } from 'commander';
import { UsageError } from '../../core/api/errors.ts';
import { DEFAULT_LIMIT, type Found, findFiles } from '../../core/api/find.ts';
import { openRepository } from '../../core/api/git.ts';
import { catchUp } from '../../core/api/refresh.ts';
import { describeUnread } from '../../core/api/symbols.ts';
import { createRevOption, positiveInteger, readStandardInput } from '../arguments.ts';
import { examples, paint, report, warn } from '../output.ts';

function describe({ path, score, reasons, symbols }: Found): string[] {
  const places = symbols.map(
    ({ name, line, endLine }) => `${name} L${line}${endLine > line ? `-${endLine}` : ''}`,
  );
  return [
    `${paint('bold', path)}  ${paint('dim', score.toFixed(1))}`,
    ...(places.length > 0 ? [`  ${places.join(', ')}`] : []),
    paint('dim', `  ${reasons.join('; ')}`),
  ];
}

async function find(
  words: string[],
  options: { json?: boolean; limit: number; rev?: string },
): Promise<void> {
  // Any other argument that starts with a dash is text, such as "--force is ignored".
  const flag = process.argv.includes('--') ? undefined : words.find((word) => /^--?\w\S*$/.test(word));
  if (flag) throw new UsageError(`Unknown option ${flag}.`, `To search for it: ctxd find -- ${flag}`);
  const repo = openRepository();
  const text = words.join(' ') === '-' ? await readStandardInput() : words.join(' ');
  if (text.trim()) await catchUp(repo);
  const found = await findFiles(repo, text, options);
  if (!options.json) for (const line of describeUnread(found.unread ?? [])) warn(line);
  report(options, found, () =>
    found.results.length > 0
      ? found.results.flatMap(describe)
      : 'No file matches. Try other words, or a name from the code.',
  );
}

export function define(command: Command): void {
  command
    .argument('<text...>', 'a task or an issue, with its title on the first line; - reads stdin')
    .option('--limit <n>', 'how many files to list', positiveInteger, DEFAULT_LIMIT)
    .addOption(createRevOption())
    .option('--json', 'print JSON')
    .allowUnknownOption()
    .addHelpText(
      'after',
      examples('ctxd find "cookies are lost after a redirect"', 'ctxd find - --limit 5 < issue.md'),
    )
    .action(find);
}
