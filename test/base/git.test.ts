import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { changesBetween } from '../../core/base/git/changes.ts';
import { readLog } from '../../core/base/git/log.ts';
import { openRepository } from '../../core/base/git/repository.ts';
import { commitUnhooked, exporting, initializedRepo, withPath } from '../support/hooked.ts';
import { createRepo, type TestRepo, temporaryFolder } from '../support/repo.ts';

/** A branch beside a pushed default branch, which is where the gate and doctor read history. */
function createBranch() {
  const repo = initializedRepo({
    'CLAUDE.md': '@AGENTS.md\n\nTaxes are in `src/tax.ts`.\n',
    ...exporting('tax'),
  });
  repo.addRemote();
  repo.git('push', '--quiet', '--no-verify', 'origin', 'main');
  repo.git('-c', 'core.hooksPath=/dev/null', 'switch', '--quiet', '--create', 'work');
  return repo;
}

function expectDriftRefused(repo: TestRepo, env: Record<string, string> = {}, settings: string[] = []) {
  const doctor = repo.tryCtxd(['doctor'], { env });
  expect(doctor.stdout + doctor.stderr).toMatch(/CLAUDE\.md:3.*src\/tax\.ts/);
  expect(doctor.status).toBe(1);
  const push = repo.tryGit([...settings, 'push', 'origin', 'work'], { env });
  expect(push.stderr).toMatch(/CLAUDE\.md:3.*src\/tax\.ts/);
  expect(push.stderr).not.toContain('simple-git');
  expect(push.status).toBe(1);
}

it("checks a push in another user's repository that GIT_CONFIG_GLOBAL calls safe", () => {
  const repo = createBranch();
  commitUnhooked(repo, { 'src/tax.ts': null });
  const folder = temporaryFolder();
  const git = repo.run('sh', ['-c', 'command -v git']).stdout.trim();
  const script = `#!/bin/sh\nGIT_TEST_ASSUME_DIFFERENT_OWNER=1 exec '${git}' "$@"\n`;
  writeFileSync(join(folder, 'git'), script, { mode: 0o755 });
  writeFileSync(join(folder, 'config'), '[safe]\ndirectory = *\n');
  expect(repo.tryGit(['status'], { env: withPath(folder) }).stderr).toContain('safe.directory');
  expectDriftRefused(repo, { ...withPath(folder), GIT_CONFIG_GLOBAL: join(folder, 'config') });
});

it('checks a push where git is told to log in UTF-16', () => {
  const repo = createBranch();
  commitUnhooked(repo, { 'src/tax.ts': null });
  repo.git('config', 'i18n.logOutputEncoding', 'UTF-16');
  expectDriftRefused(repo);
});

it('checks a push whatever settings git hands to the hook', () => {
  const repo = createBranch();
  commitUnhooked(repo, { 'src/tax.ts': null });
  const env = {
    GIT_CONFIG_COUNT: '1',
    GIT_CONFIG_KEY_0: 'core.pager',
    GIT_CONFIG_VALUE_0: 'cat',
    EDITOR: 'vi',
  };
  expectDriftRefused(repo, env, ['-c', 'core.sshCommand=ssh', '-c', 'my.setting=1']);
});

it('loads simple-git for doctor, and not for an update, a status or a clean push', () => {
  const repo = createBranch();
  commitUnhooked(repo, exporting('price'));
  const [spy, list] = ['spy.cjs', 'loaded'].map((name) => join(temporaryFolder(), name)) as [string, string];
  const record = `require('fs').appendFileSync(${JSON.stringify(list)}, Object.keys(require.cache).join())`;
  writeFileSync(spy, `process.on('exit', () => ${record});`);
  const env = { NODE_OPTIONS: `--require ${spy}` };
  for (const command of ['update', 'status']) expect(repo.tryCtxd([command], { env }).status).toBe(0);
  expect(repo.tryGit(['push', 'origin', 'work'], { env }).status).toBe(0);
  expect(readFileSync(list, 'utf8')).not.toContain('simple-git');
  repo.tryCtxd(['doctor'], { env });
  expect(readFileSync(list, 'utf8')).toContain('simple-git');
});

it('reads a log with odd names, empty commits and a merge that made a change of its own', async () => {
  const repo = createRepo({ 'gone.txt': 'a' });
  const base = repo.git('rev-parse', 'HEAD');
  repo.git('switch', '--quiet', '--create', 'side');
  const side = repo.commit({ ':odd\nname': 'b' }, ':100644 Add\n\nThe body');
  repo.git('switch', '--quiet', 'main');
  const empty = repo.commit({}, 'Nothing');
  repo.git('merge', '--quiet', '--no-commit', 'side');
  const merge = repo.commit({ 'gone.txt': null }, 'Merge');
  const opened = openRepository(repo.root);
  expect(await changesBetween(opened, base, merge)).toMatchObject([
    {
      commit: merge,
      path: 'gone.txt',
      status: 'deleted',
      oldBlob: repo.git('rev-parse', `${base}:gone.txt`),
    },
    { commit: side, path: ':odd\nname', status: 'added' },
  ]);
  expect(await readLog(opened, empty, { limit: 2, changes: true })).toMatchObject([
    { changes: [] },
    { id: base },
  ]);
  expect(await readLog(opened, side, { limit: 1 })).toMatchObject([
    { subject: ':100644 Add', body: 'The body\n' },
  ]);
  expect(await readLog(opened, merge, { limit: 1, changes: true })).toMatchObject([
    { id: merge, parents: [empty, side], changes: [] },
  ]);
});
