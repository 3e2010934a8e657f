import type { ParsedFacts } from '../../facts/types.ts';
import { membersTaken } from './bindings.ts';
import type { SourceFile } from './source-file.ts';
import { readString, spells, textAt, tokenAt } from './tokens.ts';

const ENV_OBJECTS = [
  ['process', '.', 'env'],
  ['import', '.', 'meta', '.', 'env'],
  ['Bun', '.', 'env'],
  ['Deno', '.', 'env'],
] as const;

function variablesRead(file: SourceFile, first: number, last: number): string[] {
  const { tokens } = file;
  if (spells(tokens, last + 1, ['.', 'get', '('])) return [readString(tokens, last + 4) ?? '*'];
  const after = textAt(tokens, last + (textAt(tokens, last + 1) === '[' ? 4 : 3));
  const isWriteOrCall = after === '=' || after === '(' || textAt(tokens, first - 1) === 'delete';
  return (
    (isWriteOrCall && /^[.[]$/.test(textAt(tokens, last + 1))
      ? undefined
      : membersTaken(file, first, last)) ?? []
  );
}

/** The first read of each environment variable. */
export function findEnvReads(file: SourceFile): ParsedFacts['env'] {
  const reads = ENV_OBJECTS.flatMap((spelling) =>
    file
      .findMentions(spelling[0])
      .filter((index) => spells(file.tokens, index, spelling))
      .flatMap((index) => {
        const line = file.findLine(tokenAt(file.tokens, index).start);
        return variablesRead(file, index, index + spelling.length - 1).map((name) => ({ name, line }));
      }),
  );
  const seen = new Set(['*']);
  return reads.sort((a, b) => a.line - b.line).filter(({ name }) => !seen.has(name) && seen.add(name));
}

const MAIN_CHECKS = [
  ['require', '.', 'main', '===', 'module'],
  ['import', '.', 'meta', '.', 'main'],
] as const;

export function entryLine(file: SourceFile): number | undefined {
  if (file.source.startsWith('#!')) return 1;
  for (const spelling of MAIN_CHECKS) {
    const check = file.findMentions(spelling[0]).find((index) => spells(file.tokens, index, spelling));
    if (check !== undefined) return file.findLine(tokenAt(file.tokens, check).start);
  }
  return undefined;
}
