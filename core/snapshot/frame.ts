import type { Repository } from '../git/repository.ts';
import type { Frame } from '../graph/types.ts';
import { mapModules } from '../modules/map.ts';
import { type Snapshot, takeSnapshot } from './snapshot.ts';
import { locate, type Source } from './source.ts';

export function frameOf({ tree, ignoredPaths, authored }: Snapshot): Frame {
  return { tree, ignoredPaths, authored, map: mapModules(tree, authored) };
}

/** The files and their modules, without parsing any source. */
export async function loadFrame(repo: Repository, source: Source): Promise<Frame> {
  const { treeId } = await locate(repo, source);
  return frameOf(await takeSnapshot(repo, source, treeId));
}
