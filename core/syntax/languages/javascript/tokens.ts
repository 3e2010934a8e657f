import { firstWhere } from '../../../base/text/order.ts';
/** `literal` is a number, a regular expression, a piece of a template or a word of JSX text. */
export type TokenKind = 'word' | 'mark' | 'string' | 'literal';

export interface Token {
  kind: TokenKind;
  text: string;
  start: number;
  /** For a bracket, the index of the other of its pair; otherwise -1. */
  partner: number;
}

const NONE: Token = { kind: 'mark', text: '', start: 0, partner: -1 };

/** Past either end there is an empty token, so that patterns need no bounds checks. */
export function tokenAt(tokens: readonly Token[], index: number): Token {
  return index >= 0 && index < tokens.length ? (tokens[index] as Token) : NONE;
}

export const textAt = (tokens: readonly Token[], index: number): string => tokenAt(tokens, index).text;

export const tokenEnd = (token: Token): number => token.start + token.text.length;

/** The index of the first token or comment that starts at or after an offset. */
export const indexAt = (items: readonly { start: number }[], offset: number): number =>
  firstWhere(items.length, (index) => (items[index]?.start ?? 0) >= offset);

const BEFORE_OPERAND = new Set(
  'return typeof instanceof in of new delete void throw case do else yield await default extends keyof as satisfies'.split(
    ' ',
  ),
);

export const isMember = (tokens: readonly Token[], index: number): boolean =>
  textAt(tokens, index - 1) === '.' || textAt(tokens, index - 1) === '?.';

/** Whether a value may end here, so that a `/` after it divides and a `(` after it calls. */
export function endsOperand(tokens: readonly Token[], index: number): boolean {
  const { kind, text, start } = tokenAt(tokens, index);
  if (kind === 'word') return !BEFORE_OPERAND.has(text) || isMember(tokens, index);
  if (kind !== 'mark') return !text.endsWith('${');
  if (text === '!') {
    const before = tokenAt(tokens, index - 1);
    return tokenEnd(before) === start && before.text !== '!' && endsOperand(tokens, index - 1);
  }
  return text === ')' || text === ']' || text === '}' || text === '++' || text === '--';
}

/** The content of a string, or of a template with nothing in it to evaluate. */
export function readString(tokens: readonly Token[], index: number): string | undefined {
  const { kind, text } = tokenAt(tokens, index);
  const isPlainTemplate = text.length > 1 && text[0] === '`' && text.endsWith('`');
  return kind === 'string' || isPlainTemplate ? text.slice(1, -1) : undefined;
}

/** Whether the tokens from `index` on spell these texts. */
export function spells(tokens: readonly Token[], index: number, texts: readonly string[]): boolean {
  return texts.every((text, offset) => textAt(tokens, index + offset) === text);
}

/** The first token of each item between a bracket and its partner. */
export function splitList(tokens: readonly Token[], open: number): number[] {
  const starts: number[] = [];
  for (let at = open + 1, close = tokenAt(tokens, open).partner; at < close; at++) {
    if (at === open + 1 || textAt(tokens, at - 1) === ',') starts.push(at);
    at = Math.max(at, tokenAt(tokens, at).partner);
  }
  return starts;
}
