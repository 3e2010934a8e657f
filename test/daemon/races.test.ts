import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tryLock } from '../../core/base/files/lock.ts';
import {
  barePath,
  caughtUp,
  configured,
  exporting,
  initializedRepo,
  logOf,
  startedDaemon,
  stateOf,
  withPath,
} from '../support/hooked.ts';

test('twenty quick commits start one daemon, cost a few refreshes and end fresh', async () => {
  const repo = initializedRepo();
  const before = stateOf(repo).refreshes;
  const script = `for n in $(seq 20); do
    echo "export const v$n = 1;" >src/v$n.ts && git add --all && git commit --quiet -m $n || exit; done`;
  expect(repo.run('sh', ['-c', script]).status).toBe(0);
  await caughtUp(repo);
  expect(stateOf(repo).refreshes - before).toBeLessThanOrEqual(5);
  expect(logOf(repo).filter(({ msg }) => msg === 'started')).toHaveLength(1);
  expect(repo.git('status', '--porcelain')).toBe('');
});

test('a commit that lands during a refresh gets the next one', async () => {
  const repo = initializedRepo();
  const git = repo.run('which', ['git']).stdout.trim();
  // The daemon's git stops inside the refresh, after HEAD has been read.
  const pausing = `case "$*" in *'status -z'*) : >.git/paused; until [ -e .git/go ]; do sleep 0.05; done ;; esac
exec ${git} "$@"`;
  repo.tryCtxd(['daemon', 'start'], { env: withPath(barePath(repo, { git: pausing })) });
  repo.commit(exporting('first'));
  await expect.poll(() => repo.exists('.git/paused')).toBe(true);
  repo.commit(exporting('second'));
  repo.write({ '.git/go': '' });
  await caughtUp(repo);
});

test('commits that land as the daemon goes idle are never dropped', async () => {
  const repo = initializedRepo(configured({ daemon: { debounceMs: 0, idleExitMs: 1 } }));
  for (const name of ['a', 'b', 'c', 'd']) {
    repo.commit(exporting(name));
    await caughtUp(repo);
  }
  await expect.poll(() => repo.json('status')).toMatchObject({ fresh: true, daemon: { running: false } });
});

test('the daemon works while the index is locked, and never writes it', async () => {
  const repo = initializedRepo();
  repo.tryGit(['commit', '--allow-empty', '-m', 'A'], { env: { CTXD: '0' } });
  // A file whose time alone has changed is what makes `git status` and `git diff` rewrite the index.
  repo.run('touch', ['-t', '200001010000', 'src/cart.ts']);
  const index = () => repo.run('cksum', ['.git/index']).stdout;
  const before = index();
  startedDaemon(repo);
  await caughtUp(repo);
  expect(index()).toBe(before);

  repo.write({ '.git/index.lock': 'held', '.context/notes/project.md': 'A note.\n' });
  expect(repo.json('status', '--wait').fresh).toBe(true);
  expect(repo.read('.git/index.lock')).toBe('held');
});

test('status --wait gives up at its deadline', () => {
  const repo = initializedRepo();
  const lock = tryLock(join(repo.root, '.git/ctxd/refresh.lock'));
  repo.commit();
  const { status, stderr } = repo.tryCtxd(['status', '--wait', '--timeout', '1']);
  lock?.release();
  expect([status, stderr]).toEqual([1, expect.stringContaining('not fresh after 1 s')]);
});
