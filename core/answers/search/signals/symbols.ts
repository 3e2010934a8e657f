// The evidence for each symbol of the best files.
import type { FilePayload, FoundSymbol } from '../index/catalog.ts';
import type { Search } from '../search.ts';
import { toTerms } from '../terms.ts';
import type { FileSignals } from './files.ts';
import { dropOwner, findMost } from './signal.ts';

/** Beyond so many lines, a longer symbol is no likelier to hold the fault. */
const MAX_LINES = 400;
const MAX_WORDS = 2000;
/** A file with this many symbols gives each of them nothing for having few rivals. */
const MANY_SYMBOLS = 1000;
/** A symbol outside the source may outdo the best one in it by this much. */
const MOST = 1.5;

/** These signals of files point at symbols. Each is scaled by its best in the source, unless that is under the floor given here. */
const POINTERS = {
  passage: Number.MIN_VALUE,
  definitions: 0.5,
  codeNames: 0.7,
  exact: 1,
  keywords: 1,
  trace: 1,
  named: 1,
  routes: 1,
  declared: 1,
  message: 1,
  loneMessage: 1,
  keys: 0.7,
  calls: 0.3,
  namedCalls: 0.3,
};

type Pointer = keyof typeof POINTERS;
/** Naming a longer class or table says little more than naming its file, so it takes one of these signals. */
export const MAX_TYPE_LINES = 100;
const DECISIVE: readonly Pointer[] = ['exact', 'keywords', 'loneMessage', 'routes', 'declared'];

type Trait = 'passageInFile' | 'line' | 'name' | 'owner' | 'lines' | 'words' | 'fewRivals' | 'callable';

export type SymbolSignals = Record<Pointer | Trait, number>;

export interface SymbolCandidate {
  file: number;
  symbol: FoundSymbol;
  /** It is too long to rank beside functions, and is named only where its file has nothing better. */
  isVast: boolean;
  signals: SymbolSignals;
}

export const isCallable = ({ kind }: FoundSymbol): boolean =>
  kind === 'function' || kind === 'method' || kind === 'macro';

/** The share of a name's words that are among the terms. */
function rateCover(name: string, terms: ReadonlyMap<string, number>): number {
  const own = toTerms(name);
  const words = own.length > 1 ? own.slice(0, -1) : own;
  return words.filter((term) => terms.has(term)).length / (words.length || 1);
}

/** A type's own lines end where its first method starts. */
function scoreBestLine(
  lineScores: Float64Array,
  symbols: readonly FoundSymbol[],
  symbol: FoundSymbol,
): number {
  const { line, endLine } = symbol;
  const method = isCallable(symbol)
    ? undefined
    : symbols.find((other) => isCallable(other) && line < other.line && other.line <= endLine);
  return findMost(lineScores.subarray(line - 1, method ? method.line - 1 : endLine));
}

function listCandidates(search: Search, signals: FileSignals, file: number): SymbolCandidate[] {
  const { files, query } = search;
  const { symbols } = files.payload<FilePayload>(file);
  const first = files.firstPassages[file] as number;
  const bestInFile = findMost(
    signals.passage.passages.subarray(first, first + symbols.length),
    Number.MIN_VALUE,
  );
  const pointers = Object.keys(POINTERS) as Pointer[];
  return symbols.flatMap((symbol, at) => {
    const isPointed = (name: Pointer): boolean => signals[name].passages[first + at] !== 0;
    if (!pointers.some(isPointed)) return [];
    const isVast =
      !isCallable(symbol) && symbol.endLine - symbol.line >= MAX_TYPE_LINES && !DECISIVE.some(isPointed);
    const [name, owner] = [dropOwner(symbol.name), symbol.name.split('.').at(-2) ?? ''];
    const own = {
      passageInFile: (signals.passage.passages[first + at] as number) / bestInFile,
      line: scoreBestLine(search.getLineScores(file), symbols, symbol),
      name: rateCover(name, query.terms),
      owner: rateCover(owner, query.titleTerms),
      lines: Math.log1p(Math.min(symbol.endLine - symbol.line, MAX_LINES)) / Math.log1p(MAX_LINES),
      words:
        Math.log1p(Math.min(files.passageLengths[first + at] as number, MAX_WORDS)) / Math.log1p(MAX_WORDS),
      fewRivals: 1 - Math.log(symbols.length) / Math.log(MANY_SYMBOLS),
      callable: Number(isCallable(symbol)),
    } as SymbolSignals;
    for (const pointer of pointers) own[pointer] = signals[pointer].passages[first + at] as number;
    return [{ file, symbol, isVast, signals: own }];
  });
}

function findBestInSource({ files, priors }: Search, passages: Float64Array, floor: number): number {
  let best = floor;
  for (let at = 0; at < passages.length; at++) {
    const score = passages[at] as number;
    if (score > best && priors[files.ownerOf[at] as number] === 1) best = score;
  }
  return best;
}

/** The symbols of these files that have any evidence of their own. */
export function collectSymbolSignals(
  search: Search,
  signals: FileSignals,
  files: readonly number[],
): SymbolCandidate[] {
  search.loadTexts(files);
  const candidates = files.flatMap((file) => listCandidates(search, signals, file));
  const rescale = (name: keyof SymbolSignals, best: number): void => {
    for (const { signals: own } of candidates) own[name] = Math.min(own[name] / best, MOST);
  };
  for (const [name, floor] of Object.entries(POINTERS) as [Pointer, number][]) {
    if (candidates.some(({ signals: own }) => own[name]))
      rescale(name, findBestInSource(search, signals[name].passages, floor));
  }
  rescale('line', signals.line.best);
  return candidates;
}
