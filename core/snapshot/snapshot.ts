import ignore from 'ignore';
import { decodeAuthored } from '../authored/decode.ts';
import { isAuthoredPath, readAuthoredFiles } from '../authored/files.ts';
import { type Authored, parseAuthored } from '../authored/read.ts';
import { readBlobs } from '../git/blobs.ts';
import type { Repository } from '../git/repository.ts';
import { listTree, type TreeChange, type TreeEntries } from '../git/trees.ts';
import { isContextPath } from '../paths.ts';
import type { Source } from './source.ts';
import { createTextReader, type TextsRead } from './texts.ts';
import { createTree, type Tree } from './tree.ts';

export type { Source } from './source.ts';

export interface Snapshot {
  /** Everything that git tracks, ctxd's own files too. */
  entries: TreeEntries;
  /** With ignored files, so that an import of one is not taken for broken. */
  whole: Tree;
  tree: Tree;
  ignoredPaths: string[];
  authored: Authored;
  textsRead: TextsRead;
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

export function ignoredAmong(paths: readonly string[], patterns: readonly string[]): string[] {
  if (patterns.length === 0) return [];
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
  return paths.filter((path) => rules.ignores(path));
}

/**
 * Takes edits to source files into `entries`, and says whether it could: a new or removed path, or a
 * change to a file whose text was read, needs a new snapshot.
 */
export function applyPlainEdits(
  entries: TreeEntries,
  changes: readonly TreeChange[],
  textsRead: TextsRead,
): boolean {
  const isPlainEdit = ({ path, blob, oldBlob }: TreeChange): boolean =>
    isContextPath(path) || Boolean(blob && oldBlob && !textsRead.has(path));
  if (!changes.every(isPlainEdit)) return false;
  for (const { path, status, blob } of changes) {
    if (status === 'deleted') entries.delete(path);
    else entries.set(path, blob ?? '');
  }
  return true;
}

export function snapshotOf(
  repo: Repository,
  source: Source,
  entries: TreeEntries,
  ignoreFlags?: readonly string[],
  textsRead: TextsRead = new Map(),
): Snapshot {
  const files =
    source.kind === 'worktree' ? readAuthoredFiles(repo.root) : committedAuthoredFiles(repo, entries);
  const authored = parseAuthored(files, ignoreFlags);
  const text = createTextReader(repo, entries, textsRead);
  const content = { blobOf: (path: string) => entries.get(path) || undefined, text };

  const paths = [...entries.keys()].filter((path) => !isContextPath(path)).sort();
  const ignoredPaths = ignoredAmong(paths, authored.ignore.patterns);
  const ignored = new Set(ignoredPaths);
  const whole = createTree(paths, content);
  const visible = (): string[] => paths.filter((path) => !ignored.has(path));
  const tree = ignored.size === 0 ? whole : createTree(visible(), content);
  return { entries, whole, tree, ignoredPaths, authored, textsRead };
}

export async function takeSnapshot(
  repo: Repository,
  source: Source,
  treeId: string,
  ignoreFlags?: readonly string[],
): Promise<Snapshot> {
  return snapshotOf(repo, source, await listTree(repo, treeId), ignoreFlags);
}
