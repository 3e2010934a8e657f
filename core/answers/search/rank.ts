import type { Unread } from '../../base/git/saved.ts';
import { groupBy } from '../../base/text/order.ts';
import { isGrounded } from './grounding.ts';
import type { FoundSymbol } from './index/catalog.ts';
import { RIVAL_FILES, rateLead, SET_WEIGHTS, SYMBOL_FILES } from './model.ts';
import { listReasons, quoteBestLine, type WeighedSignal } from './reasons.ts';
import type { Search } from './search.ts';
import { collectFileSignals, type FileSignals } from './signals/files.ts';
import { highest } from './signals/signal.ts';
import { collectSymbolSignals, type SymbolCandidate, type SymbolSignals } from './signals/symbols.ts';
import { MODEL } from './weights.ts';

const RANKED_SYMBOLS = 10;
const SYMBOLS_PER_FILE = 3;
/** A symbol that scores so much less than its file's best is several times less likely. */
const MAX_LAG = 2;

export interface Found {
  path: string;
  score: number;
  /** The strongest first, and then the line that matches best. */
  reasons: string[];
  /** The best first. */
  symbols: FoundSymbol[];
}

export interface RankedSymbol extends FoundSymbol {
  path: string;
}

export interface Ranking {
  results: Found[];
  /** The best first, across the files listed. */
  symbols: RankedSymbol[];
  /** One of the first three files is likely to be right. */
  confident: boolean;
  unread?: Unread[];
}

type Scored = SymbolCandidate & { score: number };

function weighSignals(signals: FileSignals): WeighedSignal[] {
  return Object.entries({ ...MODEL.files, ...SET_WEIGHTS.files }).map(([name, weight]) => [
    signals[name as keyof FileSignals],
    weight,
  ]);
}

/** A file matches only by evidence that can be given as a reason. The rest reorders the files that match. */
export function scoreFiles({ priors }: Search, signals: FileSignals): Float64Array {
  const totals = new Float64Array(priors.length);
  const matches = new Uint8Array(priors.length);
  for (const [{ scores, reason }, weight] of weighSignals(signals)) {
    for (let file = 0; file < scores.length; file++) {
      const gain = weight * (scores[file] as number);
      (totals[file] as number) += gain;
      if (gain > 0 && reason) matches[file] = 1;
    }
  }
  return totals.map((total, file) => total * (matches[file] as number) * (priors[file] as number));
}

export function rankSymbols(candidates: readonly SymbolCandidate[], fileScores: Float64Array): Scored[] {
  const { file: fileWeight = 0, ...own } = { ...MODEL.symbols, ...SET_WEIGHTS.symbols };
  const weights = Object.entries(own) as [keyof SymbolSignals, number][];
  const weigh = ({ file, signals }: SymbolCandidate): number =>
    weights.reduce(
      (sum, [name, weight]) => sum + weight * signals[name],
      fileWeight * (fileScores[file] as number),
    );
  return candidates
    .map((candidate) => ({ ...candidate, score: weigh(candidate) }))
    .sort((a, b) => b.score - a.score);
}

function pickBest(all: readonly Scored[] = []): FoundSymbol[] {
  const ranked = all.every(({ isVast }) => isVast) ? all : all.filter(({ isVast }) => !isVast);
  const least = (ranked[0]?.score ?? 0) - MAX_LAG;
  return ranked.slice(0, SYMBOLS_PER_FILE).flatMap(({ symbol, score }) => (score >= least ? [symbol] : []));
}

export function rankCode(search: Search, limit: number): Ranking {
  const { paths, unread } = search.catalog;
  const signals = collectFileSignals(search);
  const scores = scoreFiles(search, signals);
  const rivals = highest(scores, Math.max(limit, RIVAL_FILES));
  const listed = rivals.slice(0, limit);
  const symbols = rankSymbols(collectSymbolSignals(search, signals, listed), scores);
  const byFile = groupBy(symbols, ({ file }) => file);
  const weighed = weighSignals(signals);
  const [best] = rivals;
  return {
    results: listed.map((file) => {
      const own = pickBest(byFile.get(file));
      return {
        path: paths[file] as string,
        score: Number((scores[file] as number).toFixed(3)),
        reasons: [...listReasons(file, weighed), ...quoteBestLine(search, file, own[0])],
        symbols: own,
      };
    }),
    symbols: symbols
      .filter(({ file, isVast }) => !isVast && listed.indexOf(file) < SYMBOL_FILES)
      .slice(0, RANKED_SYMBOLS)
      .map(({ file, symbol }) => ({ path: paths[file] as string, ...symbol })),
    confident:
      best !== undefined &&
      isGrounded(search, signals, best) &&
      rateLead(rivals.map((file) => scores[file] as number)) >= MODEL.confidence,
    ...(unread.length > 0 && { unread }),
  };
}
