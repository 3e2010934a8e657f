import { type Position, readLooseHead } from '../../base/git/head.ts';
import { type Repository, requireCommit } from '../../base/git/repository.ts';
import { git } from '../../base/git/run.ts';
import { stagedTree, type TreeChange } from '../../base/git/trees.ts';

/**
 * Source comes from git objects, but for `saved`, which lays changes over HEAD. Authored files come from the
 * work tree for `worktree` and `saved`, and otherwise from the same tree as the source.
 */
export type Source =
  | { kind: 'worktree' }
  | { kind: 'staged' }
  | { kind: 'rev'; commit: string }
  | { kind: 'saved'; changes: readonly TreeChange[] };

const DESCRIBE = [
  'log',
  '-1',
  '--format=%H%n%T%n%D',
  '--decorate=full',
  '--decorate-refs=HEAD',
  '--decorate-refs=refs/heads/',
];

/** One git run, so that the three agree even while HEAD moves. */
async function describe(repo: Repository, ref: string): Promise<Position> {
  const listing = await git(repo, [...DESCRIBE, ref, '--']).catch(async (error: unknown) => {
    await requireCommit(repo, ref);
    throw error;
  });
  const [commit = '', treeId = '', refs = ''] = listing.split('\n');
  return { commit, treeId, branch: /^HEAD -> refs\/heads\/(.+?)(?:, |$)/.exec(refs)?.[1] };
}

export async function locate(repo: Repository, source: Source): Promise<Position> {
  if (source.kind === 'rev') return describe(repo, source.commit);
  const position = readLooseHead(repo) ?? (await describe(repo, 'HEAD'));
  return source.kind === 'staged' ? { ...position, treeId: await stagedTree(repo) } : position;
}
