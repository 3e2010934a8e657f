import type { Advance } from '../source/snapshot/advance.ts';
import type { Reframing } from '../source/snapshot/frame.ts';
import type { Snapshot } from '../source/snapshot/snapshot.ts';
import type { Framing } from '../source/snapshot/types.ts';
import type { CellOf } from './checkpoint/column.ts';
import { indexDependents } from './dependents.ts';
import type { FactTable } from './fact-table.ts';
import { fileOf, filesOf } from './files.ts';
import { type Cells, type Stored, StoredFile } from './stored.ts';
import type { Codebase, RepoFile } from './types.ts';
import { redescribed, withRenewedViews, withViews } from './views.ts';
import { createWires, type Edits } from './wires.ts';
import { encodeWiring, type Wiring } from './wiring.ts';

/** How a snapshot has advanced since it was linked. */
export interface Update extends Reframing {
  step: Advance;
  edits: Edits;
}

export interface Linker {
  codebase(): Codebase;
  /** Relinks what the update affects, and replaces what differs. */
  update(update: Update): Promise<void>;
  /** What a checkpoint has to hold of each file. */
  cells: Cells;
  unread(): FactTable['unread'];
  /** How many files have facts. */
  sourceFiles(): number;
}

/** `facts` belongs to the linker from here on. `stored` is what linking the same snapshot gave before. */
export async function link(
  snapshot: Snapshot,
  { frame, skeleton }: Framing,
  facts: FactTable,
  stored?: Stored,
): Promise<Linker> {
  const { tree } = snapshot;
  const wires = await createWires(snapshot, facts, stored);
  // Not the frame's own tree, which would note every path as asked for.
  const fileAt = (path: string, wiring: Wiring): RepoFile =>
    fileOf({ tree, map: frame.map }, path, facts.get(path), wiring);
  const traceAll = (): RepoFile[] => {
    const trace = wires.tracer();
    return tree.paths.map((path) => fileAt(path, trace(path)));
  };
  const files = new Map<string, RepoFile>();
  for (const file of stored?.files ?? traceAll()) files.set(file.path, file);
  const dependents = indexDependents(files, stored?.columns.dependents);
  let codebase = withViews(
    { frame, skeleton, files: filesOf(files, tree), dependentsOf: dependents.of },
    files.values(),
  );

  /** Gives the modules that gained, lost or changed a file or a dependent. */
  const replace = (path: string, file: RepoFile | undefined): (string | undefined)[] => {
    const before = files.get(path);
    if (file) files.set(path, file);
    else files.delete(path);
    const targets = dependents.replace(path, before, file);
    return [before?.module, file?.module, ...targets.map((target) => files.get(target)?.module)];
  };

  const relink = (affected: Iterable<string>, edits: Edits): Set<string | undefined> => {
    const touched = new Set<string | undefined>();
    const trace = wires.tracer();
    for (const path of affected) {
      const [before, wiring] = [files.get(path), trace(path)];
      if (!edits.has(path) && (!before || encodeWiring(before) === encodeWiring(wiring))) continue;
      const file = tree.has(path) ? fileAt(path, wiring) : undefined;
      for (const module of replace(path, file)) touched.add(module);
    }
    return touched;
  };

  /** Gives the modules that it touched. */
  const remap = (paths: readonly string[]): (string | undefined)[] =>
    paths.flatMap((path) => {
      const before = files.get(path);
      const file = before && fileAt(path, before);
      return file?.role === before?.role && file?.module === before?.module ? [] : replace(path, file);
    });

  /** Their docs name the modules that own these paths. */
  const usersOf = (paths: readonly string[]): (string | undefined)[] =>
    paths.flatMap(dependents.of).map(({ module }) => module);

  /** These paths' own modules, and those that they are dependents of. */
  const withTargetsOf = (paths: readonly string[]): (string | undefined)[] =>
    paths.flatMap((path) => {
      const { links = [], uses = [] } = files.get(path) ?? {};
      const ends = [path, ...links.map(({ to }) => to), ...uses.map((use) => use.path)];
      return ends.map((end) => files.get(end)?.module);
    });

  const linkersTo = (target: string): string[] =>
    dependents.of(target).flatMap(({ path, link }) => (link ? path : []));

  const unlessStored =
    (encode: (file: RepoFile) => string): CellOf =>
    (path) => {
      const file = files.get(path);
      return file && !(file instanceof StoredFile) ? encode(file) : undefined;
    };

  return {
    codebase: () => codebase,
    cells: {
      ...wires.cells,
      dependents: dependents.cellOf,
      digests: unlessStored(({ digest = '' }) => digest),
      wirings: unlessStored(encodeWiring),
    },
    unread: () => facts.unread,
    sourceFiles: facts.size,
    async update({ step, edits, reowned, repackaged, ...next }) {
      const earlier = codebase;
      frame = next.frame;
      const touched = relink(await wires.edit(edits, step, linkersTo), edits);
      if (next.skeleton !== earlier.skeleton) {
        if (frame.map !== earlier.frame.map) remap(tree.paths);
        codebase = withViews({ ...codebase, ...next });
        return;
      }
      if (frame !== earlier.frame) {
        codebase = { ...codebase, frame };
        const remapped = remap(frame.map.roleOf === earlier.frame.map.roleOf ? reowned : tree.paths);
        for (const module of [...remapped, ...usersOf(reowned), ...redescribed(codebase)])
          touched.add(module);
      }
      for (const module of withTargetsOf(repackaged)) touched.add(module);
      if (touched.size > 0) codebase = withRenewedViews(codebase, touched, [...step.moved, ...reowned]);
    },
  };
}
