import { clip } from '../../base/text/markdown.ts';
import { byText, groupBy } from '../../base/text/order.ts';
import type { Reference, Target } from '../../graph/references/types.ts';
import { qualifiedName } from '../../syntax/languages/qualified-name.ts';
import type { UseKind } from '../../syntax/uses/types.ts';
import { withoutControls } from '../controls.ts';
import type { Inquiry } from './inquiry.ts';
import { identify } from './name.ts';

export const DEFAULT_REFS_LIMIT = 80;
/** Few strings are uses, so they get this much less room. */
export const USES_PER_STRING = 10;
const MAX_TEXT = 160;
/** How much of a long line stands before the name. */
const LEAD = 50;
const SURE_PER_POSSIBLE = 3;
/** The `req` of `c.req.header`, in the text before the name. */
const RECEIVER = /(\w*)\W*$/;

export interface SymbolUse {
  path: string;
  line: number;
  column: number;
  kind: UseKind;
  /** The function or type around it. */
  in?: string;
  /** Its line. */
  text: string;
  sure: boolean;
  /** The method that it names, where the symbol overrides or implements that. */
  through?: string;
  /** Which of the symbols asked about it means, by their places in that list. */
  symbols: number[];
}

function excerpt(line: string, column: number): string {
  const isCut = line.trim().length > MAX_TEXT && column > MAX_TEXT - LEAD;
  return withoutControls(clip(isCut ? `…${line.slice(column - LEAD)}` : line.trim(), MAX_TEXT));
}

export type NamingString = Pick<SymbolUse, 'path' | 'line' | 'text'>;

/** One entry for each line, in the order given. */
export function describeStrings({ readLines }: Inquiry, strings: readonly Reference[]): NamingString[] {
  const lines = readLines(strings.map(({ path }) => path));
  const places = new Map(strings.map((use) => [`${use.path}:${use.line}`, use]));
  return Array.from(places.values(), ({ path, line, column }) => ({
    path,
    line,
    text: excerpt(lines.get(path)?.[line - 1] ?? '', column),
  }));
}

/**
 * One entry for each place, with today's text. The sure uses come first, and then the possible ones that are
 * written like those. Among each, source files come first.
 */
export function describeUses(
  inquiry: Inquiry,
  targets: readonly Target[],
  found: readonly Reference[],
): SymbolUse[] {
  const numbers = new Map(targets.map((target, at) => [identify(target), at]));
  const lines = inquiry.readLines(found.map(({ path }) => path));
  const broken = new Set(inquiry.unread.map(({ path }) => path));
  const places = new Map<string, SymbolUse>();
  const receivers = new Map<SymbolUse, string | undefined>();
  for (const reference of found.toSorted((a, b) => Number(b.sure) - Number(a.sure))) {
    const { path, line, column, kind, name, sure, through, to } = reference;
    const text = lines.get(path)?.[line - 1] ?? '';
    // A stand-in may have lines that today's file no longer has.
    if (broken.has(path) && !text.includes(name)) continue;
    // A sure call of a base's method is a possible one of its overrides too.
    const key = `${path}:${line}:${column}:${through !== undefined}`;
    const use = places.get(key) ?? {
      path,
      line,
      column,
      kind,
      in: reference.in && qualifiedName(reference.in),
      text: excerpt(text, column),
      sure,
      through: through && qualifiedName(through),
      symbols: [],
    };
    const number = numbers.get(identify(to)) as number;
    if (use.sure === sure && !use.symbols.includes(number)) use.symbols.push(number);
    places.set(key, use);
    receivers.set(use, RECEIVER.exec(text.slice(Math.max(0, column - LEAD), column - 1))?.[1]);
  }
  const uses = [...places.values()];
  const settled = new Set(uses.filter(({ sure }) => sure).map((use) => receivers.get(use)));
  const isLikely = (use: SymbolUse): boolean => use.through?.includes('.') || settled.has(receivers.get(use));
  const rank = (use: SymbolUse): number =>
    (use.sure ? 0 : isLikely(use) ? 2 : 4) + Number(inquiry.codebase.files.get(use.path)?.role !== 'source');
  return uses.sort(
    (a, b) => rank(a) - rank(b) || byText(a.path, b.path) || a.line - b.line || a.column - b.column,
  );
}

/**
 * At most `limit` of the uses, in their order. The symbols take turns, and so do the sure and the possible uses,
 * so that no long list hides another.
 */
export function selectUses(uses: readonly SymbolUse[], limit: number): SymbolUse[] {
  const lists = groupBy(uses, ({ sure, symbols }) => `${sure} ${symbols.length > 1 ? 'several' : symbols}`);
  const turns = [...lists.values()].flatMap((list) =>
    list.map((use, at) => ({ use, turn: use.sure ? at : SURE_PER_POSSIBLE * at + 0.5 })),
  );
  const chosen = new Set(
    turns
      .sort((a, b) => a.turn - b.turn)
      .slice(0, limit)
      .map(({ use }) => use),
  );
  return uses.filter((use) => chosen.has(use));
}

/** What stands between a use's line number and its text: `[type in Cart.add]`. */
export function labelUse({ kind, in: around, through }: SymbolUse): string {
  const parts = [kind === 'call' ? '' : kind, around && `in ${around}`, through && `through ${through}`];
  return parts.some(Boolean) ? `[${parts.filter(Boolean).join(' ')}] ` : '';
}
