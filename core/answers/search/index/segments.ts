import { join } from 'node:path';
import { splitBatches } from '../../../base/git/blobs.ts';
import { shortHash } from '../../../base/text/hash.ts';
import type { SegmentUse } from './corpus.ts';
import { readKeys } from './segment.ts';
import { type SearchDoc, writeSegment } from './segment-writer.ts';

/** Bounds the memory that writing one segment takes. */
const SEGMENT_BYTES = 16 * 1024 * 1024;

export interface Wanted {
  key: string;
  /** Roughly how much text the document has. */
  bytes: number;
}

interface Held {
  name: string;
  keys: string[];
}

/**
 * Keeps the segments that are still a third current, and rewrites the newest while they are no larger than
 * what has to be added. So the segments stay few, and an update costs little more than what changed.
 */
function plan<T extends Wanted>(
  earlier: readonly Held[],
  wanted: readonly T[],
): [kept: Held[], missing: T[]] {
  const byKey = new Map(wanted.map((item) => [item.key, item]));
  const sumBytes = (keys: Iterable<string>): number =>
    [...keys].reduce((sum, key) => sum + (byKey.get(key)?.bytes ?? 0), 0);
  const kept = earlier.filter(({ keys }) => keys.filter((key) => byKey.has(key)).length * 3 >= keys.length);
  const missing = (): T[] => {
    const held = new Set(kept.flatMap(({ keys }) => keys));
    return wanted.filter(({ key }) => !held.has(key));
  };
  let added = sumBytes(missing().map(({ key }) => key));
  for (let last = kept.at(-1); last && added > 0; last = kept.at(-1)) {
    const bytes = sumBytes(last.keys);
    if (bytes > Math.min(added, SEGMENT_BYTES / 2)) break;
    added += bytes;
    kept.pop();
  }
  return [kept, missing()];
}

/** Segments that between them hold every wanted document once, numbered by its place in `wanted`. */
export async function coverWithSegments<T extends Wanted>(
  folder: string,
  earlier: readonly SegmentUse[],
  wanted: readonly T[],
  toDocuments: (items: T[]) => AsyncIterable<SearchDoc>,
): Promise<SegmentUse[]> {
  const [held, missing] = plan(
    earlier.map(({ name }) => ({ name, keys: readKeys(join(folder, name)) })),
    wanted,
  );
  for (const batch of splitBatches(missing, ({ bytes }) => bytes, SEGMENT_BYTES)) {
    const name = `${shortHash(batch.map(({ key }) => key).join('\0'))}.segment`;
    held.push({ name, keys: await writeSegment(join(folder, name), toDocuments(batch)) });
  }
  const numbers = new Map(wanted.map(({ key }, number) => [key, number]));
  const claim = (key: string): number => {
    const number = numbers.get(key) ?? -1;
    numbers.delete(key);
    return number;
  };
  return held.map(({ name, keys }) => ({ name, owners: keys.map(claim) }));
}
