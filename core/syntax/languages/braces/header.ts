import { forwardedCallee } from '../../lexing/mentions.ts';
import { type Spacing, usualSpacing } from '../../lexing/signature.ts';
import type { Tokens } from '../../lexing/tokens.ts';

const BASE_STARTS = new Set([':', ',', 'extends', 'implements', 'with']);
const BASE_MODIFIERS = new Set(['public', 'protected', 'private', 'virtual']);
const SPACED_BEFORE_BRACKET =
  /^(?:public|protected|private|internal|static|final|abstract|async|fun|default)$/;

/** Spaces a declaration as in `String... args`, `public <T> T get()` and `A\B`. */
export const declarationSpacing: Spacing = (pieces, at) => {
  const before = pieces[at - 1]?.text ?? '';
  const text = pieces[at]?.text;
  if (text === '...') return before === ',';
  if ((text === '<' || text === '(') && SPACED_BEFORE_BRACKET.test(before)) return true;
  return usualSpacing(pieces, at);
};

/** For languages whose only colon in a header comes before the base types. */
export const spacedColon: Spacing = (pieces, at) =>
  pieces[at]?.text === ':' || declarationSpacing(pieces, at);

/** The next token, past any brackets or type arguments that open here. */
export function afterGroup(tokens: Tokens, at: number): number {
  if (!tokens.is(at, '<')) return tokens.after(at);
  let depth = 0;
  for (let next = at; next < at + 400 && next < tokens.count; next = tokens.after(next)) {
    if (tokens.is(next, '<')) depth++;
    else if (tokens.is(next, '>') && !tokens.is(next - 1, '-') && --depth === 0) return next + 1;
    else if (tokens.is(next, ';') || tokens.is(next, '{') || tokens.partner(next) < next) break;
  }
  return at + 1;
}

/** The last word of the qualified name at a token. */
export function lastOfName(tokens: Tokens, from: number): number {
  let at = from;
  for (;;) {
    const width = tokens.isOperator(at + 1, '::')
      ? 2
      : tokens.is(at + 1, '.') || tokens.is(at + 1, '\\')
        ? 1
        : 0;
    if (width === 0 || !tokens.isWord(at + 1 + width)) return at;
    at += 1 + width;
  }
}

/** The tokens `from..to` with nothing between them. */
export function joined(tokens: Tokens, from: number, to: number): string {
  let text = '';
  for (let at = from; at < to; at++) text += tokens.text(at);
  return text;
}

/** Where the body or value starts, in a declaration that goes on at `from` after its name. */
export function headerEnd(tokens: Tokens, from: number, to: number, isType: boolean): number {
  for (let at = from; at < to; at = afterGroup(tokens, at)) {
    if (tokens.is(at, '{') || tokens.is(at, ';')) return at;
    if (isType) continue;
    if (tokens.is(at, '=') || tokens.is(at, 'by')) return at;
    const isAccessor = tokens.is(at, 'get') || tokens.is(at, 'set') || tokens.is(at, 'private');
    if (isAccessor && !tokens.is(at - 1, '.')) return at;
  }
  return to;
}

export function readBases(tokens: Tokens, from: number, to: number): string[] {
  const bases: string[] = [];
  let expected = false;
  for (let at = from; at < to; at = afterGroup(tokens, at)) {
    const text = tokens.text(at);
    if (text === 'where' || text === 'permits') break;
    if (BASE_STARTS.has(text)) expected = true;
    else if (expected && tokens.isWord(at) && !BASE_MODIFIERS.has(text)) {
      at = lastOfName(tokens, at);
      bases.push(tokens.text(at));
      expected = false;
    }
  }
  return bases;
}

function parameterNames(tokens: Tokens, opener: number): string[] {
  const names: string[] = [];
  let name = '';
  let isSettled = false;
  for (let at = opener + 1; at <= tokens.partner(opener); at = afterGroup(tokens, at)) {
    if (tokens.is(at, ',') || tokens.is(at, ')')) {
      if (name) names.push(name);
      [name, isSettled] = ['', false];
    } else if (tokens.isOperator(at, '::')) at++;
    else if (tokens.is(at, '=') || tokens.is(at, ':')) isSettled = true;
    else if (!isSettled && tokens.isWord(at)) name = (tokens.is(at - 1, '$') ? '$' : '') + tokens.text(at);
  }
  return names;
}

/** What a function calls, if its body `from..to` does nothing but pass its parameters on. */
export function forwardingTarget(
  tokens: Tokens,
  opener: number,
  from: number,
  to: number,
): string | undefined {
  if (to - from > 60 || !tokens.is(opener, '(')) return undefined;
  let [start, end] = [from, to];
  while (start < end && /^(?:[{=>]|return|await)$/.test(tokens.text(start))) start++;
  while (end > start && (tokens.is(end - 1, '}') || tokens.is(end - 1, ';'))) end--;
  const callee = tokens.partner(end - 1) - 1;
  if (callee < start || !tokens.isWord(callee)) return undefined;
  for (let at = start; at < callee; at++) {
    if (tokens.isWord(at) ? tokens.isWord(at + 1) : !'.:->$\\'.includes(tokens.text(at))) return undefined;
  }
  const name = forwardedCallee(tokens, callee, end, parameterNames(tokens, opener));
  return name && joined(tokens, start, callee) + name;
}
