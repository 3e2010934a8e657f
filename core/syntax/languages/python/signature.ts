import { unquote } from '../../lexing/literals.ts';
import { oneLine, type Piece } from '../../lexing/signature.ts';
import { NUMBER, type Tokens } from '../../lexing/tokens.ts';
import { readPrefix } from './lexicon.ts';

const KEYWORDS = new Set(['lambda', 'if', 'else', 'not', 'and', 'or', 'in', 'is']);
const PREFIXES = new Set(['*', '**', '-', '+', '~']);

const endsValue = ({ text, isMark }: Piece): boolean => (isMark ? ')]}'.includes(text) : !KEYWORDS.has(text));

/** PEP 8 spaces the `=` of an assignment or an annotated parameter, and not that of a keyword. */
function isSpacedEquals(pieces: readonly Piece[], at: number): boolean {
  return !['(', ',', 'lambda'].includes(pieces[at - 2]?.text ?? '');
}

function spacing(pieces: readonly Piece[], at: number): boolean {
  const before = pieces[at - 1] as Piece;
  const piece = pieces[at] as Piece;
  if (before.isMark && '([{.'.includes(before.text)) return false;
  if (piece.isMark && ')]},:.'.includes(piece.text)) return false;
  if (piece.text === '=') return isSpacedEquals(pieces, at);
  if (before.text === '=') return isSpacedEquals(pieces, at - 1);
  if (PREFIXES.has(before.text)) return at > 1 && endsValue(pieces[at - 2] as Piece);
  return (piece.text !== '(' && piece.text !== '[') || !endsValue(before);
}

function spell(tokens: Tokens, { text, index }: Piece): string {
  if (tokens.kinds[index] === NUMBER)
    return text.toLowerCase().replace('+', '').replace(/\.$/, '.0').replace(/^\./, '0.');
  if (!tokens.isString(index)) return text;
  const prefix = readPrefix(text);
  const content = unquote(text).replace(/\\(["'])|(\\.)/g, '$1$2');
  return content.includes('"') ? `${prefix}'${content}'` : `${prefix}"${content}"`;
}

export function pythonSignature(tokens: Tokens, from: number, to: number): string {
  return oneLine(tokens, from, to, spacing, (piece) => spell(tokens, piece));
}
