// Measures how often `ctxd find` ranks a file that the real change touched. See docs/find.md.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { positiveInteger } from '../cli/arguments.ts';
import { findFiles } from '../core/answers/search/find.ts';
import { CtxdError } from '../core/base/errors.ts';
import { openRepository } from '../core/base/git/repository.ts';
import { groupBy } from '../core/base/text/order.ts';
import { readTasks, tasksFromHistory } from './find/tasks.ts';
import { visit } from './find/visit.ts';

const CUTS = [1, 5, 10];

interface Outcome {
  repo: string;
  /** Of the first right file, from 1; 0 where none is listed. */
  rank: number;
}

const absolute = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);

function summary(name: string, outcomes: readonly Outcome[]): string {
  const shares = CUTS.map((cut) => {
    const hits = outcomes.filter(({ rank }) => rank > 0 && rank <= cut).length;
    return `top ${cut}: ${hits} (${((100 * hits) / outcomes.length).toFixed(1)}%)`;
  });
  return `${name}: ${outcomes.length} tasks, ${shares.join(', ')}`;
}

async function score(file: string, clones: string, { keep }: { keep?: string }): Promise<void> {
  const tasks = readTasks(file);
  if (tasks.length === 0) throw new CtxdError(`${file} holds no task.`);
  const work = keep ?? mkdtempSync(join(tmpdir(), 'ctxd-evaluation-'));
  const outcomes: Outcome[] = [];
  try {
    for await (const [task, repo] of visit(tasks, clones, work)) {
      const { results } = await findFiles(repo, task.query, { limit: Math.max(...CUTS), rev: 'HEAD' });
      const rank = results.findIndex(({ path }) => task.files.includes(path)) + 1;
      outcomes.push({ repo: task.repo, rank });
      console.error(`${task.id}  ${rank || '-'}  ${task.files.join(' ')}`);
    }
  } finally {
    if (!keep) rmSync(work, { recursive: true, force: true });
  }
  for (const [repo, own] of groupBy(outcomes, ({ repo }) => repo)) console.log(summary(repo, own));
  console.log(summary('all', outcomes));
}

async function printTasks(folder: string, { count }: { count: number }): Promise<void> {
  for (const task of await tasksFromHistory(openRepository(folder), count)) console.log(JSON.stringify(task));
}

const program = new Command('evaluate-find');
program
  .command('score')
  .description('rank the files for each task, at its own commit')
  .argument('<tasks>', 'JSON lines with id, repo, commit, query and files', absolute)
  .argument('<clones>', 'a folder with a clone of each repository, under its name', absolute)
  .option('--keep <folder>', 'keep the indexes here, so that the next run only ranks', absolute)
  .action(score);
program
  .command('tasks')
  .description("print tasks made from a repository's latest commits")
  .argument('<repository>', 'a clone with history', absolute)
  .option('--count <n>', 'how many', positiveInteger, 100)
  .action(printTasks);

await program.parseAsync().catch((error: unknown) => {
  const isExpected = error instanceof CtxdError || (error instanceof Error && 'syscall' in error);
  if (!isExpected) throw error;
  console.error(error.message);
  process.exitCode = 1;
});
