import { LOG_WITH_CHANGES, parseLog } from './log.ts';
import type { Repository } from './repository.ts';
import { git, runGit } from './run.ts';
import type { TreeChange } from './trees.ts';

/** One file in one commit. */
export type FileChange = TreeChange & { commit: string };

async function listChanges(repo: Repository, selection: readonly string[]): Promise<FileChange[]> {
  const commits = parseLog(await git(repo, [...LOG_WITH_CHANGES, ...selection, '--']));
  return commits.flatMap(({ id, changes }) => changes.map((change) => ({ ...change, commit: id })));
}

/** What the commits in `base..tip` did, newest first. A merge counts for what it changed by itself. */
export function changesBetween(repo: Repository, base: string, tip: string): Promise<FileChange[]> {
  return listChanges(repo, ['--topo-order', '-c', `${base}..${tip}`]);
}

/** What the last commits on the first-parent line up to `tip` did, newest first. */
export function recentChanges(repo: Repository, tip: string, commits: number): Promise<FileChange[]> {
  return listChanges(repo, ['--first-parent', '-m', `--max-count=${commits}`, tip]);
}

/** The text files of a commit that hold a whole word. */
export async function filesWithWord(repo: Repository, commit: string, word: string): Promise<string[]> {
  const args = ['grep', '-lzwIF', '--no-color', '--no-recurse-submodules', '-e', word, commit, '--'];
  const matches = (await runGit(repo, args)).stdout.toString().split('\0');
  return matches.filter(Boolean).map((match) => match.slice(commit.length + 1));
}
