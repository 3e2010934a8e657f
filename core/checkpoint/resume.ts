import { carriedBy } from '../carry.ts';
import { type FactOptions, type FactStore, NOT_IN_CLONE } from '../facts/store.ts';
import type { FileFacts } from '../facts/types.ts';
import type { Position } from '../git/head.ts';
import type { Repository } from '../git/repository.ts';
import type { TreeChange, TreeEntries } from '../git/trees.ts';
import { type Linker, link } from '../graph/linker.ts';
import { factsByPath, parseable, updateFor } from '../graph/parsed.ts';
import { structureOf } from '../graph/structure.ts';
import type { RepoFile } from '../graph/types.ts';
import { decodeWiring, encodeWiring } from '../graph/wiring.ts';
import { saveMap } from '../modules/saved.ts';
import { restoreFraming } from '../snapshot/frame.ts';
import { authoredOf, type Snapshot, snapshotOf } from '../snapshot/snapshot.ts';
import type { Source } from '../snapshot/source.ts';
import type { Checkpoint } from './file.ts';

export interface Linked {
  snapshot: Snapshot;
  linker: Linker;
}

const unreadAmong = (files: Iterable<readonly [string, FileFacts | undefined]>): string[] =>
  [...files].flatMap(([path, facts]) => (facts?.digest ? [] : `${path} ${facts?.problem?.reason}`));

/** Some file could not be read, as in a partial clone that may fetch it later. */
export function lacksContent({ textsRead, entries }: Snapshot, files: readonly RepoFile[]): boolean {
  const lacksText = [...textsRead].some(([path, text]) => text === undefined && entries.get(path));
  return lacksText || files.some(({ facts }) => facts?.problem?.reason === NOT_IN_CLONE);
}

export function checkpointOf({ snapshot, linker }: Linked, position: Position, packs: number): Checkpoint {
  const { frame, skeleton, files, modules } = linker.codebase();
  const parsed = files.values().filter(({ facts }) => facts);
  const { declared, ...reads } = linker.reads(parsed.map(({ path }) => path));
  return {
    position,
    structure: structureOf(frame.authored),
    authored: frame.authored.fingerprint,
    entries: [...snapshot.entries],
    texts: Array.from(snapshot.textsRead, ([path, text]) => (text === undefined ? [path] : [path, text])),
    map: saveMap(frame.map, snapshot.tree.paths),
    asked: { resolvers: snapshot.resolvers.saved(), framers: snapshot.framers.saved() },
    lackedContentAt: lacksContent(snapshot, parsed) ? packs : undefined,
    unread: unreadAmong(parsed.map(({ path, facts }) => [path, facts])),
    carried: {
      authored: carriedBy(frame.authored),
      frame: carriedBy(frame),
      skeleton: carriedBy(skeleton),
      views: modules.map((view) => ({ note: view.note, carried: carriedBy(view) })),
    },
    declared,
    columns: { wirings: parsed.map(encodeWiring), ...reads },
  };
}

export interface Resumption extends FactOptions {
  repo: Repository;
  store: FactStore;
  source: Source;
  ignore?: readonly string[];
  /** From the checkpoint's tree to the one wanted. */
  changes: readonly TreeChange[];
}

const withChanges = (entries: TreeEntries, changes: readonly TreeChange[]): TreeEntries =>
  new Map([...entries, ...changes.map(({ path, blob }) => [path, blob ?? ''] as const)]);

/** The checkpoint's codebase with the changes taken in; undefined where they call for a new snapshot. */
export async function resume(saved: Checkpoint, request: Resumption): Promise<Linked | undefined> {
  const { repo, store, source, ignore, changes } = request;
  const entries = new Map(saved.entries);
  const authored = authoredOf(repo, source, () => withChanges(entries, changes), ignore);
  if (structureOf(authored) !== saved.structure) return undefined;
  const textsRead = new Map(saved.texts.map(([path, text]) => [path, text]));
  const snapshot = snapshotOf(repo, entries, authored, { textsRead, ...saved.asked });
  const isAuthoredAlike = authored.fingerprint === saved.authored;
  // A copy stands for the earlier authored files, so that a new frame is made as it would be in the daemon.
  const framing = restoreFraming(
    isAuthoredAlike ? snapshot : { ...snapshot, authored: { ...authored } },
    saved.map,
  );
  const { frame, skeleton } = framing;
  const { carried } = saved;
  if (isAuthoredAlike) {
    Object.assign(carriedBy(authored), carried.authored);
    Object.assign(carriedBy(frame), carried.frame);
  }
  Object.assign(carriedBy(skeleton), carried.skeleton);
  const { paths } = snapshot.tree;
  const files = parseable(snapshot, frame, paths);
  // Loading a grammar sets off garbage collections, which cost less before the facts fill the heap.
  const update = await updateFor(snapshot, framing, changes, request);
  if (!update) return undefined;

  const facts = await factsByPath(store, files, { ...request, lazily: true });
  if (unreadAmong(facts).join() !== saved.unread.join()) return undefined;
  const { wirings, ...reads } = saved.columns;
  const known = {
    ...reads,
    declared: saved.declared,
    paths,
    wirings: new Map(files.map(({ path }, at) => [path, decodeWiring(wirings[at] ?? '')])),
  };
  const linker = await link(snapshot, framing, facts, known);
  for (const [place, view] of linker.codebase().modules.entries()) {
    const earlier = carried.views[place];
    if (earlier?.note === view.note) Object.assign(carriedBy(view), earlier?.carried);
  }
  await linker.update(update);
  return { snapshot, linker };
}
