// Some file always stands out, even for "thanks, go on". This asks whether the text is about that file at all.
import { groupBy } from '../../base/text/order.ts';
import { isFiller } from './filler.ts';
import type { Search } from './search.ts';
import type { FileSignals } from './signals/files.ts';
import { findMost } from './signals/signal.ts';
import { FIELD } from './terms.ts';

/** Evidence that no chance word gives, each with how strong it has to be. */
const POINTERS = {
  exact: 1,
  keywords: 0.5,
  loneMessage: 1,
  routes: 0.5,
  declared: 0.5,
  trace: 0.5,
  named: 0.5,
  codeNames: 0.5,
  message: 0.75,
};
const LEAST_TERMS = 2;
/** A long text has many words that no file holds, so this many will do whatever its title. */
const MANY_TERMS = 8;
const LEAST_SHARE = 0.6;
/** So few words among filler are often a remark, such as "keep the old name", and any large file has them. */
const FEW_TERMS = 4;

/** The most of the terms that one symbol's name and the file's path have between them. */
function countInOneName({ files }: Search, terms: readonly string[], file: number): number {
  const inPath = terms.filter((term) => files.lookUp(FIELD.path + term).documents.includes(file));
  const inNames = terms
    .filter((term) => !inPath.includes(term))
    .flatMap((term) => files.lookUp(FIELD.symbol + term).passages.filter((at) => files.ownerOf[at] === file));
  const counts = Array.from(groupBy(inNames, (passage) => passage).values(), ({ length }) => length);
  return inPath.length + findMost(counts);
}

/** The text points at the file; or the file has most of its telling words, and is or declares something named by them. */
export function isGrounded(search: Search, signals: FileSignals, file: number): boolean {
  const { files, query } = search;
  const pointers = Object.entries(POINTERS) as [keyof typeof POINTERS, number][];
  if (pointers.some(([name, least]) => (signals[name].scores[file] as number) >= least)) return true;
  const holds = (term: string): boolean =>
    [FIELD.body, FIELD.path].some((field) => files.lookUp(field + term).documents.includes(file));
  const telling = [...query.terms.keys()].filter((term) => !isFiller(term));
  const enough = Math.min(MANY_TERMS, Math.max(LEAST_TERMS, LEAST_SHARE * telling.length));
  const isRemark = telling.length <= FEW_TERMS && telling.length < query.terms.size;
  return (
    telling.filter(holds).length >= enough && countInOneName(search, telling, file) >= (isRemark ? 2 : 1)
  );
}
