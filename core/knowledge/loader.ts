import type { Repository } from '../base/git/repository.ts';
import { PATHS } from '../base/paths.ts';
import { createGraphLoader, type GraphLoader, type LoadedGraph } from '../graph/loader.ts';
import type { Codebase } from '../graph/types.ts';
import { locate, type Source } from '../source/snapshot/source.ts';
import type { Connected } from './profile/connectors/connect.ts';

export type Loaded = LoadedGraph & Partial<Connected>;
export type Loader = GraphLoader<Loaded>;

/** Loads the graph, with the edges that the profile's connectors add. */
export function createLoader(repo: Repository): Loader {
  const loader = createGraphLoader(repo);
  let connect: ((codebase: Codebase) => Connected) | undefined;
  return {
    ...loader,
    async load(source, position, options) {
      const loaded = await loader.load(source, position, options);
      if (!loaded.snapshot.authored.files.get(PATHS.profile)?.includes('graphConnectors')) return loaded;
      connect ??= (await import('./profile/connectors/connect.ts')).createConnecting(repo);
      return { ...loaded, ...connect(loaded.codebase) };
    },
  };
}

export async function loadCodebase(repo: Repository, source: Source): Promise<Codebase> {
  const loader = createLoader(repo);
  try {
    return (await loader.load(source, await locate(repo, source), { resume: true })).codebase;
  } finally {
    loader.facts.close();
  }
}
