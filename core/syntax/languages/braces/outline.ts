import { Stub } from '../../lexing/skeleton.ts';
import { MARK, type Tokens } from '../../lexing/tokens.ts';
import type { OutlineRules } from './dialect.ts';

const KEPT = 0;
const BODY = 1;
const VALUE = 2;
const STAND_IN = 3;
export const DECORATION = 4;

export interface Outline {
  skeleton: Stub;
  /** For each token, why the skeleton lacks it. */
  omitted: Uint8Array;
}

/** The token past the `=` or `=>` at which a value starts, or 0. */
function valueStart(tokens: Tokens, at: number): number {
  if (tokens.is(at - 2, 'using') || tokens.is(at - 1, 'operator') || tokens.is(at + 1, '=')) return 0;
  if (tokens.kinds[at - 1] === MARK && !')]}'.includes(tokens.text(at - 1))) {
    if (tokens.end(at - 1) === tokens.start(at)) return 0;
  }
  return tokens.is(at + 1, '>') ? at + 2 : at + 1;
}

function valueEnd(tokens: Tokens, from: number): number {
  let mayBeGeneric = false;
  for (let at = from; at < tokens.count; at = tokens.after(at)) {
    if (tokens.is(at, ';') || tokens.partner(at) < at) return at;
    if (tokens.isString(at) && tokens.source.startsWith('?>', tokens.start(at))) return at;
    mayBeGeneric ||= tokens.is(at, '<');
    if (!tokens.is(at, ',')) continue;
    if (!mayBeGeneric || tokens.is(at + 2, '=') || tokens.is(at + 2, ';')) return at;
  }
  return tokens.count;
}

function markOmissions(tokens: Tokens, rules: OutlineRules): Uint8Array {
  const omitted = new Uint8Array(tokens.count + 1);
  let opensScope = false;
  let parenthesesEnd = -1;
  let previous = -1;
  const omit = (reason: number, from: number, to: number): number => {
    omitted.fill(reason, from, to);
    return to;
  };
  for (let at = 0; at < tokens.count; ) {
    const decorationEnd = rules.decorationEnd(tokens, at, previous);
    if (decorationEnd > at) {
      at = omit(DECORATION, at, decorationEnd);
      continue;
    }
    if (tokens.isString(at) && rules.placeholder?.(tokens.text(at)) !== undefined) {
      at = omit(STAND_IN, at, at + 1);
      continue;
    }
    previous = at;
    const closer = tokens.partner(at);
    const isOutermost = at > parenthesesEnd;
    if (isOutermost) opensScope = rules.opensScope(tokens, at, opensScope);
    const value = isOutermost && rules.cutsValues && tokens.is(at, '=') ? valueStart(tokens, at) : 0;
    if (value > 0) at = omit(VALUE, value, valueEnd(tokens, value));
    else if (tokens.is(at, '{')) {
      at = (opensScope && isOutermost) || closer === at ? at + 1 : omit(BODY, at + 1, closer);
      if (isOutermost) opensScope = false;
    } else if (closer > at) {
      parenthesesEnd = Math.max(parenthesesEnd, closer);
      at = tokens.is(at, '(') && rules.emptiesParentheses?.(tokens, at) ? omit(BODY, at + 1, closer) : at + 1;
    } else {
      if (isOutermost && (tokens.is(at, ';') || tokens.is(at, '}'))) opensScope = false;
      at++;
    }
  }
  return omitted;
}

/**
 * Leaves out bodies, values, annotations and macros. The grammar then has a fraction of the text to parse,
 * and none of the places where macros and new syntax trip it.
 */
export function buildOutline(tokens: Tokens, rules: OutlineRules): Outline {
  const omitted = markOmissions(tokens, rules);
  const skeleton = new Stub(tokens);
  skeleton.add(rules.prologue ?? '');
  const breaksBefore = (at: number): boolean =>
    rules.closesOnNewLine === true &&
    tokens.is(at, '}') &&
    omitted[at - 1] !== BODY &&
    !tokens.is(at - 1, '{');
  let oneLineEnd = 0;
  for (let from = 0, to = 1; from < tokens.count; from = to++) {
    const reason = omitted[from];
    if (reason === KEPT) {
      while (
        to < tokens.count &&
        omitted[to] === KEPT &&
        tokens.line(to) === tokens.line(from) &&
        !breaksBefore(to)
      )
        to++;
      skeleton.keep(from, to);
      for (let at = from; rules.oneLineEnd && at < to; at++)
        oneLineEnd = Math.max(oneLineEnd, rules.oneLineEnd(tokens, at));
    } else if (reason === STAND_IN) skeleton.add(rules.placeholder?.(tokens.text(from)) ?? '');
    else while (omitted[to] === reason) to++;
    if (reason === VALUE) skeleton.add('0');
    const staysOnLine = to <= oneLineEnd || (tokens.line(to) === tokens.line(to - 1) && !breaksBefore(to));
    skeleton.add(staysOnLine ? ' ' : '\n');
  }
  return { skeleton, omitted };
}
