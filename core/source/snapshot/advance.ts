import type { TreeChange } from '../../base/git/trees.ts';
import { isContextPath } from '../../base/paths.ts';
import { withSorted } from '../../base/text/order.ts';
import type { Shift } from './questions.ts';
import { ignoredAmong, type Snapshot } from './snapshot.ts';

/** Each costs a copy of the list of paths, so with more a new snapshot is cheaper. */
const MAX_MOVES = 200;

/** What some changes did to a snapshot's `tree`, and who has to start again. */
export interface Advance extends Shift {
  resolvers: string[];
  framers: string[];
}

/** A file that becomes a symlink stays in the tree, but loses its content as if it had gone. */
const isMove = ({ blob, oldBlob }: TreeChange): boolean => !(blob && oldBlob);

/** Takes changes into a snapshot. Where they call for a new one, it gives undefined and changes nothing. */
export function advance(snapshot: Snapshot, changes: readonly TreeChange[]): Advance | undefined {
  const { entries, whole, tree, textsRead, authored } = snapshot;
  const own = changes.filter(({ path }) => !isContextPath(path));
  const paths = own.map(({ path }) => path);
  const ignored = new Set(ignoredAmong(paths, authored.ignore.patterns));
  if (own.filter(isMove).length > MAX_MOVES || (ignored.size > 0 && whole === tree)) return undefined;

  const earlierTexts = new Map(paths.map((path) => [path, textsRead.get(path)]));
  for (const { path, status, blob } of changes) {
    if (status === 'deleted') entries.delete(path);
    else entries.set(path, blob ?? '');
    textsRead.delete(path);
  }
  const shiftOf = (target: Snapshot['tree'], seen: readonly TreeChange[]): Shift => {
    const moved = seen.filter(isMove).map(({ path }) => path);
    const edited = seen.filter((change) => !isMove(change)).map(({ path }) => path);
    for (const path of edited) target.edit(path);
    return {
      moved,
      edited,
      earlierTexts,
      folders: moved.flatMap((path) => target.move(path, entries.has(path))),
    };
  };
  const all = shiftOf(whole, own);
  const isVisible = ({ path }: TreeChange): boolean => !ignored.has(path);
  const visible = whole === tree ? all : shiftOf(tree, own.filter(isVisible));
  for (const path of ignored)
    snapshot.ignoredPaths = withSorted(snapshot.ignoredPaths, path, entries.has(path));
  return {
    ...visible,
    resolvers: snapshot.resolvers.upsetBy(all),
    framers: snapshot.framers.upsetBy(visible),
  };
}
