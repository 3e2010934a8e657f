import { ignoreBrackets, ignoreTrailingCommas } from '../../lexing/fingerprint.ts';
import { createLexer } from '../../lexing/lexer.ts';
import { escapedEnd, matchEnd, NOT_LITERAL, rawEnd } from '../../lexing/literals.ts';
import { forEachWord } from '../../lexing/mentions.ts';
import { oneLine, type Piece, usualSpacing } from '../../lexing/signature.ts';
import type { Tokens } from '../../lexing/tokens.ts';

const RAW_OPENER = /#{0,255}"/y;
const CHARACTER = /'(?:\\.[^'\n]{0,9}|[^\\\n])'/uy;

function literalEnd(source: string, at: number, prefix: string): number {
  if (source[at] === "'") return matchEnd(CHARACTER, source, at) ?? NOT_LITERAL;
  if (!prefix.endsWith('r')) return source[at] === '"' ? escapedEnd(source, at + 1, '"', true) : NOT_LITERAL;
  const content = matchEnd(RAW_OPENER, source, at);
  return content === undefined ? NOT_LITERAL : rawEnd(source, content, `"${source.slice(at, content - 1)}`);
}

export const lex = createLexer({
  lineComments: ['//'],
  blockComments: 'nested',
  literalStarts: `"'#`,
  literalPrefix: /^(?:[bc]?r|[bc])$/,
  literalEnd,
});

function makesTuple(tokens: Tokens, comma: number): boolean {
  const opener = tokens.partner(comma + 1);
  if (!tokens.is(opener, '(') || tokens.find(',', opener + 1, comma) < comma) return false;
  return !/^(?!(?:let|in|return|match)$)[\w!>)\]]/.test(tokens.text(opener - 1));
}

function ignoreCommas(tokens: Tokens, opener: number): void {
  const closer = tokens.partner(opener);
  for (let index = opener + 1; index < closer; index = tokens.after(index)) {
    if (tokens.is(index, ',')) tokens.ignored[index] = 1;
  }
}

/** rustfmt puts the body of an arm or a closure in braces when it wraps, and then drops the arm's comma. */
function ignoreBodyBraces(tokens: Tokens): void {
  const { codes, ignored, partners } = tokens;
  const open: { opener: number; hasArms: boolean }[] = [];
  for (let index = 0; index < tokens.count; index++) {
    const code = codes[index];
    const enclosing = open.at(-1);
    if (code === 123) {
      open.push({ opener: index, hasArms: false });
      const isArm = tokens.isOperator(index - 2, '=>');
      if ((isArm || codes[index - 1] === 124) && partners[index] !== index + 1) ignoreBrackets(tokens, index);
      if (isArm) ignoreCommas(tokens, index);
    } else if (code === 125) open.pop();
    else if (code === 44 && /^[>{;=]$/.test(tokens.text(index + 1))) ignored[index] = 1;
    else if (code === 61 && enclosing?.hasArms === false && tokens.isOperator(index, '=>')) {
      enclosing.hasArms = true;
      ignoreCommas(tokens, enclosing.opener);
    }
  }
}

/** Marks what rustfmt adds or removes. */
export function ignoreLayout(tokens: Tokens): void {
  ignoreTrailingCommas(tokens, (comma) => makesTuple(tokens, comma));
  ignoreBodyBraces(tokens);
  forEachWord(tokens, ['macro_rules'], (index) => {
    const last = tokens.partner(index + 3) - 1;
    if (tokens.is(last, ';')) tokens.ignored[last] = 1;
  });
  forEachWord(tokens, ['return', 'break', 'continue'], (index) => {
    let end = index;
    while (end < index + 500 && end < tokens.count && tokens.partner(end) >= end && !tokens.is(end, ';')) {
      end = tokens.after(end);
    }
    if (tokens.is(end, ';') && tokens.is(end + 1, '}')) tokens.ignored[end] = 1;
  });
}

function spacing(pieces: readonly Piece[], at: number): boolean {
  const before = (pieces[at - 1] as Piece).text;
  const { text } = pieces[at] as Piece;
  if (text === '!' && before !== '->') return before === ':' || before === 'impl';
  if (before === '?') return false;
  if (pieces[at - 2]?.text === 'macro_rules') return true;
  if (text === '?' || text === '::')
    return before === ':' || before === '+' || before === '->' || before === ',';
  const isAfterKeyword = /^(mut|const|dyn|as)$/.test(before) || pieces[at - 2]?.text === "'";
  return ((text === '(' || text === '[') && isAfterKeyword) || usualSpacing(pieces, at);
}

export function rustSignature(tokens: Tokens, from: number, to: number): string {
  return oneLine(tokens, from, to, spacing);
}

export interface Preamble {
  /** The first token of the item, attributes and all. */
  from: number;
  /** Each attribute without its brackets or spaces, such as `cfg(test)`. */
  attributes: string[];
  isPublic: boolean;
}

/** What stands before an item's keyword, or before its visibility if `index` is that. */
export function readPreamble(tokens: Tokens, index: number): Preamble {
  let from = index;
  if (tokens.is(from - 1, 'pub')) from--;
  else if (tokens.is(from - 1, ')') && tokens.is(tokens.partner(from - 1) - 1, 'pub'))
    from = tokens.partner(from - 1) - 1;
  const isPublic = tokens.is(from, 'pub');
  const attributes: string[] = [];
  while (tokens.is(from - 1, ']') && tokens.is(tokens.partner(from - 1) - 1, '#')) {
    const opener = tokens.partner(from - 1);
    let text = '';
    for (let at = opener + 1; at < Math.min(from - 1, opener + 40); at++)
      text += tokens.ignored[at] ? '' : tokens.text(at);
    attributes.push(text);
    from = opener - 1;
  }
  return { from, attributes: attributes.reverse(), isPublic };
}

export const isForTests = ({ attributes }: Preamble): boolean =>
  attributes.some((text) =>
    /^(?:cfg\((?:all\((?:[^()]*,)?)?test[,)]|(?:\w+::)?(?:test|bench|rstest)\b)/.test(text),
  );
