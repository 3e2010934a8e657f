import { append } from '../base/text/order.ts';
import type { Codebase, Dependent } from './types.ts';

/**
 * The codebase, with the profile's connections among the dependents. A caller depends on its route and a
 * consumer on its producer. A producer counts as a dependent only of the consumers among `subjects`:
 * going on from there would reach every other consumer, and all that the producer's own users reach.
 */
export function withConnections(codebase: Codebase, subjects: readonly string[]): Codebase {
  if (!codebase.connections) return codebase;
  const added = new Map<string, Dependent[]>();
  const add = (path: string, target: string, kind: string): void => {
    const { role = 'source', module } = codebase.files.get(path) ?? {};
    append(added, target, { path, role, module, target, symbols: [], reexports: [], link: { kind } });
  };
  for (const { from, to, kind, isMutual } of codebase.connections) {
    if (isMutual) add(to, from, kind);
    if (!isMutual || subjects.includes(to)) add(from, to, kind);
  }
  return {
    ...codebase,
    getDependents: (path) => [...codebase.getDependents(path), ...(added.get(path) ?? [])],
  };
}
