import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeAtomically } from '../../core/files/write.ts';
import { openRepository } from '../../core/git/repository.ts';
import { createRefresher } from '../../core/refresh/refresh.ts';
import { statePath } from '../../core/refresh/state.ts';
import { createRepo, repoAt, temporaryFolder } from '../support/repo.ts';

function linkedWorktree() {
  const main = createRepo({ 'src/cart.ts': 'export const total = 1;\n', 'scratch.txt': 'x\n' });
  const side = repoAt(join(temporaryFolder(), 'side'));
  main.git('worktree', 'add', '--quiet', '--detach', side.root);
  return { main, side, repository: openRepository(side.root) };
}

/** `act` runs after the refresh has read the repository, and before it writes. */
async function refreshAround(repository, act: () => void) {
  const refresher = createRefresher(repository);
  try {
    return await refresher.refresh({ kind: 'update', background: true, onProgress: act });
  } finally {
    refresher.close();
  }
}

test('a background refresh writes nothing into a work tree that is being removed', async () => {
  const { side, repository } = linkedWorktree();
  const halfRemoved = () => side.write({ '.git': null });
  await expect(refreshAround(repository, halfRemoved)).rejects.toThrow(/removed during the refresh/);
  expect(side.exists('.context')).toBe(false);
});

test('a file that merely vanishes meanwhile does not stop it', async () => {
  const { side, repository } = linkedWorktree();
  await refreshAround(repository, () => side.write({ 'scratch.txt': null }));
  expect(side.exists('.context/manifest.json')).toBe(true);
});

test('no write brings back the git dir of a removed worktree', () => {
  const { main, side, repository } = linkedWorktree();
  main.git('worktree', 'remove', side.root);
  expect(() => writeAtomically(statePath(repository), '{}')).toThrow(/ENOENT/);
  expect(existsSync(repository.gitDir)).toBe(false);
});
