import type { Role } from '../../source/modules/types.ts';
import type { FilePayload, FoundSymbol } from './index/catalog.ts';
import type { SearchIndex } from './index/open.ts';
import type { ParsedQuery } from './query.ts';
import { applicationSignals } from './signals/application.ts';
import { definitionSignals } from './signals/definitions.ts';
import { churnSignal, messageSignal, topicSignal } from './signals/history.ts';
import { placeSignals } from './signals/places.ts';
import { quoteSignal } from './signals/quotes.ts';
import { featureSignal, folderSignal, graphSignals } from './signals/relations.ts';
import { highest, type Search, type Signal } from './signals/signal.ts';
import { textSignals } from './signals/text.ts';
import { toTerms } from './terms.ts';

const WEIGHTS = {
  content: 3,
  passage: 2,
  path: 1,
  definitions: 1,
  subject: 0.5,
  quotes: 1,
  trace: 2,
  named: 1.5,
  routes: 4,
  declared: 1,
  imported: 0.5,
  messages: 0.5,
  topics: 0.5,
  tests: 0.5,
  graph: 1.5,
  feature: 1,
  folder: 0.5,
  churn: 0.5,
} as const;
/** These signals reorder the files that match, and never make a file match. */
const TIE_BREAKERS: readonly string[] = ['folder', 'churn'];

/** Most tasks change source. A title that speaks of another role lifts that role. */
const ROLES: Record<Role, { prior: number; words?: string }> = {
  source: { prior: 1 },
  test: { prior: 0.5, words: 'test spec flaky e2e' },
  docs: { prior: 0.5, words: 'doc docs documentation readme changelog guide' },
  config: { prior: 0.5, words: 'ci workflow dependency bump lint docker' },
  example: { prior: 0.5, words: 'example sample demo benchmark' },
  fixture: { prior: 0.25, words: 'fixture snapshot' },
  asset: { prior: 0.25 },
  generated: { prior: 0.25 },
  vendored: { prior: 0.25 },
};
const LIFTED_PRIOR = 0.9;
const MAX_REASONS = 4;
const WEAK_EVIDENCE = 0.2;
const MAX_SYMBOLS = 3;
const RANKED_SYMBOLS = 10;
const POINTERS: readonly string[] = ['subject', 'quotes', 'trace', 'named', 'routes', 'declared'];

export interface Found {
  path: string;
  score: number;
  /** The strongest first. */
  reasons: string[];
  /** The best first. */
  symbols: FoundSymbol[];
}

export interface RankedSymbol extends FoundSymbol {
  path: string;
}

export interface Ranking {
  results: Found[];
  /** The best first, across files. */
  symbols: RankedSymbol[];
  /** The first results are likely to be right. */
  confident: boolean;
}

type Weighed = Signal & { name: keyof typeof WEIGHTS; weight: number };

function createSearch(index: SearchIndex, query: ParsedQuery): Search {
  const priors = new Map(
    Object.entries(ROLES).map(([role, { prior, words = '' }]) => [
      role,
      toTerms(words).some((term) => query.titleTerms.has(term)) ? LIFTED_PRIOR : prior,
    ]),
  );
  return { ...index, query, priors: Float64Array.from(index.catalog.roles, (role) => priors.get(role) ?? 0) };
}

function collectSignals(search: Search): Weighed[] {
  const text = textSignals(search);
  const places = placeSignals(search);
  const names = definitionSignals(search);
  const direct = [text.content, text.passage, names.definitions, places.trace, places.named];
  const matches = search.priors.map(
    (prior, file) => prior * direct.reduce((sum, { scores }) => sum + (scores[file] as number), 0),
  );
  const signals: Record<Weighed['name'], Signal> = {
    ...text,
    ...places,
    ...graphSignals(search, matches),
    ...names,
    ...applicationSignals(search),
    quotes: quoteSignal(search, matches),
    messages: messageSignal(search),
    topics: topicSignal(search),
    feature: featureSignal(search),
    folder: folderSignal(search, matches),
    churn: churnSignal(search),
  };
  return (Object.keys(WEIGHTS) as Weighed['name'][]).map((name) => ({
    ...signals[name],
    name,
    weight: WEIGHTS[name],
  }));
}

function sumScores({ priors }: Search, signals: readonly Weighed[]): Float64Array {
  return priors.map((prior, file) => {
    let total = 0;
    let matches = false;
    for (const { name, weight, scores } of signals) {
      total += weight * (scores[file] as number);
      matches ||= scores[file] !== 0 && !TIE_BREAKERS.includes(name);
    }
    return matches ? prior * total : 0;
  });
}

function listReasons(file: number, signals: readonly Weighed[]): string[] {
  const weighGain = ({ weight, scores }: Weighed): number => weight * (scores[file] as number);
  const reasons = signals
    .filter(weighGain)
    .sort((a, b) => weighGain(b) - weighGain(a))
    .map(({ scores, reason }) => ({ text: reason(file), isWeak: (scores[file] as number) < WEAK_EVIDENCE }))
    .filter(({ text }) => text)
    .flatMap(({ text = '', isWeak }, at) => (isWeak && at > 0 ? [] : text));
  return [...new Set(reasons)].slice(0, MAX_REASONS);
}

/** Each symbol of a file that has evidence of its own, with a score from 0 to 1; the best first. */
function scoreSymbols({ files }: Search, file: number, signals: readonly Weighed[]): [FoundSymbol, number][] {
  const { symbols } = files.payload<FilePayload>(file);
  const first = files.firstPassages[file] as number;
  const totals = new Float64Array(symbols.length);
  for (const { weight, scores, passages } of signals) {
    const own = passages?.subarray(first, first + symbols.length) ?? new Float64Array();
    const best = own.reduce((most, score) => Math.max(most, score), Number.MIN_VALUE);
    own.forEach((score, at) => {
      (totals[at] as number) += weight * (scores[file] as number) * (score / best);
    });
  }
  const best = highest(totals, RANKED_SYMBOLS);
  const most = totals[best[0] ?? 0] ?? 0;
  return best.map((at) => [symbols[at] as FoundSymbol, (totals[at] as number) / most]);
}

/** Words alone match something in any repository, so the best file needs evidence that points at it. */
function isConfident(file: number | undefined, signals: readonly Weighed[]): boolean {
  return (
    file !== undefined &&
    signals.some(({ name, scores }) => POINTERS.includes(name) && (scores[file] as number) >= 0.9)
  );
}

export function rankCode(index: SearchIndex, query: ParsedQuery, limit: number): Ranking {
  const search = createSearch(index, query);
  const signals = collectSignals(search);
  const totals = sumScores(search, signals);
  const best = highest(totals, limit).map((file) => ({
    file,
    path: index.catalog.paths[file] as string,
    score: totals[file] as number,
    scored: scoreSymbols(search, file, signals),
  }));
  return {
    results: best.map(({ file, path, score, scored }) => ({
      path,
      score: Number(score.toFixed(3)),
      reasons: listReasons(file, signals),
      symbols: scored.flatMap(([symbol, share], at) => (at < MAX_SYMBOLS && share >= 0.5 ? [symbol] : [])),
    })),
    symbols: best
      .flatMap(({ path, score, scored }) =>
        scored.map(([symbol, share]) => ({ symbol: { path, ...symbol }, score: score ** 2 * share })),
      )
      .sort((a, b) => b.score - a.score)
      .slice(0, RANKED_SYMBOLS)
      .map(({ symbol }) => symbol),
    confident: isConfident(best[0]?.file, signals),
  };
}
