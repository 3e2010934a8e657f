import { resolve } from 'node:path';
import type { Repository } from './repository.ts';
import { git, runGit } from './run.ts';

export interface HooksPath {
  folder: string;
  /** Set for this repository alone, not for the user or the system. */
  local: boolean;
}

/** `core.hooksPath`, when it is set. */
export async function configuredHooksPath(repo: Repository): Promise<HooksPath | undefined> {
  const args = ['config', '-z', '--show-scope', '--type=path', '--get', 'core.hooksPath'];
  const { status, stdout } = await runGit(repo, args);
  if (status !== 0) return undefined;
  const [scope, path = ''] = stdout.toString().split('\0');
  return { folder: resolve(repo.root, path), local: scope === 'local' || scope === 'worktree' };
}

/** The commit that each object id leads to; undefined for one that is absent or leads to something else. */
export async function peelToCommits(
  repo: Repository,
  ids: readonly string[],
): Promise<(string | undefined)[]> {
  if (ids.length === 0) return [];
  const input = ids.map((id) => `${id}^{commit}\n`).join('');
  const lines = (await git(repo, ['cat-file', '--batch-check=%(objectname)'], { input })).split('\n');
  return ids.map((_, index) => lines[index]?.match(/^[0-9a-f]+$/)?.[0]);
}

/**
 * The commits that `tips` reach and no remote has, each with its parents. A remote has what the remote-tracking
 * refs reach, and what `known` does.
 */
export async function listUnpublished(
  repo: Repository,
  tips: readonly string[],
  known: readonly string[] = [],
): Promise<Map<string, string[]>> {
  if (tips.length === 0) return new Map();
  const input = [...tips, ...known.map((commit) => `^${commit}`), ''].join('\n');
  const listing = await git(repo, ['rev-list', '--parents', '--stdin', '--not', '--remotes'], { input });
  const rows = listing
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split(' '));
  return new Map(rows.map(([commit = '', ...parents]) => [commit, parents]));
}
