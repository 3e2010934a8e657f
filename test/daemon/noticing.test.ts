import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  caughtUp,
  commitUnhooked,
  exporting,
  initializedRepo,
  PROJECT,
  startedDaemon,
} from '../support/hooked.ts';
import { createRepo, repoAt, temporaryFolder } from '../support/repo.ts';

const docsOf = (repo) => repo.run('sh', ['-c', 'cat .context/modules/*']).stdout;

test('a checkout, a merge and an amend each wake a stopped daemon', async () => {
  const repo = initializedRepo();
  const wakes = async (...args: string[]) => {
    repo.git(...args);
    await caughtUp(repo);
    repo.ctxd('daemon', 'stop');
  };
  repo.git('-c', 'core.hooksPath=/dev/null', 'checkout', '--quiet', '-b', 'side');
  repo.git('mv', 'src/cart.ts', 'src/basket.ts');
  commitUnhooked(repo);
  repo.git('-c', 'core.hooksPath=/dev/null', 'checkout', '--quiet', '-b', 'other', 'main');
  commitUnhooked(repo, exporting('tax'));

  await wakes('checkout', '--quiet', 'side');
  await wakes('merge', '--no-edit', 'other');
  expect(docsOf(repo)).toMatch(/basket\.ts[\s\S]*tax\.ts|tax\.ts[\s\S]*basket\.ts/);
  expect(docsOf(repo)).not.toContain('cart.ts');
  repo.write({ '.git/hooks/post-commit': null });
  await wakes('commit', '--amend', '--message', 'Reworded');
});

test('reset and am fire no hook: status tells the truth, and a running daemon sees HEAD move', async () => {
  const repo = initializedRepo();
  const patch = join(temporaryFolder(), 'patch');
  commitUnhooked(repo, exporting('tax'));
  repo.git('format-patch', '-1', `--output=${patch}`);
  repo.ctxd('update');
  repo.git('reset', '--quiet', '--hard', 'HEAD~');
  expect(repo.json('status')).toMatchObject({ fresh: false, pending: 'head-moved', queue: { jobs: 0 } });

  repo.git('pack-refs', '--all');
  startedDaemon(repo);
  await caughtUp(repo);
  repo.git('am', patch);
  await caughtUp(repo);

  repo.git('checkout', '--quiet', '-b', 'deep/er/branch');
  commitUnhooked(repo, exporting('fee'));
  await caughtUp(repo);
  repo.git('reset', '--quiet', '--hard', 'HEAD~');
  await caughtUp(repo);
});

test('authored files are seen before they are committed, in folders that did not exist', async () => {
  const repo = initializedRepo();
  commitUnhooked(repo);
  startedDaemon(repo);
  await caughtUp(repo);
  const boot = () => repo.read('.claude/compiled/BOOT_CONTEXT.md');
  for (const note of ['Prices are in cents.', 'Prices are in pence.']) {
    repo.write({ '.context/notes/project.md': `${note}\n` });
    await expect.poll(boot).toContain(note);
  }
  const { refreshes } = repo.json('status', '--wait');
  repo.write({ 'tasks/7/task.json': '{ "title": "Add tax", "status": "pending", "priority": "low" }' });
  await expect.poll(() => repo.json('status')).toMatchObject({ fresh: true, refreshes: refreshes + 1 });
});

test('the last refreshed commit may be gone, and the default branch may have any name', () => {
  const repo = createRepo(PROJECT);
  repo.git('branch', '--move', 'release');
  repo.ctxd('init');
  repo.tryGit(['commit', '--amend', '--message', 'Squashed'], { env: { CTXD: '0' } });
  repo.git('reflog', 'expire', '--expire=now', '--all');
  repo.git('gc', '--quiet', '--prune=now');
  repo.write({ '.git/ctxd/queue/1.post-rewrite': 'v1 \n' });
  expect(repo.json('status').queue.paths).toEqual(Object.keys(PROJECT));
  expect(repo.json('status', '--wait').fresh).toBe(true);
});

test('a shallow clone refreshes and pushes, also once its base is cut off', () => {
  const origin = createRepo(PROJECT);
  origin.commit(exporting('tax'));
  const repo = repoAt(temporaryFolder());
  repo.git('clone', '--quiet', '--depth=1', `file://${origin.root}`, '.');
  repo.ctxd('init');
  origin.commit(exporting('fee'));
  repo.git('fetch', '--quiet', '--depth=1');
  repo.git('reset', '--quiet', '--hard', 'origin/main');
  commitUnhooked(repo);
  expect(repo.tryGit(['push', '--quiet', 'origin', 'main:copy'])).toMatchObject({ status: 0, stderr: '' });
  expect(docsOf(repo)).toContain('fee.ts');
});
