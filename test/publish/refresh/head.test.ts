import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readLooseHead } from '../../../core/base/git/head.ts';
import { openRepository } from '../../../core/base/git/repository.ts';
import { locate } from '../../../core/source/snapshot/source.ts';
import { createRepo, temporaryFolder } from '../../support/repo.ts';

const start = () => createRepo({ 'a.ts': 'export const a = 1;\n' });
const headIn = (root: string) => readLooseHead(openRepository(root));

async function expectAsGitSays(root: string) {
  expect(headIn(root)).toEqual(await locate(openRepository(root), { kind: 'worktree' }));
}

test('a new commit is located without git: on a branch, detached and in a linked worktree', async () => {
  const repo = start();
  await expectAsGitSays(repo.root);
  repo.git('switch', '-qc', 'feature/größe');
  repo.commit({ 'b.ts': '' }, 'tree 0000\nparent 1111');
  await expectAsGitSays(repo.root);
  repo.git('switch', '-q', '--detach');
  await expectAsGitSays(repo.root);
  const linked = temporaryFolder();
  repo.git('worktree', 'add', '-q', linked, 'main');
  await expectAsGitSays(linked);
});

test('git is asked about a branch that is unborn, packed or an alias, and about a packed commit', () => {
  expect(headIn(createRepo().root)).toBeUndefined();
  for (const commands of [
    ['pack-refs --all'],
    ['repack -adq'],
    ['symbolic-ref refs/heads/alias refs/heads/main', 'symbolic-ref HEAD refs/heads/alias'],
  ]) {
    const repo = start();
    for (const command of commands) repo.git(...command.split(' '));
    expect(headIn(repo.root)).toBeUndefined();
  }
});

test('git is asked about a replaced commit, whether or not its ref is packed', async () => {
  const repo = start();
  repo.commit({ 'b.ts': '' });
  repo.git('switch', '-q', '--detach');
  repo.git('replace', 'HEAD', 'HEAD~');
  expect(headIn(repo.root)).toBeUndefined();
  repo.git('pack-refs', '--all');
  expect(headIn(repo.root)).toBeUndefined();
  utimesSync(join(repo.root, '.git/packed-refs'), 1, 1);
  repo.commit();
  await expectAsGitSays(repo.root);
});
