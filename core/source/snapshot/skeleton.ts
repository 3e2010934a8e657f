// A module's docs see the frame only through a skeleton, so that most new frames leave them alone.
import { carriedBy, carry } from '../../base/carry.ts';
import { memoize, perPath } from '../../base/memo.ts';
import { soleOwnerOf } from '../modules/routing.ts';
import type { ModuleMap } from '../modules/types.ts';
import type { Tree } from './tree.ts';
import type { Frame, Skeleton } from './types.ts';

const frames = new WeakMap<Skeleton, Frame>();
const frameOver = (skeleton: Skeleton): Frame => frames.get(skeleton) as Frame;

const soleOwnersIn = memoize((map: ModuleMap) => perPath((path) => soleOwnerOf(map, path)));

export function createSkeleton(frame: Frame, tree: Tree): Skeleton {
  const skeleton: Skeleton = {
    tree,
    config: frame.authored.config,
    ownerOf: (path) => soleOwnersIn(frameOver(skeleton).map)(path),
  };
  frames.set(skeleton, frame);
  return skeleton;
}

export interface Lasting<V> {
  (skeleton: Skeleton): V;
  /** Whether a new frame gives what the skeleton's memos were made from. */
  holdsFor(skeleton: Skeleton, frame: Frame): boolean;
  /**
   * For a caller that outdates the readers one by one. Makes the skeleton rely on a new frame's result, and gives
   * the gist that it relied on before, if that was another.
   */
  exchange(skeleton: Skeleton, frame: Frame): unknown;
}

/**
 * Lets a skeleton's readers have one result of the frame. `read` is memoized on the frame, and looks at no note or
 * task. `gistOf` gives all of the result that readers depend on. `core/documents/changes.ts` must list each of these.
 */
export function lasting<V>(
  name: string,
  read: (frame: Frame) => V,
  gistOf: (result: V, frame: Frame) => unknown = (result) => result,
): Lasting<V> {
  const gistAt = (frame: Frame): string => JSON.stringify(gistOf(read(frame), frame));
  const rely = memoize((skeleton: Skeleton) => carry(skeleton, name, [], () => gistAt(frameOver(skeleton))));
  const resultFor = (skeleton: Skeleton): V => {
    rely(skeleton);
    return read(frameOver(skeleton));
  };
  const holdsFor = (skeleton: Skeleton, frame: Frame): boolean => {
    const relied = carriedBy(skeleton)[name];
    return !relied || relied.value === gistAt(frame);
  };
  const exchange = (skeleton: Skeleton, frame: Frame): unknown => {
    const relied = carriedBy(skeleton)[name];
    if (!relied) return undefined;
    const earlier = relied.value as string;
    relied.value = gistAt(frame);
    return relied.value === earlier ? undefined : JSON.parse(earlier);
  };
  return Object.assign(resultFor, { holdsFor, exchange });
}

/** For a frame under which all that the skeleton gave still holds. */
export function moveUnder(skeleton: Skeleton, frame: Frame): void {
  frames.set(skeleton, frame);
}
