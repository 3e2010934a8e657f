import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { statOf } from '../files/read.ts';
import { remove, writeAtomically } from '../files/write.ts';
import { batchesOf } from '../git/blobs.ts';
import type { Repository } from '../git/repository.ts';
import { installedFile } from '../installation.ts';
import { byText } from '../text/order.ts';
import { factsWithProblem } from './extract.ts';
import parseBatch, { type Parsed, type ParseJob } from './worker.ts';

/** Less source than this is parsed sooner than a child process starts. */
const BYTES_PER_WORKER = 1_500_000;
const MAX_WORKERS = 7;
const MIN_BATCH_BYTES = 250_000;
const MAX_BATCH_BYTES = 2_000_000;

type Deliver = (parsed: Parsed[]) => void;

async function parseInChildren(
  repo: Repository,
  batches: ParseJob[][],
  workers: number,
  deliver: Deliver,
): Promise<void> {
  const { Tinypool } = await import('tinypool');
  const { NODE_EXTRA_CA_CERTS: _slowsNodeStart, ...env } = process.env as Record<string, string>;
  const pool = new Tinypool({
    filename: installedFile('parse-worker.js'),
    runtime: 'child_process',
    minThreads: workers,
    maxThreads: workers,
    env,
  });
  const run = (jobs: ParseJob[]): Promise<Parsed[] | undefined> =>
    pool.run({ repo, jobs }).catch(() => undefined);
  // Halving finds the one file that kills its parser.
  const isolate = async (jobs: ParseJob[]): Promise<void> => {
    const parsed = await run(jobs);
    if (parsed) return deliver(parsed);
    if (jobs.length === 1) {
      const crashed = JSON.stringify(factsWithProblem('crashed its parser'));
      return deliver((await run(jobs)) ?? jobs.map(({ key }) => [key, crashed]));
    }
    await isolate(jobs.slice(0, jobs.length >> 1));
    await isolate(jobs.slice(jobs.length >> 1));
  };
  const drain = async (): Promise<void> => {
    for (let batch = batches.pop(); batch; batch = batches.pop()) await isolate(batch);
  };
  try {
    await Promise.all(Array.from({ length: workers }, drain));
  } finally {
    await pool.destroy();
  }
}

async function parseHere(repo: Repository, batches: ParseJob[][], deliver: Deliver): Promise<void> {
  for (let jobs = batches.shift(); jobs; jobs = batches.shift()) deliver(await parseBatch({ repo, jobs }));
}

/**
 * This process parses too, beside a child for each further core. A native parser can kill it, so a marker
 * stands while it does: a run that finds one leaves all parsing to children, which may die.
 */
export async function parseBlobs(
  repo: Repository,
  jobs: readonly ParseJob[],
  deliver: Deliver,
): Promise<void> {
  if (jobs.length === 0) return;
  const bytes = jobs.reduce((sum, { size }) => sum + size, 0);
  const workers = Math.min(availableParallelism() - 1, MAX_WORKERS, Math.floor(bytes / BYTES_PER_WORKER));
  const batchBytes = workers ? Math.max(MIN_BATCH_BYTES, bytes / (12 * (workers + 1))) : MAX_BATCH_BYTES;
  // Taken from opposite ends, batches sorted by language spare each process some grammars.
  const sorted = jobs.toSorted((a, b) => byText(a.extension, b.extension));
  const batches = batchesOf(sorted, ({ size }) => size + 200, Math.min(batchBytes, MAX_BATCH_BYTES));

  const marker = join(repo.stateDir, 'parsing');
  try {
    if (statOf(marker)) return await parseInChildren(repo, batches, workers + 1, deliver);
    writeAtomically(marker, '');
    await Promise.all([
      workers > 0 && parseInChildren(repo, batches, workers, deliver),
      parseHere(repo, batches, deliver),
    ]);
  } finally {
    remove(marker);
  }
}
