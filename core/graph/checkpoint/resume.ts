import type { Repository } from '../../base/git/repository.ts';
import type { TreeChange, TreeEntries } from '../../base/git/trees.ts';
import { isContextPath } from '../../base/paths.ts';
import type { Role } from '../../source/modules/types.ts';
import { replaceAuthored } from '../../source/snapshot/advance.ts';
import { loadAuthored, type Snapshot, toSnapshot } from '../../source/snapshot/snapshot.ts';
import type { Source } from '../../source/snapshot/source.ts';
import { type BlobRef, type FactOptions, type FactStore, NOT_IN_CLONE } from '../../syntax/facts/store.ts';
import type { FileFacts } from '../../syntax/facts/types.ts';
import { createFactTable } from '../fact-table.ts';
import { type Linker, link } from '../linker.ts';
import { factsByPath, parseable } from '../parsed.ts';
import { type Origin, type Stored, StoredFile } from '../stored.ts';
import { fingerprintStructure } from '../structure.ts';
import type { Checkpoint, Saving } from './file.ts';

export interface Linked extends Pick<Saving, 'earlier'> {
  snapshot: Snapshot;
  linker: Linker;
}

/** Some file could not be read, as in a partial clone that may fetch it later. */
export function lacksContent({ textsRead, entries }: Snapshot, linker: Linker): boolean {
  const lacksText = [...textsRead].some(([path, text]) => text === undefined && entries.get(path));
  return lacksText || [...linker.unread().values()].includes(NOT_IN_CLONE);
}

export interface Resumption extends FactOptions {
  repo: Repository;
  store: FactStore;
  source: Source;
  ignore?: readonly string[];
  /** From the checkpoint's tree to the one wanted, where the authored files are read from that. */
  changes: readonly TreeChange[];
  /** Leaves each file's facts in the cache until they are read, which may then throw `LostFacts`. */
  onDemand?: boolean;
}

const withChanges = (entries: TreeEntries, changes: readonly TreeChange[]): TreeEntries =>
  new Map([...entries, ...changes.map(({ path, blob }) => [path, blob ?? ''] as const)]);

function restoreSnapshot(saved: Checkpoint, request: Resumption): Snapshot | undefined {
  const { repo, source, ignore, changes } = request;
  const { paths, blobs, others } = saved;
  const entries = new Map(others);
  for (let at = 0; at < paths.length; at++) entries.set(paths[at] as string, blobs[at] as string);
  const authored = loadAuthored(repo, source, () => withChanges(entries, changes), ignore);
  if (fingerprintStructure(authored) !== saved.structure) return undefined;
  const ignoredPaths = others.flatMap(([path]) => (isContextPath(path) ? [] : path)).sort();
  const textsRead = new Map(saved.texts.map(([path, text]) => [path, text]));
  const { results } = saved;
  const snapshot = toSnapshot(
    repo,
    entries,
    authored,
    { visible: paths, ignoredPaths },
    { textsRead, results },
  );
  if (authored.fingerprint !== saved.authored) replaceAuthored(snapshot, authored);
  return snapshot;
}

function openStored(saved: Checkpoint, getFacts: Origin['getFacts']): Stored {
  const { paths, blobs, roles, modules, columns, findPlace, unread } = saved;
  const origin = { columns, getFacts };
  const files = paths.map((path, at) => {
    const role = roles[at] as Role;
    const parsedIn = role === 'vendored' ? undefined : origin;
    return new StoredFile(path, blobs[at] || undefined, role, modules[at] ?? undefined, parsedIn);
  });
  return { columns, files, unread, getFile: (path) => files[findPlace(path) ?? -1] };
}

/** The codebase as the checkpoint has it; undefined where the rules or the facts are no longer the same. */
export async function resume(saved: Checkpoint, request: Resumption): Promise<Linked | undefined> {
  const { store, onDemand } = request;
  const snapshot = restoreSnapshot(saved, request);
  if (!snapshot) return undefined;
  const unread = new Map(saved.unread);
  const wanted = parseable(snapshot, onDemand ? [...unread.keys()] : saved.paths);
  const loaded = await factsByPath(store, wanted, { ...request, lazily: true });
  for (const [path, { digest, problem }] of loaded)
    if (unread.get(path) !== (digest ? undefined : problem?.reason)) return undefined;

  const getFacts = (file: BlobRef): FileFacts => loaded.get(file.path) ?? store.recall(file);
  const stored = openStored(saved, getFacts);
  const linker = await link(snapshot, createFactTable(new Map(), stored), stored);
  return { snapshot, linker, earlier: { columns: saved.columns, findPlace: saved.findPlace } };
}
