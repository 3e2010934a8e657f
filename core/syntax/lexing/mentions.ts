import { append, firstWhere } from '../../base/text/order.ts';
import type { CodeSymbol, ParsedFacts } from '../facts/types.ts';
import { unquote } from './literals.ts';
import { STRING, type Tokens, toCode, WORD } from './tokens.ts';

/** Sets `usedLocally` on each symbol whose name occurs outside the lines of every declaration of it. */
export function markLocalUses(
  tokens: Tokens,
  symbols: readonly CodeSymbol[],
  interpolates = (_literal: number): boolean => true,
): void {
  const unused = new Map<number, CodeSymbol[]>();
  for (const symbol of symbols) append(unused, toCode(symbol.name), symbol);
  const mention = (code: number, line: number): void => {
    const namesakes = unused.get(code);
    if (!namesakes) return;
    // Namesakes come in source order, and a file may hold thousands.
    const around = namesakes[firstWhere(namesakes.length, (at) => (namesakes[at]?.endLine ?? 0) >= line)];
    if (around && around.line <= line && (namesakes.length === 1 || around.line === line)) return;
    for (const symbol of namesakes) symbol.usedLocally = true;
    unused.delete(code);
  };
  const { kinds, codes } = tokens;
  for (let index = 0; index < tokens.count && unused.size > 0; index++) {
    if (kinds[index] === WORD) mention(codes[index] as number, tokens.line(index));
    else if (kinds[index] === STRING && interpolates(index)) {
      for (const name of interpolatedNames(tokens.text(index))) mention(toCode(name), tokens.line(index));
    }
  }
}

function interpolatedNames(literal: string): string[] {
  return literal.match(/\{[^{}\n]{1,80}/g)?.flatMap((field) => field.match(/[A-Za-z_]\w*/g) ?? []) ?? [];
}

/** Calls `visit` with the index of each token that is one of these words. */
export function forEachWord(
  tokens: Tokens,
  words: Iterable<string>,
  visit: (index: number, word: string) => void,
): void {
  const wanted = new Map(Array.from(words, (word) => [toCode(word), word]));
  if (wanted.size === 0) return;
  // Most words are turned away by this table, which is much cheaper than the map.
  const likely = new Uint8Array(256);
  for (const code of wanted.keys()) likely[code & 255] = 1;
  const { kinds, codes, count } = tokens;
  for (let index = 0; index < count; index++) {
    const code = codes[index] as number;
    if (!likely[code & 255] || kinds[index] !== WORD) continue;
    const word = wanted.get(code);
    if (word !== undefined && tokens.is(index, word)) visit(index, word);
  }
}

/** Environment variables read by literal name. `findName` goes from one of `words` to the name's token. */
export function envReads(
  tokens: Tokens,
  words: readonly string[],
  findName: (index: number, word: string) => number | undefined,
): ParsedFacts['env'] {
  const lines = new Map<string, number>();
  forEachWord(tokens, words, (index, word) => {
    const at = findName(index, word);
    if (at === undefined || !tokens.isString(at) || tokens.is(at + 1, '+')) return;
    const name = unquote(tokens.text(at));
    if (/^[A-Za-z_]\w*$/.test(name) && !lines.has(name)) lines.set(name, tokens.line(at));
  });
  return Array.from(lines, ([name, line]) => ({ name, line }));
}

/** The text of the comments that end on the line above a token and have their lines to themselves. */
export function commentAbove(tokens: Tokens, index: number): string {
  const previousLine = index > 0 ? tokens.endLine(index - 1) : 0;
  const texts: string[] = [];
  let line = tokens.line(index);
  for (const comment of tokens.commentsBefore(index).reverse()) {
    if (comment.endLine < line - 1 || comment.line === previousLine) break;
    texts.push(comment.text);
    line = comment.line;
  }
  return texts.reverse().join('\n');
}

/** The callee, if `from..to` is just `a.b(x, y)` with exactly these parameters as its arguments. */
export function forwardedCallee(
  tokens: Tokens,
  from: number,
  to: number,
  parameters: readonly string[],
): string | undefined {
  const opener = tokens.partner(to - 1);
  if (parameters.length === 0 || opener <= from || !tokens.is(opener, '(')) return undefined;
  let callee = '';
  for (let index = from; index < opener; index++) {
    const fits = tokens.isWord(index)
      ? index === from || !tokens.isWord(index - 1)
      : /^[.:]$/.test(tokens.text(index));
    if (!fits) return undefined;
    callee += tokens.text(index);
  }
  const given = tokens
    .split(opener + 1, to - 1)
    .map(([start, end]) =>
      tokens.source.slice(tokens.start(start), tokens.end(end - 1)).replace(/^\*+|\.\.\.$|^\w+\s*=\s*/g, ''),
    );
  return given.length === parameters.length && given.every((name, at) => name === parameters[at])
    ? callee
    : undefined;
}

/** The names that a star import may have brought. */
export function bareNames(tokens: Tokens): string[] {
  const names = new Set<string>();
  for (let index = 0; index < tokens.count; index++) {
    if (tokens.isWord(index) && !tokens.is(index - 1, '.')) names.add(tokens.text(index));
  }
  return [...names];
}
