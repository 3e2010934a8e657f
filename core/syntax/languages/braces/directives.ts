import { createLexer, type Lexicon } from '../../lexing/lexer.ts';
import { escapedEnd, NOT_LITERAL } from '../../lexing/literals.ts';
import { type Tokens, toCode } from '../../lexing/tokens.ts';

const COMMENT_OR_LAYOUT = /"(?:[^"\\\n]|\\.){0,500}"|\/\*[\s\S]*?(?:\*\/|$)|[\s\\]+/g;

export function isDirective(tokens: Tokens, at: number): boolean {
  return tokens.isString(at) && tokens.source.charCodeAt(tokens.start(at)) === 35;
}

function startsLine(source: string, at: number): boolean {
  let before = at - 1;
  while (source[before] === ' ' || source[before] === '\t') before--;
  return before < 0 || source[before] === '\n';
}

/** A directive ends with its last continued line, before any comment that closes that line. */
function lineEnd(source: string, from: number): number {
  let end = from + 1;
  for (let at = end; at < source.length && source[at] !== '\n'; at++) {
    const char = source[at];
    if (char === '\\') at++;
    else if (char === '/' && source[at + 1] === '/') break;
    else if (char === '/' && source[at + 1] === '*') {
      const close = source.indexOf('*/', at + 2);
      if (close === -1) break;
      at = close + 1;
    } else if (char !== ' ' && char !== '\t') {
      if (char === '"') at = Math.max(at, escapedEnd(source, at + 1, '"') - 1);
      end = at + 1;
    }
  }
  return end;
}

/** The end of a conditional branch: just before its `#endif`, or its `#else` when asked. */
function branchEnd(source: string, from: number, stopsAtElse: boolean): number {
  const conditionals = /\n[ \t]*#[ \t]*(if|el|endif)/g;
  conditionals.lastIndex = from;
  let depth = 0;
  for (let match = conditionals.exec(source); match; match = conditionals.exec(source)) {
    if (match[1] === 'if') depth++;
    else if (match[1] === 'endif' ? depth-- === 0 : stopsAtElse && depth === 0) return match.index;
  }
  return source.length;
}

function withDirectives(lexicon: Lexicon, skipsElse: boolean): Lexicon {
  return {
    ...lexicon,
    literalStarts: `${lexicon.literalStarts}#`,
    literalEnd: (source, at, prefix) => {
      if (source[at] !== '#') return lexicon.literalEnd(source, at, prefix);
      if (!startsLine(source, at)) return NOT_LITERAL;
      const end = lineEnd(source, at);
      const text = source.slice(at, end);
      if (/^#\s*if\s+(?:0|false)$/.test(text)) return branchEnd(source, end, true);
      return skipsElse && /^#\s*el/.test(text) ? branchEnd(source, end, false) : end;
    },
    literalCode: (literal) =>
      toCode(
        literal[0] === '#'
          ? literal.replace(COMMENT_OR_LAYOUT, (part) => (part[0] === '"' ? part : ''))
          : literal,
      ),
  };
}

/**
 * A lexer that makes one token of each preprocessor directive. It reads every branch of an `#if`, unless
 * their brackets only pair up one branch at a time: then it reads the first.
 */
export function createPreprocessingLexer(lexicon: Lexicon): (source: string) => Tokens {
  const lexAll = createLexer(withDirectives(lexicon, false));
  const lexFirst = createLexer(withDirectives(lexicon, true));
  return (source) => {
    const all = lexAll(source);
    if (!all.problem || !/^[ \t]*#[ \t]*if/m.test(source)) return all;
    const first = lexFirst(source);
    // Separate conditions that exclude each other can leave brackets unpaired in a file that compiles.
    if (first.problem && /^[ \t]*#[ \t]*(?:el|if[ \t]+!)/m.test(source)) first.problem = undefined;
    return first;
  };
}
