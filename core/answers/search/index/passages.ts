import type { CodeSymbol, FileFacts } from '../../../syntax/facts/types.ts';
import { qualifiedName } from '../../../syntax/languages/qualified-name.ts';
import { FIELD, toTerms } from '../terms.ts';
import type { FoundSymbol } from './catalog.ts';
import type { Passage } from './segment-writer.ts';

const LOOSE_LINES = 60;
/** A longer line is data or minified code. */
const MAX_LINE_LENGTH = 1000;
const PREAMBLE = /^\s*(\/\/|\/\*|\*|#|@|\[)/;

const markTerms = (field: string, text: string): string[] => toTerms(text).map((term) => field + term);

export function describeSymbol(symbol: CodeSymbol): FoundSymbol {
  return { name: qualifiedName(symbol), kind: symbol.kind, line: symbol.line, endLine: symbol.endLine };
}

/** For each line, the innermost symbol that holds it or that it introduces as a comment; -1 for none. */
function mapLineOwners(lines: readonly string[], symbols: readonly CodeSymbol[]): Int32Array {
  const owners = new Int32Array(lines.length).fill(-1);
  const outermostFirst = [...symbols.entries()]
    .filter(([, { kind }]) => kind !== 'property')
    .sort(([, a], [, b]) => b.endLine - b.line - (a.endLine - a.line));
  for (const [index, { line, endLine }] of outermostFirst) {
    let start = line - 1;
    while (start > 0 && owners[start - 1] === owners[line - 1] && PREAMBLE.test(lines[start - 1] ?? ''))
      start--;
    owners.fill(index, start, endLine);
  }
  return owners;
}

function termsOfSymbol(symbol: CodeSymbol): string[] {
  return [
    ...markTerms(FIELD.symbol, symbol.name),
    ...Array.from(new Set([symbol.name, qualifiedName(symbol)]), (name) => FIELD.definition + name),
  ];
}

/** A passage for each symbol, then the other lines in runs, then one for the path. */
export function splitPassages(path: string, text: string, facts: FileFacts | undefined): Passage[] {
  const symbols = facts?.symbols ?? [];
  const lines = text.split('\n');
  const owners = mapLineOwners(lines, symbols);
  // A member is also about its class.
  const bodies = symbols.map(({ parent }) => [parent ?? '']);
  const loose: string[] = [];
  for (const [at, line] of lines.entries()) {
    if (line) (bodies[owners[at] as number] ?? loose).push(line.slice(0, MAX_LINE_LENGTH));
  }
  const passages = symbols.map((symbol, index) => ({
    text: bodies[index]?.join('\n') ?? '',
    terms: termsOfSymbol(symbol),
  }));
  for (let at = 0; at < loose.length; at += LOOSE_LINES) {
    passages.push({ text: loose.slice(at, at + LOOSE_LINES).join('\n'), terms: [] });
  }
  const withoutExtension = path.replace(/(?<=[^/])\.\w+$/, '');
  return [...passages, { text: '', terms: markTerms(FIELD.path, withoutExtension) }];
}
