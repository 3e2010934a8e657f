import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import {
  barePath,
  CTXD_SCRIPT,
  caughtUp,
  commitUnhooked,
  exporting,
  initializedRepo,
  PROJECT,
  withPath,
} from '../support/hooked.ts';
import { createRepo, repoAt, type TestRepo, temporaryFolder } from '../support/repo.ts';

const HUSKY = fileURLToPath(new URL('../../node_modules/husky/bin.js', import.meta.url));
const runHusky = (repo: TestRepo) => repo.run(process.execPath, [HUSKY]);
const THEIRS = { '.husky/pre-push': 'cat >.git/seen\n' };

test('hooks go in .husky/, outlive husky regenerating its folder, and hold no path of this machine', async () => {
  const repo = createRepo({ ...PROJECT, ...THEIRS });
  runHusky(repo);
  expect(repo.json('init').toCommit).toContain('.husky/post-commit');
  repo.write({ '.husky/_': null });
  runHusky(repo);
  repo.addRemote();

  const head = repo.commit(exporting('tax'));
  await caughtUp(repo);
  repo.git('push', 'origin', 'main');

  expect(repo.read('.git/seen')).toContain(`refs/heads/main ${head}`);
  expect(repo.read('.husky/pre-push')).not.toMatch(/npx|ctxd\.js|\bnode\b/);
  expect(repo.exists('.git/hooks/post-commit')).toBe(false);

  const worktree = repoAt(join(temporaryFolder(), 'side'));
  repo.git('-c', 'core.hooksPath=/dev/null', 'worktree', 'add', '--quiet', worktree.root);
  expect(worktree.json('status').hooks).toMatchObject({
    installed: [],
    fix: expect.stringContaining('prepare'),
  });

  repo.ctxd('uninstall');
  expect(repo.read('.husky/pre-push')).toBe(THEIRS['.husky/pre-push']);
  expect(repo.exists('.husky/post-commit')).toBe(false);
});

test('a teammate without ctxd commits and pushes; one with it on PATH needs no init', async () => {
  // husky has not run here yet, so both folders get the hooks.
  const origin = initializedRepo(THEIRS);
  expect(origin.exists('.git/hooks/post-commit')).toBe(true);
  const repo = origin.clone();
  runHusky(repo);
  const env = { PATH: barePath(repo) };

  expect(repo.tryGit(['commit', '--quiet', '--allow-empty', '-m', 'A'], { env })).toMatchObject({
    status: 0,
    stderr: '',
  });
  const push = repo.tryGit(['push', 'origin', 'HEAD:side'], { env });
  expect([push.status, push.stderr]).toEqual([0, expect.stringContaining('this push was not checked')]);
  expect(repo.read('.git/seen')).toContain('refs/heads/side');

  commitUnhooked(repo, exporting('tax'));
  repo.tryGit(['commit', '--allow-empty', '-m', 'B'], {
    env: withPath(barePath(repo, { ctxd: CTXD_SCRIPT })),
  });
  await caughtUp(repo);
});
