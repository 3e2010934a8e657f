import { memoize } from '../base/memo.ts';
import { append } from '../base/text/order.ts';
import type { FileFacts, Link } from '../syntax/facts/types.ts';
import { createStarFinder } from './stars.ts';
import type { Use } from './types.ts';

export interface TraceSources {
  getFacts(path: string): FileFacts | undefined;
  getLinks(path: string): readonly Link[];
}

interface Trace {
  found?: Use;
  /** The files consulted: a change to one of them may change the answer. */
  via: Set<string>;
}

/** A name to look for in a file, or with `nth` among the files that it passes on whole. */
interface Step {
  path: string;
  name: string;
  nth?: number;
}

const NO_NAMES: ReadonlyMap<string, string> = new Map();

const exportedNames = memoize((facts: FileFacts): ReadonlyMap<string, string> => {
  const names = new Map<string, string>();
  for (const { name, parent, exported, exportedAs } of facts.symbols) {
    if (exported && !parent) for (const alias of exportedAs ?? [name]) names.set(alias, name);
  }
  return names;
});

/** Each name, and whether only members have it. */
const declaredNames = memoize((facts: FileFacts): ReadonlyMap<string, boolean> => {
  const names = new Map<string, boolean>();
  for (const { name, parent } of facts.symbols)
    names.set(name, parent !== undefined && names.get(name) !== false);
  return names;
});

/** The names that lead somewhere else, or nowhere, after an edit to the file's declarations. */
export function namesThatDiffer(before: FileFacts, after: FileFacts): Set<string> {
  const differing = (listNames: (facts: FileFacts) => ReadonlyMap<string, unknown>): string[] => {
    const [old, current] = [listNames(before), listNames(after)];
    return [...old.keys(), ...current.keys()].filter((name) => old.get(name) !== current.get(name));
  };
  return new Set([...differing(exportedNames), ...differing(declaredNames)]);
}

/** Logged beside `path` for a reader that consulted it under names which its own links do not spell. */
export const anyNameKey = (path: string): string => `${path}\0*`;

/** Logged by a barrel that passes on all of `path`. The barrel's readers log only the barrel. */
export const starKey = (path: string): string => `${path}\0**`;

const passedOn = memoize((links: readonly Link[]) => {
  const named = new Map<string, { path: string; name: string }[]>();
  const wholesale: string[] = [];
  for (const link of links.filter(({ reexport }) => reexport)) {
    for (const { name, as } of link.names) {
      if (name !== '*') append(named, as ?? name, { path: link.to, name });
      else if (!as) wholesale.push(link.to);
    }
  }
  return { named, wholesale };
});

/** Follows imported names through re-exports. It remembers its answers, so make one for each pass. */
export function createTracer(sources: TraceSources): (links: readonly Link[], reads: Set<string>) => Use[] {
  const traces = new Map<string, Map<string, Trace>>();
  const listExports = (path: string): ReadonlyMap<string, string> => {
    const facts = sources.getFacts(path);
    return facts ? exportedNames(facts) : NO_NAMES;
  };

  const findProvider = createStarFinder({
    listNames: (path) => [...listExports(path).keys(), ...passedOn(sources.getLinks(path)).named.keys()],
    listStars: (path) => passedOn(sources.getLinks(path)).wholesale,
  });

  /** Keeps its own stack, since a chain of re-exports may be longer than Node's. */
  const follow = (start: string, asked: string, via: Set<string>): Use | undefined => {
    const seen = new Set<string>();
    const steps: Step[] = [{ path: start, name: asked }];
    for (let step = steps.pop(); step; step = steps.pop()) {
      const { path, name, nth } = step;
      if (nth !== undefined) {
        const provider = findProvider(path, name, nth);
        if (provider !== undefined) steps.push({ path, name, nth: nth + 1 }, { path: provider, name });
        continue;
      }
      via.add(path);
      if (name !== asked) via.add(anyNameKey(path));
      const symbol = listExports(path).get(name);
      if (symbol) return { path, symbol };
      if (seen.has(`${path}\0${name}`)) continue;
      seen.add(`${path}\0${name}`);
      const named = passedOn(sources.getLinks(path)).named.get(name);
      steps.push(...(named?.toReversed() ?? [{ path, name, nth: 0 }]));
    }
    return undefined;
  };

  const trace = (path: string, name: string): Trace => {
    const byName = traces.get(path) ?? new Map<string, Trace>();
    traces.set(path, byName);
    let result = byName.get(name);
    if (!result) {
      const via = new Set<string>();
      const facts = sources.getFacts(path);
      // Members, nested types and private names can be imported too, but only from their own file.
      const local = (): Use | undefined => {
        const member = facts && declaredNames(facts).get(name);
        return member === undefined ? undefined : { path, symbol: name, ...(member && { member }) };
      };
      result = { found: follow(path, name, via) ?? local(), via };
      byName.set(name, result);
    }
    return result;
  };

  return (links, reads) => {
    const used = new Set<Use>();
    const passed = new Set<Use>();
    for (const { to, names, reexport } of links) {
      if (names.length > 0) reads.add(to);
      const everything = reexport && names.some(({ name }) => name === '*');
      if (everything) reads.add(anyNameKey(to)).add(starKey(to));
      for (const name of [
        ...names.map((imported) => imported.name),
        ...(everything ? listExports(to).keys() : []),
      ]) {
        if (name === '*') continue;
        const { found, via } = trace(to, name);
        if (via.size > 1) for (const path of via) reads.add(path);
        if (found) (reexport ? passed : used).add(found);
      }
    }
    return distinctUses([...used, ...Array.from(passed, (use) => ({ ...use, reexport: true }))]);
  };
}

/** One entry for each symbol; a real use, which comes first, outweighs passing it on. */
function distinctUses(uses: readonly Use[]): Use[] {
  const seen = new Map<string, Set<string>>();
  return uses.filter(({ path, symbol }) => {
    const symbols = seen.get(path) ?? new Set<string>();
    seen.set(path, symbols);
    return !symbols.has(symbol) && symbols.add(symbol);
  });
}
