import { clip, code } from '../../../base/text/markdown.ts';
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
