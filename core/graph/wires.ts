import { groupBy } from '../base/text/order.ts';
import type { Snapshot } from '../source/snapshot/snapshot.ts';
import type { FileFacts } from '../syntax/facts/types.ts';
import { findLanguage } from '../syntax/languages/index.ts';
import type { FactTable } from './fact-table.ts';
import { createKeyIndex } from './key-index.ts';
import { fingerprintOutline, fingerprintReexports } from './outline.ts';
import { anyFileKey, loadResolvers } from './resolve.ts';
import type { Cells, Stored } from './stored.ts';
import { anyNameKey, createTracer, namesThatDiffer, starKey } from './trace.ts';
import { UNWIRED, type Wiring } from './wiring.ts';

/** The files that changed, came or went. One that is gone or is not parsed has no facts. */
export type Edits = ReadonlyMap<string, FileFacts | undefined>;

/** What one file's edit calls for. */
interface Effect {
  /** The names that lead elsewhere now; all of them, for a file that came or went. */
  names: ReadonlySet<string> | 'all';
  /** Files that consulted it have to be resolved again. */
  invalidatesReaders: boolean;
  /** So has the file itself. */
  isStale: boolean;
}

const NO_EFFECT: Effect = { names: new Set(), invalidatesReaders: false, isStale: false };

/** Resolves and traces every parsed file, and knows which of them an edit can affect. */
export interface Wires {
  /** For one pass over files: it must not outlive the next `edit`. */
  tracer(): (path: string) => Wiring;
  /** Gives the files whose wiring may differ now. */
  edit(edits: Edits, moved: readonly string[], linkersTo: (path: string) => string[]): Promise<Set<string>>;
  /** What resolving and tracing each file consulted, and the keys that it declares. */
  cells: Pick<Cells, 'declared' | 'resolveReads' | 'traceReads'>;
}

/** `edit` changes `facts`. */
export async function createWires(snapshot: Snapshot, facts: FactTable, stored?: Stored): Promise<Wires> {
  const resolvers = await loadResolvers(snapshot, facts, stored?.columns.declared);
  const resolutions = new Map<string, Omit<Wiring, 'uses'>>();
  const resolveLog = createKeyIndex(stored?.columns.resolveReads);
  const traceLog = createKeyIndex(stored?.columns.traceReads);

  const resolve = (path: string): void => {
    const reads = new Set<string>();
    resolutions.set(path, resolvers.resolve(path, reads));
    resolveLog.record(path, reads);
  };
  const getResolution = (path: string): Omit<Wiring, 'uses'> | undefined =>
    resolutions.get(path) ?? (facts.has(path) ? stored?.getFile(path)?.wiring : undefined);
  const getLinks = (path: string): Wiring['links'] => getResolution(path)?.links ?? [];

  if (!stored) for (const path of facts.paths()) resolve(path);

  /** These files, and those that pass on everything from one of them, directly or through others. */
  const findBarrels = (paths: readonly string[]): string[] => {
    const found = new Set(paths);
    for (const path of found) for (const barrel of traceLog.pathsWith(starKey(path))) found.add(barrel);
    return [...found];
  };

  /** Most who use a file never name what was added to it or removed. */
  const findUsers = (paths: readonly string[], names: ReadonlySet<string>): string[] => {
    const subjects = findBarrels(paths);
    return [
      ...traceLog.pathsWithAny(subjects.map(anyNameKey)),
      ...[...traceLog.pathsWithAny(subjects)].filter((reader) =>
        getLinks(reader).some((link) => link.names.some(({ name }) => names.has(name))),
      ),
    ];
  };

  /** Starts the resolvers of outdated or new families afresh, and gives those families' files. */
  const restart = async (edits: Edits): Promise<string[]> => {
    const families = new Set(resolvers.outdated());
    for (const [path, edited] of edits) {
      const family = edited && findLanguage(path)?.family;
      if (family && !resolvers.has(family)) families.add(family);
    }
    if (families.size === 0) return [];
    const paths = [...facts.paths(), ...edits.keys()];
    const members = groupBy(paths, (path) => findLanguage(path)?.family ?? '');
    for (const family of families) await resolvers.restart(family, members.get(family)?.[0]);
    return [...families].flatMap((family) => members.get(family) ?? []);
  };

  const forget = (path: string): void => {
    resolutions.delete(path);
    resolveLog.record(path, []);
    traceLog.record(path, []);
  };

  const assessEffect = (path: string, before?: FileFacts, after?: FileFacts): Effect => {
    if (!before && !after) return NO_EFFECT;
    if (!before || !after) return { names: 'all', invalidatesReaders: true, isStale: true };
    const isStale = !resolvers.resolvesTheSame(path, before, after);
    if (fingerprintOutline(before) === fingerprintOutline(after)) return { ...NO_EFFECT, isStale };
    const names = namesThatDiffer(before, after);
    return { names, invalidatesReaders: !resolvers.looksTheSame(path, before, after), isStale };
  };

  /** Says whether the file passes other names on now. */
  const resolveAgain = (path: string): boolean => {
    const before = fingerprintReexports(getLinks(path));
    resolve(path);
    return fingerprintReexports(getLinks(path)) !== before;
  };

  return {
    tracer() {
      const trace = createTracer({ getFacts: (path) => facts.get(path), getLinks });
      return (path) => {
        const resolution = getResolution(path);
        if (!resolution) return UNWIRED;
        const reads = new Set<string>();
        const uses = resolution.links.length > 0 ? trace(resolution.links, reads) : UNWIRED.uses;
        traceLog.record(path, reads);
        return { links: resolution.links, uses, external: resolution.external, broken: resolution.broken };
      };
    },
    async edit(edits, moved, linkersTo) {
      const restarted = await restart(edits);
      const changedSubjects = [...moved];
      const stale = new Set([
        ...restarted,
        ...moved.filter((path) => !snapshot.tree.has(path)).flatMap(linkersTo),
      ]);
      const rerouted: string[] = [];
      const renamed: string[] = [];
      const names = new Set<string>();
      for (const [path, edited] of edits) {
        const effect = assessEffect(path, facts.get(path), edited);
        if (effect.names === 'all') rerouted.push(path);
        else if (effect.names.size > 0) {
          renamed.push(path);
          for (const name of effect.names) names.add(name);
        }
        if (effect.invalidatesReaders) changedSubjects.push(path, anyFileKey(path));
        if (effect.isStale) stale.add(path);
        facts.set(path, edited);
        if (!edited) forget(path);
      }
      for (const path of new Set([...edits.keys(), ...restarted]))
        changedSubjects.push(...resolvers.redeclare(path));
      for (const path of resolveLog.pathsWithAny(changedSubjects)) stale.add(path);
      for (const path of stale) if (facts.has(path) && resolveAgain(path)) rerouted.push(path);
      const readers = traceLog.pathsWithAny(findBarrels(rerouted));
      return new Set([...stale, ...edits.keys(), ...findUsers(renamed, names), ...readers]);
    },
    cells: { declared: resolvers.declared, resolveReads: resolveLog.getCell, traceReads: traceLog.getCell },
  };
}
