import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openDatabase } from '../../../core/base/cache/sqlite.ts';
import { appendTo, createOnce, makeFolder, writeAtomically } from '../../../core/base/files/write.ts';
import { openRepository } from '../../../core/base/git/repository.ts';
import { createRefresher } from '../../../core/publish/refresh/refresh.ts';
import { statePath } from '../../../core/publish/refresh/state.ts';
import { createRepo, repoAt, temporaryFolder } from '../../support/repo.ts';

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

test('once the work tree has lost its link, nothing is added to the git dir that git empties next', () => {
  const { side, repository } = linkedWorktree();
  makeFolder(repository.stateDir);
  side.write({ '.git': null });
  const path = join(repository.stateDir, 'late');
  for (const write of [
    () => makeFolder(path),
    () => writeAtomically(path, ''),
    () => createOnce(path),
    () => appendTo(path, ''),
    () => openDatabase(path, 0),
  ])
    expect(write).toThrow(/ENOENT/);
  expect(readdirSync(repository.stateDir)).toEqual([]);
});

test('nor is a git dir brought back that was deleted without its work tree', () => {
  const { repository } = linkedWorktree();
  rmSync(repository.gitDir, { recursive: true });
  expect(() => writeAtomically(statePath(repository), '{}')).toThrow(/ENOENT/);
});
