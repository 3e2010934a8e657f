import { clip, clipApart, code } from '../../../base/text/markdown.ts';
import { groupBy, ranked } from '../../../base/text/order.ts';
import type { Codebase } from '../../../graph/types.ts';
import type { Line } from '../../budget.ts';

export const symbol = (name: string): string => code(clip(name, 50));

/** `a, b and 3 more` */
export function some<T>(items: readonly T[], limit: number, show: (item: T) => string): string {
  const shown = items
    .slice(0, limit)
    .map((item) => show(item))
    .join(', ');
  return items.length > limit ? `${shown} and ${items.length - limit} more` : shown;
}

/** The modules that most of these files are in come first. */
export function rankModules(files: readonly { module?: string }[]): string[] {
  const groups = groupBy(files, ({ module }) => module ?? '');
  groups.delete('');
  return ranked(
    groups,
    ([, members]) => members.length,
    ([name]) => name,
  ).map(([name]) => name);
}

/** A list item that cites those of `paths` which it shows and which exist. */
export function bullet(codebase: Codebase, text: string, paths: readonly string[]): Line {
  return {
    text: `- ${text}`,
    cites: paths.filter((path) => text.includes(path) && codebase.files.has(path)),
  };
}

/** The first of each group, then the second of each, and so on, so that no group takes all the room. */
export function takeTurns<T>(items: readonly T[], toGroup: (item: T) => unknown): T[] {
  const turns = [...groupBy(items, toGroup).values()].flatMap((group) =>
    group.map((item, turn) => ({ item, turn })),
  );
  return turns.sort((a, b) => a.turn - b.turn).map(({ item }) => item);
}

/** An old and a new name, cut so that they still differ. */
export const showRename = (from: string, to: string, joint: string): string =>
  clipApart(from, to, 50).map(code).join(joint);
