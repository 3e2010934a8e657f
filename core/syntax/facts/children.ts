// Parsing where a native parser may kill its process.
import { type ChildProcess, spawn } from 'node:child_process';
import { splitBatches } from '../../base/git/blobs.ts';
import { packHeldBlobs } from '../../base/git/held.ts';
import type { Repository } from '../../base/git/repository.ts';
import { installedFile } from '../../base/installation.ts';
import { encodeFacts } from './encoding.ts';
import { factsWithProblem } from './extract.ts';
import type { Deliver, Parsed, ParseJob } from './lane.ts';

const BATCH_BYTES = 1_000_000;

function startChild(): ChildProcess {
  const { NODE_EXTRA_CA_CERTS: _slowsNodeStart, ...env } = process.env;
  // Not `fork`, which would pass on the daemon's V8 flags and so void the parsers' code cache.
  return spawn(process.execPath, [installedFile('parser.js')], {
    env,
    windowsHide: true,
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
}

/** Takes batches until none is left, in one child that is replaced whenever it dies. */
async function drain(repo: Repository, batches: ParseJob[][], deliver: Deliver): Promise<void> {
  let child: ChildProcess | undefined;
  const run = async (jobs: ParseJob[]): Promise<Parsed[] | undefined> => {
    const parser = child ?? startChild();
    const parsed = await new Promise<Parsed[] | undefined>((resolve) => {
      const fail = (): void => resolve(undefined);
      parser.on('message', resolve).on('exit', fail).on('error', fail);
      parser.send({ repo, jobs, held: packHeldBlobs(jobs.map(({ blob }) => blob)) });
    });
    parser.removeAllListeners('message').removeAllListeners('exit');
    if (parsed) parser.removeAllListeners('error');
    child = parsed && parser;
    return parsed;
  };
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
  try {
    for (let batch = batches.pop(); batch; batch = batches.pop()) await isolate(batch);
  } finally {
    child?.kill();
  }
}

export async function parseInChildren(
  repo: Repository,
  jobs: readonly ParseJob[],
  children: number,
  deliver: Deliver,
): Promise<void> {
  const batches = splitBatches(jobs, ({ size }) => size, BATCH_BYTES);
  await Promise.all(Array.from({ length: children }, () => drain(repo, batches, deliver)));
}
