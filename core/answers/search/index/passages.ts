import type { RepoFile } from '../../../graph/types.ts';
import type { CodeSymbol, FileFacts } from '../../../syntax/facts/types.ts';
import { qualifiedName } from '../../../syntax/languages/qualified-name.ts';
import { findLiteralTerms } from '../literals.ts';
import { FIELD, WITHOUT_IMPLEMENTATION } from '../terms.ts';
import type { Passage } from './inverter.ts';

const LOOSE_LINES = 60;
const NEWLINE = 10;
/** A comment, a decorator or an attribute starts with one of these. */
const PREAMBLE_BYTES = new Set(Buffer.from('/*#@['));

/** Where each line starts, and then where the last one ends. */
function listLineStarts(text: Buffer): number[] {
  const starts = [0];
  // Buffer's own `indexOf` costs several times as much for each call.
  const { indexOf } = Uint8Array.prototype;
  for (let at = indexOf.call(text, NEWLINE); at !== -1; at = indexOf.call(text, NEWLINE, at + 1))
    starts.push(at + 1);
  starts.push(text.length);
  return starts;
}

function isPreamble(text: Buffer, start: number): boolean {
  let at = start;
  while (text[at] === 32 || text[at] === 9) at++;
  return PREAMBLE_BYTES.has(text[at] as number);
}

/** For each line, the innermost symbol that holds it or that it introduces as a comment; -1 for none. */
function mapLineOwners(text: Buffer, starts: readonly number[], symbols: readonly CodeSymbol[]): Int32Array {
  const owners = new Int32Array(starts.length - 1).fill(-1);
  const outermostFirst = [...symbols.entries()]
    .filter(([, { kind, line }]) => kind !== 'property' && line <= owners.length)
    .sort(([, a], [, b]) => b.endLine - b.line - (a.endLine - a.line));
  for (const [index, { line, endLine }] of outermostFirst) {
    let first = line - 1;
    while (
      first > 0 &&
      owners[first - 1] === owners[line - 1] &&
      isPreamble(text, starts[first - 1] as number)
    )
      first--;
    owners.fill(index, first, endLine);
  }
  return owners;
}

const startPassage = (symbol: CodeSymbol): Passage => ({
  spans: [],
  // A member is also about its class.
  labels: [
    [FIELD.symbol, symbol.name],
    [FIELD.body, symbol.parent ?? ''],
  ],
  terms: symbol.parent
    ? [
        [FIELD.definition, symbol.name],
        [FIELD.definition, qualifiedName(symbol)],
      ]
    : [[FIELD.definition, symbol.name]],
});

/** A barrel only passes names on, and a declaration file or an interface only describes them. */
function lacksImplementation({ symbols, imports }: FileFacts): boolean {
  if (symbols.length === 0) return imports.some(({ reexport }) => reexport);
  return (
    !symbols.some(({ body }) => body) && symbols.some(({ kind }) => kind === 'function' || kind === 'method')
  );
}

/** A passage for each symbol, then the other lines in runs, then one for the file as a whole. */
export function splitPassages(
  { path, role, language }: RepoFile,
  text: Buffer,
  facts: FileFacts | undefined,
): Passage[] {
  const symbols = facts?.symbols ?? [];
  const starts = listLineStarts(text);
  const owners = mapLineOwners(text, starts, symbols);
  const passages = symbols.map(startPassage);
  let looseLines = 0;
  for (let line = 0; line < owners.length; line++) {
    const start = starts[line] as number;
    const end = starts[line + 1] as number;
    const owner = owners[line] as number;
    const isBlank = start === end || text[start] === NEWLINE;
    if (owner === -1 && isBlank) continue;
    if (owner === -1 && looseLines++ % LOOSE_LINES === 0) passages.push({ spans: [], labels: [], terms: [] });
    const { spans } = passages.at(owner) as Passage;
    if (spans.at(-1) === start) spans[spans.length - 1] = end;
    else spans.push(start, end);
  }
  if (role === 'source') {
    for (const { spans, terms } of passages) {
      for (let at = 0; at < spans.length; at += 2)
        for (const term of findLiteralTerms(text.toString('latin1', spans[at], spans[at + 1])))
          terms.push([FIELD.literal, term]);
    }
  }
  passages.push({
    spans: [],
    labels: [[FIELD.path, path.replace(/(?<=[^/])\.\w+$/, '')]],
    // A light language's facts do not tell a function with a body from one without.
    terms:
      facts && !language?.isLight && lacksImplementation(facts)
        ? [[FIELD.trait, WITHOUT_IMPLEMENTATION]]
        : [],
  });
  return passages;
}
