import { ignoreBrackets, ignoreTrailingCommas } from '../../lexing/fingerprint.ts';
import { MARK, type Tokens, toCode } from '../../lexing/tokens.ts';
import { isDocstring, type Statement } from './statements.ts';

const hashWords = (words: string): Set<number> => new Set(words.split(' ').map(toCode));
const STARTS_VALUE = hashWords('( [ { , : return assert del import while elif with for except case');
const ENDS_VALUE = hashWords(') ] } , :');
const NOT_CALLEES = hashWords('return yield in is not and or if elif else while assert for await');

function isAssignment(tokens: Tokens, index: number): boolean {
  if (!tokens.is(index, '=') || tokens.isOperator(index, '==')) return false;
  return !/(?:[=!]|(?<![<>])[<>])$/.test(tokens.source.slice(tokens.start(index) - 2, tokens.start(index)));
}

function startsValue(tokens: Tokens, statement: Statement, opener: number): boolean {
  const before = opener - 1;
  if (opener === statement.from || STARTS_VALUE.has(tokens.code(before))) return true;
  if (tokens.is(before, 'if')) return before === statement.from;
  if (tokens.is(before, 'in')) return statement.keyword === 'for';
  return isAssignment(tokens, before) || (tokens.is(before, '>') && tokens.is(before - 1, '-'));
}

function endsValue(tokens: Tokens, statement: Statement, after: number): boolean {
  if (after === statement.to || ENDS_VALUE.has(tokens.code(after))) return true;
  if (tokens.is(after, 'in')) return statement.keyword === 'for';
  return isAssignment(tokens, after) || tokens.is(after, 'for') || tokens.is(after, 'as');
}

/** Parentheses around a whole value, which formatters add to wrap a line and remove when it fits. */
function isRedundant(tokens: Tokens, statement: Statement, opener: number, nested: boolean): boolean {
  const closer = tokens.partner(opener);
  if (closer <= opener + 1) return statement.keyword === 'class' && opener === statement.from + 2;
  if (!startsValue(tokens, statement, opener) || !endsValue(tokens, statement, closer + 1)) return false;
  if (tokens.find(',', opener + 1, closer) === closer) return true;
  const besideComma = tokens.is(opener - 1, ',') || tokens.is(closer + 1, ',');
  return !nested && !besideComma && !tokens.is(statement.from, 'assert');
}

/** `(a,)` and `x[a,]` are tuples, where `f(a,)` and `[a,]` are only laid out that way. */
function makesTuple(tokens: Tokens, comma: number): boolean {
  const opener = tokens.partner(comma + 1);
  if (tokens.is(opener, '{') || tokens.find(',', opener + 1, comma) < comma) return false;
  const before = opener - 1;
  const followsValue =
    tokens.kinds[before] === MARK ? tokens.partner(before) < before : !NOT_CALLEES.has(tokens.code(before));
  return tokens.is(opener, '[') ? followsValue : !followsValue;
}

function ignoreParentheses(tokens: Tokens, statement: Statement): void {
  let nestedUntil = 0;
  for (let index = statement.from; index < statement.to; index++) {
    const closer = tokens.partners[index] as number;
    if (closer <= index) continue;
    if (tokens.codes[index] === 40 && isRedundant(tokens, statement, index, index < nestedUntil)) {
      ignoreBrackets(tokens, index);
    } else nestedUntil = Math.max(nestedUntil, closer);
  }
}

/** Marks what formatters change and what only documents, so that hashes pass over it. */
export function ignoreLayout(tokens: Tokens, statements: readonly Statement[]): void {
  ignoreTrailingCommas(tokens, (comma) => makesTuple(tokens, comma));
  for (const statement of statements) {
    if (isDocstring(tokens, statement)) tokens.ignored[statement.from] = 1;
    else ignoreParentheses(tokens, statement);
  }
}

/**
 * Mixes each statement's change of depth into its first token's code, so that hashes see the blocks.
 * Those tokens can no longer be recognised afterwards.
 */
export function encodeIndentation(tokens: Tokens, statements: readonly Statement[]): void {
  let depth = 0;
  for (const statement of statements) {
    let first = statement.from;
    while (first < statement.to && tokens.ignored[first]) first++;
    if (first === statement.to) continue;
    tokens.codes[first] = tokens.code(first) ^ Math.imul(2 * (statement.depth - depth) + 1, 0x9e3779b1);
    depth = statement.depth;
  }
}
