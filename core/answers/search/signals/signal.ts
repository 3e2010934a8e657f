import type { FilePayload, FoundSymbol } from '../index/catalog.ts';
import type { Search } from '../search.ts';
import type { Locator } from '../traces.ts';

/** One kind of evidence. */
export interface Signal {
  /** A score for each file; about 1 where the evidence is as strong as it gets. */
  scores: Float64Array;
  /** Absent where it would tell a reader nothing. */
  reason?(file: number): string | undefined;
}

/** Evidence that points into a file. */
export interface PointingSignal extends Signal {
  /** A score for each passage. */
  passages: Float64Array;
}

/** Scales scores so that the best file has 1, once roles are counted. A best under `floor` stays under 1. */
export function scale({ priors }: Search, scores: Float64Array, floor = 0): Float64Array {
  const best = scores.reduce((most, score, file) => Math.max(most, score * (priors[file] as number)), floor);
  return best > 0 ? scores.map((score) => score / best) : scores;
}

/** The numbers of the highest positive scores, best first; of equals, the lowest number. */
export function highest(scores: Float64Array, limit: number): number[] {
  const numbers: number[] = [];
  const keepBest = (): void => {
    numbers.sort((a, b) => (scores[b] as number) - (scores[a] as number)).splice(limit);
  };
  let least = 0;
  for (let at = 0; at < scores.length; at++) {
    if ((scores[at] as number) <= least || numbers.push(at) < 2 * limit) continue;
    keepBest();
    least = scores[numbers.at(-1) as number] as number;
  }
  keepBest();
  return numbers;
}

/** The symbol that a passage holds, if it holds one. */
export function getSymbol({ files }: Search, passage: number): FoundSymbol | undefined {
  const file = files.ownerOf[passage] as number;
  return files.payload<FilePayload>(file).symbols[passage - (files.firstPassages[file] as number)];
}

export const dropOwner = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

export const firstFew = (items: readonly string[]): string => items.slice(0, 4).join(', ');

/** The symbol at a place. The function that a frame names outlasts edits, so it counts before the line. */
export function findPassage(
  { files }: Search,
  file: number,
  { line = 0, symbol }: Pick<Locator, 'line' | 'symbol'>,
): number | undefined {
  const { symbols } = files.payload<FilePayload>(file);
  const named = symbols.filter(({ name }) => dropOwner(name) === symbol);
  const around = (named.length > 0 ? named : symbols).findLast(
    (own) => own.line <= line && line <= own.endLine,
  );
  const found = around ?? named[0];
  return found && (files.firstPassages[file] as number) + symbols.indexOf(found);
}

/** The highest score, or `least` if that is higher. */
export function findMost(scores: ArrayLike<number>, least = 0): number {
  let most = least;
  for (let at = 0; at < scores.length; at++) if ((scores[at] as number) > most) most = scores[at] as number;
  return most;
}
