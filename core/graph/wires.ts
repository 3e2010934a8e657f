import type { FileFacts } from '../facts/types.ts';
import { languageOf } from '../languages/index.ts';
import type { Advance } from '../snapshot/advance.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { groupBy } from '../text/order.ts';
import { outlineOf, reexportsOf } from './outline.ts';
import { createReadLog } from './readers.ts';
import { loadResolvers } from './resolve.ts';
import { anyNameIn, createTracer, namesThatDiffer } from './trace.ts';
import { UNWIRED, type Wiring } from './wiring.ts';

/** The files that changed, came or went. One that is gone or is not parsed has no facts. */
export type Edits = ReadonlyMap<string, FileFacts | undefined>;

/** For each of some files: what resolving and tracing it consulted, and the keys that it declares. */
export interface Reads extends Record<'resolveReads' | 'traceReads', string[]> {
  declared: (readonly string[])[];
}

export type KnownWires = Reads & { wirings: ReadonlyMap<string, Wiring> };

/** What one file's edit calls for. */
interface Effect {
  /** The files whose uses have to be traced again. */
  retraced: readonly string[];
  /** Files that consulted it have to be resolved again. */
  upsetsReaders: boolean;
  /** So has the file itself. */
  isStale: boolean;
}

const NO_EFFECT: Effect = { retraced: [], upsetsReaders: false, isStale: false };

/** Resolves and traces every parsed file, and knows which of them an edit can affect. */
export interface Wires {
  /** For one pass over files: it must not outlive the next `edit`. */
  tracer(): (path: string) => Wiring;
  /** Gives the files whose wiring may differ now. */
  edit(edits: Edits, step: Advance): Promise<Set<string>>;
  reads(paths: readonly string[]): Reads;
}

/** `facts` is in path order, and `edit` changes it. */
export async function createWires(
  snapshot: Snapshot,
  facts: Map<string, FileFacts>,
  known?: KnownWires,
): Promise<Wires> {
  const resolvers = await loadResolvers(snapshot, facts, known?.declared);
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

  /** Starts the resolvers of upset or new families afresh, and gives those families' files. */
  const restart = async (upset: readonly string[], edits: Edits): Promise<string[]> => {
    const families = new Set(upset);
    for (const [path, edited] of edits) {
      const family = edited && languageOf(path)?.family;
      if (family && !resolvers.has(family)) families.add(family);
    }
    if (families.size === 0) return [];
    const paths = [...facts.keys(), ...edits.keys()];
    const members = groupBy(paths, (path) => languageOf(path)?.family ?? '');
    for (const family of families) await resolvers.restart(family, members.get(family)?.[0]);
    return [...families].flatMap((family) => members.get(family) ?? []);
  };

  const linkersTo = (gone: ReadonlySet<string>): string[] => {
    const found: string[] = [];
    if (gone.size > 0)
      for (const [path, { links }] of resolutions) if (links.some(({ to }) => gone.has(to))) found.push(path);
    return found;
  };

  const forget = (path: string): void => {
    facts.delete(path);
    resolutions.delete(path);
    resolveLog.record(path, new Set());
    traceLog.record(path, new Set());
  };

  const effectOf = (path: string, before?: FileFacts, after?: FileFacts): Effect => {
    if (!before && !after) return NO_EFFECT;
    if (!before || !after)
      return {
        retraced: [...traceLog.readersOf([path, anyNameIn(path)])],
        upsetsReaders: true,
        isStale: true,
      };
    const isStale = !resolvers.resolvesTheSame(path, before, after);
    if (outlineOf(before) === outlineOf(after)) return { ...NO_EFFECT, isStale };
    const retraced = usersOf(path, namesThatDiffer(before, after));
    return { retraced, upsetsReaders: !resolvers.looksTheSame(path, before, after), isStale };
  };

  /** Says whether the file passes other names on now. */
  const resolveAgain = (path: string): boolean => {
    const before = reexportsOf(linksOf(path));
    resolve(path);
    return reexportsOf(linksOf(path)) !== before;
  };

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
    async edit(edits, { moved, resolvers: upset }) {
      const restarted = await restart(upset, edits);
      const changedSubjects = [...moved];
      const stale = new Set([
        ...restarted,
        ...linkersTo(new Set(moved.filter((path) => !snapshot.tree.has(path)))),
      ]);
      const retraced: Effect['retraced'][] = [[...edits.keys()]];
      for (const [path, edited] of edits) {
        const effect = effectOf(path, facts.get(path), edited);
        retraced.push(effect.retraced);
        if (effect.upsetsReaders) changedSubjects.push(path);
        if (effect.isStale) stale.add(path);
        if (edited) facts.set(path, edited);
        else forget(path);
      }
      for (const path of new Set([...edits.keys(), ...restarted]))
        changedSubjects.push(...resolvers.redeclare(path));
      for (const path of resolveLog.readersOf(changedSubjects)) stale.add(path);
      const rerouted = [...stale].filter((path) => facts.has(path) && resolveAgain(path));
      return new Set([...stale, ...retraced.flat(), ...traceLog.readersOf(rerouted)]);
    },
    reads: (paths) => ({
      declared: paths.map(resolvers.declaredBy),
      resolveReads: paths.map((path) => resolveLog.readsByFile.get(path) ?? ''),
      traceReads: paths.map((path) => traceLog.readsByFile.get(path) ?? ''),
    }),
  };
}
