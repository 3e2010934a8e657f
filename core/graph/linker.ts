import type { Input } from '../base/query/reads.ts';
import { byText, groupBy } from '../base/text/order.ts';
import { soleOwner } from '../source/modules/routing.ts';
import type { Snapshot } from '../source/snapshot/snapshot.ts';
import type { Shift } from '../source/snapshot/tree.ts';
import { FRAME } from '../source/snapshot/types.ts';
import type { BlobRef } from '../syntax/facts/store.ts';
import type { FileFacts } from '../syntax/facts/types.ts';
import type { GetCell } from './checkpoint/column.ts';
import { indexDependents } from './dependents.ts';
import type { FactTable } from './fact-table.ts';
import { createFile, createFiles, type Placement } from './files.ts';
import { parseable } from './parsed.ts';
import { type Cells, type Stored, StoredFile } from './stored.ts';
import { CODEBASE, type Codebase, type RepoFile } from './types.ts';
import { ANY_FILE, fileInput, trackGraph } from './views.ts';
import { createWires, type Edits } from './wires.ts';
import { encodeWiring, type Wiring } from './wiring.ts';

export interface Linker {
  codebase(): Codebase;
  /** For a shift that the snapshot has taken in: relinks what it affects, and invalidates what differs. */
  update(shift: Shift, parse: (files: BlobRef[]) => Promise<Map<string, FileFacts>>): Promise<void>;
  /** What a checkpoint has to hold of each file. */
  cells: Cells;
  /** The files whose facts have no digest, each with the reason. */
  unread(): ReadonlyMap<string, string>;
  /** How many files have facts. */
  sourceFiles(): number;
}

/** `facts` belongs to the linker from here on. `stored` is what linking the same snapshot gave before. */
export async function link(snapshot: Snapshot, facts: FactTable, stored?: Stored): Promise<Linker> {
  const { tree, database } = snapshot;
  const currentRules = (): Placement => {
    const { getRole, findOwners } = database.open(FRAME).map;
    return { getRole, findOwners };
  };
  let rules = currentRules();
  const wires = await createWires(snapshot, facts, stored);
  const buildFile = (path: string, wiring: Wiring): RepoFile =>
    createFile(tree, rules, path, facts.get(path), wiring);
  const traceAll = (): RepoFile[] => {
    const trace = wires.tracer();
    return tree.paths.map((path) => buildFile(path, trace(path)));
  };
  const files = new Map<string, RepoFile>();
  for (const file of stored?.files ?? traceAll()) files.set(file.path, file);
  const dependents = indexDependents(files, stored?.columns.dependents);
  const members = groupBy(files.values(), ({ module }) => module);
  database.attach(
    CODEBASE,
    trackGraph({
      files: createFiles(files, tree),
      getDependents: dependents.of,
      findFiles: (name) => members.get(name) ?? [],
    }),
  );

  /** The one place where the graph changes, so that no change is left out of what gets invalidated. */
  const replace = (replacements: ReadonlyMap<string, RepoFile | undefined>): void => {
    const changed: Input[] = [];
    const modules = new Set<string | undefined>();
    for (const [path, file] of replacements) {
      const before = files.get(path);
      if (file) files.set(path, file);
      else files.delete(path);
      modules.add(before?.module).add(file?.module);
      changed.push(ANY_FILE, fileInput(path, before), fileInput(path, file));
      for (const target of dependents.replace(path, before, file))
        changed.push(fileInput(target, files.get(target)));
    }
    const joined = groupBy(
      [...replacements.values()].filter((file) => file !== undefined),
      ({ module }) => module,
    );
    for (const module of modules) {
      const kept = members.get(module)?.filter(({ path }) => !replacements.has(path)) ?? [];
      members.set(
        module,
        [...kept, ...(joined.get(module) ?? [])].sort((a, b) => byText(a.path, b.path)),
      );
    }
    database.invalidate(changed);
  };

  const relinked = (affected: Iterable<string>, edits: Edits): Map<string, RepoFile | undefined> => {
    const replacements = new Map<string, RepoFile | undefined>();
    const trace = wires.tracer();
    for (const path of affected) {
      const [before, wiring] = [files.get(path), trace(path)];
      if (edits.has(path) || (before && encodeWiring(before) !== encodeWiring(wiring)))
        replacements.set(path, tree.has(path) ? buildFile(path, wiring) : undefined);
    }
    return replacements;
  };

  /** The files to which the rules may give another role or module. */
  const misplaced = (earlier: Placement): RepoFile[] => {
    const [hasNewRoles, hasNewOwners] = [
      rules.getRole !== earlier.getRole,
      rules.findOwners !== earlier.findOwners,
    ];
    if (!hasNewRoles && !hasNewOwners) return [];
    return [...files.values()].filter(
      ({ path, role, module }) =>
        (hasNewRoles && rules.getRole(path) !== role) || (hasNewOwners && soleOwner(rules, path) !== module),
    );
  };

  const linkersTo = (target: string): string[] =>
    dependents.of(target).flatMap(({ path, link }) => (link ? path : []));

  const unlessStored =
    (encode: (file: RepoFile) => string): GetCell =>
    (path) => {
      const file = files.get(path);
      return file && !(file instanceof StoredFile) ? encode(file) : undefined;
    };

  return {
    codebase: () => database.open(CODEBASE),
    cells: {
      ...wires.cells,
      dependents: dependents.getCell,
      digests: unlessStored(({ digest = '' }) => digest),
      wirings: unlessStored(encodeWiring),
    },
    unread: () => facts.unread,
    sourceFiles: facts.size,
    async update({ edited, moved }, parse) {
      const earlier = rules;
      rules = currentRules();
      const suspects = misplaced(earlier);
      // Vendored files are not parsed, so one that joins or leaves them counts as edited.
      const recast = suspects.filter(
        ({ path, role }) => (role === 'vendored') !== (rules.getRole(path) === 'vendored'),
      );
      const paths = [...edited, ...moved, ...recast.map(({ path }) => path)];
      const parsed = await parse(parseable(snapshot, paths));
      const edits = new Map(paths.map((path) => [path, parsed.get(path)]));
      const replacements = relinked(await wires.edit(edits, moved, linkersTo), edits);
      for (const before of suspects.filter(({ path }) => !replacements.has(path))) {
        const file = buildFile(before.path, before);
        if (file.role !== before.role || file.module !== before.module) replacements.set(file.path, file);
      }
      replace(replacements);
    },
  };
}
