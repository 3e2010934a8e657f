// A lexer for each language family. Two are made here, for the families whose extractors give no plain tokens.
import { lex as lexGo } from '../languages/go/lexicon.ts';
import { lexPhp } from '../languages/php/lexer.ts';
import { lex as lexPython } from '../languages/python/lexicon.ts';
import { lex as lexRust } from '../languages/rust/lexicon.ts';
import { createLexer } from '../lexing/lexer.ts';
import { escapedEnd, NOT_LITERAL, rawEnd } from '../lexing/literals.ts';
import type { Tokens } from '../lexing/tokens.ts';

const REGEX = /\/(?![*/ ])(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+\//y;
const BEFORE_REGEX = /[(,=:[!&|?~]\s*$|\breturn\s*$/;

/** Also ends a regex, so that the brackets and quotes in one pair with nothing. */
function findLiteralEnd(source: string, at: number, prefix: string): number {
  const quote = source.charAt(at);
  if (quote === '/') {
    REGEX.lastIndex = at;
    return BEFORE_REGEX.test(source.slice(Math.max(at - 20, 0), at)) && REGEX.test(source)
      ? REGEX.lastIndex
      : NOT_LITERAL;
  }
  if (source.startsWith('"""', at)) return rawEnd(source, at + 3, '"""');
  if (prefix === '' && quote === '"' && source[at - 1] === '@') return rawEnd(source, at + 1, '"');
  return escapedEnd(source, at + 1, quote, quote === '`');
}

const lexBraced = createLexer({
  lineComments: ['//'],
  blockComments: 'flat',
  literalStarts: '"\'`/',
  literalEnd: findLiteralEnd,
});

const lexHashed = createLexer({ lineComments: ['#'], literalStarts: '"\'/', literalEnd: findLiteralEnd });
const HEREDOC = /(<<[~-]['"]?([A-Z_]+)\b.*\n)([\s\S]*?^[ \t]*\2$)/gm;

const lexRuby = (source: string): Tokens =>
  lexHashed(
    source.replace(HEREDOC, (_, opening: string, _label, body: string) => opening + body.replace(/.+/g, '')),
  );

export const LEXERS: Record<string, (source: string) => Tokens> = {
  javascript: lexBraced,
  jvm: lexBraced,
  csharp: lexBraced,
  c: lexBraced,
  go: lexGo,
  php: lexPhp,
  python: lexPython,
  ruby: lexRuby,
  rust: lexRust,
};
