import { memoize, perPath } from '../../base/memo.ts';
import { liveQuery } from '../../base/query/query.ts';
import { countEach, increment, ranked, step } from '../../base/text/order.ts';
import { isTooling } from '../../source/modules/roles.ts';
import { FRAME } from '../../source/snapshot/types.ts';
import { isUse } from '../reach.ts';
import type { Dependent, RepoFile, Scope } from '../types.ts';
import { shownName } from './descriptions.ts';
import { edgesInto, isForTestsOnly } from './test-edges.ts';
import { getCodeFiles, getPaths } from './usage.ts';

/** What joins a scope to one other module. */
export interface Coupling {
  module: string;
  /** `step` of the number of file-to-file edges. */
  strength: number;
  /** The symbols used, the most used first. */
  symbols: string[];
  /** A file depended on, for when no symbol is known. */
  target: string;
}

type Counts = Map<string, number>;

export function commonest(counts: Counts): string[] {
  return ranked(counts.keys(), (key) => step(counts.get(key) ?? 0), String);
}

class Couplings {
  private readonly byModule = new Map<string, { edges: number; symbols: Counts; target: string }>();

  add(module: string, target: string, symbols: readonly string[]): void {
    let entry = this.byModule.get(module);
    if (!entry) {
      entry = { edges: 0, symbols: new Map(), target };
      this.byModule.set(module, entry);
    }
    entry.edges++;
    for (const symbol of symbols) increment(entry.symbols, shownName(target, symbol));
  }

  strongestFirst(): Coupling[] {
    const couplings = Array.from(this.byModule, ([module, { edges, symbols, target }]) => ({
      module,
      strength: step(edges),
      target,
      get symbols(): string[] {
        return commonest(symbols);
      },
    }));
    return ranked(
      couplings,
      ({ strength }) => strength,
      ({ module }) => module,
    );
  }
}

/** The files that a file needs, each with the top-level symbols that it takes from there. */
export const getTargets = memoize((file: RepoFile): ReadonlyMap<string, string[]> => {
  const targets = new Map<string, string[]>();
  for (const { to, structural } of file.links) if (!structural) targets.set(to, []);
  for (const { path, symbol, member } of file.uses) {
    const symbols = targets.get(path) ?? [];
    targets.set(path, symbols);
    if (!member) symbols.push(symbol);
  }
  targets.delete(file.path);
  return targets;
});

/** The modules that its code needs; what only its tests need is left out. */
export const getDependencies = memoize((scope: Scope): Coupling[] => {
  const members = getPaths(scope);
  const couplings = new Couplings();
  for (const file of getCodeFiles(scope)) {
    for (const [target, symbols] of getTargets(file)) {
      const module = members.has(target) ? undefined : scope.frame.findOwner(target);
      if (module && !isForTestsOnly(scope.frame, file.module, module)) couplings.add(module, target, symbols);
    }
  }
  return couplings.strongestFirst();
});

const getTopLevelNames = memoize(
  ({ facts }: RepoFile) => new Set(facts?.symbols.filter(({ parent }) => !parent).map(({ name }) => name)),
);

function usersAmong(scope: Scope, counts: (edge: Dependent) => boolean): Coupling[] {
  const couplings = new Couplings();
  const files = new Map(scope.files.map((file) => [file.path, file]));
  for (const edge of edgesInto(scope)) {
    if (!edge.module || !counts(edge) || files.has(edge.path)) continue;
    const topLevel = getTopLevelNames(files.get(edge.target) as RepoFile);
    if (isUse(edge))
      couplings.add(
        edge.module,
        edge.target,
        edge.symbols.filter((name) => topLevel.has(name)),
      );
    else if (edge.link && (edge.link.reexport || edge.reexports.length > 0))
      couplings.add(edge.module, edge.target, edge.reexports);
  }
  return couplings.strongestFirst();
}

const toolingCache = liveQuery(FRAME, 'toolingCache', () => perPath(isTooling));

export const getSourceUsers = memoize((scope: Scope): Coupling[] => {
  const isKnownTooling = toolingCache(scope.frame);
  return usersAmong(scope, ({ role, path }) => role === 'source' && !isKnownTooling(path));
});

/** The modules whose source needs it; for a scope that only tests, examples or tooling need, theirs. */
export const getUsers = memoize((scope: Scope): Coupling[] => {
  const users = getSourceUsers(scope);
  return users.length > 0 ? users : usersAmong(scope, () => true);
});

export function rankExternals(scope: Scope): string[] {
  return commonest(countEach(getCodeFiles(scope).flatMap(({ external }) => external)));
}
