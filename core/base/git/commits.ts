import { askGit } from './client.ts';
import type { Repository } from './repository.ts';

export interface CommitChange {
  id: string;
  subject: string;
  body: string;
  paths: string[];
}

const WITH_ONE_PARENT = ['--min-parents=1', '--max-parents=1'];
const RECORD = ['-z', '--format=%x00%H%x00%s%x00%b', '--name-only', '--no-renames'];

/**
 * The latest commits that made a change of their own, newest first: no merge, root or edge of a shallow clone.
 * With `touching`, only those that changed one of these paths.
 */
export async function listCommits(
  repo: Repository,
  tip: string,
  limit: number,
  touching: readonly string[] = [],
): Promise<string[]> {
  const input = [tip, '--', ...touching.filter((path) => !path.includes('\n')), ''].join('\n');
  const stdout = await askGit(repo, ['rev-list', ...WITH_ONE_PARENT, `--max-count=${limit}`, '--stdin'], {
    input,
    mayStopEarly: true,
  });
  return stdout.split('\n').filter(Boolean);
}

/** The ids of the commits that a selection such as `['a', '^b']` holds. */
export async function selectCommits(repo: Repository, selection: readonly string[]): Promise<Set<string>> {
  return new Set((await askGit(repo, ['rev-list', ...selection, '--'])).split('\n').filter(Boolean));
}

/** The commit of the branch that `branch` follows, by git's configuration; '' stands for the current branch. */
export async function findUpstream(repo: Repository, branch: string): Promise<string | undefined> {
  const args = ['rev-parse', '--quiet', '--verify', '--end-of-options', `${branch}@{upstream}^{commit}`];
  return (await askGit(repo, args, { mayStopEarly: true })).trim() || undefined;
}

/** Where a tree is missing git stops early, and the commits from there on are left out. */
export async function readCommits(repo: Repository, ids: readonly string[]): Promise<CommitChange[]> {
  if (ids.length === 0) return [];
  const stdout = await askGit(repo, ['log', '--no-walk=unsorted', ...RECORD, '--stdin'], {
    input: `${ids.join('\n')}\n`,
    mayStopEarly: true,
  });
  // No path is empty, so an empty field starts a commit.
  return Array.from(
    stdout.matchAll(/\0([0-9a-f]+)\0([^\0]*)\0([^\0]*)\0(?:\n((?:[^\0]+\0)+))?/g),
    ([, id = '', subject = '', body = '', paths = '']) => ({
      id,
      subject,
      body,
      paths: paths.split('\0').slice(0, -1),
    }),
  );
}
