import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openRepository } from '../../core/base/git/repository.ts';
import { createDrainer } from '../../daemon/drain.ts';
import { openLog, readLogTail } from '../../daemon/log.ts';
import { enqueue } from '../../daemon/queue.ts';
import { caughtUp, exporting, initializedRepo } from '../support/hooked.ts';
import { createRepo } from '../support/repo.ts';

test('a broken config keeps the last good context, shows in status, and mending it is enough', async () => {
  const repo = initializedRepo();
  const manifest = repo.read('.context/manifest.json');
  repo.commit({ 'ctxd.config.json': '{\n  "discover": maybe\n}', ...exporting('tax') });

  const { status, stdout } = repo.tryCtxd(['status', '--wait']);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/Refresh failed +ctxd\.config\.json:2/)]);
  expect(repo.read('.context/manifest.json')).toBe(manifest);

  repo.write({ 'ctxd.config.json': '{}' });
  await caughtUp(repo);
  expect(repo.json('status')).toMatchObject({ fresh: true, failure: null });
});

test('half-written state, lock and pid files mean a rebuild, never an empty context', async () => {
  const repo = initializedRepo();
  const index = repo.read('.context/index.md');
  repo.write({
    '.git/ctxd/state.json': repo.read('.git/ctxd/state.json').slice(0, 60),
    '.git/ctxd/daemon.lock': 'not a database'.repeat(100),
    '.git/ctxd/daemon.pid': '\0\0',
    '.git/ctxd/failure.json': '{',
    '.git/ctxd/queue/7.post-commit': '',
    '.git/ctxd/.7-0.ctxd-tmp': 'half',
  });
  repo.run('touch', ['-t', '200001010000', '.git/ctxd/.7-0.ctxd-tmp']);
  repo.commit();
  await caughtUp(repo);
  expect(repo.read('.context/index.md')).toBe(index);
  expect(repo.exists('.git/ctxd/.7-0.ctxd-tmp')).toBe(false);
});

test('a context that is deleted under a daemon comes back only for a job', async () => {
  const repo = initializedRepo();
  const repository = openRepository(repo.root);
  const drainer = createDrainer(repository, await openLog(repository));
  await drainer.drain();
  repo.write({ '.context': null });
  await drainer.drain();
  expect(repo.exists('.context')).toBe(false);
  enqueue(repository, 'post-commit');
  await drainer.drain();
  await drainer.close();
  expect(repo.exists('.context/manifest.json')).toBe(true);
});

test('the log is written at once, and stays under its cap', async () => {
  const repo = createRepo();
  repo.write({ '.git/ctxd/daemon.log': '' });
  const log = await openLog(openRepository(repo.root));
  for (let line = 0; line < 3000; line++) log.info({ line }, 'x'.repeat(1000));
  expect(JSON.parse(readLogTail(openRepository(repo.root), 1)[0] as string).line).toBe(2999);
  for (const name of ['daemon.log', 'daemon.log.1']) {
    expect(statSync(join(repo.root, '.git/ctxd', name)).size).toBeLessThanOrEqual(512 * 1024);
  }
});
