import { weighRarity } from './bm25.ts';
import type { Corpus } from './index/corpus.ts';

/** Gives each line of a text the worth of the query's terms that it holds. */
export type LineScorer = (text: string) => Float64Array;

/** Each takes a pass over the text. */
const MAX_TERMS = 24;
/** A stem may lack this many letters of its word, and a short one fewer. */
const MAX_ENDING = 5;

const isLower = (code: number): boolean => code >= 97 && code <= 122;
const isUpper = (code: number): boolean => code >= 65 && code <= 90;

/** Whether a word, or a part of a name in camel case, starts here and ends soon after the stem. */
function isWordPart(text: string, start: number, length: number): boolean {
  const before = text.charCodeAt(start - 1);
  if (!isUpper(text.charCodeAt(start)) && (isLower(before) || isUpper(before))) return false;
  let ending = 0;
  while (isLower(text.charCodeAt(start + length + ending))) ending++;
  return ending <= Math.min(MAX_ENDING, length - 1);
}

/** A few letters beyond ASCII grow when they are lowered, which would shift every place after them. */
function lowerInPlace(text: string): string {
  const lower = text.toLowerCase();
  return lower.length === text.length ? lower : text.replace(/[A-Z]+/g, (run) => run.toLowerCase());
}

/** It looks for stems as they are spelled, which is many times faster than stemming the text. */
export function createLineScorer(files: Corpus, terms: ReadonlyMap<string, number>): LineScorer {
  const stems = [...terms]
    .filter(([term]) => files.lookUp(term).documents.length > 0)
    // The stem of `query` is `queri`.
    .map(([term, weight]) => ({
      stem: term.replace(/(?<=...)i$/, ''),
      worth: weight * weighRarity(files, term),
    }))
    .sort((a, b) => b.worth - a.worth)
    .slice(0, MAX_TERMS);
  return (text) => {
    const lower = lowerInPlace(text);
    const ends: number[] = [];
    for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) ends.push(at);
    ends.push(text.length);
    const scores = new Float64Array(ends.length);
    for (const { stem, worth } of stems) {
      let line = 0;
      for (let at = lower.indexOf(stem); at !== -1; at = lower.indexOf(stem, at + 1)) {
        if (!isWordPart(text, at, stem.length)) continue;
        while ((ends[line] as number) < at) line++;
        (scores[line] as number) += worth;
        at = ends[line] as number;
      }
    }
    return scores;
  };
}
