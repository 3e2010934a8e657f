import { realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CtxdError } from '../errors.ts';
import { noteWorktree } from '../files/worktrees.ts';
import { runGitSync, tryGit } from './run.ts';

/** All paths are absolute and free of symlinks. */
export interface Repository {
  root: string;
  gitDir: string;
  commonDir: string;
  /** This worktree's queue, lock, state and log. */
  stateDir: string;
  /** The cache, the prose store and backups, which worktrees share. */
  sharedDir: string;
}

export function openRepository(folder: string = process.cwd()): Repository {
  const args = ['rev-parse', '--show-toplevel', '--git-dir', '--git-common-dir'];
  const { status, stdout, stderr } = runGitSync({ root: folder }, args);
  if (status !== 0) {
    throw /not a git repository|must be run in a work tree/.test(stderr)
      ? new CtxdError(
          `${folder} is not inside a git work tree.`,
          'Change to a repository, or run `git init`.',
        )
      : new CtxdError(stderr.trim().replace(/^fatal: /, 'git: '));
  }
  const [root = '', gitDir = '', commonDir = ''] = stdout
    .toString()
    .split('\n', 3)
    .map((path) => realpathSync.native(resolve(folder, path)));
  const repo = {
    root,
    gitDir,
    commonDir,
    stateDir: join(gitDir, 'ctxd'),
    sharedDir: join(commonDir, 'ctxd'),
  };
  noteWorktree(repo);
  return repo;
}

/** The commit that a ref, tag or id leads to; undefined when there is none. */
export function resolveCommit(repo: Repository, ref: string): Promise<string | undefined> {
  return tryGit(repo, ['rev-parse', '--quiet', '--verify', '--end-of-options', `${ref}^{commit}`]);
}

export async function requireCommit(repo: Repository, ref: string): Promise<string> {
  const commit = await resolveCommit(repo, ref);
  if (commit) return commit;
  throw ref === 'HEAD'
    ? new CtxdError(
        'This repository has no commit yet, and ctxd reads committed files.',
        'Commit, then try again.',
      )
    : new CtxdError(`"${ref}" is not a commit in this repository.`, 'Check the name, or fetch it first.');
}
