import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { cacheFolder } from '../../base/cache/disk.ts';
import { tryStat } from '../../base/files/read.ts';
import { findScratchFolder, remove, writeAtomically } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { byText } from '../../base/text/order.ts';
import { expectBriefWork, expectHeavyWork } from './engine.ts';
import { holdNativeParsers } from './extract.ts';
import { type Deliver, fromOtherEnd, type Lane, newLane, type ParseJob, parseLane } from './lane.ts';
import { type ParserThread, startParserThread } from './thread.ts';

const HEAVY_BYTES = 500_000;
/** With fewer bytes for each parser, a new one spends its short life warming up. */
const BYTES_PER_PARSER = 3_000_000;
const MAX_PARSERS = 8;
/** About 150 files. */
const WORTHWHILE_INDEX_BYTES = 15_000;

/** A parser thread that was started before the jobs were known. */
let waiting: ParserThread | undefined;

/**
 * For a process that builds once. Where nothing is cached, a second parser starts up while git lists the tree.
 * V8's flags then stay as they are until parsing begins, since others would void that parser's code cache.
 */
export function expectBuild(repo: Repository): void {
  const isWorthwhile = (tryStat(join(repo.gitDir, 'index'))?.size ?? 0) > WORTHWHILE_INDEX_BYTES;
  if (isWorthwhile && availableParallelism() > 1 && !tryStat(cacheFolder(repo)))
    waiting = startParserThread();
  else expectBriefWork();
}

/** One lane for each parser. A pair shares jobs sorted by language, so each loads fewer grammars. */
function planLanes(repo: Repository, jobs: readonly ParseJob[], parsers: number): Lane[] {
  const sorted = jobs.toSorted((a, b) => byText(a.extension, b.extension));
  const lanes: Lane[] = [];
  for (let pair = 0; lanes.length < parsers; pair++) {
    const share = sorted.filter((_, at) => (at % parsers) >> 1 === pair);
    const lane = newLane(repo, share);
    lanes.push(lane, fromOtherEnd(lane));
  }
  return lanes.slice(0, parsers);
}

/** This thread parses too, and at the end takes on what a failed one has left. */
export async function parseBeside(
  threads: readonly ParserThread[],
  repo: Repository,
  jobs: readonly ParseJob[],
  deliver: Deliver,
): Promise<void> {
  const left = new Map(jobs.map((job) => [job.key, job]));
  const settle: Deliver = (parsed) => deliver(parsed.filter(([key]) => left.delete(key)));
  const [own, ...others] = planLanes(repo, jobs, threads.length + 1) as [Lane, ...Lane[]];
  await Promise.all([...others.map((lane, at) => threads[at]?.parse(lane, settle)), parseLane(own, settle)]);
  if (threads.length === 0) return;
  await holdNativeParsers(new Set(jobs.map(({ extension }) => extension)));
  if (left.size > 0) await parseLane(newLane(repo, [...left.values()]), settle);
}

/**
 * A native parser can kill this process, so a marker stands while it parses. A run that finds one leaves all
 * parsing to children, which may die.
 */
export async function parseBlobs(
  repo: Repository,
  jobs: readonly ParseJob[],
  deliver: Deliver,
): Promise<void> {
  if (jobs.length === 0) return;
  const bytes = jobs.reduce((sum, { size }) => sum + size, 0);
  const parsers = Math.min(
    Math.max(Math.floor(bytes / BYTES_PER_PARSER), 1),
    availableParallelism(),
    MAX_PARSERS,
  );
  const threads = waiting ? [waiting] : [];
  if (waiting) expectBriefWork();
  waiting = undefined;
  if (bytes > HEAVY_BYTES) expectHeavyWork();

  const marker = join(findScratchFolder(repo), 'parsing');
  try {
    if (tryStat(marker))
      return await (await import('./children.ts')).parseInChildren(repo, jobs, parsers, deliver);
    writeAtomically(marker, '');
    while (threads.length + 1 < parsers) threads.push(startParserThread());
    await parseBeside(bytes > HEAVY_BYTES ? threads : [], repo, jobs, deliver);
  } finally {
    for (const thread of threads) thread.stop();
    remove(marker);
  }
}
