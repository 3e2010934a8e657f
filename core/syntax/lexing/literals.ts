/** What `Lexicon.literalEnd` gives when the character is only a mark. */
export const NOT_LITERAL = 0;
export const UNTERMINATED = -1;

/** The end of a literal with backslash escapes, whose content starts at `from`. */
export function escapedEnd(source: string, from: number, closer: string, multiline = false): number {
  const first = closer.charCodeAt(0);
  for (let at = from; at < source.length; at++) {
    const char = source.charCodeAt(at);
    if (char === 92) at++;
    else if (char === first && source.startsWith(closer, at)) return at + closer.length;
    else if (char === 10 && !multiline) break;
  }
  return UNTERMINATED;
}

/** The end of a literal without escapes, whose content starts at `from`. */
export function rawEnd(source: string, from: number, closer: string): number {
  const at = source.indexOf(closer, from);
  return at === -1 ? UNTERMINATED : at + closer.length;
}

/** Where a sticky or global pattern's match from `from` ends. */
export function matchEnd(pattern: RegExp, source: string, from: number): number | undefined {
  pattern.lastIndex = from;
  return pattern.test(source) ? pattern.lastIndex : undefined;
}

/** A literal without its prefix and quotes. Escapes stay as written. */
export function unquote(literal: string): string {
  const open = literal.search(/["'`]/);
  const quote = literal.charAt(open);
  const close = literal.lastIndexOf(quote) + 1;
  const width = close - open >= 6 && literal.startsWith(quote.repeat(3), open) ? 3 : 1;
  return literal.slice(open + width, close - width);
}
