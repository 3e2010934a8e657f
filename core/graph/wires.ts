import type { FileFacts } from '../facts/types.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { outlineOf, reexportsOf } from './outline.ts';
import { createReadLog } from './readers.ts';
import { loadResolvers } from './resolve.ts';
import { anyNameIn, createTracer, namesThatDiffer } from './trace.ts';
import { UNWIRED, type Wiring } from './wiring.ts';

export type Edits = ReadonlyMap<string, FileFacts | undefined>;

/** What resolving and tracing each parsed file consulted, in path order. */
export type Reads = Record<'resolveReads' | 'traceReads', string[]>;

export type KnownWires = Reads & { wirings: ReadonlyMap<string, Wiring> };

/** Resolves and traces every parsed file, and knows which of them an edit can affect. */
export interface Wires {
  /** For one pass over files: it must not outlive the next `edit`. */
  tracer(): (path: string) => Wiring;
  /** Gives the files whose wiring may differ now. */
  edit(edits: Edits): Set<string>;
  reads(): Reads;
}

/** `facts` is in path order, and `edit` changes it. */
export async function createWires(
  snapshot: Snapshot,
  facts: Map<string, FileFacts>,
  known?: KnownWires,
): Promise<Wires> {
  const resolvers = await loadResolvers(snapshot, facts);
  const resolutions = new Map<string, Omit<Wiring, 'uses'>>();
  const resolveLog = createReadLog();
  const traceLog = createReadLog();

  const resolve = (path: string): void => {
    const reads = new Set<string>();
    resolutions.set(path, resolvers.resolve(path, reads));
    resolveLog.record(path, reads);
  };
  const linksOf = (path: string): Wiring['links'] => resolutions.get(path)?.links ?? [];

  for (const [at, path] of [...facts.keys()].entries()) {
    if (!known) resolve(path);
    else {
      resolutions.set(path, known.wirings.get(path) ?? UNWIRED);
      resolveLog.readsByFile.set(path, known.resolveReads[at] ?? '');
      traceLog.readsByFile.set(path, known.traceReads[at] ?? '');
    }
  }

  /** Most who use a file never name what was added to it or removed. */
  const usersOf = (path: string, names: ReadonlySet<string>): string[] => [
    ...traceLog.readersOf([anyNameIn(path)]),
    ...[...traceLog.readersOf(names.size > 0 ? [path] : [])].filter((reader) =>
      linksOf(reader).some((link) => link.names.some(({ name }) => names.has(name))),
    ),
  ];

  return {
    tracer() {
      const trace = createTracer({ factsOf: (path) => facts.get(path), linksOf });
      return (path) => {
        const resolution = resolutions.get(path);
        if (!resolution) return UNWIRED;
        const reads = new Set<string>();
        const uses = resolution.links.length > 0 ? trace(resolution.links, reads) : UNWIRED.uses;
        traceLog.record(path, reads);
        return { ...resolution, uses };
      };
    },
    edit(edits) {
      const changedSubjects: string[] = [];
      const stale = new Set<string>();
      const retraced = [[...edits.keys()]];
      for (const [path, edited] of edits) {
        const before = facts.get(path);
        if (!edited || !before) continue;
        if (outlineOf(before) !== outlineOf(edited)) {
          retraced.push(usersOf(path, namesThatDiffer(before, edited)));
          if (!resolvers.looksTheSame(path, before, edited)) changedSubjects.push(path);
        }
        if (!resolvers.resolvesTheSame(path, before, edited)) stale.add(path);
        facts.set(path, edited);
        changedSubjects.push(...resolvers.redeclare(path));
      }
      for (const path of resolveLog.readersOf(changedSubjects)) stale.add(path);
      const rerouted = [...stale].filter((path) => {
        const before = reexportsOf(linksOf(path));
        resolve(path);
        return reexportsOf(linksOf(path)) !== before;
      });
      return new Set([...stale, ...retraced.flat(), ...traceLog.readersOf(rerouted)]);
    },
    reads: () => ({
      resolveReads: Array.from(facts.keys(), (path) => resolveLog.readsByFile.get(path) ?? ''),
      traceReads: Array.from(facts.keys(), (path) => traceLog.readsByFile.get(path) ?? ''),
    }),
  };
}
