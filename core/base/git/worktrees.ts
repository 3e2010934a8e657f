// The worktrees of a repository, read from its git dir: every refresh asks, and most repositories have only one.
import { readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { CtxdError, errorCode } from '../errors.ts';
import { listFolder, tryStat } from '../files/read.ts';
import { shortHash } from '../text/hash.ts';
import type { Repository } from './repository.ts';
import { runGitSync } from './run.ts';

export interface Worktree extends Repository {
  /** Survives `git worktree move`. A later worktree of the same name has another. */
  id: string;
}

export const MAIN_ID = 'main';

/** Undefined where another worktree has a bad file, is being removed or may not be read: that is no fault of this one. */
export function tolerateFaults<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof CtxdError || errorCode(error)) return undefined;
    throw error;
  }
}

/** Git writes a linked worktree's `commondir` file once, when it adds the worktree. */
export function identifyWorktree({ gitDir, commonDir }: Repository): string {
  if (gitDir === commonDir) return MAIN_ID;
  return `${basename(gitDir)}-${shortHash(String(tryStat(join(gitDir, 'commondir'))?.mtimeMs)).slice(0, 8)}`;
}

/** The name of the folder that a worktree was first given, for one of which only the id is left. */
export const recallWorktreeName = (id: string): string => id.replace(/-[0-9a-f]{8}$/, '');

/** A bare repository has no index, and a submodule's git dir names its work tree in its config. */
function findMainRoot(commonDir: string): string | undefined {
  if (!tryStat(join(commonDir, 'index'))) return undefined;
  if (basename(commonDir) === '.git') return dirname(commonDir);
  const args = ['config', '--file', 'config', 'core.worktree'];
  const configured = runGitSync({ root: commonDir }, args).stdout.toString().trim();
  return configured ? resolve(commonDir, configured) : undefined;
}

const findLinkedRoot = (gitDir: string): string =>
  dirname(resolve(gitDir, readFileSync(join(gitDir, 'gitdir'), 'utf8').trimEnd()));

function openWorktree(repo: Repository, gitDir: string): Worktree | undefined {
  const root = gitDir === repo.commonDir ? findMainRoot(gitDir) : findLinkedRoot(gitDir);
  if (!root || !tryStat(join(root, '.git'))) return undefined;
  const other = { ...repo, root: realpathSync.native(root), gitDir, stateDir: join(gitDir, 'ctxd') };
  return { ...other, id: identifyWorktree(other) };
}

/** Those whose folder is still there. */
export function listOtherWorktrees(repo: Repository): Worktree[] {
  const linked = listFolder(repo.commonDir, 'worktrees').map((name) =>
    join(repo.commonDir, 'worktrees', name),
  );
  return [repo.commonDir, ...linked]
    .filter((gitDir) => gitDir !== repo.gitDir)
    .flatMap((gitDir) => tolerateFaults(() => openWorktree(repo, gitDir)) ?? []);
}

/** Undefined for a detached HEAD. */
export function readBranch(repo: Repository): string | undefined {
  const { status, stdout } = runGitSync(repo, ['symbolic-ref', '--quiet', '--short', 'HEAD']);
  return status === 0 ? stdout.toString().trim() : undefined;
}
