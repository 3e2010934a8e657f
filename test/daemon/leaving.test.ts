import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  caughtUp,
  commitUnhooked,
  configured,
  initializedRepo,
  isAlive,
  logOf,
  PATIENT,
  startedDaemon,
} from '../support/hooked.ts';
import { copyBuild } from '../support/installation.ts';

test('an idle daemon exits, and its last line is in the log', () => {
  const repo = initializedRepo(configured({ daemon: { idleExitMs: 50 } }));
  commitUnhooked(repo);
  expect(repo.ctxd('daemon', 'run')).toMatch(/started.*\n.*refreshed.*\n.*exiting reason="idle"/);
  expect(repo.ctxd('daemon', 'logs', '-n', '1')).toMatch(/^\S+ info +exiting reason="idle"$/);
});

test('a daemon whose files are replaced exits, and hands its queue to a new one', async () => {
  const cli = copyBuild();
  const repo = initializedRepo(configured(PATIENT), cli);
  const pid = startedDaemon(repo);
  repo.commit();
  writeFileSync(cli, `${readFileSync(cli, 'utf8')}\n// upgraded\n`);
  await expect
    .poll(() => logOf(repo).map(({ msg, reason }) => reason ?? msg))
    .toEqual(['started', 'upgraded', 'started']);
  await expect.poll(() => isAlive(repo, pid)).toBe(false);
  expect(repo.json('status').queue.jobs).toBe(1);
});

test('a daemon of another build is replaced', async () => {
  const repo = initializedRepo();
  const pid = startedDaemon(repo);
  const pidFile = '.git/ctxd/daemon.pid';
  repo.write({ [pidFile]: repo.read(pidFile).replace(/ \w{12} /, ' older ') });
  expect(startedDaemon(repo)).not.toBe(pid);
  await expect.poll(() => isAlive(repo, pid)).toBe(false);
});

test('a daemon whose pid file is the first thing to be deleted writes no checkpoint', async () => {
  const repo = initializedRepo();
  repo.commit();
  await caughtUp(repo);
  const { pid } = repo.json('status').daemon;
  for (const name of ['checkpoint', 'daemon.pid']) rmSync(`${repo.root}/.git/ctxd/${name}`);
  await expect.poll(() => isAlive(repo, pid)).toBe(false);
  expect(repo.exists('.git/ctxd/checkpoint')).toBe(false);
});

test('a daemon exits when its repository is deleted, and brings nothing back', async () => {
  const repo = initializedRepo();
  repo.commit();
  await caughtUp(repo);
  const { pid } = repo.json('status').daemon;
  rmSync(repo.root, { recursive: true });
  await expect.poll(() => isAlive(repo, pid)).toBe(false);
  expect(repo.exists('')).toBe(false);
});
