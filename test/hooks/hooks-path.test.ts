import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  barePath,
  caughtUp,
  commitUnhooked,
  initializedRepo,
  loseInstallation,
  PROJECT,
} from '../support/hooked.ts';
import { createRepo, temporaryFolder } from '../support/repo.ts';

test('status notices hooks that git no longer runs, and init follows core.hooksPath', async () => {
  const repo = initializedRepo();
  repo.git('config', 'core.hooksPath', 'tools/hooks');
  expect(repo.ctxd('status')).toContain('none will run from tools/hooks. Run `ctxd init`.');
  expect(repo.json('init').toCommit).toContain('tools/hooks/pre-push');
  repo.commit();
  await caughtUp(repo);
  expect(repo.json('uninstall').hooks).toHaveLength(10);
});

test('a global hooks folder is left alone, and the lines that init prints work there', async () => {
  const repo = createRepo(PROJECT);
  const [folder, home] = [temporaryFolder(), temporaryFolder()];
  const env = { GIT_CONFIG_GLOBAL: join(home, 'config') };
  writeFileSync(env.GIT_CONFIG_GLOBAL, `[core]\nhooksPath = ${folder}\n`);

  const { stdout } = repo.tryCtxd(['init'], { env });
  expect(readdirSync(folder)).toEqual([]);
  expect(repo.tryGit(['config', '--local', 'core.hooksPath']).status).toBe(1);

  const lines = stdout.match(/^# >>> ctxd[\s\S]*?^# <<< ctxd$/m)?.[0];
  writeFileSync(join(folder, 'post-commit'), `#!/bin/sh\n${lines}\n`, { mode: 0o755 });
  repo.tryGit(['commit', '--allow-empty', '-m', 'A'], { env });
  await caughtUp(repo);

  const other = createRepo(PROJECT);
  other.tryGit(['commit', '--allow-empty', '-m', 'A'], { env });
  expect(other.exists('.git/ctxd')).toBe(false);
});

test('the command for a hook manager queues a job, and an unknown protocol is no failure', async () => {
  const repo = initializedRepo();
  commitUnhooked(repo);
  repo.ctxd('hook', 'v1', 'post-merge');
  await caughtUp(repo);
  expect(repo.tryCtxd(['hook', 'v9', 'post-merge']).status).toBe(0);
});

test('status does not count a block that comes after an exit, or a ctxd that is gone', () => {
  const repo = initializedRepo();
  const hook = repo.read('.git/hooks/pre-push');
  repo.write({ '.git/hooks/pre-push': hook.replace('\n', '\nexit 0\n') });
  expect(repo.json('status').hooks.missing).toEqual(['pre-push']);
  loseInstallation(repo);
  const { stdout } = repo.tryCtxd(['status', '--json'], { env: { PATH: barePath(repo) } });
  expect(JSON.parse(stdout).hooks.installed).toEqual([]);
});
