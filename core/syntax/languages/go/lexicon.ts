import { ignoreBrackets, ignoreTrailingCommas } from '../../lexing/fingerprint.ts';
import { createLexer } from '../../lexing/lexer.ts';
import { escapedEnd, rawEnd } from '../../lexing/literals.ts';
import { forEachWord } from '../../lexing/mentions.ts';
import { oneLine, type Piece } from '../../lexing/signature.ts';
import type { Tokens } from '../../lexing/tokens.ts';

export const lex = createLexer({
  lineComments: ['//'],
  blockComments: 'flat',
  literalStarts: '"\'`',
  literalEnd: (source, at) =>
    source[at] === '`' ? rawEnd(source, at + 1, '`') : escapedEnd(source, at + 1, source.charAt(at)),
});

/** Marks what gofmt removes: semicolons that end a statement, and parentheses around a whole condition. */
export function ignoreLayout(tokens: Tokens): void {
  ignoreTrailingCommas(tokens);
  const { codes, ignored } = tokens;
  for (let index = 0; index < tokens.count; index++) if (codes[index] === 59) ignored[index] = 1;
  forEachWord(tokens, ['if', 'for', 'switch', 'range'], (index) => {
    if (tokens.is(index + 1, '(') && tokens.is(tokens.after(index + 1), '{'))
      ignoreBrackets(tokens, index + 1);
  });
}

/** The lines of a struct's, an interface's or a group's body, as half-open ranges. */
export function splitEntries(tokens: Tokens, opener: number): [number, number][] {
  const entries: [number, number][] = [];
  const closer = tokens.partner(opener);
  for (let from = opener + 1, index = from; index < closer; ) {
    index = tokens.after(index);
    const breaks =
      tokens.line(index) > tokens.endLine(index - 1) &&
      !tokens.is(index - 1, ',') &&
      !tokens.is(index - 1, '|');
    if (index < closer && !breaks && !tokens.is(index, ';')) continue;
    entries.push([from, index]);
    if (tokens.is(index, ';')) index++;
    from = index;
  }
  return entries;
}

const NONE_AFTER = new Set(['(', '[', '{', '.', '*', '**', '...', '~']);
const NONE_BEFORE = new Set([')', ']', '}', ',', '.', '{']);

function spacing(tokens: Tokens, pieces: readonly Piece[], at: number): boolean {
  const before = pieces[at - 1] as Piece;
  const { text, index } = pieces[at] as Piece;
  if (NONE_AFTER.has(before.text) || NONE_BEFORE.has(text)) return false;
  if (before.text === '<-') return text !== 'chan';
  if (text === '<-') return before.text !== 'chan';
  if (text === '(' && before.text === 'func') return at === 1;
  if (text === '(') return before.text === ')' || before.text === ',';
  // `a []T` and `a [4]T` declare; `map[K]V`, `List[T]` and `F[T any](` do not.
  if (text === '[')
    return before.text !== 'map' && before.text !== ']' && (before.isMark || isArrayType(tokens, index, at));
  return before.text !== ']' || text === '=' || text === '|' || closesTypeParameters(tokens, before.index);
}

function closesTypeParameters(tokens: Tokens, closer: number): boolean {
  const opener = tokens.partner(closer);
  const second = opener + 2;
  return (
    second < closer &&
    !tokens.is(opener - 1, 'map') &&
    (tokens.isWord(second) || /^[,~]$/.test(tokens.text(second)))
  );
}

function isArrayType(tokens: Tokens, opener: number, at: number): boolean {
  const closer = tokens.partner(opener);
  if (closer === opener + 1) return true;
  if (at <= 2 && closesTypeParameters(tokens, closer)) return false;
  const isOnLine = tokens.line(closer + 1) === tokens.line(closer);
  return isOnLine && (tokens.isWord(closer + 1) || /^[*[]$/.test(tokens.text(closer + 1)));
}

export function goSignature(tokens: Tokens, from: number, to: number): string {
  return oneLine(tokens, from, to, (pieces, at) => spacing(tokens, pieces, at));
}

/** The names that a parameter list declares; none where it lists only types. */
export function parameterNames(tokens: Tokens, opener: number): number[] {
  const parts = tokens.split(opener + 1, tokens.partner(opener));
  const isNamed = ([from, to]: [number, number]): boolean => {
    if (to - from < 2 || !tokens.isWord(from) || /^(func|map|chan|struct|interface)$/.test(tokens.text(from)))
      return false;
    if (tokens.is(from + 1, '[')) return tokens.after(from + 1) < to;
    return !tokens.is(from + 1, '.') || tokens.isOperator(from + 1, '...');
  };
  return parts.some(isNamed) ? parts.map(([from]) => from) : [];
}
