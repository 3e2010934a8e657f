import { soleOwner } from '../source/modules/routing.ts';
import type { ModuleMap } from '../source/modules/types.ts';
import type { Listing } from '../source/snapshot/listing.ts';
import type { FileFacts } from '../syntax/facts/types.ts';
import { findLanguage } from '../syntax/languages/index.ts';
import type { Files, RepoFile } from './types.ts';
import type { Wiring } from './wiring.ts';

/** The rules that give a path its role and its module. */
export type Placement = Pick<ModuleMap, 'getRole' | 'findOwners'>;

export function createFile(
  tree: Listing,
  map: Placement,
  path: string,
  facts: FileFacts | undefined,
  wiring: Wiring,
): RepoFile {
  return {
    path,
    blob: tree.getBlob(path),
    role: facts?.generated ? 'generated' : map.getRole(path),
    module: soleOwner(map, path),
    language: findLanguage(path),
    facts,
    digest: facts?.digest,
    links: wiring.links,
    uses: wiring.uses,
    external: wiring.external,
    broken: wiring.broken,
  };
}

/** The tree gives the order, so that a new path does not have to be sorted into the map. */
export function createFiles(files: ReadonlyMap<string, RepoFile>, tree: Listing): Files {
  return {
    get size(): number {
      return files.size;
    },
    get: (path) => files.get(path),
    has: (path) => files.has(path),
    values: () => tree.paths.map((path) => files.get(path) as RepoFile),
  };
}
