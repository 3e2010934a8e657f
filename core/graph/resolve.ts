import { isDeepStrictEqual } from 'node:util';
import { liveQuery } from '../base/query/query.ts';
import type { Snapshot } from '../source/snapshot/snapshot.ts';
import { type Tree, WHOLE_TREE } from '../source/snapshot/tree.ts';
import type {
  FileFacts,
  Language,
  Link,
  Resolution,
  ResolveContext,
  Resolver,
} from '../syntax/facts/types.ts';
import { findLanguage } from '../syntax/languages/index.ts';
import type { Column, GetCell } from './checkpoint/column.ts';
import type { FactTable } from './fact-table.ts';
import { createKeyIndex } from './key-index.ts';

export interface Resolvers {
  /** Adds the files and keys consulted to `reads`. */
  resolve(path: string, reads: Set<string>): Resolution;
  /** Drops a family's resolver, and starts another if `sample` is a file of it. Redeclare its files then. */
  restart(family: string, sample?: string): Promise<void>;
  has(family: string): boolean;
  /** The families whose resolvers have read something from the tree that differs now. */
  outdated(): string[];
  /** The keys that each file declares. */
  declared: GetCell;
  /** After a file's facts changed, came or went: the keys whose declarers differ now. */
  redeclare(path: string): string[];
  /** Whether its resolver knows that no other file can tell these two versions of a file apart. */
  looksTheSame(path: string, before: FileFacts, after: FileFacts): boolean;
  /** Whether it knows that the file itself resolves as before. */
  resolvesTheSame(path: string, before: FileFacts, after: FileFacts): boolean;
}

/** A resolver reads the tree for as long as it lives, and all of that counts as one run of this query. */
const resolverTree = liveQuery(WHOLE_TREE, 'resolverTree', (tree) => tree);

/** A summary that read more files than this stands in its readers' logs as one key. */
const MAX_LISTED_READS = 32;

/** Stands for every file of the family that `path` belongs to. */
export const anyFileKey = (path: string): string => `\0${findLanguage(path)?.family ?? ''}`;

const UNRESOLVED: Resolution = { links: [], external: [], broken: [] };

/**
 * One resolver for each family of languages present. `facts` is read live. `stored` is what each of its
 * files declared before.
 */
export async function loadResolvers(
  snapshot: Snapshot,
  facts: FactTable,
  stored?: Column,
): Promise<Resolvers> {
  const resolvers = new Map<string, Resolver>();
  const trees = new Map<string, Tree>();
  const currentTree = (family: string): Tree => resolverTree(snapshot.database.open(WHOLE_TREE), family);
  const declared = createKeyIndex(stored);
  const summaries = new Map<string, { value: unknown; reads: string[] }>();
  let currentReads = new Set<string>();

  const summarize = <T>(path: string, compute: () => T): T => {
    let summary = summaries.get(path);
    if (!summary) {
      const outer = currentReads;
      currentReads = new Set();
      const value = compute();
      summary = {
        value,
        reads: currentReads.size > MAX_LISTED_READS ? [anyFileKey(path)] : [...currentReads],
      };
      currentReads = outer;
      summaries.set(path, summary);
    }
    for (const key of summary.reads) currentReads.add(key);
    return summary.value as T;
  };

  const createContext = (family: string): ResolveContext => ({
    tree: currentTree(family),
    summarize,
    facts(path) {
      currentReads.add(path);
      return facts.get(path);
    },
    declarers(key) {
      const qualified = `${family}\0${key}`;
      currentReads.add(qualified);
      return declared.pathsWith(qualified);
    },
  });

  const listKeys = (path: string): string[] => {
    const family = findLanguage(path)?.family ?? '';
    const own = facts.get(path);
    const keys = own && resolvers.get(family)?.declares?.(path, own);
    return keys ? Array.from(new Set(keys), (key) => `${family}\0${key}`) : [];
  };

  const start = async ({ family, loadResolver }: Language): Promise<void> => {
    trees.set(family, currentTree(family));
    resolvers.set(family, (await loadResolver())(createContext(family)));
  };

  for (const path of facts.paths()) {
    const language = findLanguage(path);
    if (language && !resolvers.has(language.family)) await start(language);
    if (!stored) declared.record(path, listKeys(path));
  }

  return {
    resolve(path, reads) {
      currentReads = reads;
      const own = facts.get(path);
      const resolution = own && resolvers.get(findLanguage(path)?.family ?? '')?.resolve(path, own);
      if (!resolution) return UNRESOLVED;
      const isKept = ({ to }: Link): boolean => {
        if (snapshot.tree.has(to)) return to !== path;
        reads.add(to);
        return false;
      };
      return { ...resolution, links: resolution.links.filter(isKept) };
    },
    async restart(family, sample = '') {
      resolvers.delete(family);
      const language = findLanguage(sample);
      if (language) await start(language);
    },
    has: (family) => resolvers.has(family),
    outdated: () => [...resolvers.keys()].filter((family) => trees.get(family) !== currentTree(family)),
    looksTheSame(path, before, after) {
      const seen = resolvers.get(findLanguage(path)?.family ?? '')?.seenByOthers;
      return seen !== undefined && isDeepStrictEqual(seen(before), seen(after));
    },
    resolvesTheSame: (path, before, after) =>
      resolvers.get(findLanguage(path)?.family ?? '')?.importsSuffice === true &&
      JSON.stringify(before.imports) === JSON.stringify(after.imports),
    declared: declared.getCell,
    redeclare(path) {
      summaries.clear();
      const [before, after] = [new Set(declared.listKeys(path)), new Set(listKeys(path))];
      declared.record(path, after);
      return [...before, ...after].filter((key) => before.has(key) !== after.has(key));
    },
  };
}
