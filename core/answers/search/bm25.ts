import type { Corpus } from './index/corpus.ts';

export interface Tuning {
  /** The count at which a term earns half its weight, in a text of average length. */
  saturation: number;
  /** From 0 to 1: how much more often a longer text has to hold a term. */
  lengthEffect: number;
}

export const USUAL_TUNING: Tuning = { saturation: 1.2, lengthEffect: 0.75 };

export const rarity = (holders: number, total: number): number =>
  Math.log(1 + (total - holders + 0.5) / (holders + 0.5));

type Terms = ReadonlyMap<string, number>;

/** What a term adds to a text: this share of its worth. */
function createDamper(
  { saturation, lengthEffect }: Tuning,
  average: number,
): (count: number, length: number) => number {
  const least = saturation * (1 - lengthEffect);
  const slope = (saturation * lengthEffect) / (average || 1);
  return (count, length) => count / (count + least + slope * length);
}

export const weighRarity = (corpus: Corpus, term: string): number =>
  rarity(corpus.lookUp(term).documents.length, corpus.size);

/** BM25 in one field, for each document. */
export function matchDocuments(
  corpus: Corpus,
  field: string,
  terms: Terms,
  tuning = USUAL_TUNING,
): Float64Array {
  const scores = new Float64Array(corpus.size);
  const damp = createDamper(tuning, corpus.words / corpus.size);
  for (const [term, weight] of terms) {
    const { documents, documentCounts } = corpus.lookUp(field + term);
    const worth = weight * rarity(documents.length, corpus.size);
    for (let at = 0; at < documents.length; at++) {
      const document = documents[at] as number;
      (scores[document] as number) +=
        worth * damp(documentCounts[at] as number, corpus.lengths[document] as number);
    }
  }
  return scores;
}

/** BM25 in one field, for each passage. A term's rarity is still that among documents. */
export function matchPassages(
  corpus: Corpus,
  field: string,
  terms: Terms,
  tuning = USUAL_TUNING,
): Float64Array {
  const scores = new Float64Array(corpus.ownerOf.length);
  const damp = createDamper(tuning, corpus.words / corpus.passages);
  for (const [term, weight] of terms) {
    const { passages, counts } = corpus.lookUp(field + term);
    const worth = weight * weighRarity(corpus, field + term);
    for (let at = 0; at < passages.length; at++) {
      const passage = passages[at] as number;
      (scores[passage] as number) +=
        worth * damp(counts[at] as number, corpus.passageLengths[passage] as number);
    }
  }
  return scores;
}

/** The terms that a document holds, the most telling first. */
export function listHeldTerms(corpus: Corpus, field: string, terms: Terms, document: number): string[] {
  const gains: [term: string, gain: number][] = [];
  for (const [term, weight] of terms) {
    const { documents, documentCounts } = corpus.lookUp(field + term);
    const count = documentCounts[documents.indexOf(document)];
    if (count) gains.push([term, (weight * weighRarity(corpus, field + term) * count) / (count + 1)]);
  }
  return gains.sort((a, b) => b[1] - a[1]).map(([term]) => term);
}

/** For each document, the score of its best passage. */
export function bestPassages(corpus: Corpus, passages: Float64Array): Float64Array {
  const best = new Float64Array(corpus.size);
  for (let passage = 0; passage < passages.length; passage++) {
    const document = corpus.ownerOf[passage] as number;
    const score = passages[passage] as number;
    if (document !== -1 && score > (best[document] as number)) best[document] = score;
  }
  return best;
}
