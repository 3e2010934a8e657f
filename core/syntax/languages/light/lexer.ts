import { createLexer } from '../../lexing/lexer.ts';
import { NOT_LITERAL, UNTERMINATED } from '../../lexing/literals.ts';
import { forEachWord } from '../../lexing/mentions.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import type { LiteralRule, Syntax } from './description.ts';

const MAX_NESTING = 20;

export function matchAt(pattern: RegExp, source: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(source);
}

/** The end of the embedded code that starts after the bracket at `open`. */
function findHoleEnd(syntax: Syntax, source: string, open: number, nesting: number): number {
  const opener = source[open];
  const closer = opener === '(' ? ')' : '}';
  for (let at = open, depth = 0; at < source.length; at++) {
    const char = source.charAt(at);
    if (char === opener) depth++;
    else if (char === closer && --depth === 0) return at + 1;
    else if (syntax.literalStarts.includes(char)) {
      const end = findLiteralEnd(syntax, syntax.literals, source, at, nesting + 1);
      if (end === UNTERMINATED) break;
      if (end > at) at = end - 1;
    }
  }
  return UNTERMINATED;
}

function findLiteralEnd(
  syntax: Syntax,
  rules: readonly LiteralRule[],
  source: string,
  start: number,
  nesting = 0,
): number {
  if (nesting > MAX_NESTING) return UNTERMINATED;
  for (const { open, close, isRaw, holes } of rules) {
    const opening = matchAt(open, source, start);
    if (!opening) continue;
    const closer = close?.(opening);
    const from = start + opening[0].length;
    if (closer === undefined) return from;
    if (typeof closer !== 'string') return matchAt(closer, source, from) ? closer.lastIndex : UNTERMINATED;
    for (let at = from; at < source.length; at++) {
      if (source.startsWith(closer, at)) return at + closer.length;
      const hole = holes?.find((text) => source.startsWith(text, at));
      if (hole) at = findHoleEnd(syntax, source, at + hole.length - 1, nesting) - 1;
      else if (!isRaw && source[at] === '\\') at++;
      if (at < 0) break;
    }
    return UNTERMINATED;
  }
  return NOT_LITERAL;
}

function pairWords(tokens: Tokens, { open, close }: NonNullable<Syntax['blockWords']>): void {
  const opened: number[] = [];
  forEachWord(tokens, [...open, ...close], (at, word) => {
    // `range.end`, `:do` and `do:` are names.
    const before = tokens.source.slice(Math.max(tokens.start(at) - 2, 0), tokens.start(at));
    if (/(?:[^.]\.|[^:]:|@)$/.test(before) || /[:?!]/.test(tokens.source.charAt(tokens.end(at)))) return;
    const opener = close.includes(word) ? opened.pop() : opened.push(at) && at;
    if (opener === undefined) tokens.problem ??= { reason: `unexpected ${word}`, line: tokens.line(at) };
    else [tokens.partners[opener], tokens.partners[at]] = [at, opener];
  });
  const unclosed = opened.at(-1);
  if (unclosed !== undefined)
    tokens.problem ??= { reason: `unclosed ${tokens.text(unclosed)}`, line: tokens.line(unclosed) };
}

export function createLightLexer(syntax: Syntax): (source: string) => Tokens {
  const { lineComment, blockComment, blockWords } = syntax;
  const lex = createLexer({
    lineComments: [lineComment, '#!'],
    spaces: syntax.looseBrackets,
    literalStarts: syntax.literalStarts,
    literalEnd: (source, at) => findLiteralEnd(syntax, syntax.literals, source, at),
    ...(typeof blockComment === 'object'
      ? { commentEnd: (source, at) => findLiteralEnd(syntax, [blockComment], source, at) }
      : { blockComments: blockComment }),
  });
  return (source) => {
    const tokens = lex(source);
    if (blockWords) pairWords(tokens, blockWords);
    // Docs and remarks are read from comments in the manner of C.
    for (const comment of tokens.comments) {
      if (!comment.text.startsWith('/'))
        comment.text = comment.text.replace(/^(?:#!.*|#+|-+\[=*\[|-+)/, '//').replace(/\]=*\]$/, '');
    }
    return tokens;
  };
}
