import type { FileFacts } from '../facts/types.ts';
import { languageOf } from '../languages/index.ts';
import type { ModuleSpec } from '../modules/types.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { groupBy } from '../text/order.ts';
import { indexDependents } from './dependents.ts';
import type { Codebase, Frame, ModuleView, RepoFile } from './types.ts';
import { createWires, type Edits, type KnownWires, type Reads } from './wires.ts';
import { encodeWiring, UNWIRED, type Wiring } from './wiring.ts';

export interface Linker {
  codebase(): Codebase;
  /** Takes in edited files (undefined facts for one that is not parsed), and relinks what they affect. */
  update(edits: Edits): void;
  /** Takes a frame with the same tree and modules, but other authored files. */
  reframe(frame: Frame): void;
  reads(): Reads;
}

function fileOf(frame: Frame, path: string, facts: FileFacts | undefined, wiring: Wiring): RepoFile {
  const owners = frame.map.ownersOf(path);
  return {
    path,
    blob: frame.tree.blobOf(path),
    role: facts?.generated ? 'generated' : frame.map.roleOf(path),
    module: owners.length === 1 ? owners[0] : undefined,
    language: languageOf(path),
    facts,
    links: wiring.links,
    uses: wiring.uses,
    external: wiring.external,
    broken: wiring.broken,
  };
}

/** `facts` is in path order, and belongs to the linker from here on. `known` is what linking them gave before. */
export async function link(
  snapshot: Snapshot,
  frame: Frame,
  facts: Map<string, FileFacts>,
  known?: KnownWires,
): Promise<Linker> {
  const wires = await createWires(snapshot, facts, known);
  const wiringOf = known ? (path: string) => known.wirings.get(path) ?? UNWIRED : wires.tracer();
  const files = new Map<string, RepoFile>();
  for (const path of frame.tree.paths) files.set(path, fileOf(frame, path, facts.get(path), wiringOf(path)));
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

  return {
    codebase: () => codebase,
    reads: wires.reads,
    reframe(next) {
      frame = next;
      codebase = { ...codebase, frame, modules: codebase.modules.map((view) => ({ ...view, frame })) };
    },
    update(edits) {
      const touched = new Set<string | undefined>();
      const affected = wires.edit(edits);
      const trace = wires.tracer();
      for (const path of affected) {
        const before = files.get(path);
        const wiring = trace(path);
        if (!before || (!edits.has(path) && encodeWiring(before) === encodeWiring(wiring))) continue;
        const file = fileOf(frame, path, facts.get(path), wiring);
        files.set(path, file);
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
