// Measures `ctxd check` on a clone, which it edits and restores. docs/accuracy.md has the methods.
import { Command } from 'commander';
import { positiveInteger } from '../cli/arguments.ts';
import { measureMerged, measureTestChoice } from './check/history.ts';
import { measureSeeded, measureThrows } from './check/seeded.ts';
import { Trial, type TrialOptions } from './check/trial.ts';
import { resolveGiven } from './given-path.ts';

const program = new Command('evaluate-check');

function define(
  name: string,
  summary: string,
  count: number,
  measure: (trial: Trial) => Promise<string>,
): Command {
  return program
    .command(`${name} <clone>`)
    .description(summary)
    .option('--count <n>', 'how many cases', positiveInteger, count)
    .action(async (folder: string, options: TrialOptions) => {
      console.log(await measure(new Trial(resolveGiven(folder), options)));
    });
}

define('merged', 'the errors in commits that were merged', 200, measureMerged);
define('tests', 'the tests chosen for the source half of commits', 100, measureTestChoice);
define('seeded', 'the files named after renaming, removing or extending a declaration', 50, measureSeeded)
  .requiredOption(
    '--checker <command>',
    'prints each error on a line that starts with its file and line; $NAME is the edited name',
  )
  .option('--checked <pattern>', 'the paths that the checker reads, if not all')
  .option('--under <folder>', 'where the declarations are', '');
define('throws', 'whether the suggested commands notice a throw', 30, measureThrows)
  .requiredOption('--suite <command>', 'runs every test')
  .option('--under <folder>', 'where the functions are', '')
  .option(
    '--rewrite <pattern=text>',
    'for a machine that starts the runner another way, such as "^bunx=npx"',
  );
await program.parseAsync();
