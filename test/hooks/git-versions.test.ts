// `CTXD_TEST_OLD_GIT` and `CTXD_TEST_NEW_GIT` name the folders of the oldest git that ctxd supports, and of 2.55 or later.
import { expect, test } from 'vitest';
import { barePath, CTXD_SCRIPT, commitUnhooked, PROJECT, withPath } from '../support/hooked.ts';
import { createRepo, type TestRepo } from '../support/repo.ts';

const { CTXD_TEST_OLD_GIT: OLD, CTXD_TEST_NEW_GIT: NEW } = process.env;
type Env = Record<string, string>;
const listMissing = (repo: TestRepo, env: Env) =>
  JSON.parse(repo.tryCtxd(['status', '--json'], { env }).stdout).hooks.missing;

function pushRename(repo: TestRepo, env: Env) {
  commitUnhooked(repo);
  repo.addRemote();
  repo.git('-c', 'core.hooksPath=/dev/null', 'push', '--no-verify', 'origin', 'main');
  repo.git('mv', 'src/cart.ts', 'src/basket.ts');
  repo.tryGit(['commit', '-m', 'Rename'], { env });
  return repo.tryGit(['push', 'origin', 'main'], { env }).stderr;
}

const createProject = () => createRepo({ ...PROJECT, 'AGENTS.md': 'See `src/cart.ts`.\n' });

test('init refuses a git that is too old, and status says so', () => {
  const repo = createProject();
  const real = repo.run('which', ['git']).stdout.trim();
  const env = withPath(
    barePath(repo, {
      git: `case "$*" in *" version") echo git version 2.9.5 ;; *) exec ${real} "$@" ;; esac`,
    }),
  );
  expect(repo.tryCtxd(['init'], { env })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('needs 2.25'),
  });
  expect(repo.tryCtxd(['status'], { env }).stdout).toContain('This is git 2.9.5');
});

test.each([OLD, NEW].filter((folder) => folder !== undefined))(
  'core.hooksPath and committed docs under the git in %s',
  (folder) => {
    const [repo, env] = [createProject(), withPath(folder)];
    repo.ctxd('init', '--commit-docs');
    repo.git('config', 'core.hooksPath', 'tools');
    expect(listMissing(repo, env)).toContain('pre-push');
    expect(repo.tryCtxd(['init'], { env }).status).toBe(0);
    expect(listMissing(repo, env)).toEqual([]);
    expect(pushRename(repo, env)).toContain('push refused');
    expect(repo.git('grep', '--count', 'basket', 'HEAD', '--', '.context')).not.toBe('');
    expect(repo.git('status', '--porcelain')).toBe('');
  },
);

test.skipIf(!NEW)("status knows the hooks in git's config", () => {
  const repo = createProject();
  const env = withPath(`${NEW}:${barePath(repo, { ctxd: CTXD_SCRIPT })}`);
  repo.git('config', 'hook.context.command', 'ctxd hook v1 pre-push');
  repo.git('config', 'hook.context.event', 'pre-push');
  repo.tryCtxd(['init'], { env });
  expect([repo.exists('.git/hooks/pre-push'), listMissing(repo, env)]).toEqual([false, []]);
  expect(pushRename(repo, env)).toContain('push refused');

  const isChecked = () => repo.tryGit(['push', '--dry-run', 'origin', 'main'], { env }).status !== 0;
  repo.git('config', 'hook.pre-push.enabled', 'false');
  expect([isChecked(), listMissing(repo, env)]).toEqual([false, ['pre-push']]);
  repo.git('config', '--unset', 'hook.pre-push.enabled');
  repo.git('config', 'hook.context.enabled', 'false');
  expect([isChecked(), listMissing(repo, env)]).toEqual([false, ['pre-push']]);
  repo.tryCtxd(['init'], { env });
  expect([isChecked(), listMissing(repo, env)]).toEqual([true, []]);
});
