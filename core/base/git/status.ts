import type { Repository } from './repository.ts';
import { runGit } from './run.ts';

const FLAGS = ['--porcelain', '-z', '--no-renames', '--untracked-files=normal', '--ignore-submodules=dirty'];

/**
 * The staged, edited and untracked paths, under `within` if it is given; undefined when git cannot tell.
 * A wholly untracked folder is one path ending in `/`. It takes no lock and reads no blob.
 */
export async function listUncommitted(
  repo: Repository,
  within: readonly string[] = [],
): Promise<string[] | undefined> {
  const { status, stdout } = await runGit(repo, ['status', ...FLAGS, '--', ...within]);
  if (status !== 0) return undefined;
  const entries = stdout.toString().split('\0').slice(0, -1);
  return [...new Set(entries.map((entry) => entry.slice('XY '.length)))];
}
