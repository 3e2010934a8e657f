import { isDeepStrictEqual } from 'node:util';
import type { FileFacts, Resolution } from '../facts/types.ts';
import { languageOf } from '../languages/index.ts';
import type { ModuleSpec } from '../modules/types.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { groupBy } from '../text/order.ts';
import { indexDependents } from './dependents.ts';
import { createReadLog } from './readers.ts';
import { loadResolvers, UNRESOLVED } from './resolve.ts';
import { createTracer } from './trace.ts';
import type { Codebase, Frame, ModuleView, RepoFile, Use } from './types.ts';

export interface Linker {
  codebase(): Codebase;
  /** Takes in edited files (undefined facts for one that is not parsed), and relinks what they affect. */
  update(edits: ReadonlyMap<string, FileFacts | undefined>): void;
  /** Takes a frame with the same tree and modules, but other authored files. */
  reframe(frame: Frame): void;
}

const NO_USES: readonly Use[] = [];

/** What other files' resolution can depend on. */
function outlineOf(facts: FileFacts | undefined): string {
  return JSON.stringify([
    facts?.namespace,
    facts?.symbols.map(({ name, kind, parent, exported, exportedAs, bases }) => [
      name,
      kind,
      parent,
      exported,
      exportedAs,
      bases,
    ]),
    facts?.imports.map((imported) => ({ ...imported, line: 0 })),
  ]);
}

function reexportsOf(resolution: Resolution | undefined): string {
  return JSON.stringify(
    resolution?.links.filter(({ reexport }) => reexport).map(({ to, names }) => [to, names]),
  );
}

/** `facts` is in path order, and belongs to the linker from here on. */
export async function link(snapshot: Snapshot, frame: Frame, facts: Map<string, FileFacts>): Promise<Linker> {
  const resolvers = await loadResolvers(snapshot, facts);
  const resolutions = new Map<string, Resolution>();
  const resolveLog = createReadLog();
  const traceLog = createReadLog();

  const resolve = (path: string): void => {
    const reads = new Set<string>();
    resolutions.set(path, resolvers.resolve(path, reads));
    resolveLog.record(path, reads);
  };

  const fileMaker = (): ((path: string) => RepoFile) => {
    const trace = createTracer({
      factsOf: (path) => facts.get(path),
      linksOf: (path) => (resolutions.get(path) ?? UNRESOLVED).links,
    });
    return (path) => {
      const own = facts.get(path);
      const { links, external, broken } = resolutions.get(path) ?? UNRESOLVED;
      const reads = new Set<string>();
      const uses = links.length > 0 ? trace(links, reads) : NO_USES;
      if (own) traceLog.record(path, reads);
      const owners = frame.map.ownersOf(path);
      const role = own?.generated ? 'generated' : frame.map.roleOf(path);
      const module = owners.length === 1 ? owners[0] : undefined;
      const blob = frame.tree.blobOf(path);
      return {
        path,
        blob,
        role,
        module,
        language: languageOf(path),
        facts: own,
        links,
        uses,
        external,
        broken,
      };
    };
  };

  for (const path of facts.keys()) resolve(path);
  const files = new Map(frame.tree.paths.map(fileMaker()).map((file) => [file.path, file]));
  const dependents = indexDependents(files.values());

  const viewOf = (spec: ModuleSpec, own: RepoFile[]): ModuleView => ({
    frame,
    spec,
    files: own,
    dependents: own.flatMap(({ path }) => dependents.of(path)),
  });
  const byModule = groupBy(files.values(), ({ module }) => module);
  const modules = frame.map.modules.map((spec) => viewOf(spec, byModule.get(spec.name) ?? []));
  let codebase: Codebase = { frame, files, modules, dependentsOf: dependents.of };

  /** Gives the files whose links or uses may differ now. */
  const relink = (edits: ReadonlyMap<string, FileFacts | undefined>): Set<string> => {
    const reshaped: string[] = [];
    const changedSubjects: string[] = [];
    for (const [path, edited] of edits) {
      if (!edited) continue;
      const before = facts.get(path);
      if (outlineOf(before) !== outlineOf(edited)) {
        reshaped.push(path);
        if (!before || !resolvers.looksTheSame(path, before, edited)) changedSubjects.push(path);
      }
      facts.set(path, edited);
      changedSubjects.push(...resolvers.redeclare(path));
    }
    const stale = new Set([...edits.keys(), ...resolveLog.readersOf(changedSubjects)]);
    for (const path of stale) {
      const before = reexportsOf(resolutions.get(path));
      resolve(path);
      if (reexportsOf(resolutions.get(path)) !== before) reshaped.push(path);
    }
    return new Set([...stale, ...traceLog.readersOf(reshaped)]);
  };

  return {
    codebase: () => codebase,
    reframe(next) {
      frame = next;
      codebase = { ...codebase, frame, modules: codebase.modules.map((view) => ({ ...view, frame })) };
    },
    update(edits) {
      const touched = new Set<string | undefined>();
      for (const file of Array.from(relink(edits), fileMaker())) {
        const before = files.get(file.path);
        if (!before || isDeepStrictEqual(before, file)) continue;
        files.set(file.path, file);
        touched.add(file.module);
        for (const target of dependents.replace(before, file)) touched.add(files.get(target)?.module);
      }
      if (touched.size === 0) return;
      const current = (view: ModuleView): RepoFile[] =>
        view.files.map((file) => files.get(file.path) ?? file);
      const renewed = codebase.modules.map((view) =>
        touched.has(view.spec.name) ? viewOf(view.spec, current(view)) : view,
      );
      codebase = { ...codebase, modules: renewed };
    },
  };
}
