import { randomUUID } from 'node:crypto';
import { carried, carriedBy, carry } from '../../carry.ts';
import { type Feature, featureMapOf } from '../../features/feature-map.ts';
import type { Codebase, Frame, ModuleView, RepoFile } from '../../graph/types.ts';
import { encodeWiring } from '../../graph/wiring.ts';
import { presentOf } from '../../snapshot/census.ts';
import { sha256 } from '../../text/hash.ts';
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

function placeOf(frame: Frame, { matches }: Feature): Omit<Placement, 'feature'> {
  const positions = new Map(frame.map.modules.map(({ name }, position) => [name, position]));
  const paths = presentOf(frame).tree.paths.filter(matches);
  const positionOf = (path: string): number | undefined => positions.get(ownerOf(frame, path) ?? '');
  return {
    paths,
    modules: [...new Set(paths.flatMap((path) => positionOf(path) ?? []))],
    unowned: paths.filter((path) => positionOf(path) === undefined),
  };
}

const PLACE = 'place ';
const keyOf = ({ name }: Feature): string => PLACE + name;

export function placementsOf(frame: Frame): Placement[] {
  return featureMapOf(frame.authored).map((feature) => ({
    feature,
    ...carry(frame, keyOf(feature), [], () => placeOf(frame, feature)),
  }));
}

/** Of the features that paths came to or left. */
export function forgetPlacements(frame: Frame, moved: readonly string[]): void {
  // A command that places no feature must not fail on a broken feature map.
  if (!Object.keys(carriedBy(frame)).some((key) => key.startsWith(PLACE))) return;
  for (const feature of featureMapOf(frame.authored))
    if (moved.some(feature.matches)) delete carriedBy(frame)[keyOf(feature)];
}

/** Stands for one view, in this process and in those that it is carried to. */
const identityOf = carried('identity', (_: ModuleView): string => randomUUID());

/** One of these differs whenever the feature's scope does. */
export function inputsOf(codebase: Codebase, { modules, unowned }: Placement): string[] {
  const loose = unowned.map((path) => {
    const file = codebase.files.get(path) as RepoFile;
    return sha256(JSON.stringify([path, file.blob, encodeWiring(file), codebase.dependentsOf(path)]));
  });
  return [...modules.map((position) => identityOf(codebase.modules[position] as ModuleView)), ...loose];
}

export function scopeOf(codebase: Codebase, paths: readonly string[]): Scope {
  return {
    frame: codebase.frame,
    files: paths.flatMap((path) => codebase.files.get(path) ?? []),
    dependents: paths.flatMap((path) => codebase.dependentsOf(path)),
  };
}
