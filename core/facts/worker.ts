import { setImmediate as breathe } from 'node:timers/promises';
import { readBlobs } from '../git/blobs.ts';
import type { Repository } from '../git/repository.ts';
import { encodeFacts } from './encoding.ts';
import { extractFacts } from './extract.ts';

export interface ParseJob {
  key: string;
  blob: string;
  extension: string;
  size: number;
}

export type Parsed = [key: string, encodedFacts: string];

const BREATH_MS = 20;

/** Runs in a pool's child process, and in the main one too, whose event loop must keep feeding the pool. */
export default async function parseBatch({
  repo,
  jobs,
}: {
  repo: Repository;
  jobs: ParseJob[];
}): Promise<Parsed[]> {
  const blobs = readBlobs(
    repo,
    jobs.map(({ blob }) => blob),
  );
  const parsed: Parsed[] = [];
  let lastBreath = performance.now();
  for (const { key, blob, extension } of jobs) {
    const bytes = blobs.get(blob);
    if (bytes) parsed.push([key, encodeFacts(await extractFacts(bytes, extension))]);
    if (performance.now() - lastBreath > BREATH_MS) lastBreath = await breathe(performance.now());
  }
  return parsed;
}
