// How a module's files divide among its folders.
import { groupBy } from '../../base/text/order.ts';
import { isInside, sharedFolder } from '../../base/text/path.ts';
import type { RepoFile } from '../../graph/types.ts';

const MOST = 0.85;

/** The folder directly under `top` that holds a path, or `top` itself. */
export function findBranch(top: string, path: string): string {
  const slash = path.indexOf('/', top ? top.length + 1 : 0);
  return slash === -1 ? top : path.slice(0, slash);
}

/** The deepest folder that holds nearly all of them, past a JVM project's stray source sets. */
export function findHome(files: readonly RepoFile[]): string {
  for (let top = sharedFolder(files); ; ) {
    const branches = groupBy(
      files.filter(({ path }) => isInside(top, path)),
      ({ path }) => findBranch(top, path),
    );
    const [next] = [...branches].find(([, members]) => members.length >= files.length * MOST) ?? [top];
    if (next === top) return top;
    top = next;
  }
}
