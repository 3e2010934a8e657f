// Measures how often `ctxd find` ranks what the real change touched, and fits its weights. See docs/reference/find.md.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { positiveInteger } from '../cli/arguments.ts';
import { findFiles } from '../core/answers/search/find.ts';
import { withIndex } from '../core/answers/search/index/open.ts';
import type { Model } from '../core/answers/search/model.ts';
import type { Ranking } from '../core/answers/search/rank.ts';
import { CtxdError } from '../core/base/errors.ts';
import { openRepository, type Repository } from '../core/base/git/repository.ts';
import { groupBy } from '../core/base/text/order.ts';
import { isRightSymbol, type Outcome, renderOutcomes } from './find/outcomes.ts';
import { type Sample, takeSample } from './find/samples.ts';
import { SMALL_TALK } from './find/small-talk.ts';
import { readTasks, type Task, tasksFromHistory } from './find/tasks.ts';
import { calibrate, fitRanker, rankHeldOut } from './find/train.ts';
import { visit } from './find/visit.ts';
import { resolveGiven } from './given-path.ts';

const WEIGHTS_FILE = 'core/answers/search/weights.ts';
const TITLES = { issue: 'Whole text', title: 'First line', talk: 'Small talk' };

async function* visitTasks(file: string, clones: string, keep?: string): AsyncGenerator<[Task, Repository]> {
  const tasks = readTasks(file);
  if (tasks.length === 0) throw new CtxdError(`${file} holds no task.`);
  const work = keep ?? mkdtempSync(join(tmpdir(), 'ctxd-evaluation-'));
  try {
    for await (const visited of visit(tasks, clones, work)) {
      yield visited;
      console.error(visited[0].id);
    }
  } finally {
    if (!keep) rmSync(work, { recursive: true, force: true });
  }
}

/** A build that ranks no symbols across files is taken to rank them file by file. */
function askBuild(cli: string, { root }: Repository, input: string): Ranking {
  const output = execFileSync(process.execPath, [cli, 'find', '-', '--json'], { cwd: root, input });
  const found: Pick<Ranking, 'results'> & Partial<Ranking> = JSON.parse(output.toString());
  const symbols = found.results.flatMap(({ path, symbols }) => symbols.map((own) => ({ path, ...own })));
  return { symbols, confident: false, ...found };
}

async function score(
  file: string,
  clones: string,
  { keep, cli }: { keep?: string; cli?: string },
): Promise<void> {
  const outcomes: Outcome[] = [];
  for await (const [task, repo] of visitTasks(file, clones, keep)) {
    const { results, symbols, confident } = cli
      ? askBuild(cli, repo, task.query)
      : await findFiles(repo, task.query, { rev: 'HEAD' });
    outcomes.push({
      repo: task.repo,
      wanted: task.files,
      paths: results.map(({ path }) => path),
      symbols: symbols.map((symbol) => isRightSymbol(task, symbol)),
      confident,
    });
  }
  console.log(renderOutcomes(TITLES.issue, outcomes));
}

async function dump(file: string, clones: string, out: string, { keep }: { keep?: string }): Promise<void> {
  writeFileSync(out, '');
  let count = 0;
  for await (const [task, repo] of visitTasks(file, clones, keep)) {
    const talk = SMALL_TALK[count++ % SMALL_TALK.length] as string;
    const samples = await withIndex(
      repo,
      (index) => [
        takeSample(index, task, 'issue', task.query),
        takeSample(index, task, 'title', task.query.trim().split('\n')[0] as string),
        takeSample(index, task, 'talk', talk),
      ],
      'HEAD',
    );
    for (const sample of samples) appendFileSync(out, `${JSON.stringify(sample)}\n`);
  }
}

function writeModel(model: Model): void {
  const lines = [
    '// Written by `npm run evaluate-find -- fit --write`. docs/reference/find.md explains each signal.',
    "import type { Model } from './model.ts';",
    '',
    `export const MODEL: Model = ${JSON.stringify(model, null, 2)
      .replaceAll('"', '')
      .replace(/[\d}](?=\n)/g, '$&,')};`,
  ];
  writeFileSync(WEIGHTS_FILE, `${lines.join('\n')}\n`);
}

function fit(file: string, { write }: { write?: boolean }): void {
  const lines = readFileSync(file, 'utf8').split('\n').filter(Boolean);
  const samples = lines.map((line): Sample => JSON.parse(line));
  if (new Set(samples.map(({ repo }) => repo)).size < 2)
    throw new CtxdError(`${file} holds fewer than two projects, so none can be left out.`);
  const ranked = rankHeldOut(samples);
  const outcomes = [...groupBy(ranked, ({ repo }) => repo)].flatMap(([repo, own]) => {
    const least = calibrate(ranked.filter((other) => other.repo !== repo));
    return own.map((one) => ({ ...one, confident: one.lead >= least }));
  });
  for (const [form, own] of groupBy(outcomes, ({ form }) => form))
    console.log(renderOutcomes(TITLES[form], own));
  if (write) writeModel({ ...fitRanker(samples), confidence: calibrate(ranked) });
}

async function printTasks(folder: string, { count }: { count: number }): Promise<void> {
  for (const task of await tasksFromHistory(openRepository(folder), count)) console.log(JSON.stringify(task));
}

const program = new Command('evaluate-find');
const defineVisit = (name: string): Command =>
  program
    .command(name)
    .argument('<tasks>', 'JSON lines with id, repo, commit, query, files and perhaps lines', resolveGiven)
    .argument('<clones>', 'a folder with a clone of each repository, under its name', resolveGiven)
    .option('--keep <folder>', 'keep the indexes here, so that the next run only ranks', resolveGiven);
defineVisit('score')
  .description('ask each task at its own commit, with the shipped weights')
  .option('--cli <file>', "ask another build's ctxd.js instead", resolveGiven)
  .action(score);
defineVisit('dump')
  .description("write the signals of each task's candidates")
  .argument('<samples>', 'the file to write', resolveGiven)
  .action(dump);
program
  .command('fit')
  .description('score each project with weights that were fitted to the others')
  .argument('<samples>', 'what dump wrote', resolveGiven)
  .option('--write', `then fit to all of them, and write ${WEIGHTS_FILE}`)
  .action(fit);
program
  .command('tasks')
  .description("print tasks made from a repository's latest commits")
  .argument('<repository>', 'a clone with history', resolveGiven)
  .option('--count <n>', 'how many', positiveInteger, 100)
  .action(printTasks);

await program.parseAsync().catch((error: unknown) => {
  const isExpected = error instanceof CtxdError || (error instanceof Error && 'syscall' in error);
  if (!isExpected) throw error;
  console.error(error.message);
  process.exitCode = 1;
});
