import type { FilePayload } from '../index/catalog.ts';
import type { SearchIndex } from '../index/open.ts';
import type { ParsedQuery } from '../query.ts';
import type { Locator } from '../traces.ts';

export interface Search extends SearchIndex {
  query: ParsedQuery;
  /** For each file, from 0 to 1: how likely a file of its role is to be wanted. */
  priors: Float64Array;
}

/** One kind of evidence. */
export interface Signal {
  /** A score for each file; about 1 where the evidence is as strong as it gets. */
  scores: Float64Array;
  /** A score for each passage, where the evidence points into a file. */
  passages?: Float64Array;
  reason(file: number): string | undefined;
}

/** Scales scores so that the best file has 1, once roles are counted. A best under `floor` stays under 1. */
export function scale({ priors }: Search, scores: Float64Array, floor = 0): Float64Array {
  const best = scores.reduce((most, score, file) => Math.max(most, score * (priors[file] as number)), floor);
  return best > 0 ? scores.map((score) => score / best) : scores;
}

/** The numbers of the highest positive scores, best first; of equals, the lowest number. */
export function highest(scores: Float64Array, limit: number): number[] {
  const least = Math.max(scores.toSorted().at(-limit) ?? 0, Number.MIN_VALUE);
  const numbers: number[] = [];
  for (let at = 0; at < scores.length; at++) if ((scores[at] as number) >= least) numbers.push(at);
  return numbers.sort((a, b) => (scores[b] as number) - (scores[a] as number)).slice(0, limit);
}

export const firstFew = (items: readonly string[]): string => items.slice(0, 4).join(', ');

/** The symbol at a place. The function that a frame names outlasts edits, so it counts before the line. */
export function findPassage(
  { files }: Search,
  file: number,
  { line = 0, symbol }: Pick<Locator, 'line' | 'symbol'>,
): number | undefined {
  const { symbols } = files.payload<FilePayload>(file);
  const named = symbols.filter(({ name }) => name.split('.').at(-1) === symbol);
  const around = (named.length > 0 ? named : symbols).findLast(
    (own) => own.line <= line && line <= own.endLine,
  );
  const found = around ?? named[0];
  return found && (files.firstPassages[file] as number) + symbols.indexOf(found);
}
