// Parsing where a native parser may kill its process.
import { splitBatches } from '../../base/git/blobs.ts';
import { packHeldBlobs } from '../../base/git/held.ts';
import type { Repository } from '../../base/git/repository.ts';
import { installedFile } from '../../base/installation.ts';
import { encodeFacts } from './encoding.ts';
import { factsWithProblem } from './extract.ts';
import type { Deliver, Parsed, ParseJob } from './lane.ts';

const BATCH_BYTES = 1_000_000;

export async function parseInChildren(
  repo: Repository,
  jobs: readonly ParseJob[],
  children: number,
  deliver: Deliver,
): Promise<void> {
  const { Tinypool } = await import('tinypool');
  const { NODE_EXTRA_CA_CERTS: _slowsNodeStart, ...env } = process.env as Record<string, string>;
  const pool = new Tinypool({
    filename: installedFile('parse-worker.mjs'),
    runtime: 'child_process',
    minThreads: children,
    maxThreads: children,
    env,
    // The daemon's V8 flags would void the parsers' code cache.
    execArgv: [],
  });
  const run = (batch: ParseJob[]): Promise<Parsed[] | undefined> =>
    pool
      .run({ repo, jobs: batch, held: packHeldBlobs(batch.map(({ blob }) => blob)) })
      .catch(() => undefined);
  // Bisects a batch to find the one file that crashes its parser.
  const isolate = async (batch: ParseJob[]): Promise<void> => {
    const parsed = await run(batch);
    if (parsed) return deliver(parsed);
    if (batch.length === 1) {
      const crashed = encodeFacts(factsWithProblem('crashed its parser'));
      return deliver((await run(batch)) ?? batch.map(({ key }) => [key, crashed]));
    }
    await isolate(batch.slice(0, batch.length >> 1));
    await isolate(batch.slice(batch.length >> 1));
  };
  const batches = splitBatches(jobs, ({ size }) => size, BATCH_BYTES);
  const drain = async (): Promise<void> => {
    for (let batch = batches.pop(); batch; batch = batches.pop()) await isolate(batch);
  };
  try {
    await Promise.all(Array.from({ length: children }, drain));
  } finally {
    await pool.destroy();
  }
}
