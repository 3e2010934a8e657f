import { isDeepStrictEqual } from 'node:util';
import type { FileFacts, Language, Link, Resolution, ResolveContext, Resolver } from '../facts/types.ts';
import { languageOf } from '../languages/index.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { append } from '../text/order.ts';

export interface Resolvers {
  /** Adds the files and keys consulted to `reads`. */
  resolve(path: string, reads: Set<string>): Resolution;
  /** Drops a family's resolver, and starts another if `sample` is a file of it. Redeclare its files then. */
  restart(family: string, sample?: string): Promise<void>;
  has(family: string): boolean;
  declaredBy(path: string): readonly string[];
  /** After a file's facts changed, came or went: the keys whose declarers differ now. */
  redeclare(path: string): string[];
  /** Whether its resolver knows that no other file can tell these two versions of a file apart. */
  looksTheSame(path: string, before: FileFacts, after: FileFacts): boolean;
  /** Whether it knows that the file itself resolves as before. */
  resolvesTheSame(path: string, before: FileFacts, after: FileFacts): boolean;
}

const UNRESOLVED: Resolution = { links: [], external: [], broken: [] };

/**
 * One resolver for each family of languages present. `facts` starts in path order, and is read live. `known` is
 * what each of its files declared before.
 */
export async function loadResolvers(
  snapshot: Snapshot,
  facts: ReadonlyMap<string, FileFacts>,
  known?: readonly (readonly string[])[],
): Promise<Resolvers> {
  const resolvers = new Map<string, Resolver>();
  const declarers = new Map<string, string[]>();
  const declared = new Map<string, readonly string[]>();
  let currentReads = new Set<string>();

  const contextFor = (family: string): ResolveContext => ({
    tree: snapshot.resolvers.treeFor(family),
    facts(path) {
      currentReads.add(path);
      return facts.get(path);
    },
    declarers(key) {
      const qualified = `${family}\0${key}`;
      currentReads.add(qualified);
      return declarers.get(qualified) ?? [];
    },
  });

  const keysOf = (path: string): string[] => {
    const family = languageOf(path)?.family ?? '';
    const own = facts.get(path);
    const keys = own && resolvers.get(family)?.declares?.(path, own);
    return keys ? Array.from(new Set(keys), (key) => `${family}\0${key}`) : [];
  };

  const start = async ({ family, loadResolver }: Language): Promise<void> => {
    resolvers.set(family, (await loadResolver())(contextFor(family)));
  };

  for (const [at, path] of [...facts.keys()].entries()) {
    const language = languageOf(path);
    if (language && !resolvers.has(language.family)) await start(language);
    const keys = known?.[at] ?? keysOf(path);
    if (keys.length > 0) declared.set(path, keys);
    for (const key of keys) append(declarers, key, path);
  }

  return {
    resolve(path, reads) {
      currentReads = reads;
      const own = facts.get(path);
      const resolution = own && resolvers.get(languageOf(path)?.family ?? '')?.resolve(path, own);
      if (!resolution) return UNRESOLVED;
      const isKept = ({ to }: Link): boolean => {
        if (snapshot.tree.has(to)) return to !== path;
        reads.add(to);
        return false;
      };
      return { ...resolution, links: resolution.links.filter(isKept) };
    },
    async restart(family, sample = '') {
      snapshot.resolvers.restart(family);
      resolvers.delete(family);
      const language = languageOf(sample);
      if (language) await start(language);
    },
    has: (family) => resolvers.has(family),
    looksTheSame(path, before, after) {
      const seen = resolvers.get(languageOf(path)?.family ?? '')?.seenByOthers;
      return seen !== undefined && isDeepStrictEqual(seen(before), seen(after));
    },
    resolvesTheSame: (path, before, after) =>
      resolvers.get(languageOf(path)?.family ?? '')?.importsSuffice === true &&
      JSON.stringify(before.imports) === JSON.stringify(after.imports),
    declaredBy: (path) => declared.get(path) ?? [],
    redeclare(path) {
      const before = new Set(declared.get(path));
      const after = new Set(keysOf(path));
      if (after.size > 0) declared.set(path, [...after]);
      else declared.delete(path);
      const changed = [...before, ...after].filter((key) => before.has(key) !== after.has(key));
      for (const key of changed) {
        const paths = (declarers.get(key) ?? []).filter((other) => other !== path);
        if (after.has(key)) paths.push(path);
        if (paths.length > 0) declarers.set(key, paths.sort());
        else declarers.delete(key);
      }
      return changed;
    },
  };
}
