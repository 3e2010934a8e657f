// Two parsers start at the two ends of one list of jobs, and stop where they meet.
import { blobsAsTheyCome } from '../../base/git/blobs.ts';
import { type PackedBlobs, packHeldBlobs, unpackHeldBlobs } from '../../base/git/held.ts';
import type { Repository } from '../../base/git/repository.ts';
import { encodeFacts } from './encoding.ts';
import { extractFacts } from './extract.ts';

export interface ParseJob {
  key: string;
  blob: string;
  extension: string;
  size: number;
  /** It asks for the uses in the bodies, and not for the facts. */
  wantsUses?: boolean;
}

export type Parsed = [key: string, encodedFacts: string];
export type Deliver = (parsed: Parsed[]) => void;

export interface Lane {
  repo: Repository;
  /** The shared jobs, in the order in which this parser takes them. */
  jobs: readonly ParseJob[];
  /** How many jobs the two parsers have taken, in memory that they share. */
  taken: Int32Array;
  /** The content of the jobs that git does not have. */
  held: PackedBlobs;
}

export const newLane = (repo: Repository, jobs: readonly ParseJob[]): Lane => ({
  repo,
  jobs,
  taken: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
  held: packHeldBlobs(jobs.map(({ blob }) => blob)),
});

export const fromOtherEnd = (lane: Lane): Lane => ({ ...lane, jobs: lane.jobs.toReversed() });

async function runJob({ extension, wantsUses }: ParseJob, bytes: Uint8Array): Promise<string> {
  if (wantsUses) return (await import('../uses/extract.ts')).extractUses(bytes, extension);
  return encodeFacts(await extractFacts(bytes, extension));
}

/** Each delivery is a transaction in the cache. */
const BYTES_PER_DELIVERY = 1_000_000;

export async function parseLane({ repo, jobs, taken, held }: Lane, deliver: Deliver): Promise<void> {
  unpackHeldBlobs(held);
  const parsed: Parsed[] = [];
  let [at, bytesParsed] = [0, 0];
  const ids = jobs.map(({ blob }) => blob);
  for await (const blobs of blobsAsTheyCome(repo, ids)) {
    for (const [id, bytes] of blobs) {
      if (Atomics.add(taken, 0, 1) >= jobs.length) return deliver(parsed);
      // A blob that git no longer has is skipped.
      at = ids.indexOf(id, at);
      const job = jobs[at++] as ParseJob;
      parsed.push([job.key, await runJob(job, bytes)]);
      bytesParsed += bytes.length;
    }
    if (bytesParsed < BYTES_PER_DELIVERY) continue;
    deliver(parsed.splice(0));
    bytesParsed = 0;
  }
  deliver(parsed);
}
