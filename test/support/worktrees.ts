import { join } from 'node:path';
import { openRepository } from '../../core/base/git/repository.ts';
import { repoAt, type TestRepo, temporaryFolder } from './repo.ts';

/** A linked worktree with this name, on a new branch that is the name too unless one is given. */
export function addWorktree(main: TestRepo, name: string, { branch = name, from = 'main' } = {}) {
  const root = join(temporaryFolder(), name);
  main.git('worktree', 'add', '--quiet', '-b', branch, root, from);
  return {
    ...repoAt(root),
    core: openRepository(root),
    remove: () => main.git('worktree', 'remove', '--force', root),
  };
}
