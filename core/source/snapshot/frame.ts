import type { Repository } from '../../base/git/repository.ts';
import { keepsModules, mapModules } from '../modules/map.ts';
import { reownedPaths } from '../modules/reowned.ts';
import { createRoles, type Roles, rolesIn } from '../modules/roles.ts';
import { restoreMap, type SavedMap } from '../modules/saved.ts';
import type { ModuleMap } from '../modules/types.ts';
import type { Advance } from './advance.ts';
import { createSkeleton, moveUnder } from './skeleton.ts';
import { type Snapshot, takeSnapshot } from './snapshot.ts';
import { locate, type Source } from './source.ts';
import type { Frame, Framing } from './types.ts';

const ROLES = 'roles';
const MAP = 'map';
const FRAME = 'frame';
const SKELETON = 'skeleton';

function newMap(
  { framers, authored }: Snapshot,
  roles: Roles = createRoles(framers.restart(ROLES)),
): ModuleMap {
  return mapModules(framers.restart(MAP), authored, roles);
}

function newFrame({ framers, ignoredPaths, authored }: Snapshot, map: ModuleMap): Frame {
  return { tree: framers.restart(FRAME), ignoredPaths, authored, map };
}

export function framingOf(snapshot: Snapshot, frame: Frame = newFrame(snapshot, newMap(snapshot))): Framing {
  return { frame, skeleton: createSkeleton(frame, snapshot.framers.restart(SKELETON)) };
}

export function restoreFraming(
  { framers, ignoredPaths, authored }: Snapshot,
  saved: SavedMap,
  placeOf: (path: string) => number | undefined,
): Framing {
  const map = restoreMap(saved, framers.treeFor(ROLES), placeOf);
  const frame = { tree: framers.treeFor(FRAME), ignoredPaths, authored, map };
  return { frame, skeleton: createSkeleton(frame, framers.treeFor(SKELETON)) };
}

export interface Reframing extends Framing {
  /** The paths that went to another module, where the skeleton is the same. */
  reowned: readonly string[];
  /** Likewise, those whose package changed, or their place among its entries. */
  repackaged: readonly string[];
}

function mapAfter(map: ModuleMap, snapshot: Snapshot, { moved, framers: upset }: Advance): ModuleMap {
  if (upset.includes(ROLES)) return newMap(snapshot);
  const holds =
    !upset.includes(MAP) &&
    (moved.length === 0 || keepsModules(map, snapshot.framers.treeFor(MAP), snapshot.authored));
  return holds ? map : newMap(snapshot, rolesIn(map));
}

/** For a snapshot that has advanced. Each part stays the same object, unless something made from it may be untrue now. */
export async function framingAfter(earlier: Framing, snapshot: Snapshot, step: Advance): Promise<Reframing> {
  const { moved, framers: upset } = step;
  const { skeleton } = earlier;
  const map = mapAfter(earlier.frame.map, snapshot, step);
  const mayKeepFrame =
    map === earlier.frame.map &&
    !upset.includes(FRAME) &&
    earlier.frame.ignoredPaths === snapshot.ignoredPaths &&
    earlier.frame.authored === snapshot.authored;
  if (mayKeepFrame && moved.length === 0 && !upset.includes(SKELETON))
    return { frame: earlier.frame, skeleton, reowned: [], repackaged: [] };

  // biome-ignore lint/style/noRestrictedImports: only the documents can list the results that must still hold.
  const { censusesHold, bringUnder } = await import('../../documents/changes.ts');
  const frame = mayKeepFrame && censusesHold(earlier.frame) ? earlier.frame : newFrame(snapshot, map);
  const reowned = upset.includes(SKELETON)
    ? undefined
    : reownedPaths(earlier.frame.map, map, snapshot.whole.paths);
  const repackaged = reowned && bringUnder(skeleton, frame, [...moved, ...reowned]);
  if (!reowned || !repackaged) return { ...framingOf(snapshot, frame), reowned: [], repackaged: [] };
  moveUnder(skeleton, frame);
  return { frame, skeleton, reowned, repackaged };
}

/** The files and their modules, without parsing any source. */
export async function loadFrame(repo: Repository, source: Source): Promise<Frame> {
  const { treeId } = await locate(repo, source);
  return framingOf(await takeSnapshot(repo, source, treeId)).frame;
}
