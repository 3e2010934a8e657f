import type { Port, Tracked } from '../../base/query/query.ts';
import type { Config } from '../authored/config.ts';
import type { Authored } from '../authored/read.ts';
import type { ModuleMap } from '../modules/types.ts';
import type { Tree } from './tree.ts';

/** A commit's files and modules, and what people wrote for ctxd: all that is known without parsing source. */
export interface Frame extends Tracked {
  /** Without ignored files and ctxd's own. */
  readonly tree: Tree;
  readonly ignoredPaths: readonly string[];
  readonly authored: Authored;
  /** That of `authored`. Reading it here outlasts edits to notes and tasks. */
  readonly config: Config;
  readonly map: ModuleMap;
  /** Undefined where no module has the path, or several tie. */
  findOwner(path: string): string | undefined;
}

export const FRAME: Port<Frame> = { name: 'frame' };
