import { join } from 'node:path';
import { CtxdError } from '../../base/errors.ts';
import { tryStat } from '../../base/files/read.ts';
import { findUpstream, selectCommits } from '../../base/git/commits.ts';
import { defaultBranch, isAncestor, mergeBase } from '../../base/git/history.ts';
import { requireCommit } from '../../base/git/repository.ts';
import type { Scene } from './scene.ts';

export interface DriftRange {
  base: string;
  /** Where the examined commits leave the base's history; the commit itself when they share none. */
  fork: string;
}

async function defaultBase({ repo, options, commit }: Scene): Promise<string> {
  const branch = options.rev === undefined ? '' : options.rev.replace(/^refs\/heads\//, '');
  const [upstream, trunk] = await Promise.all([findUpstream(repo, branch), defaultBranch(repo)]);
  return upstream ?? trunk?.commit ?? commit;
}

export async function resolveRange(scene: Scene): Promise<DriftRange> {
  const { repo, options, commit } = scene;
  const base =
    options.base === undefined ? await defaultBase(scene) : await requireCommit(repo, options.base);
  const fork = await mergeBase(repo, base, commit);
  if (fork) return { base, fork };
  // To find no drift for want of history would pass every commit in CI.
  if (options.base !== undefined && !options.brief && tryStat(join(repo.commonDir, 'shallow'))) {
    throw new CtxdError(
      `This clone is too shallow to show what changed since ${options.base}.`,
      'Run `git fetch --unshallow`, or set `fetch-depth: 0` in actions/checkout.',
    );
  }
  return { base: commit, fork: commit };
}

/**
 * Tells the commits that a merge or a rebase brought in from the default branch. They were pushed
 * before, by someone else, so whoever takes them in is not refused for them. In a push, that holds for all that a remote has.
 */
export async function borrowedCommits(
  { repo, commit, options }: Scene,
  { base, fork }: DriftRange,
): Promise<(commit: string) => boolean> {
  if (options.unpublished) return (candidate) => !options.unpublished?.has(candidate);
  const trunk = await defaultBranch(repo);
  if (!trunk?.ref.startsWith('refs/remotes/') || (await isAncestor(repo, commit, trunk.commit)))
    return () => false;
  const [unpublished, ownLine] = await Promise.all([
    selectCommits(repo, [commit, `^${trunk.commit}`]),
    base === fork ? selectCommits(repo, ['--first-parent', commit, `^${base}`]) : new Set(),
  ]);
  return (candidate) => !unpublished.has(candidate) && !ownLine.has(candidate);
}
