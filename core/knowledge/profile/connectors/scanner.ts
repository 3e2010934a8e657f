import { openDiskCache } from '../../../base/cache/disk.ts';
import { streamBlobs } from '../../../base/git/blobs.ts';
import type { Repository } from '../../../base/git/repository.ts';
import { BUILD_ID } from '../../../base/installation.ts';
import { decodeText } from '../../../base/text/decode.ts';
import { shortHash } from '../../../base/text/hash.ts';
import { append, groupBy } from '../../../base/text/order.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';
import { mapBounded, RunawayRegex } from '../regex.ts';

const MAX_BYTES = 1024 * 1024;
const CACHE_BYTES = 64 * 1024 * 1024;
const BLOBS_AT_ONCE = 200;
const RUNAWAY = 'runaway';

/** Reads something out of source text that the facts do not hold. */
export interface Scanner<T = unknown> {
  /** A cache key: all that decides the result of `scan`, apart from the text. */
  id: string;
  paths: readonly string[];
  scan(text: string): T[];
}

export interface Scans {
  /** Results by path, for the files that have any. Throws a RunawayRegex if the scanner timed out. */
  of<T>(scanner: Scanner<T>): Map<string, T[]>;
}

type Outcome = unknown[] | typeof RUNAWAY;
type Job = { scanner: Scanner; path: string; blob: string; key: string };
type Ready = Job & { text: string };

function* withTexts(repo: Repository, jobs: readonly Job[]): Generator<Ready[]> {
  const byBlob = groupBy(jobs, ({ blob }) => blob);
  let batch: Ready[] = [];
  let count = 0;
  for (const [blob, bytes] of streamBlobs(repo, [...byBlob.keys()], MAX_BYTES)) {
    const text = decodeText(bytes);
    for (const job of byBlob.get(blob) ?? []) batch.push({ ...job, text });
    if (++count % BLOBS_AT_ONCE > 0) continue;
    yield batch;
    batch = [];
  }
  yield batch;
}

function run(scanner: Scanner, jobs: readonly Ready[]): [string, Outcome][] {
  try {
    return mapBounded(
      jobs,
      ({ key, text }) => [key, scanner.scan(text)],
      ({ key }) => key,
    );
  } catch (error) {
    if (error instanceof RunawayRegex) return [[error.subject, RUNAWAY]];
    throw error;
  }
}

/** Fills in `outcomes`. That a regex ran away is cached too, so that only one refresh waits for it. */
function fetchOutcomes(repo: Repository, jobs: readonly Job[], outcomes: Map<string, Outcome>): void {
  const disk = openDiskCache(repo, 'connectors', CACHE_BYTES);
  const missing = (): Job[] => jobs.filter(({ key }) => !outcomes.has(key));
  try {
    for (const [key, json] of disk.read(missing().map((job) => job.key))) outcomes.set(key, JSON.parse(json));
    const stopped = new Set(
      jobs.filter(({ key }) => outcomes.get(key) === RUNAWAY).map((job) => job.scanner),
    );
    const due = missing().filter(({ scanner }) => !stopped.has(scanner));
    for (const batch of withTexts(repo, due)) {
      const found = [...groupBy(batch, ({ scanner }) => scanner)].flatMap(([scanner, own]) => {
        const results = stopped.has(scanner) ? [] : run(scanner, own);
        if (results[0]?.[1] === RUNAWAY) stopped.add(scanner);
        return results;
      });
      for (const [key, outcome] of found) outcomes.set(key, outcome);
      disk.write(found.map(([key, outcome]) => [key, JSON.stringify(outcome)]));
    }
  } finally {
    disk.close();
  }
}

/** Caches by blob and scanner: on disk, and in memory what the last call used. */
export function createScanCache(repo: Repository): (tree: Tree, scanners: readonly Scanner[]) => Scans {
  let last = new Map<string, Outcome>();
  return (tree, scanners) => {
    const outcomes = new Map<string, Outcome>();
    const jobs = new Map<Scanner, Job[]>();
    for (const scanner of scanners) {
      const prefix = shortHash(`${BUILD_ID}\0${scanner.id}`);
      for (const path of scanner.paths) {
        const blob = tree.getBlob(path);
        if (!blob) continue;
        const key = `${prefix}:${blob}`;
        append(jobs, scanner, { scanner, path, blob, key });
        const known = last.get(key);
        if (known) outcomes.set(key, known);
      }
    }
    fetchOutcomes(repo, [...jobs.values()].flat(), outcomes);
    last = outcomes;
    const of = <T>(scanner: Scanner<T>): Map<string, T[]> => {
      const found = new Map<string, T[]>();
      for (const { path, key } of jobs.get(scanner) ?? []) {
        const outcome = outcomes.get(key);
        if (outcome === RUNAWAY) throw new RunawayRegex(path);
        if (outcome?.length) found.set(path, outcome as T[]);
      }
      return found;
    };
    return { of };
  };
}
