import { createLexer } from '../../lexing/lexer.ts';
import { escapedEnd, UNTERMINATED, unquote } from '../../lexing/literals.ts';
import { toCode } from '../../lexing/tokens.ts';

/** Since 3.12 the fields of an f-string may hold its own kind of quote, and line breaks. */
function formattedEnd(source: string, from: number, quote: string): number {
  let depth = 0;
  for (let at = from; at < source.length; at++) {
    const char = source.charAt(at);
    if (char === '\\' && !'{}'.includes(source.charAt(at + 1))) at++;
    else if (char === '{' && depth === 0 && source[at + 1] === '{') at++;
    else if (char === '{') depth++;
    else if (char === '}') depth = Math.max(depth - 1, 0);
    else if (depth === 0 && char === quote) return at + 1;
    else if (depth === 0 && char === '\n') break;
    else if (depth > 0 && (char === '"' || char === "'")) {
      const end = escapedEnd(source, at + 1, char);
      if (end === UNTERMINATED) break;
      at = end - 1;
    } else if (at - from > 5000) break;
  }
  return escapedEnd(source, from, quote);
}

function literalEnd(source: string, at: number, prefix: string): number {
  const quote = source.charAt(at);
  if (source[at + 1] === quote && source[at + 2] === quote) {
    return escapedEnd(source, at + 3, quote.repeat(3), true);
  }
  return prefix && /[ft]/i.test(prefix)
    ? formattedEnd(source, at + 1, quote)
    : escapedEnd(source, at + 1, quote);
}

/** A literal's prefix as formatters spell it: in lower case, and without the idle `u`. */
export const readPrefix = (literal: string): string =>
  literal.slice(0, literal.search(/["']/)).toLowerCase().replace('u', '');

/** Formatters choose the quotes, the prefix's case and which quotes are escaped. */
function literalCode(literal: string): number {
  const prefix = readPrefix(literal);
  const content = unquote(literal);
  const text = content.includes('\\')
    ? content.replace(
        /\\(?:(["'])|[xuU][0-9a-fA-F]+|.)/g,
        (all, quote) => quote ?? (all.length > 2 ? all.toLowerCase() : all),
      )
    : content;
  return (Math.imul(toCode(text), 31) + toCode(prefix)) ^ 0x5bd1e995;
}

export const lex = createLexer({
  lineComments: ['#'],
  bareFractions: true,
  spaces: '\\',
  literalStarts: `"'`,
  literalPrefix: /^(?:[rubft]|r[bft]|[bft]r)$/i,
  literalEnd,
  literalCode,
});
