import { openDiskCache } from '../base/cache/disk.ts';
import type { Repository } from '../base/git/repository.ts';
import { BUILD_ID } from '../base/installation.ts';
import { once } from '../base/memo.ts';
import type { References } from '../graph/references/types.ts';
import type { Codebase } from '../graph/types.ts';
import { createLoader } from '../knowledge/loader.ts';
import { locate } from '../source/snapshot/source.ts';

const MAX_BYTES = 32 * 1024 * 1024;

/** The commit that the changes start from. It never changes, so what is learned of it is kept for later runs. */
export interface BaseTree {
  commit: string;
  /**
   * A result that depends on nothing but the commit and `key`. It must survive JSON.
   * One that depends on more is computed again unless `isCurrent` accepts it.
   */
  recall<T>(key: string, compute: () => Promise<T>, isCurrent?: (known: T) => boolean): Promise<T>;
  /** Links the commit. That costs more than all the rest, so call it only inside `recall`, to confirm a suspicion. */
  load(): Promise<Codebase>;
  openReferences(): Promise<References>;
}

export async function withBaseTree<T>(
  repo: Repository,
  commit: string,
  work: (base: BaseTree) => Promise<T>,
): Promise<T> {
  const cache = openDiskCache(repo, 'bases', MAX_BYTES);
  const loader = createLoader(repo);
  const learned = new Map<string, string>();
  const source = { kind: 'rev', commit } as const;
  const load = once(
    async () => (await loader.load(source, await locate(repo, source), { resume: true })).codebase,
  );
  let references: References | undefined;
  try {
    return await work({
      commit,
      load,
      async openReferences() {
        references ??= (await import('../graph/references/index.ts')).openReferences(repo, await load());
        return references;
      },
      async recall(name, compute, isCurrent = () => true) {
        const key = `${BUILD_ID} ${commit} ${name}`;
        const stored = learned.get(key) ?? cache.get(key);
        const known = stored === undefined ? undefined : JSON.parse(stored);
        if (stored !== undefined && isCurrent(known)) return known;
        const value = await compute();
        learned.set(key, JSON.stringify(value));
        return value;
      },
    });
  } finally {
    cache.write([...learned]);
    cache.close();
    references?.close();
    loader.facts.close();
  }
}
