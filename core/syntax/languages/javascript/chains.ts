import type { Token } from './tokens.ts';

const MAX_LINKS = 2000;
const LINKS = new Set('=> ? ?? ! ~ + - * ** && || . < = else new await typeof void yield keyof'.split(' '));
const ENDS = new Set('; , const let var export import return case'.split(' '));

/**
 * Whether one expression, such as `a => b => c => …`, is long enough to overflow the native parser's
 * stack, which would end the process. Depth made of brackets is refused before any parser runs.
 */
export function chainsTooDeeply(tokens: readonly Token[]): boolean {
  if (tokens.length <= MAX_LINKS) return false;
  const outer: number[] = [];
  let links = 0;
  let previous: Token | undefined;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    // Without semicolons, a statement ends where a name follows a value.
    const followsValue = token.kind === 'word' && previous !== undefined && endsValue(previous);
    previous = token;
    if (token.partner > index) {
      outer.push(links);
      links = 0;
    } else if (token.partner !== -1) links = outer.pop() ?? 0;
    else if (LINKS.has(token.text)) links++;
    else if (ENDS.has(token.text) || (followsValue && token.text !== 'if')) links = 0;
    if (links > MAX_LINKS) return true;
  }
  return false;
}

const endsValue = ({ kind, text }: Token): boolean =>
  kind === 'mark' ? ')]}'.includes(text) : !LINKS.has(text);
