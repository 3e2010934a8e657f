import { LOG_WITH_CHANGES, parseLog } from './log.ts';
import type { Repository } from './repository.ts';
import { git } from './run.ts';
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
