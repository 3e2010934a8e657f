import { resolve } from 'node:path';
import type { Repository } from './repository.ts';
import { git, runGit } from './run.ts';

/** Path to blob id; a symlink or submodule has ''. */
export type TreeEntries = Map<string, string>;

export interface TreeChange {
  status: 'added' | 'modified' | 'deleted' | 'renamed';
  path: string;
  /** Where a renamed file came from. */
  oldPath?: string;
  /** Absent where that side has no file, or has a symlink or submodule. */
  oldBlob?: string;
  blob?: string;
}

const ABSENT = '000000';

export const isRegularFile = (mode: string): boolean => mode.startsWith('100');

export async function listTree(repo: Repository, treeish: string): Promise<TreeEntries> {
  const entries: TreeEntries = new Map();
  for (const record of (await git(repo, ['ls-tree', '-r', '-z', '--full-tree', treeish])).split('\0')) {
    const tab = record.indexOf('\t');
    if (tab === -1) continue;
    entries.set(record.slice(tab + 1), isRegularFile(record) ? record.slice('100644 blob '.length, tab) : '');
  }
  return entries;
}

export function applyChanges(entries: TreeEntries, changes: readonly TreeChange[]): void {
  for (const { path, status, blob } of changes) {
    if (status === 'deleted') entries.delete(path);
    else entries.set(path, blob ?? '');
  }
}

/** Reads `--raw -z` output. A merge's combined change is taken from its first parent. */
export function parseChanges(raw: string): TreeChange[] {
  const fields = raw.split('\0');
  const changes: TreeChange[] = [];
  for (let at = 0; fields[at]?.startsWith(':'); ) {
    // A mode for each parent and for the result, then as many ids, then the status.
    const parts = (fields[at++] ?? '').replace(/^:+/, '').split(' ');
    const sides = (parts.length - 1) / 2;
    const [oldMode = '', mode = '', oldId, id] = [parts[0], parts[sides - 1], parts[sides], parts.at(-2)];
    const oldPath = parts.at(-1)?.startsWith('R') ? fields[at++] : undefined;
    changes.push({
      status: oldPath ? 'renamed' : mode === ABSENT ? 'deleted' : oldMode === ABSENT ? 'added' : 'modified',
      path: fields[at++] ?? '',
      oldPath,
      oldBlob: isRegularFile(oldMode) ? oldId : undefined,
      blob: isRegularFile(mode) ? id : undefined,
    });
  }
  return changes;
}

export async function diffTrees(
  repo: Repository,
  from: string,
  to: string,
  { renames = false }: { renames?: boolean } = {},
): Promise<TreeChange[]> {
  if (from === to) return [];
  const raw = ['diff-tree', '-r', '-z', '--raw', '--ignore-submodules=none'];
  const command = (detection: string): string[] => [...raw, detection, from, to, '--'];
  // Comparing contents fails where objects are missing; identical files are matched by id alone.
  for (const detection of renames ? ['-M', '-M100%'] : []) {
    const { status, stdout } = await runGit(repo, command(detection));
    if (status === 0) return parseChanges(stdout.toString());
  }
  return parseChanges(await git(repo, command('--no-renames')));
}

/** Inside a pre-commit hook git names the index being committed, which may be a temporary one. */
export function hookIndexEnvironment(repo: Repository): Record<string, string> {
  const index = process.env.GIT_INDEX_FILE;
  return index ? { GIT_INDEX_FILE: resolve(repo.root, index) } : {};
}

/** The tree that a commit would have now. It locks the index, so it is for the foreground only. */
export async function stagedTree(repo: Repository): Promise<string> {
  return (await git(repo, ['write-tree', '--missing-ok'], { env: hookIndexEnvironment(repo) })).trim();
}
