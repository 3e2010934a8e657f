import { carried } from '../../base/carry.ts';
import { code, pointer } from '../../base/text/markdown.ts';
import { append, byText } from '../../base/text/order.ts';
import type { ModuleView, RepoFile } from '../../graph/types.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { qualifiedName } from '../../syntax/languages/qualified-name.ts';
import {
  type Analysis,
  type Finding,
  isMaintained,
  lengthOf,
  NOTHING,
  shortlist,
  symbolsOf,
} from './finding.ts';

const MIN_LINES = 10;
const MAX_COPIES_SHOWN = 3;
const CONSTRUCTORS = new Set(['constructor', '__construct']);

/** A function worth sharing. It is short, because a checkpoint holds one for each. */
type Entry = [body: string, lines: number, line: number, fileAt: number, symbolAt: number];

type Copy = { file: RepoFile; lines: number; line: number; symbolAt: number };

/** Formatters give each parameter of a long signature a line of its own. */
const wrappedLinesOf = ({ signature }: CodeSymbol): number =>
  signature.length > 80 ? signature.split(',').length : 0;

/** A long constructor is mostly its parameters, and cannot be shared anyway. */
const isWorthSharing = (symbol: CodeSymbol): boolean =>
  symbol.body !== undefined &&
  lengthOf(symbol) - wrappedLinesOf(symbol) >= MIN_LINES &&
  !CONSTRUCTORS.has(symbol.name);

const longFunctionsIn = carried('longFunctions', ({ files }: ModuleView) => {
  const entries: Entry[] = [];
  for (const [at, file] of files.entries()) {
    const symbols = isMaintained(file) ? symbolsOf(file) : [];
    symbols.forEach((symbol, place) => {
      if (isWorthSharing(symbol)) entries.push([symbol.body ?? '', lengthOf(symbol), symbol.line, at, place]);
    });
  }
  return entries;
});

function placeOf({ file, symbolAt }: Copy): string {
  const symbol = symbolsOf(file)[symbolAt] as CodeSymbol;
  return `${code(qualifiedName(symbol))} ${pointer(file.path, symbol.line, symbol.endLine)}`;
}

function findingOf(copies: readonly Copy[]): Finding | undefined {
  if (copies.length < 2) return undefined;
  const sorted = copies.toSorted((a, b) => byText(a.file.path, b.file.path) || a.line - b.line);
  const lines = sorted.reduce((least, copy) => Math.min(least, copy.lines), Infinity);
  const shown = sorted.slice(0, MAX_COPIES_SHOWN);
  const render: Finding['render'] = () => ({
    text: `- ${sorted.length} copies of ${lines} lines: ${shown.map(placeOf).join(', ')}${sorted.length > shown.length ? ', …' : ''}`,
    cites: shown.map(({ file }) => file.path),
  });
  return { score: lines * (sorted.length - 1), key: `${shown[0]?.file.path}\0${shown[0]?.line}`, render };
}

export function duplicatedFunctions(): Analysis {
  const copiesOf = new Map<string, Copy[]>();
  const findings = new Map<string, Finding>();
  const touched = new Set<string>();
  let result = NOTHING;

  const remove = (body: string, gone: RepoFile): void => {
    const others = copiesOf.get(body)?.filter(({ file }) => file !== gone) ?? [];
    if (others.length > 0) copiesOf.set(body, others);
    else copiesOf.delete(body);
    if (findings.has(body)) touched.add(body);
  };
  const add = (body: string, copy: Copy): void => {
    if (copiesOf.has(body)) touched.add(body);
    append(copiesOf, body, copy);
  };

  return (_codebase, changes) => {
    for (const { before, after } of changes) {
      const [old, current] = [new Set(before?.files), new Set(after.files)];
      for (const [body, , , at] of before ? longFunctionsIn(before) : []) {
        const file = before?.files[at] as RepoFile;
        if (!current.has(file)) remove(body, file);
      }
      for (const [body, lines, line, at, symbolAt] of longFunctionsIn(after)) {
        const file = after.files[at] as RepoFile;
        if (!old.has(file)) add(body, { file, lines, line, symbolAt });
      }
    }
    for (const body of touched) {
      const finding = findingOf(copiesOf.get(body) ?? []);
      if (finding) findings.set(body, finding);
      else findings.delete(body);
    }
    if (touched.size > 0) result = shortlist(findings.values());
    touched.clear();
    return result;
  };
}
