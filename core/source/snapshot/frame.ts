import type { Database } from '../../base/query/database.ts';
import type { Input } from '../../base/query/reads.ts';
import type { Authored } from '../authored/read.ts';
import { openMap } from '../modules/map.ts';
import { soleOwner } from '../modules/routing.ts';
import type { ModuleMap } from '../modules/types.ts';
import { TREE } from './tree.ts';
import { FRAME, type Frame } from './types.ts';

export const AUTHORED: Input = ['authored', ''];
export const IGNORED_PATHS: Input = ['ignoredPaths', ''];

/** Whoever replaces one of these must invalidate its input. Another config takes another database. */
interface FrameState {
  authored: Authored;
  ignoredPaths: readonly string[];
}

export function attachFrame(database: Database, state: FrameState): void {
  const { config } = state.authored;
  database.attach(FRAME, (db, note) => {
    let map: ModuleMap | undefined;
    const frame: Frame = {
      db,
      config,
      get tree() {
        return db.open(TREE);
      },
      get ignoredPaths() {
        note(...IGNORED_PATHS);
        return state.ignoredPaths;
      },
      get authored() {
        note(...AUTHORED);
        return state.authored;
      },
      get map() {
        map ??= openMap(frame);
        return map;
      },
      findOwner: (path) => soleOwner(frame.map, path),
    };
    return frame;
  });
}
