import { memoize } from '../../base/memo.ts';
import { append, sortedUnique } from '../../base/text/order.ts';
import { sharedFolder } from '../../base/text/path.ts';
import { splitSpelled } from '../../base/text/words.ts';
import type { RepoFile } from '../types.ts';
import { getTargets } from './coupling.ts';

/** Many files that one file uses alike, as a root command does its subcommands. */
export interface FanOut {
  folder: string;
  names: string[];
}

const MIN_BRANCHES = 8;
const MIN_SHARE = 0.6;

/** They show by their names: most start with the same two words (`NewCmd…`) or end in the same one (`…Plugin`). */
export const getFanOut = memoize((file: RepoFile): FanOut | undefined => {
  const targets = getTargets(file);
  if (targets.size < MIN_BRANCHES || file.uses.some(({ reexport }) => reexport)) return undefined;
  const families = new Map<string, { path: string; name: string }[]>();
  for (const [path, names] of targets) {
    for (const name of names) {
      const words = splitSpelled(name);
      if (words.length > 2) append(families, `${words[0]} ${words[1]}`, { path, name });
      if (words.length > 1) append(families, `${words.at(-1)}`, { path, name });
    }
  }
  for (const family of families.values()) {
    const paths = sortedUnique(family.map(({ path }) => path));
    if (paths.length < Math.max(MIN_BRANCHES, targets.size * MIN_SHARE)) continue;
    const folder = sharedFolder(paths.map((path) => ({ path })));
    if (folder) return { folder, names: sortedUnique(family.map(({ name }) => name)) };
  }
  return undefined;
});
