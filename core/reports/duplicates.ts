import type { CodeSymbol } from '../facts/types.ts';
import type { RepoFile } from '../graph/types.ts';
import { qualifiedName } from '../languages/qualified-name.ts';
import { code, pointer } from '../text/markdown.ts';
import { append, byText } from '../text/order.ts';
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

type Copy = { path: string; symbol: CodeSymbol };

/** Formatters give each parameter of a long signature a line of its own. */
const wrappedLinesOf = ({ signature }: CodeSymbol): number =>
  signature.length > 80 ? signature.split(',').length : 0;

/** A long constructor is mostly its parameters, and cannot be shared anyway. */
const isWorthSharing = (symbol: CodeSymbol): boolean =>
  symbol.body !== undefined &&
  lengthOf(symbol) - wrappedLinesOf(symbol) >= MIN_LINES &&
  !CONSTRUCTORS.has(symbol.name);

const longFunctions = (file: RepoFile | undefined): CodeSymbol[] =>
  file && isMaintained(file) ? symbolsOf(file).filter(isWorthSharing) : [];

function findingOf(copies: readonly Copy[]): Finding | undefined {
  if (copies.length < 2) return undefined;
  const sorted = copies.toSorted((a, b) => byText(a.path, b.path) || a.symbol.line - b.symbol.line);
  const lines = sorted.reduce((least, { symbol }) => Math.min(least, lengthOf(symbol)), Infinity);
  const shown = sorted.slice(0, MAX_COPIES_SHOWN);
  const render: Finding['render'] = () => {
    const places = shown.map(
      ({ path, symbol }) => `${code(qualifiedName(symbol))} ${pointer(path, symbol.line, symbol.endLine)}`,
    );
    return {
      text: `- ${sorted.length} copies of ${lines} lines: ${places.join(', ')}${sorted.length > shown.length ? ', …' : ''}`,
      cites: shown.map(({ path }) => path),
    };
  };
  return { score: lines * (sorted.length - 1), key: `${shown[0]?.path}\0${shown[0]?.symbol.line}`, render };
}

export function duplicatedFunctions(): Analysis {
  const copiesOf = new Map<string, Copy[]>();
  const findings = new Map<string, Finding>();
  let result = NOTHING;
  return (_codebase, { edits }) => {
    const touched = new Set<string>();
    for (const { before, after } of edits) {
      for (const { body = '' } of longFunctions(before)) {
        const others = copiesOf.get(body)?.filter(({ path }) => path !== after.path) ?? [];
        if (others.length > 0) copiesOf.set(body, others);
        else copiesOf.delete(body);
        if (findings.has(body)) touched.add(body);
      }
      for (const symbol of longFunctions(after)) {
        const { body = '' } = symbol;
        if (copiesOf.has(body)) touched.add(body);
        append(copiesOf, body, { path: after.path, symbol });
      }
    }
    for (const body of touched) {
      const finding = findingOf(copiesOf.get(body) ?? []);
      if (finding) findings.set(body, finding);
      else findings.delete(body);
    }
    if (touched.size > 0) result = shortlist(findings.values());
    return result;
  };
}
