// Loops over literal lists, which add a route or a mount for each item.
import { findOption, readItems, type Span } from '../code.ts';
import type { Source } from '../source.ts';

const LOOP_TOKENS = 200;

/** The token of the list that a variable runs over, in `for (const a of list)`, `for a in list` or `list.forEach((a) =>`. */
function findLoopList({ tokens }: Source, use: number): number {
  const name = tokens.text(use);
  for (let at = use - 1; at > Math.max(use - LOOP_TOKENS, 0); at--) {
    if (!tokens.is(at, name)) continue;
    if (/^(of|in)$/.test(tokens.text(at + 1))) return at + 2;
    const call = at - (tokens.is(at - 2, '(') ? 3 : 2);
    if (tokens.is(call, 'forEach')) return tokens.partner(call - 2);
  }
  return -1;
}

/** The items that the variable at a token takes in turn; undefined unless it is a loop's, over a literal list. */
export function listLoopItems(source: Source, use: number): Span[] | undefined {
  const { tokens } = source;
  const list = tokens.isWord(use) ? findLoopList(source, use) : -1;
  const start = tokens.isWord(list) ? (source.findBinding(tokens.text(list), list)?.value[0] ?? -1) : list;
  return start === -1 ? undefined : readItems(tokens, [start, tokens.after(start)]);
}

/** `routes.forEach((route) => router.use(route.path, route.router))` mounts each object that has both keys. */
export function listTableRows({ tokens }: Source, [prefix, child]: [Span, Span]): [Span, Span][] {
  const keys = [prefix, child].map(([, to]) => tokens.text(to - 1));
  const rows: [Span, Span][] = [];
  for (let at = 0; at < tokens.count && !tokens.isString(prefix[1] - 1); at++) {
    if (!tokens.is(at, '{') || !/^[[,]$/.test(tokens.text(at - 1))) continue;
    const [first, second] = keys.map((key) => findOption(tokens, [[at, tokens.after(at)]], key));
    if (first && second) rows.push([first, second]);
  }
  return rows.length > 0 ? rows : [[prefix, child]];
}
