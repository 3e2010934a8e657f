// How a module's files divide among its folders.
import { groupBy, ranked } from '../../base/text/order.ts';
import { isInside, sharedFolder } from '../../base/text/path.ts';
import type { RepoFile } from '../../graph/types.ts';
import { withoutPlatform } from '../../source/modules/bulk.ts';

const MOST = 0.85;

/** The folder directly under `top` that holds a path, or `top` itself. */
export function findBranch(top: string, path: string): string {
  const slash = path.indexOf('/', top ? top.length + 1 : 0);
  return slash === -1 ? top : path.slice(0, slash);
}

/** The deepest folder that holds nearly all of them, past a JVM project's stray source sets. Of folders by platform, the largest counts. */
export function findMainFolder(files: readonly RepoFile[]): string {
  let isNarrowed = false;
  for (let top = sharedFolder(files); ; ) {
    const inside = files.filter(({ path }) => isInside(top, path));
    const branches = groupBy(inside, ({ path }) => findBranch(top, path));
    const [next = top, members = []] =
      ranked(
        branches,
        ([, own]) => own.length,
        ([folder]) => folder,
      )[0] ?? [];
    const isByPlatform =
      branches.size > 1 &&
      new Set(Array.from(branches.keys(), (folder) => withoutPlatform(`${folder}/`))).size === 1;
    if (!isByPlatform && members.length < (isNarrowed ? inside.length : files.length) * MOST) return top;
    isNarrowed ||= isByPlatform;
    if (next === top) return top;
    top = next;
  }
}
