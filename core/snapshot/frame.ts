import type { Repository } from '../git/repository.ts';
import type { Frame } from '../graph/types.ts';
import { keepsModules, mapModules } from '../modules/map.ts';
import { restoreMap, type SavedMap } from '../modules/saved.ts';
import type { Advance } from './advance.ts';
import { type Snapshot, takeSnapshot } from './snapshot.ts';
import { locate, type Source } from './source.ts';

const MAP = 'map';
const FRAME = 'frame';

export function frameOf(
  { framers, ignoredPaths, authored }: Snapshot,
  map: Frame['map'] = mapModules(framers.restart(MAP), authored),
): Frame {
  return { tree: framers.restart(FRAME), ignoredPaths, authored, map };
}

export function restoreFrame({ framers, tree, ignoredPaths, authored }: Snapshot, saved: SavedMap): Frame {
  const map = restoreMap(saved, framers.treeFor(MAP), tree.paths);
  return { tree: framers.treeFor(FRAME), ignoredPaths, authored, map };
}

/** The frame of a snapshot that has advanced: the same one, unless something made from it may be untrue now. */
export async function frameAfter(frame: Frame, snapshot: Snapshot, step: Advance): Promise<Frame> {
  const { framers, ignoredPaths, authored } = snapshot;
  const { moved, framers: upset } = step;
  if (upset.includes(MAP)) return frameOf(snapshot);
  if (moved.length > 0 && !keepsModules(frame.map, framers.treeFor(MAP), authored)) return frameOf(snapshot);
  const holds =
    !upset.includes(FRAME) &&
    frame.ignoredPaths === ignoredPaths &&
    frame.authored === authored &&
    (moved.length === 0 || (await import('../documents/moves.ts')).takeInMoves(frame, moved));
  return holds ? frame : frameOf(snapshot, frame.map);
}

/** The files and their modules, without parsing any source. */
export async function loadFrame(repo: Repository, source: Source): Promise<Frame> {
  const { treeId } = await locate(repo, source);
  return frameOf(await takeSnapshot(repo, source, treeId));
}
