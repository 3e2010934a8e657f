import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { statOf } from '../files/read.ts';
import { remove, writeAtomically } from '../files/write.ts';
import type { Repository } from '../git/repository.ts';
import { installedFile } from '../installation.ts';
import { type Backlog, createBacklog } from './backlog.ts';
import { encodeFacts } from './encoding.ts';
import { expectHeavyWork } from './engine.ts';
import { factsWithProblem } from './extract.ts';
import parseBatch, { type Parsed, type ParseJob } from './worker.ts';

/** Less source than this is parsed sooner than a child process starts. */
const BYTES_PER_WORKER = 1_500_000;
const MAX_WORKERS = 7;
/** With less, a parser never outgrows its warm-up, in which V8's compiler keeps a second core busy. */
const LONG_BYTES = 8_000_000;
const HEAVY_BYTES = 500_000;

type Deliver = (parsed: Parsed[]) => void;

async function parseInChildren(
  repo: Repository,
  backlog: Backlog,
  workers: number,
  deliver: Deliver,
): Promise<void> {
  const { Tinypool } = await import('tinypool');
  const { NODE_EXTRA_CA_CERTS: _slowsNodeStart, ...env } = process.env as Record<string, string>;
  const pool = new Tinypool({
    filename: installedFile('parse-worker.mjs'),
    runtime: 'child_process',
    minThreads: workers,
    maxThreads: workers,
    env,
    // The daemon's V8 flags would void the parsers' code cache.
    execArgv: [],
  });
  const run = (jobs: ParseJob[]): Promise<Parsed[] | undefined> =>
    pool.run({ repo, jobs }).catch(() => undefined);
  // Halving finds the one file that kills its parser.
  const isolate = async (jobs: ParseJob[]): Promise<void> => {
    const parsed = await run(jobs);
    if (parsed) return deliver(parsed);
    if (jobs.length === 1) {
      const crashed = encodeFacts(factsWithProblem('crashed its parser'));
      return deliver((await run(jobs)) ?? jobs.map(({ key }) => [key, crashed]));
    }
    await isolate(jobs.slice(0, jobs.length >> 1));
    await isolate(jobs.slice(jobs.length >> 1));
  };
  const drain = async (): Promise<void> => {
    for (let batch = backlog.takeLast(); batch; batch = backlog.takeLast()) await isolate(batch);
  };
  try {
    await Promise.all(Array.from({ length: workers }, drain));
  } finally {
    await pool.destroy();
  }
}

async function parseHere(repo: Repository, backlog: Backlog, deliver: Deliver): Promise<void> {
  for (let jobs = backlog.takeFirst(); jobs; jobs = backlog.takeFirst())
    deliver(await parseBatch({ repo, jobs }));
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
  const processes = Math.max(availableParallelism() >> (bytes < LONG_BYTES ? 1 : 0), 1);
  const workers = Math.min(processes - 1, MAX_WORKERS, Math.floor(bytes / BYTES_PER_WORKER));
  const backlog = createBacklog(jobs, workers + 1);
  if (bytes > HEAVY_BYTES) expectHeavyWork();

  const marker = join(repo.stateDir, 'parsing');
  try {
    if (statOf(marker)) return await parseInChildren(repo, backlog, workers + 1, deliver);
    writeAtomically(marker, '');
    await Promise.all([
      workers > 0 && parseInChildren(repo, backlog, workers, deliver),
      parseHere(repo, backlog, deliver),
    ]);
  } finally {
    remove(marker);
  }
}
