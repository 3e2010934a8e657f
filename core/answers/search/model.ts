// The ranking is two weighted sums, one for files and one for symbols. The fitted weights are in weights.ts.
import type { FileSignals } from './signals/files.ts';
import type { SymbolSignals } from './signals/symbols.ts';

export type FileWeights = Partial<Record<keyof FileSignals, number>>;
/** `file` weighs the score of the symbol's file. */
export type SymbolWeights = Partial<Record<keyof SymbolSignals | 'file', number>>;

export interface Model {
  files: FileWeights;
  symbols: SymbolWeights;
  /** The least share of the probability that the leading files must hold for a confident answer. */
  confidence: number;
}

/** Issues of libraries hold no route or feature and are never one name or message, so these weights cannot be fitted to them. */
export const SET_WEIGHTS = {
  files: { exact: 8, keywords: 5, loneMessage: 4, routes: 6, declared: 1.5, feature: 1.5 },
  symbols: { exact: 8, keywords: 5, loneMessage: 4, routes: 6, declared: 2 },
} satisfies Omit<Model, 'confidence'>;

/** The probability is shared among so many files, and `LEADING_FILES` of them have to hold most of it. */
export const RIVAL_FILES = 100;
export const LEADING_FILES = 3;
/** Symbols are ranked across so many files. */
export const SYMBOL_FILES = 10;

export function softmax(scores: readonly number[]): number[] {
  const most = scores.reduce((best, score) => Math.max(best, score), Number.NEGATIVE_INFINITY);
  const powers = scores.map((score) => Math.exp(score - most));
  const sum = powers.reduce((total, power) => total + power, 0);
  return powers.map((power) => power / sum);
}

/** `scores` are those of the files, best first. */
export const rateLead = (scores: readonly number[]): number =>
  softmax(scores.slice(0, RIVAL_FILES))
    .slice(0, LEADING_FILES)
    .reduce((sum, share) => sum + share, 0);
