import { memoize } from '../../../base/memo.ts';
import { REDACTED, redactProse } from '../../../base/text/secrets.ts';
import {
  bestPassages,
  listHeldTerms,
  matchDocuments,
  matchPassages,
  type Tuning,
  USUAL_TUNING,
} from '../bm25.ts';
import type { Search } from '../search.ts';
import { FIELD, splitText, toTerm } from '../terms.ts';
import { findMost, firstFew, type PointingSignal, type Signal, scale } from './signal.ts';

/** A file that is about something names it again and again, so repeats count for longer than is usual. */
const FILE_TUNING: Tuning = { saturation: 3, lengthEffect: 0.6 };
const TITLE_TUNING: Tuning = { saturation: 6, lengthEffect: 0.75 };
/** For fields that are short in any file. */
const LABEL_TUNING: Tuning = { ...USUAL_TUNING, lengthEffect: 0 };
/** Such a file goes by the name of its folder. */
const FOLDER_FILE = /\/(index|mod|__init__|lib|main)$/;

/** Turns stems back into the query's words, and leaves out any that is part of a credential. */
export const speller: (search: Search) => (terms: readonly string[]) => string = memoize(
  ({ query }: Search) => {
    const text = query.lines.map(redactProse).join('\n').replaceAll(REDACTED, ' ');
    const spellings = new Map<string, string>();
    for (const piece of splitText(text).reverse()) spellings.set(toTerm(piece), piece);
    return (terms: readonly string[]) => {
      const words = terms.flatMap((term) => spellings.get(term) ?? []);
      const isPartOfAnother = (word: string): boolean =>
        words.slice(0, 4).some((other) => other !== word && other.includes(word));
      return firstFew(words.filter((word) => !isPartOfAnother(word))) || 'the query';
    };
  },
);

/** The files whose names, without folder and extension, are words of the text. */
function fileNameSignal({ catalog, query }: Search): Signal {
  const words = new Set(
    query.lines
      .join(' ')
      .toLowerCase()
      .match(/[\w-]+/g),
  );
  const isNamed = (path: string): boolean => {
    const stem = path.replace(/(?<=[^/])\.[\w.]+$/, '').replace(FOLDER_FILE, '');
    return words.has(stem.slice(stem.lastIndexOf('/') + 1).toLowerCase());
  };
  return { scores: Float64Array.from(catalog.paths, (path) => Number(isNamed(path))) };
}

export function textSignals(
  search: Search,
): Record<'text' | 'title' | 'path' | 'fileName', Signal> & { passage: PointingSignal } {
  const { files } = search;
  const { terms, titleTerms } = search.query;
  const toSignal = (label: string, field: string, tuning: Tuning): Signal => ({
    scores: scale(search, matchDocuments(files, field, terms, tuning)),
    reason: (file) => `${label} ${speller(search)(listHeldTerms(files, field, terms, file))}`,
  });
  const named = matchPassages(files, FIELD.symbol, terms, LABEL_TUNING);
  const passages = matchPassages(files, FIELD.body, terms);
  for (let at = 0; at < passages.length; at++) (passages[at] as number) += (named[at] as number) / 2;
  return {
    text: toSignal('its text matches', FIELD.body, FILE_TUNING),
    title: { scores: scale(search, matchDocuments(files, FIELD.body, titleTerms, TITLE_TUNING)) },
    passage: { scores: scale(search, bestPassages(files, passages)), passages },
    path: toSignal('its path matches', FIELD.path, LABEL_TUNING),
    fileName: fileNameSignal(search),
  };
}

export interface LineSignal extends Signal {
  /** The best line's score, before scaling. */
  best: number;
}

/** How many of the query's words one line has. Only the files of the shortlist are read. */
export function lineSignal(search: Search, shortlist: readonly number[]): LineSignal {
  const scores = new Float64Array(search.files.size);
  for (const file of shortlist) scores[file] = findMost(search.getLineScores(file));
  return { scores: scale(search, scores), best: findMost(scores, Number.MIN_VALUE) };
}
