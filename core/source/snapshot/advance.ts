import { applyChanges, type TreeChange } from '../../base/git/trees.ts';
import { isContextPath } from '../../base/paths.ts';
import { withSorted } from '../../base/text/order.ts';
import type { Authored } from '../authored/read.ts';
import { AUTHORED, IGNORED_PATHS } from './frame.ts';
import type { LiveListing } from './listing.ts';
import { ignoredAmong, type Snapshot } from './snapshot.ts';
import { changedInputs, type Shift } from './tree.ts';

/** Each costs a copy of the list of paths, so with more a new snapshot is cheaper. */
const MAX_MOVES = 200;

/** A file that becomes a symlink stays in the tree, but loses its content as if it had gone. */
const isMove = ({ blob, oldBlob }: TreeChange): boolean => !(blob && oldBlob);

/** For authored files with the same config and ignore rules. */
export function replaceAuthored(snapshot: Snapshot, authored: Authored): void {
  snapshot.authored = authored;
  snapshot.database.invalidate([AUTHORED]);
}

/** Takes changes into a snapshot. Where they call for a new one, it gives undefined and changes nothing. */
export function advance(snapshot: Snapshot, changes: readonly TreeChange[]): Shift | undefined {
  const { entries, whole, tree, textsRead, authored, ignoredPaths } = snapshot;
  const own = changes.filter(({ path }) => !isContextPath(path));
  const paths = own.map(({ path }) => path);
  const ignored = new Set(ignoredAmong(paths, authored.ignore.patterns));
  if (own.filter(isMove).length > MAX_MOVES || (ignored.size > 0 && whole === tree)) return undefined;

  applyChanges(entries, changes);
  for (const { path } of changes) textsRead.delete(path);
  const shift = (target: LiveListing, seen: readonly TreeChange[]): Shift => {
    const moved = seen.filter(isMove).map(({ path }) => path);
    const edited = seen.filter((change) => !isMove(change)).map(({ path }) => path);
    return { moved, edited, folders: moved.flatMap((path) => target.move(path, entries.has(path))) };
  };
  const all = shift(whole, own);
  const isVisible = ({ path }: TreeChange): boolean => !ignored.has(path);
  const visible = whole === tree ? all : shift(tree, own.filter(isVisible));
  for (const path of ignored)
    snapshot.ignoredPaths = withSorted(snapshot.ignoredPaths, path, entries.has(path));
  snapshot.database.invalidate([
    ...changedInputs({ ...all, folders: [...all.folders, ...visible.folders] }),
    ...(snapshot.ignoredPaths === ignoredPaths ? [] : [IGNORED_PATHS]),
  ]);
  return visible;
}
