import { join } from 'node:path';
import { openSegment, type Segment } from './segment.ts';

export interface SegmentUse {
  name: string;
  /** The catalog's number for each document of the segment; -1 for one that is out of date. */
  owners: number[];
}

/** Where a term stands, and how often in each. */
export interface Holders {
  passages: number[];
  counts: number[];
  documents: number[];
  documentCounts: number[];
}

/**
 * Several segments read as one. Documents that are out of date count in no figure, so the scores are those
 * of an index built afresh.
 */
export interface Corpus {
  size: number;
  /** How many passages and words the documents have in all. */
  passages: number;
  words: number;
  /** The document of each passage; -1 where that document is out of date. */
  ownerOf: Int32Array;
  passageLengths: Int32Array;
  /** The next three are indexed by document. A document's passages have consecutive numbers. */
  firstPassages: Int32Array;
  passageCounts: Int32Array;
  lengths: Int32Array;
  /** These two read from the disk once. */
  lookUp(term: string): Holders;
  payload<T>(document: number): T;
}

/** Each segment is handed to `track` as soon as it is open, for the caller to close. */
export function openCorpus(
  folder: string,
  uses: readonly SegmentUse[],
  size: number,
  track: (segment: Segment) => void,
): Corpus {
  let total = 0;
  const parts = uses.map(({ name, owners }) => {
    const segment = openSegment(join(folder, name));
    track(segment);
    const start = total;
    for (const lengths of segment.lengths) total += lengths.length;
    return { segment, owners, start };
  });
  const found = new Map<string, Holders>();
  const payloads = new Map<number, unknown>();
  const scan = (term: string): Holders => {
    const holders: Holders = { passages: [], counts: [], documents: [], documentCounts: [] };
    const { passages, counts, documents, documentCounts } = holders;
    let last = -1;
    for (const { segment, start } of parts) {
      segment.scan(term, (passage, count) => {
        const document = corpus.ownerOf[start + passage] as number;
        if (document === -1) return;
        passages.push(start + passage);
        counts.push(count);
        if (document === last) (documentCounts[documents.length - 1] as number) += count;
        else documentCounts[documents.push(document) - 1] = count;
        last = document;
      });
    }
    return holders;
  };
  const readPayload = (document: number): unknown => {
    const part = parts.find(({ owners }) => owners.includes(document));
    if (!part) throw new Error(`No segment holds document ${document}.`);
    return part.segment.payload(part.owners.indexOf(document));
  };
  const corpus: Corpus = {
    size,
    passages: 0,
    words: 0,
    ownerOf: new Int32Array(total).fill(-1),
    passageLengths: new Int32Array(total),
    firstPassages: new Int32Array(size),
    passageCounts: new Int32Array(size),
    lengths: new Int32Array(size),
    lookUp(term) {
      if (!found.has(term)) found.set(term, scan(term));
      return found.get(term) as Holders;
    },
    payload<T>(document: number) {
      if (!payloads.has(document)) payloads.set(document, readPayload(document));
      return payloads.get(document) as T;
    },
  };
  for (const { segment, owners, start } of parts) measure(corpus, segment, owners, start);
  return corpus;
}

function measure(corpus: Corpus, segment: Segment, owners: readonly number[], start: number): void {
  let first = start;
  for (const [local, lengths] of segment.lengths.entries()) {
    const document = owners[local] ?? -1;
    if (document !== -1) {
      corpus.ownerOf.fill(document, first, first + lengths.length);
      corpus.passageLengths.set(lengths, first);
      corpus.firstPassages[document] = first;
      corpus.passageCounts[document] = lengths.length;
      corpus.lengths[document] = lengths.reduce((sum, length) => sum + length, 0);
      corpus.passages += lengths.length;
      corpus.words += corpus.lengths[document];
    }
    first += lengths.length;
  }
}
