import { soleOwnerOf } from '../source/modules/routing.ts';
import type { Tree } from '../source/snapshot/tree.ts';
import type { Frame } from '../source/snapshot/types.ts';
import type { FileFacts } from '../syntax/facts/types.ts';
import { languageOf } from '../syntax/languages/index.ts';
import type { Files, RepoFile } from './types.ts';
import type { Wiring } from './wiring.ts';

export function fileOf(
  { tree, map }: Pick<Frame, 'tree' | 'map'>,
  path: string,
  facts: FileFacts | undefined,
  wiring: Wiring,
): RepoFile {
  return {
    path,
    blob: tree.blobOf(path),
    role: facts?.generated ? 'generated' : map.roleOf(path),
    module: soleOwnerOf(map, path),
    language: languageOf(path),
    facts,
    digest: facts?.digest,
    links: wiring.links,
    uses: wiring.uses,
    external: wiring.external,
    broken: wiring.broken,
  };
}

/** The tree gives the order, so that a new path does not have to be sorted into the map. */
export function filesOf(files: ReadonlyMap<string, RepoFile>, tree: Tree): Files {
  return {
    get size(): number {
      return files.size;
    },
    get: (path) => files.get(path),
    has: (path) => files.has(path),
    values: () => tree.paths.map((path) => files.get(path) as RepoFile),
  };
}
