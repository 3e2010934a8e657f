import { carriedBy } from '../carry.ts';
import type { FactOptions, FactStore } from '../facts/store.ts';
import type { FileFacts } from '../facts/types.ts';
import type { Repository } from '../git/repository.ts';
import type { TreeChange } from '../git/trees.ts';
import { type Linker, link } from '../graph/linker.ts';
import { editsOf, factsByPath, parseable } from '../graph/parsed.ts';
import { structureOf } from '../graph/structure.ts';
import type { Codebase, Frame } from '../graph/types.ts';
import { decodeWiring, encodeWiring } from '../graph/wiring.ts';
import { restoreMap, saveMap } from '../modules/saved.ts';
import { applyPlainEdits, type Snapshot, snapshotOf } from '../snapshot/snapshot.ts';
import type { Position, Source } from '../snapshot/source.ts';
import type { Checkpoint } from './file.ts';

export interface Linked {
  snapshot: Snapshot;
  linker: Linker;
  /** How many files have facts. */
  sourceFiles: number;
}

const unreadAmong = (files: Iterable<readonly [string, FileFacts | undefined]>): string[] =>
  [...files].flatMap(([path, facts]) => (facts?.digest ? [] : `${path} ${facts?.problem?.reason}`));

export function checkpointOf({ snapshot, linker }: Linked, position: Position): Checkpoint {
  const { frame, files, modules } = linker.codebase();
  const parsed = [...files.values()].filter(({ facts }) => facts);
  return {
    position,
    structure: structureOf(frame.authored),
    authored: frame.authored.fingerprint,
    entries: [...snapshot.entries],
    texts: Array.from(snapshot.textsRead, ([path, text]) => (text === undefined ? [path] : [path, text])),
    map: saveMap(frame.map, frame.tree),
    unread: unreadAmong(parsed.map(({ path, facts }) => [path, facts])),
    carried: { authored: carriedBy(frame.authored), frame: carriedBy(frame), views: modules.map(carriedBy) },
    columns: { wirings: parsed.map(encodeWiring), ...linker.reads() },
  };
}

function restoreCarried({ frame, modules }: Codebase, { carried }: Checkpoint): void {
  Object.assign(carriedBy(frame.authored), carried.authored);
  Object.assign(carriedBy(frame), carried.frame);
  for (const [place, view] of modules.entries()) Object.assign(carriedBy(view), carried.views[place]);
}

export interface Resumption extends FactOptions {
  repo: Repository;
  store: FactStore;
  source: Source;
  ignore?: readonly string[];
  /** From the checkpoint's tree to the one wanted. */
  changes: readonly TreeChange[];
}

/** The checkpoint's codebase with the changes taken in; undefined where they call for a new frame. */
export async function resume(saved: Checkpoint, request: Resumption): Promise<Linked | undefined> {
  const { repo, store, source, ignore, changes } = request;
  const entries = new Map(saved.entries);
  const textsRead = new Map(saved.texts.map(([path, text]) => [path, text]));
  if (!applyPlainEdits(entries, changes, textsRead)) return undefined;
  const snapshot = snapshotOf(repo, source, entries, ignore, textsRead);
  const { tree, ignoredPaths, authored } = snapshot;
  if (structureOf(authored) !== saved.structure) return undefined;
  const frame: Frame = { tree, ignoredPaths, authored, map: restoreMap(saved.map, tree) };
  // Loading a grammar sets off garbage collections, which cost less before the facts fill the heap.
  const edits = await editsOf(store, frame, changes, request);

  const oldBlobs = new Map(changes.flatMap(({ path, oldBlob }) => (tree.has(path) ? [[path, oldBlob]] : [])));
  const files = parseable(frame, tree.paths).map(({ path, blob }) => ({
    path,
    blob: oldBlobs.get(path) ?? blob,
  }));
  const facts = await factsByPath(store, files, request);
  if (unreadAmong(facts).join() !== saved.unread.join()) return undefined;
  const { wirings, ...reads } = saved.columns;
  const known = {
    ...reads,
    wirings: new Map(files.map(({ path }, at) => [path, decodeWiring(wirings[at] ?? '')])),
  };
  const linker = await link(snapshot, frame, facts, known);
  if (authored.fingerprint === saved.authored) restoreCarried(linker.codebase(), saved);
  linker.update(edits);
  return { snapshot, linker, sourceFiles: files.length };
}
