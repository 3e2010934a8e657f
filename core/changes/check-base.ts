import { CtxdError } from '../base/errors.ts';
import type { Position } from '../base/git/head.ts';
import { defaultBranch, mergeBase } from '../base/git/history.ts';
import { type Repository, requireCommit } from '../base/git/repository.ts';
import { tryGit } from '../base/git/run.ts';

/** Where a check starts. */
export interface Base {
  commit: string;
  /** The ref that it is the merge base with; none where it is just the last commit. */
  ref?: string;
}

/** The merge base with `ref`; by default with the default branch, or on that branch with its upstream. */
export async function findBase(repo: Repository, { commit, branch }: Position, ref?: string): Promise<Base> {
  if (ref !== undefined) {
    const shared = await mergeBase(
      repo,
      commit,
      ref === 'HEAD' || ref === commit ? commit : await requireCommit(repo, ref),
    );
    if (shared) return { commit: shared, ref };
    throw new CtxdError(`"${ref}" shares no history with HEAD.`, 'Name another ref, or fetch more history.');
  }
  const trunk = await defaultBranch(repo);
  if (!trunk) return { commit };
  const local = `refs/heads/${trunk.name}`;
  // Given both copies of the default branch, git takes the later fork.
  const choices = trunk.name === branch ? [[`${branch}@{upstream}`]] : [[trunk.ref, local], [trunk.ref]];
  for (const refs of choices) {
    const shared = await tryGit(repo, ['merge-base', commit, ...refs]);
    if (shared) return { commit: shared, ref: trunk.name === branch ? refs[0] : trunk.name };
  }
  return { commit };
}
