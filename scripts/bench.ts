// Measures ctxd beside its peers; docs/performance.md has the method and the current figures.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Command } from 'commander';
import { positiveInteger } from '../cli/arguments.ts';
import { measureAgents } from './bench/agents.ts';
import { measureCheck } from './bench/check.ts';
import { Checkout } from './bench/checkout.ts';
import { measureFind } from './bench/find.ts';
import { generateRepository } from './bench/generate.ts';
import { measureIdle } from './bench/idle.ts';
import { OTHER_COMMITS } from './bench/other-commits.ts';
import { measureOverheads } from './bench/overheads.ts';
import { installPeers } from './bench/peers.ts';
import { measureRefreshes, type Timings } from './bench/refreshes.ts';
import { isMet, type Result, ratio, renderTable } from './bench/result.ts';
import { measureSymbols } from './bench/symbols.ts';
import { resolveGiven } from './given-path.ts';

interface Options {
  generate?: number[];
  runs: number;
  idle?: number;
  onlySymbols?: boolean;
  onlyFind?: boolean;
  /** False for the idle check alone. */
  timed: boolean;
  /** Where they are installed; false for none. */
  peers?: string | false;
}

const program = new Command('npm run bench --')
  .argument('[repositories...]', 'local git repositories, which are cloned and not changed')
  .option(
    '--generate <sizes>',
    'also generated repositories of these many files, such as 10000,100000',
    (list) => list.split(',').map(positiveInteger),
  )
  .option('--runs <count>', 'cold builds per tool', positiveInteger, 3)
  .option(
    '--idle <refreshes>',
    "also watch each repository's daemon through this many refreshes",
    positiveInteger,
  )
  .option('--no-timed', 'with --idle, measure nothing else')
  .option('--only-symbols', 'of the given repositories, time only the call graph, refs and show')
  .option('--only-find', 'of the given repositories, time only find')
  .option('--peers <folder>', 'install the peers here, and keep them for the next run')
  .option('--no-peers', 'measure ctxd alone')
  .parse();
const options = program.opts<Options>();
const sources = program.args.map(resolveGiven);
if (sources.length === 0 && !options.generate) program.help({ error: true });
if (options.idle && sources.length === 0) program.error('--idle needs a repository.');
if (!options.timed && !options.idle) program.error('--no-timed leaves nothing to measure. Add --idle.');

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'ctxd-bench-')));
const results: Result[] = [];

function show(title: string, found: Result[]): void {
  results.push(...found);
  console.log(renderTable(title, found));
}

async function measureGiven(): Promise<void> {
  const wanted = options.peers !== false && !options.onlyFind && sources.length > 0;
  const peers = wanted ? installPeers(resolveGiven(options.peers || join(scratch, 'peers'))) : undefined;
  for (const [index, source] of sources.entries()) {
    const checkout = new Checkout(source, join(scratch, `given-${index}`));
    const title = `${basename(source)}, ${checkout.git('ls-files').split('\n').length} files`;
    const ofFind = options.onlySymbols ? [] : await measureFind(checkout, options.runs);
    if (options.onlyFind) {
      show(title, ofFind);
      continue;
    }
    const ofSymbols = await measureSymbols(checkout, options.runs, peers);
    const found = options.onlySymbols
      ? []
      : (await measureRefreshes(checkout, options.runs, { peers })).results;
    if (!options.onlySymbols)
      found.push(
        ...(await measureOverheads(checkout)),
        ...measureAgents(checkout),
        ...measureCheck(checkout, peers),
      );
    show(title, [...found, ...ofSymbols, ...ofFind]);
  }
}

type Growth = [what: string, pickTime: (timings: Timings) => number, atMost?: number];

/** These are for ten times the files. */
const COLD_GROWTH = 12;
const GROWTH_TARGETS: readonly Growth[] = [
  ['Cold build', ({ coldMs }) => coldMs, COLD_GROWTH],
  ['The daemon', ({ daemonMs }) => daemonMs, 4],
  ['A new file in the daemon', ({ daemonAddMs }) => daemonAddMs, 4],
  ...OTHER_COMMITS.map(
    ({ what }, at): Growth => [`${what} in the daemon`, ({ othersMs }) => othersMs[at] as number],
  ),
];

async function measureGenerated(sizes: number[]): Promise<void> {
  let last: (Timings & { size: number; source: string }) | undefined;
  for (const size of sizes) {
    const source = join(scratch, `generated-${size}.git`);
    generateRepository(source, size);
    const checkout = new Checkout(source, join(scratch, `generated-${size}`));
    const smaller = last && new Checkout(last.source, join(scratch, `beside-${size}`));
    const { timings, results: found } = await measureRefreshes(checkout, options.runs, { smaller });
    if (last) {
      const tenfold = size === 10 * last.size;
      const bound = (atMost?: number): Result['target'] => (tenfold && atMost ? { atMost } : undefined);
      found.push(
        ratio(
          `Cold build / that of ${last.size} files, in turns`,
          [timings.coldMs, timings.smallerColdMs],
          bound(COLD_GROWTH),
        ),
      );
      for (const [what, pickTime, atMost] of GROWTH_TARGETS)
        found.push(
          ratio(`${what} / that of ${last.size} files`, [pickTime(timings), pickTime(last)], bound(atMost)),
        );
    }
    show(`Generated, ${size} files`, found);
    last = { ...timings, size, source };
  }
}

/** Side by side, since most of it is waiting and none of it is timed. */
async function measureIdling(refreshes: number): Promise<void> {
  const watches = sources.map(async (source, index) => ({
    title: `${basename(source)}, idle`,
    found: await measureIdle(new Checkout(source, join(scratch, `idle-${index}`)), refreshes),
  }));
  // A failure must not remove the clones from under the other daemons.
  await Promise.allSettled(watches);
  for await (const { title, found } of watches) show(title, found);
}

try {
  console.log(
    `${availableParallelism()} cores (${cpus()[0]?.model}), ${process.platform}, Node ${process.version}\n`,
  );
  if (options.timed) {
    await measureGiven();
    await measureGenerated(options.generate ?? []);
  }
  if (options.idle) await measureIdling(options.idle);
  console.log(`${results.filter((result) => !isMet(result)).length} targets missed.`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
