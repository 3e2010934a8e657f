import { query } from '../../base/query/query.ts';
import { code, pointer } from '../../base/text/markdown.ts';
import { byText, sortedUnique } from '../../base/text/order.ts';
import { CODEBASE, type ModuleView, type RepoFile } from '../../graph/types.ts';
import { moduleNames, moduleQuery } from '../../graph/views.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { qualifiedName } from '../../syntax/languages/qualified-name.ts';
import { type Finding, fileSymbols, isMaintained, lineSpan, wholeAnalysis } from './finding.ts';

const MIN_LINES = 10;
const MAX_COPIES_SHOWN = 3;
const CONSTRUCTORS = new Set(['constructor', '__construct']);

/** A function worth sharing. It is short, because a checkpoint holds one for each. */
type Entry = [body: string, lines: number, line: number, fileAt: number, symbolAt: number];

type Copy = { file: RepoFile; lines: number; line: number; symbolAt: number };

/** Formatters give each parameter of a long signature a line of its own. */
const countWrapped = ({ signature }: CodeSymbol): number =>
  signature.length > 80 ? signature.split(',').length : 0;

/** A long constructor is mostly its parameters, and cannot be shared anyway. */
const isWorthSharing = (symbol: CodeSymbol): boolean =>
  symbol.body !== undefined &&
  lineSpan(symbol) - countWrapped(symbol) >= MIN_LINES &&
  !CONSTRUCTORS.has(symbol.name);

const getLongFunctions = moduleQuery('longFunctions', ({ files }: ModuleView) => {
  const entries: Entry[] = [];
  for (const [at, file] of files.entries()) {
    const symbols = isMaintained(file) ? fileSymbols(file) : [];
    symbols.forEach((symbol, place) => {
      if (isWorthSharing(symbol)) entries.push([symbol.body ?? '', lineSpan(symbol), symbol.line, at, place]);
    });
  }
  return entries;
});

function locateCopy({ file, symbolAt }: Copy): string {
  const symbol = fileSymbols(file)[symbolAt] as CodeSymbol;
  return `${code(qualifiedName(symbol))} ${pointer(file.path, symbol.line, symbol.endLine)}`;
}

function toFinding(copies: readonly Copy[]): Finding {
  const sorted = copies.toSorted((a, b) => byText(a.file.path, b.file.path) || a.line - b.line);
  const lines = sorted.reduce((least, copy) => Math.min(least, copy.lines), Infinity);
  const shown = sorted.slice(0, MAX_COPIES_SHOWN);
  const render: Finding['render'] = () => ({
    text: `- ${sorted.length} copies of ${lines} lines: ${shown.map(locateCopy).join(', ')}${sorted.length > shown.length ? ', …' : ''}`,
    cites: shown.map(({ file }) => file.path),
  });
  return { score: lines * (sorted.length - 1), key: `${shown[0]?.file.path}\0${shown[0]?.line}`, render };
}

/** Apart from the rest of each entry, because lines move with most edits and bodies seldom change. */
const getBodies = moduleQuery('longBodies', (view) =>
  getLongFunctions(view)
    .map(([body]) => body)
    .join(' '),
);

/** Each body that occurs more than once, with the modules that have it. */
const repeatedBodies = query(CODEBASE, 'repeatedBodies', (codebase) => {
  const [first, repeated] = [new Map<string, string>(), new Map<string, string[]>()];
  for (const module of moduleNames(codebase))
    for (const body of getBodies.named(codebase, module).split(' ')) {
      const earlier = first.get(body);
      if (earlier === undefined) first.set(body, module);
      else if (body) repeated.set(body, sortedUnique([...(repeated.get(body) ?? [earlier]), module]));
    }
  return { bodies: [...repeated.keys()], modules: sortedUnique([...repeated.values()].flat()) };
});

export const duplicatedFunctions = wholeAnalysis('duplicates', (codebase) => {
  const { bodies, modules } = repeatedBodies(codebase);
  const copies = new Map(bodies.map((body): [string, Copy[]] => [body, []]));
  for (const module of modules) {
    const files = codebase.findFiles(module);
    for (const [body, lines, line, at, symbolAt] of getLongFunctions.named(codebase, module))
      copies.get(body)?.push({ file: files[at] as RepoFile, lines, line, symbolAt });
  }
  return Array.from(copies.values(), toFinding);
});
