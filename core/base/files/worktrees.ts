// `git worktree remove` deletes the work tree and then its git dir, and fails if that gains a file meanwhile.
import { accessSync, existsSync } from 'node:fs';
import { join, sep } from 'node:path';

/** By the state folder of a linked worktree: the path that goes first when it is removed. */
const lifeSigns = new Map<string, string>();

/** Lets `requireLiveWorktree` watch over a linked worktree. The main one is never removed by git. */
export function noteWorktree({
  root,
  gitDir,
  commonDir,
  stateDir,
}: Record<'root' | 'gitDir' | 'commonDir' | 'stateDir', string>): void {
  if (gitDir === commonDir) return;
  const link = join(root, '.git');
  lifeSigns.set(stateDir, existsSync(link) ? link : root);
}

/** Throws ENOENT for a path in the state folder of a worktree that is gone, or going. */
export function requireLiveWorktree(path: string): void {
  for (const [stateDir, sign] of lifeSigns)
    if (path === stateDir || path.startsWith(stateDir + sep)) {
      accessSync(sign);
      accessSync(join(stateDir, '..'));
    }
}
