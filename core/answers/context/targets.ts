import { join } from 'node:path';
import { tryStat } from '../../base/files/read.ts';
import type { Repository } from '../../base/git/repository.ts';
import { isInside } from '../../base/text/path.ts';
import { createRouter } from '../../source/modules/routing.ts';
import type { RoutedModule } from '../../source/modules/types.ts';

/** A path that context is wanted for. */
export interface Target {
  path: string;
  /** What the work tree has there. A missing path may be a file that is about to be written. */
  type: 'file' | 'folder' | 'missing';
  /** Its owner; for a folder, then the modules inside it. */
  modules: string[];
}

function modulesInside(routes: readonly RoutedModule[], folder: string): string[] {
  return routes
    .filter(({ match: { exactFiles = [], prefixes = [], globs = [] } }) =>
      [...exactFiles, ...prefixes, ...globs].some((pattern) => isInside(folder, pattern)),
    )
    .map(({ name }) => name);
}

/** The root has no modules of its own: the index describes it. */
export function resolveTargets(
  repo: Repository,
  routes: readonly RoutedModule[],
  paths: readonly string[],
): Target[] {
  const findOwners = createRouter(routes);
  return [...new Set(paths)].map((path): Target => {
    const stats = tryStat(join(repo.root, path));
    if (!stats?.isDirectory())
      return { path, type: stats ? 'file' : 'missing', modules: [...findOwners(path)] };
    const modules = path ? [...findOwners(`${path}/`), ...modulesInside(routes, path)] : [];
    return { path, type: 'folder', modules: [...new Set(modules)] };
  });
}
