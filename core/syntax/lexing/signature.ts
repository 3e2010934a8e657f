import { clip } from '../../base/text/markdown.ts';
import { MARK, STRING, type Tokens } from './tokens.ts';

const MAX_SIGNATURE = 300;
const OPERATOR = /\.\.\.|->|=>|::|\*\*|<-|[=!]=/y;

export interface Piece {
  text: string;
  /** The index of the piece's token. */
  index: number;
  isMark: boolean;
}

/** Whether a space goes before `pieces[at]`. It must not look at how the source is laid out. */
export type Spacing = (pieces: readonly Piece[], at: number) => boolean;

const NONE_AFTER = new Set(['(', '[', '<', '.', '::', '@', '!', '~', '&', '*', '**', "'", '$', '#']);
const NONE_BEFORE = new Set([')', ']', '>', ',', '.', ':', ';', '::', '?']);

/** Suits languages with angle-bracket generics and prefix `&` and `*`. */
export const usualSpacing: Spacing = (pieces, at) => {
  const before = pieces[at - 1] as Piece;
  const { text } = pieces[at] as Piece;
  if (NONE_AFTER.has(before.text) || NONE_BEFORE.has(text)) return false;
  if (before.text === '-') return pieces[at - 2]?.isMark === false;
  if (text === '(' || text === '[' || text === '<') return before.isMark && !')]>?'.includes(before.text);
  return true;
};

function toPieces(tokens: Tokens, from: number, to: number): Piece[] {
  const pieces: Piece[] = [];
  for (let index = from; index < to && pieces.length < MAX_SIGNATURE; index++) {
    if (tokens.ignored[index]) continue;
    const isMark = tokens.kinds[index] === MARK;
    let text = tokens.text(index);
    if (isMark && tokens.kinds[index + 1] === MARK) {
      OPERATOR.lastIndex = tokens.start(index);
      text = OPERATOR.exec(tokens.source)?.[0] ?? text;
    } else if (tokens.kinds[index] === STRING) text = text.replace(/\s+/g, ' ');
    pieces.push({ text, index, isMark });
    if (isMark) index += text.length - 1;
  }
  return pieces;
}

/** The tokens `from..to` on one line, spaced by rule so that the source's layout never shows. */
export function oneLine(
  tokens: Tokens,
  from: number,
  to: number,
  spacing: Spacing = usualSpacing,
  spell: (piece: Piece) => string = (piece) => piece.text,
): string {
  const pieces = toPieces(tokens, from, to);
  const parts = pieces.map((piece, at) =>
    at > 0 && spacing(pieces, at) ? ` ${spell(piece)}` : spell(piece),
  );
  return clip(parts.join(''), MAX_SIGNATURE);
}
