import { readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  barePath,
  CTXD_SCRIPT,
  caughtUp,
  initializedRepo,
  logOf,
  loseInstallation,
  PROJECT,
  startedDaemon,
} from '../support/hooked.ts';
import { copyBuild } from '../support/installation.ts';
import { createRepo } from '../support/repo.ts';

const COMMIT = ['commit', '--quiet', '--allow-empty', '--message', 'Empty'];
const SILENT = { status: 0, stdout: '', stderr: '' };

test('a client with no node on its PATH uses the saved path, and then a ctxd on PATH', async () => {
  const repo = initializedRepo();
  expect(repo.tryGit(COMMIT, { env: { PATH: barePath(repo) } })).toEqual(SILENT);
  await caughtUp(repo);
  repo.ctxd('daemon', 'stop');

  loseInstallation(repo);
  expect(repo.tryGit(COMMIT, { env: { PATH: barePath(repo, { ctxd: CTXD_SCRIPT }) } })).toEqual(SILENT);
  await caughtUp(repo);
});

test('post hooks exit 0 in silence when ctxd is gone or its state cannot be written', () => {
  const repo = initializedRepo();
  const env = { PATH: barePath(repo) };
  loseInstallation(repo);
  // A failing post-checkout would become the status of the checkout.
  expect(repo.tryGit(['checkout', '--quiet', '-b', 'a'], { env })).toEqual(SILENT);
  repo.ctxd('daemon', 'stop');
  repo.write({ '.git/ctxd/queue': null });
  repo.write({ '.git/ctxd/queue': 'in the way' });
  expect(repo.tryGit(['checkout', '--quiet', '-b', 'b'], { env })).toEqual(SILENT);
  repo.write({ '.git/ctxd': null });
  repo.write({ '.git/ctxd': 'in the way' });
  expect(repo.tryGit(['checkout', '--quiet', '-b', 'c'], { env })).toEqual(SILENT);
});

test('the hooks outlive the deletion of the state folder', async () => {
  const repo = initializedRepo();
  repo.write({ '.git/ctxd': null });
  expect(repo.tryGit(COMMIT, { env: { PATH: barePath(repo) } })).toEqual(SILENT);
  await caughtUp(repo);
});

test('after an upgrade that leaves the old copy in place, as pnpm does, the hooks run the new one', async () => {
  const repo = createRepo({ ...PROJECT, '.gitignore': 'node_modules\n' });
  const install = (version: string) => {
    const folder = join(repo.root, `node_modules/.pnpm/ctxd@${version}/node_modules/ctxd`);
    const cli = copyBuild(folder);
    writeFileSync(
      cli,
      `${readFileSync(cli, 'utf8')}\nrequire('fs').writeFileSync('${repo.root}/.git/ran', '${version}');`,
    );
    rmSync(join(repo.root, 'node_modules/ctxd'), { force: true });
    symlinkSync(folder, join(repo.root, 'node_modules/ctxd'));
    return cli;
  };
  expect(repo.run(process.execPath, [install('1'), 'init']).status).toBe(0);
  repo.addRemote();
  repo.commit();
  await caughtUp(repo);

  install('2');
  repo.commit();
  await caughtUp(repo);
  await expect.poll(() => logOf(repo).map(({ reason }) => reason)).toContain('upgraded');
  repo.write({ '.git/ran': null });
  repo.git('push', '--quiet', 'origin', 'main');
  expect(repo.read('.git/ran')).toBe('2');
});

test('CTXD=0 queues nothing', () => {
  const repo = initializedRepo();
  repo.tryGit(COMMIT, { env: { CTXD: '0' } });
  expect(repo.exists('.git/ctxd/queue')).toBe(false);
});

test.runIf(process.platform === 'linux')('while a daemon runs, a hook starts nothing', async () => {
  const repo = initializedRepo();
  startedDaemon(repo);
  repo.git(...COMMIT);
  await caughtUp(repo);
  expect(repo.exists('.git/ctxd/daemon.waking')).toBe(false);
});
