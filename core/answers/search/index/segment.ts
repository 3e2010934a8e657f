// An immutable inverted index over some documents. Its records are the keys, the layout, a payload for each
// document, then buckets of terms. A bucket lists [term, postings], each behind its length in bytes.
import { openTable } from './table.ts';

export const RECORD = { keys: 0, layout: 1, payloads: 2 } as const;

export interface SegmentLayout {
  buckets: number;
  /** For each document, how many words each of its passages has. Passages are numbered across documents. */
  lengths: number[][];
}

export interface Segment {
  lengths: SegmentLayout['lengths'];
  payload<T>(document: number): T;
  /** Visits each passage that holds the term, in order. */
  scan(term: string, visit: (passage: number, count: number) => void): void;
  close(): void;
}

/** A step of FNV-1a. */
export const mixHash = (hash: number, code: number): number => Math.imul(hash ^ code, 0x01000193);

export function hashText(text: string, start = 0): number {
  let hash = start;
  for (let at = 0; at < text.length; at++) hash = mixHash(hash, text.charCodeAt(at));
  return hash;
}

export const pickBucket = (hash: number, buckets: number): number => (hash >>> 1) % buckets;

function scanBucket(bytes: Buffer, term: Buffer, visit: (passage: number, count: number) => void): void {
  let at = 0;
  const next = (): number => {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = bytes[at++] as number;
      value |= (byte & 127) << shift;
      if (byte < 128) return value;
    }
  };
  while (at < bytes.length) {
    const termLength = next();
    const found = termLength === term.length && term.compare(bytes, at, at + termLength) === 0;
    at += termLength;
    const end = next() + at;
    if (found) {
      for (let passage = 0; at < end; ) {
        passage += next();
        visit(passage, next());
      }
      return;
    }
    at = end;
  }
}

export function readKeys(path: string): string[] {
  const table = openTable(path);
  try {
    return table.json(RECORD.keys);
  } finally {
    table.close();
  }
}

export function openSegment(path: string, options?: { isReadWhole: boolean }): Segment {
  const table = openTable(path, options);
  try {
    const { buckets, lengths } = table.json<SegmentLayout>(RECORD.layout);
    const firstBucket = RECORD.payloads + lengths.length;
    return {
      lengths,
      payload: (document) => table.json(RECORD.payloads + document),
      scan: (term, visit) =>
        scanBucket(table.read(firstBucket + pickBucket(hashText(term), buckets)), Buffer.from(term), visit),
      close: table.close,
    };
  } catch (error) {
    table.close();
    throw error;
  }
}
