import { carriedBy, carry, identityOf } from '../../base/carry.ts';
import { PATHS } from '../../base/paths.ts';
import { sha256 } from '../../base/text/hash.ts';
import { targetsOf } from '../../graph/rank/coupling.ts';
import { packagesStampOf } from '../../graph/rank/packages.ts';
import type { Codebase, ModuleView, RepoFile } from '../../graph/types.ts';
import { viewsByName } from '../../graph/views.ts';
import { encodeWiring } from '../../graph/wiring.ts';
import { type Feature, featureMapOf } from '../../knowledge/features/feature-map.ts';
import { presentOf } from '../../source/snapshot/census.ts';
import type { Frame, Framing, Skeleton } from '../../source/snapshot/types.ts';

/** Where a feature lies in one tree. */
export interface Placement {
  feature: Feature;
  paths: string[];
  /** The modules that own its files. */
  modules: string[];
  unowned: string[];
}

type Place = Omit<Placement, 'feature'>;

function placeOf({ frame, skeleton }: Framing, { matches }: Feature): Place {
  const paths = presentOf(frame).tree.paths.filter(matches);
  return {
    paths,
    modules: [...new Set(paths.flatMap((path) => skeleton.ownerOf(path) ?? []))],
    unowned: paths.filter((path) => skeleton.ownerOf(path) === undefined),
  };
}

const MEMO = 'feature ';
const PLACES = `${MEMO}places`;

/** Names a memo that goes with the feature map. */
export const memoName = (kind: string, { name }: Feature): string => `${MEMO}${kind} of ${name}`;

const featureMapTextOf = ({ authored }: Frame): string => authored.files.get(PATHS.featureMap) ?? '';

/** In the order of the feature map, with gaps for those still to be placed. */
const placesIn = ({ frame, skeleton }: Framing): (Place | null)[] =>
  carry<(Place | null)[]>(skeleton, PLACES, [featureMapTextOf(frame)], () => []);

export function placementsOf(framing: Framing): Placement[] {
  const features = featureMapOf(framing.frame.authored);
  const places = placesIn(framing);
  return features.map((feature, at) => {
    places[at] ??= placeOf(framing, feature);
    return { feature, ...places[at] };
  });
}

/** Of the features that paths came to or left, or whose paths went to another module. */
export function forgetPlacements(skeleton: Skeleton, frame: Frame, moved: readonly string[]): void {
  const memos = carriedBy(skeleton);
  // Only the map that was placed is parsed: a command that places no feature must not fail on a broken one.
  if (memos[PLACES]?.inputs[0] !== featureMapTextOf(frame)) {
    for (const name of Object.keys(memos)) if (name.startsWith(MEMO)) delete memos[name];
  } else if (moved.length > 0) {
    const places = placesIn({ frame, skeleton });
    for (const [at, { matches }] of featureMapOf(frame.authored).entries())
      if (moved.some(matches)) places[at] = null;
  }
}

/** One of these differs whenever the feature's scope does. */
export function inputsOf(codebase: Codebase, { modules, unowned }: Placement): string[] {
  const loose = unowned.map((path) => {
    const file = codebase.files.get(path) as RepoFile;
    const owners = Array.from(targetsOf(file).keys(), codebase.skeleton.ownerOf);
    return sha256(
      JSON.stringify([path, file.blob, file.role, encodeWiring(file), owners, codebase.dependentsOf(path)]),
    );
  });
  if (loose.length > 0) loose.push(packagesStampOf(codebase.skeleton));
  return [...modules.map((name) => identityOf(viewsByName(codebase).get(name) as ModuleView)), ...loose];
}
