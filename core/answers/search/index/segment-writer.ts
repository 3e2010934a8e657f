import { Inverter, type Passage, type Postings } from './inverter.ts';
import { hashText, pickBucket, type SegmentLayout } from './segment.ts';
import { jsonRecord, writeTable } from './table.ts';

const TERMS_PER_BUCKET = 16;
const MAX_NUMBER_BYTES = 5;
const MAX_CHARACTER_BYTES = 3;

export interface SearchDoc {
  /** Identifies everything that the passages and the payload depend on. */
  key: string;
  /** In UTF-8. */
  text: Buffer;
  passages: Passage[];
  payload: unknown;
}

/** Seven bits in each byte, the lowest first. Returns where the next one goes. */
function putNumber(bytes: Buffer, start: number, value: number): number {
  let at = start;
  let rest = value;
  for (; rest > 127; rest >>>= 7) bytes[at++] = (rest & 127) | 128;
  bytes[at] = rest;
  return at + 1;
}

/** Passages are written as the gaps between their numbers. Returns the length. */
function putPairs(bytes: Buffer, pairs: Int32Array): number {
  let end = 0;
  for (let at = 0, last = 0; at < pairs.length; at += 2) {
    end = putNumber(bytes, end, (pairs[at] as number) - last);
    end = putNumber(bytes, end, pairs[at + 1] as number);
    last = pairs[at] as number;
  }
  return end;
}

/** Its length in bytes, and then those. Returns where the next thing goes. */
function putTerm(bytes: Buffer, start: number, field: string, text: string): number {
  let at = putNumber(bytes, start, field.length + text.length);
  if (field) bytes[at++] = field.charCodeAt(0);
  for (let nth = 0; nth < text.length; nth++) {
    const code = text.charCodeAt(nth);
    if (code > 127) {
      at = putNumber(bytes, start, Buffer.byteLength(field + text));
      return at + bytes.write(field + text, at);
    }
    bytes[at++] = code;
  }
  return at;
}

function encodeBuckets({ fields, texts, read }: Postings, count: number, passages: number): Buffer[] {
  const buckets = Array.from({ length: count }, (): number[] => []);
  for (let term = 0; term < texts.length; term++)
    buckets[pickBucket(hashText(texts[term] as string, hashText(fields[term] as string)), count)]?.push(term);
  const block = Buffer.allocUnsafe(2 * MAX_NUMBER_BYTES * passages);
  let bytes = Buffer.allocUnsafe(1024);
  return buckets.map((terms) => {
    let end = 0;
    for (const term of terms) {
      const text = texts[term] as string;
      const length = putPairs(block, read(term));
      const needed = end + 2 * MAX_NUMBER_BYTES + MAX_CHARACTER_BYTES * (text.length + 1) + length;
      if (needed > bytes.length) bytes = Buffer.concat([bytes], 2 * needed);
      end = putNumber(bytes, putTerm(bytes, end, fields[term] as string, text), length);
      for (let at = 0; at < length; at++) bytes[end++] = block[at] as number;
    }
    return Buffer.from(bytes.subarray(0, end));
  });
}

/** Returns the documents' keys, in the order in which the segment numbers them. */
export async function writeSegment(path: string, documents: AsyncIterable<SearchDoc>): Promise<string[]> {
  const inverter = new Inverter();
  const keys: string[] = [];
  const payloads: Buffer[] = [];
  const lengths: number[][] = [];
  for await (const { key, text, passages, payload } of documents) {
    keys.push(key);
    payloads.push(jsonRecord(payload));
    lengths.push(passages.map((passage) => inverter.add(text, passage)));
  }
  const postings = inverter.finish();
  const layout: SegmentLayout = {
    buckets: Math.floor(postings.texts.length / TERMS_PER_BUCKET) + 1,
    lengths,
  };
  const passages = lengths.reduce((sum, { length }) => sum + length, 0);
  writeTable(path, [
    jsonRecord(keys),
    jsonRecord(layout),
    ...payloads,
    ...encodeBuckets(postings, layout.buckets, passages),
  ]);
  return keys;
}
