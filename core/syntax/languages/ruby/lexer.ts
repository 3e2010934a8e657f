import type { Node } from 'web-tree-sitter';
import { createLexer } from '../../lexing/lexer.ts';
import { NOT_LITERAL } from '../../lexing/literals.ts';
import { type Tokens, toCode } from '../../lexing/tokens.ts';
import { singleQuoted } from '../braces/interpolation.ts';

const LITERALS = [
  'string',
  'regex',
  'subshell',
  'string_array',
  'symbol_array',
  'delimited_symbol',
  'character',
  'heredoc_body',
];
const HEREDOC_MARK = '`';

/** Where each literal of the file being lexed ends, by where it starts. */
let literalEnds = new Map<number, number>();

const lex = createLexer({
  lineComments: ['#'],
  literalStarts: '"\'`%/?:$',
  literalEnd: (source, at) =>
    // `$'` and `$#` are variables.
    literalEnds.get(at) ??
    (source[at] === '$' && /["'`#]/.test(source.charAt(at + 1)) ? at + 2 : NOT_LITERAL),
  literalCode: (literal) =>
    toCode(/^[`%]/.test(literal) ? literal.replace(/\s+/g, ' ') : singleQuoted(literal)),
});

/** Only a parser can tell Ruby's literals from its operators, so the lexer is told where they lie. */
export function lexRuby(source: string, root: Node): Tokens {
  literalEnds = new Map();
  const pieces: string[] = [];
  let copied = 0;
  for (const { startIndex, endIndex } of root.descendantsOfType(LITERALS)) {
    if (startIndex < copied) continue;
    // A heredoc's body has no opening quote, so its first visible character is made one.
    const isHeredoc = /\s/.test(source.charAt(startIndex));
    const start = isHeredoc
      ? startIndex + Math.max(source.slice(startIndex, endIndex).search(/\S/), 0)
      : startIndex;
    literalEnds.set(start, endIndex);
    if (!isHeredoc) continue;
    pieces.push(source.slice(copied, start), HEREDOC_MARK);
    copied = start + 1;
  }
  const code = (pieces.join('') + source.slice(copied))
    .replace(/^=begin\b[\s\S]*?(?:^=end\b.*|$(?![\s\S]))/gm, (block) => block.replace(/^./gm, '#'))
    .replace(/^__END__$[\s\S]*/m, '');
  return lex(code);
}
