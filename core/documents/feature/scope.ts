import { type Feature, featureMapOf } from '../../features/feature-map.ts';
import type { Codebase, Frame, ModuleView } from '../../graph/types.ts';
import { memoize } from '../../memo.ts';
import { ownerOf } from '../rank/coupling.ts';
import type { Scope } from '../rank/usage.ts';

/** Where a feature lies in one tree. */
export interface Placement {
  feature: Feature;
  paths: string[];
  /** The positions, in the codebase's list, of the modules that own its files. */
  modules: number[];
  unowned: string[];
}

export const placementsOf = memoize((frame: Frame): Placement[] => {
  const positions = new Map(frame.map.modules.map(({ name }, position) => [name, position]));
  return featureMapOf(frame.authored).map((feature) => {
    const paths = frame.tree.paths.filter(feature.matches);
    const positionOf = (path: string): number | undefined => positions.get(ownerOf(frame, path) ?? '');
    return {
      feature,
      paths,
      modules: [...new Set(paths.flatMap((path) => positionOf(path) ?? []))],
      unowned: paths.filter((path) => positionOf(path) === undefined),
    };
  });
});

function viewsOf(codebase: Codebase, { modules }: Placement): ModuleView[] {
  return modules.flatMap((position) => codebase.modules[position] ?? []);
}

/** The objects of which one is replaced whenever the feature's scope changes. */
export function inputsOf(codebase: Codebase, placement: Placement): unknown[] {
  const loose = placement.unowned.flatMap((path) => [
    codebase.files.get(path),
    ...codebase.dependentsOf(path),
  ]);
  return [...viewsOf(codebase, placement), ...loose];
}

export function scopeOf(codebase: Codebase, paths: readonly string[]): Scope {
  return {
    frame: codebase.frame,
    files: paths.flatMap((path) => codebase.files.get(path) ?? []),
    dependents: paths.flatMap((path) => codebase.dependentsOf(path)),
  };
}
