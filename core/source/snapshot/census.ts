// Work that reads long lists of paths. Through the frame's own tree, nearly any new path would outdate the frame.
import { carriedBy, carry } from '../../base/carry.ts';
import { memoize } from '../../base/memo.ts';
import { unwatched } from './questions.ts';
import type { Frame } from './types.ts';

const presents = new WeakMap<Frame, Frame>();

/** A stand-in for the frame, replaced whenever a path comes or goes. Only the texts that it reads tie the frame. */
export function presentOf(frame: Frame): Frame {
  const tree = unwatched(frame.tree);
  if (tree === frame.tree) return frame;
  const last = presents.get(frame);
  if (last?.tree.paths === tree.paths) return last;
  const { text, read, lookUp, npmPackagesNamed } = frame.tree;
  const present = { ...frame, tree: { ...tree, text, read, lookUp, npmPackagesNamed } };
  presents.set(frame, present);
  return present;
}

export interface Census<V> {
  (frame: Frame): V;
  /** After paths came or went: whether it still gives what the frame's memos were made from. */
  holdsFor(frame: Frame): boolean;
}

/** `gistOf` gives all of the result that those memos depend on. `core/documents/changes.ts` must list each census. */
export function census<V>(
  name: string,
  compute: (present: Frame) => V,
  gistOf: (result: V, present: Frame) => unknown = (result) => result,
): Census<V> {
  const resultOf = memoize(compute);
  const gistAt = (present: Frame): string => JSON.stringify(gistOf(resultOf(present), present));
  const read = (frame: Frame): V => {
    const present = presentOf(frame);
    if (present !== frame) carry(frame, name, [], () => gistAt(present));
    return resultOf(present);
  };
  const holdsFor = (frame: Frame): boolean => {
    const relied = carriedBy(frame)[name];
    return !relied || relied.value === gistAt(presentOf(frame));
  };
  return Object.assign(read, { holdsFor });
}
