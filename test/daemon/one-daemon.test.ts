import { spawn } from 'node:child_process';
import { getPriority } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { caughtUp, initializedRepo, isAlive, PROJECT, startedDaemon } from '../support/hooked.ts';
import { CLI, repoAt, temporaryFolder } from '../support/repo.ts';

test('of several daemons started at once, one stays, at low priority', () => {
  const repo = initializedRepo();
  const start = `"${process.execPath}" "${CLI}" daemon start`;
  const lines = repo
    .run('sh', ['-c', `${start} & ${start} & ${start}; wait`])
    .stdout.trim()
    .split('\n');
  const { pid } = repo.json('status').daemon;
  expect(lines).toEqual(Array(3).fill(`The daemon is running (pid ${pid}).`));
  expect(getPriority(pid)).toBeGreaterThanOrEqual(10);
  expect(repo.tryCtxd(['daemon', 'run']).stderr).toContain('already runs');
});

test("a killed daemon's pid, reused, is neither believed nor signalled", async () => {
  const repo = initializedRepo();
  const pid = startedDaemon(repo);
  process.kill(pid, 'SIGKILL');
  await expect.poll(() => isAlive(repo, pid)).toBe(false);
  const bystander = spawn('sleep', ['600']);
  onTestFinished(() => void bystander.kill());
  const stale = {
    '.git/ctxd/daemon.pid': repo.read('.git/ctxd/daemon.pid').replace(/\d+/, `${bystander.pid}`),
  };

  repo.write(stale);
  expect(repo.json('status').daemon.running).toBe(false);
  expect(repo.ctxd('daemon', 'stop')).toBe('No daemon was running.');
  repo.write(stale);
  repo.commit();
  await caughtUp(repo);
  expect(isAlive(repo, bystander.pid as number)).toBe(true);
});

test('stop ends a daemon that is suspended', async () => {
  const repo = initializedRepo();
  const pid = startedDaemon(repo);
  process.kill(pid, 'SIGSTOP');
  expect(repo.json('daemon', 'stop').stopped).toBe(pid);
  await expect.poll(() => isAlive(repo, pid)).toBe(false);
});

test('it works under a path far too long for a socket', async () => {
  const repo = repoAt(join(temporaryFolder(), 'long folder '.repeat(15).trim()));
  repo.write(PROJECT);
  repo.git('init', '--quiet');
  repo.ctxd('init');
  repo.commit();
  await caughtUp(repo);
  expect(repo.json('status')).toMatchObject({ fresh: true, daemon: { running: true } });
});
