import { FIELD, TERM_WORD, termsOfWord } from '../terms.ts';
import { pickBucket, type SegmentLayout } from './segment.ts';
import { jsonRecord, writeTable } from './table.ts';

const TERMS_PER_BUCKET = 16;

export interface Passage {
  text: string;
  /** Terms of the other fields, with their marks. */
  terms: string[];
}

export interface SearchDoc {
  /** Identifies everything that the passages and the payload depend on. */
  key: string;
  passages: Passage[];
  payload: unknown;
}

interface Postings {
  /** Pairs of a gap in passage numbers and a count. */
  numbers: number[];
  last: number;
}

function putNumber(bytes: number[], value: number): void {
  let rest = value;
  for (; rest > 127; rest >>>= 7) bytes.push((rest & 127) | 128);
  bytes.push(rest);
}

function encodeBucket(entries: readonly [string, Postings][]): Buffer {
  const bytes: number[] = [];
  const putBlock = (block: Buffer | number[]): void => {
    putNumber(bytes, block.length);
    for (let at = 0; at < block.length; at++) bytes.push(block[at] as number);
  };
  for (const [term, { numbers }] of entries) {
    const encoded: number[] = [];
    for (const value of numbers) putNumber(encoded, value);
    putBlock(Buffer.from(term));
    putBlock(encoded);
  }
  return Buffer.from(bytes);
}

function createInverter(): { terms: Map<string, Postings>; add(passage: Passage): number } {
  const terms = new Map<string, Postings>();
  // Splitting and stemming a word costs far more than looking it up.
  const byWord = new Map<string, Postings[]>();
  let passage = -1;
  const getPostings = (term: string): Postings => {
    if (!terms.has(term)) terms.set(term, { numbers: [], last: 0 });
    return terms.get(term) as Postings;
  };
  const count = (postings: Postings): void => {
    const { numbers, last } = postings;
    if (last === passage && numbers.length > 0) (numbers[numbers.length - 1] as number)++;
    else numbers.push(passage - last, 1);
    postings.last = passage;
  };
  const add = ({ text, terms: marked }: Passage): number => {
    passage++;
    let length = 0;
    for (const word of text.match(TERM_WORD) ?? []) {
      let lists = byWord.get(word);
      if (!lists) {
        lists = termsOfWord(word).map((term) => getPostings(FIELD.body + term));
        byWord.set(word, lists);
      }
      for (const postings of lists) count(postings);
      if (lists.length > 0) length++;
    }
    for (const term of marked) count(getPostings(term));
    return length;
  };
  return { terms, add };
}

/** Returns the documents' keys, in the order in which the segment numbers them. */
export function writeSegment(path: string, documents: Iterable<SearchDoc>): string[] {
  const { terms, add } = createInverter();
  const keys: string[] = [];
  const payloads: Buffer[] = [];
  const lengths: number[][] = [];
  for (const { key, passages, payload } of documents) {
    keys.push(key);
    payloads.push(jsonRecord(payload));
    lengths.push(passages.map(add));
  }
  const layout: SegmentLayout = { buckets: Math.floor(terms.size / TERMS_PER_BUCKET) + 1, lengths };
  const buckets = Array.from({ length: layout.buckets }, (): [string, Postings][] => []);
  for (const entry of terms) buckets[pickBucket(entry[0], layout.buckets)]?.push(entry);
  writeTable(path, [jsonRecord(keys), jsonRecord(layout), ...payloads, ...buckets.map(encodeBucket)]);
  return keys;
}
