import { clip, plain, pointer } from '../base/text/markdown.ts';
import { type Line, lazily, type Section } from './budget.ts';

/** Up to `limit` names, and fewer where they are long. */
export function countThatFits(names: readonly string[], limit: number, usualLength = 16): number {
  let count = 0;
  for (let room = limit * usualLength; count < limit && room > 0; count++) room -= names[count]?.length ?? 0;
  return count;
}

/** `a, b, c, …`. It gives no count, which would change more often than the names do. */
export function listed(items: readonly string[], limit: number): string {
  return `${items.slice(0, limit).join(', ')}${items.length > limit ? ', …' : ''}`;
}

/** `listed`, with fewer names where they are long. */
export const listFitting = (names: readonly string[], limit: number, usualLength?: number): string =>
  listed(names, countThatFits(names, limit, usualLength));

/** For a list that is only some of what there is. */
export const markCut = (list: string, isCut: boolean): string =>
  isCut && !list.endsWith('…') ? `${list}, …` : list;

/** Like `clip`, but a list that is cut short ends after a whole item. */
export function clipList(text: string, maxLength: number): string {
  // A comma inside brackets ends no item.
  const outer = text.replace(/\([^()]*\)/g, (aside) => '_'.repeat(aside.length));
  const comma = text.length > maxLength ? outer.lastIndexOf(', ', maxLength - 3) : -1;
  const isList = /(^|\. )[A-Z][^.:]*: /.test(text);
  const stop = isList && text.length > maxLength ? outer.lastIndexOf('. ', maxLength - 1) : -1;
  if (stop > comma) return text.slice(0, stop + 1);
  // A sentence's first comma may stand between two adjectives.
  const endsItem = isList ? comma > maxLength / 4 : comma > maxLength / 2 && outer.indexOf(', ') < comma;
  if (endsItem) return `${text.slice(0, comma)}, …`;
  const clipped = clip(text, maxLength);
  if (!isList || clipped === text || !/\([^)]*$/.test(clipped)) return clipped;
  // The first item's own list is cut, or else left out.
  const open = clipped.lastIndexOf(' (');
  const inner = text.lastIndexOf(', ', maxLength - 7);
  const rest = outer.includes(', ', open) ? ', …' : '';
  return inner > open ? `${text.slice(0, inner)}, …)${rest}` : text.slice(0, open) + rest;
}

const FILE_NAMES = /(?<=\.\w+|\/) \(([^\s(),]+)((?:, [^\s(),]+)*)\)/g; // the bracket of `url.ts (parse, format)`
const MIN_FILES = 3;

/** In a list of files, each gives up some of its names before the list shrinks to a file or two. */
export function clipFiles(text: string, maxLength: number): string {
  const keepNames = (files: number): string => {
    let place = 0;
    return text.replace(FILE_NAMES, (_, first: string, others: string) =>
      place++ < files ? ` (${first}${others && ', …'})` : '',
    );
  };
  const countFiles = (list: string): number =>
    list.replace(/.*\bFiles: |\([^()]*\)|, …$/g, '').split(', ').length;
  const least = Math.min(MIN_FILES, countFiles(text));
  const versions = text.includes('Files: ') ? [text, ...[Infinity, 2, 1].map(keepNames)] : [text];
  const clipped = versions.map((version) => clipList(version, maxLength));
  const most = Math.min(least, Math.max(...clipped.map(countFiles)));
  return clipped.find((version) => countFiles(version) >= most) ?? '';
}

/** Names from the repository. They get no backticks, so none is ever taken for a pointer. */
export function nameList(names: readonly string[], limit: number): string {
  const safe = names.slice(0, limit + 1).map((name) => plain(clip(name, 60)));
  return listFitting(safe, limit);
}

/** A note for lines that were cut, which still names the next few: a name costs a tenth of a line. */
export function andAlso<T>(
  items: readonly T[],
  toName: (item: T) => string,
  limit: number,
): (cut: number) => string {
  const names: string[] = [];
  return (cut) => {
    const start = items.length - cut;
    const end = Math.min(items.length, start + limit + 1);
    for (let at = start; at < end; at++) names[at] ??= plain(clip(toName(items[at] as T), 40));
    const next = [...new Set(names.slice(start, end))];
    const count = countThatFits(next, limit);
    return `… and ${listed(next, count)}${next.length <= count && end < items.length ? ', …' : ''}`;
  };
}

interface Tiers<T> {
  /** Whether an item's line would say enough more than its name does. */
  earnsLine(item: T, place: number): boolean;
  render(item: T): Line;
  toName(item: T): string;
  lines: number;
  names: number;
  /** The items are only some of what there is. */
  isCut?: boolean;
}

/** Lines for the first items that earn one, and only their names for the rest. */
export function tiered<T>(items: readonly T[], tiers: Tiers<T>): Pick<Section, 'lines' | 'limit' | 'more'> {
  const earning = new Set<T>();
  for (const [place, item] of items.entries())
    if (earning.size < tiers.lines && tiers.earnsLine(item, place)) earning.add(item);
  const ordered = [...earning, ...items.filter((item) => !earning.has(item))];
  const nameRest = andAlso(ordered, tiers.toName, tiers.names);
  return {
    lines: lazily(ordered, tiers.render),
    limit: earning.size,
    more: (cut) => markCut(nameRest(cut), tiers.isCut ?? false),
  };
}

export const folderPointer = (folder: string): string => (folder ? pointer(`${folder}/`) : 'the root');

const SUBJECT =
  /^(?:(?:An?|The) )?[[`]?(\w+)[\]`]? (?:class )?(?:is )?([a-z]+s .*|(?:(?<=is )(?:an?|the|our)|used) .*)/;

/** "Glob represents a pattern" would follow the name that it opens with. In "Migrate the database", the name is the verb. */
export function dropSubject(doc: string, name: string): string {
  const [, subject, rest = ''] = SUBJECT.exec(doc) ?? [];
  return subject === 'This' || subject === name ? rest : doc;
}
