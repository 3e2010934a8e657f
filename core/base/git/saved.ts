// The files as saved, as changes to HEAD. Git says which paths differ; their content is hashed and held here,
// so neither the index nor the object store changes.
import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode } from '../errors.ts';
import { isContextPath } from '../paths.ts';
import { byText } from '../text/order.ts';
import { hashBlob, holdBlob } from './held.ts';
import { type Repository, requireCommit } from './repository.ts';
import { git } from './run.ts';
import { readStatus, type StatusEntry } from './status.ts';
import { hookIndexEnvironment, listTree, parseChanges, type TreeChange } from './trees.ts';
import { trimUntracked } from './untracked.ts';

const MAX_FILE_BYTES = 2 * 1024 * 1024;
const MAX_TOTAL_BYTES = 128 * 1024 * 1024;

/** A file, or a folder with a slash at its end, that an answer could not take as it is saved. */
export interface Unread {
  path: string;
  /** Completes a sentence that starts with the path. */
  reason: string;
  line?: number;
}

const ROOT_FOLDER = './';

/** The start of the sentence that an `Unread`'s reason completes. */
export const nameUnread = (path: string, quote: (path: string) => string = String): string =>
  path === ROOT_FOLDER ? "The repository's root folder" : quote(path);

export interface SavedFiles {
  /** What HEAD was; undefined before the first commit. */
  commit?: string;
  /** Sorted by path, with no renames and none of ctxd's own files. The blob reader serves every `blob`. */
  changes: TreeChange[];
  /** The paths that a merge left unresolved. */
  conflicted: string[];
  unread: Unread[];
}

/** Reads files up to a total size. What it cannot read gets an id that no blob has. */
function createHasher(repo: Repository, commit: string, unread: Unread[]) {
  let bytesLeft = MAX_TOTAL_BYTES;
  const giveUp = (path: string, reason: string, stamp = ''): string => {
    unread.push({ path, reason });
    return hashBlob(Buffer.from(`\0unread ${path} ${stamp}`), commit);
  };
  /** As in a tree's entries: '' for a symlink or a submodule, and undefined where nothing is. */
  return (path: string, oldBlob: string | undefined): string | undefined => {
    try {
      const stats = lstatSync(join(repo.root, path));
      if (!stats.isFile()) return stats.isSymbolicLink() ? '' : undefined;
      if (stats.size > Math.min(MAX_FILE_BYTES, bytesLeft))
        return giveUp(path, 'is too large to read', `${stats.size} ${stats.mtimeMs}`);
      const bytes = readFileSync(join(repo.root, path));
      bytesLeft -= bytes.length;
      if (oldBlob && differsInLineEnds(bytes, oldBlob)) return oldBlob;
      const id = hashBlob(bytes, commit);
      holdBlob(id, bytes);
      return id;
    } catch (error) {
      const code = errorCode(error);
      if (!code) throw error;
      return code === 'ENOENT' || code === 'ENOTDIR' ? undefined : giveUp(path, `cannot be read (${code})`);
    }
  };
}

/** With `core.autocrlf` or `eol=crlf`, an unchanged file has other line ends than its blob. */
function differsInLineEnds(bytes: Buffer, blob: string): boolean {
  if (!bytes.includes('\r\n')) return false;
  return hashBlob(Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1'), blob) === blob;
}

function describeChange(path: string, before: string | undefined, now: string | undefined): TreeChange {
  const status = now === undefined ? 'deleted' : before === undefined ? 'added' : 'modified';
  return { status, path, oldBlob: before || undefined, blob: now || undefined };
}

/** What a commit would change now. Unlike `stagedTree`, it writes no object and takes no lock. */
export async function readStagedFiles(repo: Repository): Promise<SavedFiles> {
  const commit = await requireCommit(repo, 'HEAD');
  const args = [
    'diff-index',
    '--cached',
    '-z',
    '--raw',
    '--no-renames',
    '--ita-invisible-in-index',
    commit,
    '--',
  ];
  const raw = await git(repo, args, { env: hookIndexEnvironment(repo) });
  const conflicted = Array.from(raw.matchAll(/(?:^|\0):[\w ]+ U\0([^\0]+)/g), ([, path = '']) => path);
  const changes = parseChanges(raw).filter(({ path }) => !isContextPath(path) && !conflicted.includes(path));
  const unread = conflicted.map((path) => ({
    path,
    reason: 'has a merge conflict, so its last commit was read',
  }));
  return { commit, changes, conflicted, unread };
}

/** Edited, staged, deleted and untracked files that git does not ignore. */
export async function readSavedFiles(repo: Repository): Promise<SavedFiles> {
  const { commit, tracked, untracked } = await readStatus(repo);
  if (!commit) return { changes: [], conflicted: [], unread: [] };
  const isOwn = (path: string): boolean => !isContextPath(path);
  const entries = new Map(tracked.filter(({ path }) => isOwn(path)).map((entry) => [entry.path, entry]));
  // After `git rm --cached` a path is both deleted and untracked. Skipping it would leave it deleted.
  const unstaged = untracked.filter((path) => entries.has(path));
  const { kept, skipped } = trimUntracked(untracked.filter((path) => isOwn(path) && !entries.has(path)));
  const unread: Unread[] = skipped.map(({ folder, count }) => ({
    path: folder ? `${folder}/` : ROOT_FOLDER,
    reason: `has ${count} untracked files, too many to read: have git ignore them, or add them`,
  }));
  for (const path of [...unstaged, ...kept])
    entries.set(path, { path, before: entries.get(path)?.before, needsReading: true });
  const conflicted = tracked.flatMap(({ path, isConflicted }) => (isConflicted ? path : []));
  const committed = conflicted.length > 0 ? await listTree(repo, commit) : undefined;

  const hashFile = createHasher(repo, commit, unread);
  const compare = (entry: StatusEntry): TreeChange[] => {
    const before = entry.isConflicted ? committed?.get(entry.path) : entry.before;
    const now = entry.needsReading ? hashFile(entry.path, before) : entry.now;
    return now === before ? [] : [describeChange(entry.path, before, now)];
  };
  const changes = [...entries.values()].flatMap(compare).sort((a, b) => byText(a.path, b.path));
  return { commit, changes, conflicted, unread };
}
