// A module map as plain data, for a checkpoint.
import { once } from '../../base/memo.ts';
import type { Tree } from '../snapshot/tree.ts';
import { createRoles } from './roles.ts';
import { createRouter } from './routing.ts';
import type { ModuleMap, ModuleSpec, Package, Role } from './types.ts';

export interface SavedMap {
  packages: readonly Package[];
  /** A module's package is given by its place in `packages`. */
  modules: (Omit<ModuleSpec, 'package'> & { package?: number })[];
  /** For each path of the tree. */
  roles: Role[];
  owners: (readonly string[])[];
}

export function saveMap(
  { packages, modules, roleOf, ownersOf }: ModuleMap,
  paths: readonly string[],
): SavedMap {
  const places = new Map(packages.map((found, place) => [found, place]));
  return {
    packages,
    modules: modules.map((spec) => ({ ...spec, package: spec.package && places.get(spec.package) })),
    roles: paths.map(roleOf),
    owners: paths.map(ownersOf),
  };
}

export function restoreMap(
  { packages, roles, owners, ...saved }: SavedMap,
  tree: Tree,
  placeOf: (path: string) => number | undefined,
): ModuleMap {
  const modules = saved.modules.map((spec) => ({ ...spec, package: packages[spec.package ?? -1] }));
  // For paths that the saved tree did not have.
  const router = once(() => createRouter(modules));
  const judge = once(() => createRoles(tree));
  return {
    packages,
    modules,
    ownersOf: (path) => owners[placeOf(path) ?? -1] ?? router()(path),
    roleOf: (path) => roles[placeOf(path) ?? -1] ?? judge().ofFile(path),
    roleOfFolder: (folder) => judge().ofFolder(folder),
  };
}
