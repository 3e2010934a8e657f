import { type Tokens, toCode } from './tokens.ts';

/** A hash of the tokens `from..to` that are not `ignored` (by default, the whole file), and of `extra`. */
export function hashTokens(tokens: Tokens, from = 0, to = tokens.count, extra = ''): string {
  const { codes, ignored } = tokens;
  let high = 0x811c9dc5 ^ toCode(extra);
  let low = 0x2545f491;
  for (let index = from; index < to; index++) {
    if (ignored[index]) continue;
    const code = codes[index] as number;
    high = Math.imul(high ^ code, 0x85ebca6b);
    high ^= high >>> 15;
    low = Math.imul(low + code, 0x27d4eb2f);
    low ^= low >>> 13;
  }
  return ((high >>> 11) * 2 ** 32 + (low >>> 0)).toString(36);
}

/** Ignores each comma before a closing bracket, unless `matters` says that this one has a meaning. */
export function ignoreTrailingCommas(tokens: Tokens, matters?: (comma: number) => boolean): void {
  const { codes, partners, ignored } = tokens;
  for (let index = 0; index < tokens.count - 1; index++) {
    if (codes[index] === 44 && (partners[index + 1] as number) < index && !matters?.(index))
      ignored[index] = 1;
  }
}

export function ignoreBrackets(tokens: Tokens, opener: number): void {
  tokens.ignored[opener] = 1;
  tokens.ignored[tokens.partner(opener)] = 1;
}
