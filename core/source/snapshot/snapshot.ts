import ignore from 'ignore';
import { readBlobs } from '../../base/git/blobs.ts';
import type { Repository } from '../../base/git/repository.ts';
import { applyChanges, listTree, type TreeEntries } from '../../base/git/trees.ts';
import { isContextPath } from '../../base/paths.ts';
import { Database, type SavedResult } from '../../base/query/database.ts';
import { decodeAuthored } from '../authored/decode.ts';
import { collectOtherNotes } from '../authored/elsewhere.ts';
import { isAuthoredPath, readAuthoredFiles } from '../authored/files.ts';
import { type Authored, parseAuthored } from '../authored/read.ts';
import { attachFrame } from './frame.ts';
import { createListing, type LiveListing } from './listing.ts';
import { locate, type Source } from './source.ts';
import { createTextReader, type TextsRead } from './texts.ts';
import { attachTrees } from './tree.ts';
import { FRAME, type Frame } from './types.ts';

export type { Source } from './source.ts';

export interface Snapshot {
  /** Everything that git tracks, ctxd's own files too. */
  entries: TreeEntries;
  /** With ignored files, so that an import of one is not taken for broken. */
  whole: LiveListing;
  tree: LiveListing;
  ignoredPaths: readonly string[];
  authored: Authored;
  textsRead: TextsRead;
  /** All that has been worked out from it. */
  database: Database;
}

/** What an earlier process had read and worked out, for a snapshot that goes on from there. */
export interface Earlier {
  textsRead?: TextsRead;
  results?: readonly SavedResult[];
}

function committedAuthoredFiles(repo: Repository, entries: TreeEntries): Map<string, string> {
  const paths = [...entries.keys()].filter((path) => isAuthoredPath(path) && entries.get(path)).sort();
  const blobs = readBlobs(
    repo,
    paths.map((path) => entries.get(path) ?? ''),
  );
  const files = new Map<string, string>();
  for (const path of paths) {
    const bytes = blobs.get(entries.get(path) ?? '');
    if (bytes) files.set(path, decodeAuthored(path, bytes));
  }
  return files;
}

export function loadAuthored(
  repo: Repository,
  source: Source,
  entries: () => TreeEntries,
  ignoreFlags?: readonly string[],
): Authored {
  const isOnDisk = source.kind === 'worktree' || source.kind === 'saved';
  const files = isOnDisk ? readAuthoredFiles(repo.root) : committedAuthoredFiles(repo, entries());
  return parseAuthored(files, ignoreFlags, isOnDisk ? collectOtherNotes(repo) : []);
}

export function ignoredAmong(paths: readonly string[], patterns: readonly string[]): string[] {
  if (patterns.length === 0) return [];
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
  return paths.filter((path) => rules.ignores(path));
}

/** `visible` holds the paths that are neither ignored nor ctxd's own, and `ignoredPaths` the ignored; both sorted. */
export function toSnapshot(
  repo: Repository,
  entries: TreeEntries,
  authored: Authored,
  { visible, ignoredPaths }: Record<'visible' | 'ignoredPaths', readonly string[]>,
  { textsRead = new Map(), results }: Earlier = {},
): Snapshot {
  const text = createTextReader(repo, entries, textsRead);
  const content = { getBlob: (path: string) => entries.get(path) || undefined, text };
  const tree = createListing(visible, content);
  const whole =
    ignoredPaths.length === 0 ? tree : createListing([...visible, ...ignoredPaths].sort(), content);
  const snapshot = {
    entries,
    whole,
    tree,
    ignoredPaths,
    authored,
    textsRead,
    database: new Database(results),
  };
  attachTrees(snapshot.database, tree, whole);
  attachFrame(snapshot.database, snapshot);
  return snapshot;
}

export async function takeSnapshot(
  repo: Repository,
  source: Source,
  treeId: string,
  ignoreFlags?: readonly string[],
): Promise<Snapshot> {
  const entries = await listTree(repo, treeId);
  if (source.kind === 'saved') applyChanges(entries, source.changes);
  const authored = loadAuthored(repo, source, () => entries, ignoreFlags);
  const paths = [...entries.keys()].filter((path) => !isContextPath(path)).sort();
  const ignoredPaths = ignoredAmong(paths, authored.ignore.patterns);
  const ignored = new Set(ignoredPaths);
  const visible = ignored.size === 0 ? paths : paths.filter((path) => !ignored.has(path));
  return toSnapshot(repo, entries, authored, { visible, ignoredPaths });
}

/** The files and their modules, without parsing any source. */
export async function loadFrame(repo: Repository, source: Source): Promise<Frame> {
  const { treeId } = await locate(repo, source);
  return (await takeSnapshot(repo, source, treeId)).database.open(FRAME);
}
