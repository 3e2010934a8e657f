import { memoize } from '../base/memo.ts';
import { append } from '../base/text/order.ts';
import type { FileFacts, Link } from '../syntax/facts/types.ts';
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

  const follow = (
    path: string,
    name: string,
    via: Set<string>,
    seen: Set<string>,
    asked = name,
  ): Use | undefined => {
    via.add(path);
    const symbol = listExports(path).get(name);
    if (symbol) return { path, symbol };
    if (seen.has(`${path}\0${name}`)) return undefined;
    seen.add(`${path}\0${name}`);
    const { named, wholesale } = passedOn(sources.getLinks(path));
    for (const next of named.get(name) ?? wholesale.map((target) => ({ path: target, name }))) {
      if (next.name !== asked) via.add(anyNameKey(next.path));
      const found = follow(next.path, next.name, via, seen, asked);
      if (found) return found;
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
      result = { found: follow(path, name, via, new Set()) ?? local(), via };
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
      if (everything) reads.add(anyNameKey(to));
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
