// The handler inside middleware and decorators that are written as calls.
import type { Tokens } from '../../lexing/tokens.ts';
import { readLeadingChain, readPair, type Span, spell } from '../code.ts';

const CONSTANT = /^(True|False|None|lambda|\d.*)$/;

/** `guards...` or `...guards` is a list, and so no handler. */
export const isSpread = (tokens: Tokens, value: Span): boolean => /^\.{3}|\.{3}$/.test(spell(tokens, value));

/** What middleware is applied to after it is made: `showCart` in `protect(key)(showCart)`. */
export function skipAppliedMiddleware(tokens: Tokens, value: Span | undefined): Span | undefined {
  const last = value && readLeadingChain(tokens, value).at(-1);
  const isApplied =
    value && last?.args && tokens.is(last.end, '(') && tokens.partner(last.end) === value[1] - 1;
  return isApplied ? [last.end + 1, value[1] - 1] : value;
}

/** Follows each call's first argument while that is a name or a call. `as_view` makes a view, and wraps none. */
export function unwrap(tokens: Tokens, value: Span): Span {
  const own = skipAppliedMiddleware(tokens, value) ?? value;
  const last = readLeadingChain(tokens, own).at(-1);
  const [first] = last?.name === 'as_view' ? [] : (last?.args ?? []);
  const isCode = first && tokens.isWord(first[0]) && !CONSTANT.test(tokens.text(first[0]));
  return isCode && !readPair(tokens, first) && !isSpread(tokens, first) ? unwrap(tokens, first) : own;
}
