// `git worktree remove` and `rm -r` fail on a folder that gains a file while they empty it, and no lock
// keeps them apart from a refresh. So the background looks for signs of them before each write.
import { CtxdError } from '../../base/errors.ts';
import { listFolder } from '../../base/files/read.ts';
import type { Repository } from '../../base/git/repository.ts';

const PAUSE_MS = 250;
const MAX_PAUSES = 20;

/** Returns once nothing vanishes any more, or throws if the work tree has gone. */
export type RemovalGuard = (signs: { lostOwnFile: boolean }) => void;

export function guardAgainstRemoval(repo: Repository): RemovalGuard {
  let names = listFolder(repo.root, '.');
  const hadGit = names.includes('.git');
  let hasPaused = false;

  const hasShrunk = (): boolean => {
    const before = names;
    names = listFolder(repo.root, '.');
    const present = new Set(names);
    return before.some((name) => !present.has(name));
  };

  return ({ lostOwnFile }) => {
    // After `git clean` every file is lost, and one pause is enough.
    let isSuspect = hasShrunk() || (lostOwnFile && !hasPaused);
    for (let pauses = 0; isSuspect && pauses < MAX_PAUSES; pauses++) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
      hasPaused = true;
      isSuspect = hasShrunk();
    }
    if (hadGit && !names.includes('.git'))
      throw new CtxdError('The work tree was removed during the refresh.');
  };
}
