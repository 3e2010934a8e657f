import type { Corpus } from './index/corpus.ts';

const SATURATION = 1.2;
const LENGTH_EFFECT = 0.75;

export interface Matches {
  documents: Float64Array;
  passages: Float64Array;
  /** The terms that a document holds, the most telling first. */
  listTerms(document: number): string[];
}

export const rarity = (holders: number, total: number): number =>
  Math.log(1 + (total - holders + 0.5) / (holders + 0.5));

/** The count at which a term earns half its weight, for each of these lengths. */
function halfPoints(lengths: Int32Array, average: number, effect: number): Float64Array {
  const points = new Float64Array(lengths.length);
  for (let at = 0; at < lengths.length; at++) {
    points[at] = SATURATION * (1 - effect + (effect * (lengths[at] as number)) / (average || 1));
  }
  return points;
}

const sum = (numbers: Int32Array): number => numbers.reduce((total, number) => total + number, 0);

/** BM25 in one field, for whole documents and for their passages. */
export function matchTerms(
  corpus: Corpus,
  field: string,
  terms: ReadonlyMap<string, number>,
  lengthEffect = LENGTH_EFFECT,
): Matches {
  const words = sum(corpus.lengths);
  const documentPoints = halfPoints(corpus.lengths, words / corpus.size, lengthEffect);
  const passagePoints = halfPoints(corpus.passageLengths, words / sum(corpus.passageCounts), lengthEffect);
  const documents = new Float64Array(corpus.size);
  const passages = new Float64Array(corpus.ownerOf.length);
  const gains: [term: string, byDocument: Map<number, number>][] = [];
  for (const [term, weight] of terms) {
    const hits: number[] = [];
    const byDocument = new Map<number, number>();
    corpus.scan(field + term, (passage, count, document) => {
      hits.push(passage, count);
      byDocument.set(document, (byDocument.get(document) ?? 0) + count);
    });
    const worth = weight * rarity(byDocument.size, corpus.size);
    for (let at = 0; at < hits.length; at += 2) {
      const passage = hits[at] as number;
      const count = hits[at + 1] as number;
      (passages[passage] as number) += (worth * count) / (count + (passagePoints[passage] as number));
    }
    byDocument.forEach((count, document) => {
      const gain = (worth * count) / (count + (documentPoints[document] as number));
      (documents[document] as number) += gain;
      byDocument.set(document, gain);
    });
    gains.push([term, byDocument]);
  }
  const listTerms = (document: number): string[] =>
    gains
      .filter(([, byDocument]) => byDocument.has(document))
      .sort(([, a], [, b]) => (b.get(document) ?? 0) - (a.get(document) ?? 0))
      .map(([term]) => term);
  return { documents, passages, listTerms };
}

/** For each document, the score of its best passage. */
export function bestPassages(corpus: Corpus, passages: Float64Array): Float64Array {
  const best = new Float64Array(corpus.size);
  for (let passage = 0; passage < passages.length; passage++) {
    const document = corpus.ownerOf[passage] as number;
    if (document !== -1) best[document] = Math.max(best[document] as number, passages[passage] as number);
  }
  return best;
}
