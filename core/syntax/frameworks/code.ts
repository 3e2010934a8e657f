// Calls, arguments and strings, read from tokens in the same way for every language.
import { unquote } from '../lexing/literals.ts';
import type { Tokens } from '../lexing/tokens.ts';

/** A half-open range of tokens. */
export type Span = readonly [from: number, to: number];

export interface Call {
  name: string;
  /** The token of its name. */
  at: number;
  args: Span[];
  /** The token after it. */
  end: number;
}

/** A link of a chain such as `app.group('/a').get`; one that is not called has no `args`. */
export type Step = Omit<Call, 'args'> & { args?: Span[] };

const MAX_TYPE_ARGUMENT_TOKENS = 60;

export const spell = (tokens: Tokens, [from, to]: Span): string =>
  to > from ? tokens.source.slice(tokens.start(from), tokens.end(to - 1)) : '';

/** The token after the type arguments that open at `at`, or `at` if there are none. */
export function skipTypeArguments(tokens: Tokens, at: number): number {
  if (!tokens.is(at, '<')) return at;
  let depth = 0;
  for (let next = at, count = 0; count < MAX_TYPE_ARGUMENT_TOKENS; next = tokens.after(next), count++) {
    if (tokens.is(next, '<')) depth++;
    else if (tokens.is(next, '>') && --depth === 0) return next + 1;
    else if (next >= tokens.count || tokens.is(next, ';') || tokens.is(next, ')')) break;
  }
  return at;
}

export function readStep(tokens: Tokens, at: number): Step {
  const opener = skipTypeArguments(tokens, at + 1);
  const closer = tokens.partner(opener);
  const name = tokens.text(at);
  return tokens.is(opener, '(') && closer > opener
    ? { name, at, args: tokens.split(opener + 1, closer), end: closer + 1 }
    : { name, at, end: at + 1 };
}

export function findCalls(tokens: Tokens, names: RegExp, [from, to]: Span = [0, tokens.count]): Call[] {
  const calls: Call[] = [];
  for (let at = from; at < to; at++) {
    const mayBeCalled = tokens.isWord(at) && (tokens.is(at + 1, '(') || tokens.is(at + 1, '<'));
    const step = mayBeCalled && names.test(tokens.text(at)) ? readStep(tokens, at) : undefined;
    if (step?.args) calls.push(step as Call);
  }
  return calls;
}

/** How many tokens the `.`, `?.`, `->` or `::` at `at` takes; 0 if there is none. */
function measureAccess(tokens: Tokens, at: number): number {
  if (tokens.is(at, '.')) return 1;
  return ['->', '::', '?.'].some((operator) => tokens.isOperator(at, operator)) ? 2 : 0;
}

/** The chain that starts with the word at `from`. */
export function readChain(tokens: Tokens, from: number): Step[] {
  const steps: Step[] = [];
  for (let at = from; at < tokens.count && tokens.isWord(at); ) {
    const step = readStep(tokens, at);
    steps.push(step);
    const width = measureAccess(tokens, step.end);
    if (width === 0) break;
    at = step.end + width;
  }
  return steps;
}

/** The first word of the chain that the word at `at` is in. */
export function findChainStart(tokens: Tokens, at: number): number {
  for (let start = at; ; ) {
    const width = measureAccess(tokens, start - 2) === 2 ? 2 : Number(tokens.is(start - 1, '.'));
    let last = start - width - 1;
    if (width === 0 || last < 0) return start;
    if (tokens.is(last, ')')) last = tokens.partner(last) - 1;
    if (tokens.is(last, '>')) {
      const end = last + 1;
      const floor = Math.max(end - MAX_TYPE_ARGUMENT_TOKENS, 0);
      while (last > floor && skipTypeArguments(tokens, last) !== end) last--;
      last--;
    }
    if (!tokens.isWord(last)) return start;
    start = last;
  }
}

/** The chain that an expression starts with, past `new`, `await`, `&` and the like. */
export function readLeadingChain(tokens: Tokens, [from, to]: Span): Step[] {
  let at = from;
  while (at < to && /^(new|await|[&*$\\])$/.test(tokens.text(at))) at++;
  return at < to ? readChain(tokens, at) : [];
}

/** The key and the value of `key=value`, `key: value`, `'key' => value` or `:key => value`. */
export function readPair(tokens: Tokens, [from, to]: Span): [key: string, value: Span] | undefined {
  const at = tokens.is(from, ':') ? from + 1 : from;
  if (!tokens.isWord(at) && !tokens.isString(at)) return undefined;
  const key = tokens.isString(at) ? unquote(tokens.text(at)) : tokens.text(at);
  if (tokens.isOperator(at + 1, '=>'))
    return at > from || tokens.isString(at) ? [key, [at + 3, to]] : undefined;
  if (tokens.isOperator(at + 1, '::') || tokens.isOperator(at + 1, '==') || at + 2 >= to) return undefined;
  return tokens.is(at + 1, '=') || tokens.is(at + 1, ':') ? [key, [at + 2, to]] : undefined;
}

/** The items of a list or an object; undefined for anything else. */
export function readItems(tokens: Tokens, [from, to]: Span): Span[] | undefined {
  const opener = tokens.partner(to - 1);
  const isBracketed = opener >= from && opener < to - 1;
  // Go and C# put a type before the braces: `[]string{"GET"}`.
  const isLiteral =
    opener === from || /^(\[\]string|new\s*\w*\s*\[\]|arrayOf)$/.test(spell(tokens, [from, opener]));
  return isBracketed && isLiteral ? tokens.split(opener + 1, to - 1) : undefined;
}

/** The value of a keyword argument, or of a key in an object that is an argument. */
export function findOption(tokens: Tokens, args: readonly Span[], ...keys: string[]): Span | undefined {
  for (const arg of args) {
    for (const item of readItems(tokens, arg) ?? [arg]) {
      const pair = readPair(tokens, item);
      if (pair && keys.includes(pair[0])) return pair[1];
    }
  }
  return undefined;
}

export const keepPositional = (tokens: Tokens, args: readonly Span[]): Span[] =>
  args.filter((arg) => !readPair(tokens, arg));

/** The content of a lone string, or a Ruby symbol's name. */
export function readLiteral(tokens: Tokens, span: Span | undefined): string | undefined {
  const [from, to] = span ?? [0, 0];
  if (to === from + 1 && tokens.isString(from)) return unquote(tokens.text(from));
  return to === from + 2 && tokens.is(from, ':') ? tokens.text(from + 1) : undefined;
}

/** The words of one value or of a list: strings, symbols, `%i[a b]`, or the last part of `Method.GET`. */
export function readWords(tokens: Tokens, span: Span | undefined): string[] {
  if (!span) return [];
  if (tokens.is(span[0], '%')) return spell(tokens, [span[0] + 3, span[1] - 1]).match(/\S+/g) ?? [];
  return (readItems(tokens, span) ?? [span]).map(
    (item) => readLiteral(tokens, item) ?? tokens.text(item[1] - 1),
  );
}

/** The class or model that a value names: `'app.User'`, `User::class`, `() => User` or `typeof(User)`. */
export function readTypeName(tokens: Tokens, span: Span | undefined): string | undefined {
  const text = span ? spell(tokens, span).replace(/(::|\.)class\b/, '') : '';
  return /(\w+)\W*$/.exec(text)?.[1];
}

/** For each token, the bracket that it is in, or -1. */
export function indexParents(tokens: Tokens): Int32Array {
  const parents = new Int32Array(tokens.count);
  for (let at = 0, open = -1; at < tokens.count; at++) {
    const partner = tokens.partner(at);
    if (partner < at) open = parents[partner] as number;
    parents[at] = open;
    if (partner > at) open = at;
  }
  return parents;
}

const RUNS_ON = /^[.,+=\\]$/;

/** Where the statement that starts at `from` ends, in a language that may leave out semicolons. */
export function findStatementEnd(tokens: Tokens, from: number, limit = tokens.count): number {
  for (let at = from; at < limit; ) {
    if (tokens.is(at, ';') || tokens.partner(at) < at) return at;
    const next = tokens.after(at);
    const isJoined = RUNS_ON.test(tokens.text(at)) || measureAccess(tokens, next) > 0;
    if (tokens.line(next) !== tokens.endLine(next - 1) && !isJoined) return next;
    at = next;
  }
  return limit;
}

export function splitStatements(tokens: Tokens, [from, to]: Span): Span[] {
  const statements: Span[] = [];
  for (let at = from; at < to; ) {
    const end = findStatementEnd(tokens, at, to);
    if (end > at) statements.push([at, end]);
    at = Math.max(end, at + 1);
  }
  return statements;
}
