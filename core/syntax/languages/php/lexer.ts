import { createLexer } from '../../lexing/lexer.ts';
import { escapedEnd, matchEnd, NOT_LITERAL, UNTERMINATED } from '../../lexing/literals.ts';
import { type Tokens, toCode } from '../../lexing/tokens.ts';
import { singleQuoted, templateEnd } from '../braces/interpolation.ts';

const HEREDOC = /<<<[ \t]*(["']?)([A-Za-z_]\w*)\1\n/y;
const OPENING_TAG = /<\?(?:php\b|=|(?=\s))/gi;
const TEMPLATE = { closer: '"', hole: '{$', escapes: true, multiline: true };

function quotedEnd(source: string, at: number, nesting: number): number {
  const quote = source.charAt(at);
  return quote === '"'
    ? templateEnd(source, at + 1, TEMPLATE, quotedEnd, nesting)
    : escapedEnd(source, at + 1, quote, true);
}

function literalEnd(source: string, at: number): number {
  if (source[at] === '?') {
    return source[at + 1] === '>' ? (matchEnd(OPENING_TAG, source, at) ?? source.length) : NOT_LITERAL;
  }
  if (source[at] !== '<') return quotedEnd(source, at, 0);
  HEREDOC.lastIndex = at;
  const label = HEREDOC.exec(source)?.[2];
  if (!label) return NOT_LITERAL;
  return matchEnd(new RegExp(`\\n[ \\t]*${label}\\b`, 'g'), source, at) ?? UNTERMINATED;
}

const lex = createLexer({
  lineComments: ['//', '#'],
  blockComments: 'flat',
  literalStarts: '"\'`<?',
  literalEnd,
  literalCode: (literal) => toCode(literal[0] === '?' ? literal.replace(/\s+/g, '') : singleQuoted(literal)),
});

/**
 * A file starts as page text, so it is read as if after a `?>`, and each run of page text is one literal.
 * An attribute's `#[` becomes `@[`, or it would start a comment; a line comment ends at a `?>`.
 */
export function lexPhp(source: string): Tokens {
  const code = source
    .replaceAll('#[', '@[')
    .replace(/(<\?php[ \t]+|;[ \t]*)\/\/([^\n?*]{0,200})\?>/g, '$1/*$2*/?>');
  return lex(`?>${code}`);
}
