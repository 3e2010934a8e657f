import type { Config } from '../authored/config.ts';
import type { Authored } from '../authored/read.ts';
import type { ModuleMap } from '../modules/types.ts';
import type { Tree } from './tree.ts';

/** The part of a codebase that lasts while source files change, come and go. */
export interface Frame {
  /** Without ignored files and ctxd's own. A change that alters an answer which it gave makes a new frame. */
  tree: Tree;
  ignoredPaths: readonly string[];
  authored: Authored;
  map: ModuleMap;
}

/**
 * All of the frame that a module's docs see, beside the results that `lasting` lets through. It outlasts a frame
 * that changes none of that, and takes no module away.
 */
export interface Skeleton {
  /** A change that alters an answer which it gave makes a new skeleton. */
  tree: Tree;
  config: Config;
  /** Undefined where no module has the path, or several tie. Ask it only of a scope's files and their targets. */
  ownerOf(path: string): string | undefined;
}

export interface Framing {
  frame: Frame;
  skeleton: Skeleton;
}
