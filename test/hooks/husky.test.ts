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

test("a new worktree is gated, runs none of the user's hooks, and husky takes over there", () => {
  const repo = createRepo({
    ...PROJECT,
    ...THEIRS,
    '.husky/pre-commit': 'exit 1\n',
    'AGENTS.md': 'See `src/cart.ts`.\n',
  });
  runHusky(repo);
  repo.ctxd('init');
  commitUnhooked(repo);
  repo.addRemote();
  repo.git('push', 'origin', 'main');
  const [side, other] = ['side', 'other'].map((name) => repoAt(join(temporaryFolder(), name))) as [
    TestRepo,
    TestRepo,
  ];
  for (const { root } of [side, other]) repo.git('worktree', 'add', '--quiet', root);

  expect([side.git('status', '--porcelain'), side.json('status').hooks.missing]).toEqual(['', []]);
  side.git('mv', 'src/cart.ts', 'src/basket.ts');
  side.commit();
  expect(side.tryGit(['push', 'origin', 'side']).stderr).toContain('push refused');
  runHusky(side);
  expect(side.tryGit(['commit', '--allow-empty', '-m', 'A']).status).toBe(1);

  repo.ctxd('uninstall');
  expect([other.exists('.husky/_'), side.exists('.husky/_/pre-push')]).toEqual([false, true]);
});

test('committed hooks run under core.autocrlf, and init mends a copy that has CRLF', () => {
  const origin = initializedRepo({ ...THEIRS, '.husky/.gitattributes': '*.cmd -text\n' });
  const repo = repoAt(temporaryFolder());
  origin.git('clone', '--quiet', '--config', 'core.autocrlf=true', origin.root, repo.root);
  runHusky(repo);
  const env = withPath(barePath(repo, { ctxd: CTXD_SCRIPT }));
  expect(repo.tryGit(['push', '--quiet', 'origin', 'HEAD:side'], { env })).toMatchObject({
    status: 0,
    stderr: '',
  });

  const hook = repo.read('.husky/pre-push');
  repo.write({ '.husky/pre-push': hook.replaceAll('\n', '\r\n') });
  expect(repo.json('status').hooks.missing).toEqual(['pre-push']);
  repo.ctxd('init');
  expect(repo.read('.husky/pre-push')).toBe(hook);
  origin.ctxd('uninstall');
  expect(origin.read('.husky/.gitattributes')).toBe('*.cmd -text\n');
});
