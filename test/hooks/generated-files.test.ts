import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { openRepository } from '../../core/base/git/repository.ts';
import { refreshOnce } from '../../core/publish/refresh/refresh.ts';
import { commitUnhooked, exporting, initializedRepo, PROJECT } from '../support/hooked.ts';
import { createRepo } from '../support/repo.ts';
import { stableDocsIn } from '../support/stable-docs.ts';

const INDEX = '.context/index.md';

test('the background rewrites no tracked file and makes no commit, so pull --rebase and checkout go on working', () => {
  const repo = initializedRepo();
  repo.git('add', '--force', '.context', '.claude');
  commitUnhooked(repo);
  const upstream = repo.clone();
  upstream.commit({ 'README.md': '# Shop\n' });

  repo.write(exporting('tax'));
  repo.git('add', '--all');
  repo.git('commit', '--no-verify', '-qm', 'Tax');
  const reflog = repo.git('reflog');
  expect(repo.json('status', '--wait').fresh).toBe(true);

  expect([repo.git('reflog'), repo.git('status', '--porcelain')]).toEqual([reflog, '']);
  repo.git('pull', '-q', '--rebase', upstream.root, 'main');
  repo.git('checkout', '-q', 'HEAD~2');
});

test('a checkout in the middle of a background refresh does not get its tracked docs overwritten', async () => {
  const repo = createRepo(PROJECT);
  repo.git('switch', '-qc', 'tracking');
  repo.commit({ [INDEX]: '## Tracked\n', '.context/modules/old.md': 'Tracked.\n' });
  repo.git('switch', '-q', 'main');

  const beforeRendering = () => Boolean(repo.git('switch', '-q', 'tracking'));
  await refreshOnce(openRepository(repo.root), { kind: 'update', background: true, beforeRendering });
  expect(repo.git('status', '--porcelain')).toBe('');
});

test('stable docs hold no time, commit or folder name, and outputs are never inputs', async () => {
  const repo = createRepo({ 'src/cart.py': 'def total():\n    return 0\n' });
  await refreshOnce(openRepository(repo.root), { kind: 'build' });
  const docs = stableDocsIn(repo.root);
  const traces = [basename(repo.root), repo.git('rev-parse', '--short', 'HEAD'), String.raw`\d{4}-\d\d-\d\d`];
  expect(Object.values(docs).join('')).not.toMatch(new RegExp(traces.join('|')));

  repo.git('add', '--force', '.context', '.claude');
  repo.commit();
  const clone = repo.clone();
  await refreshOnce(openRepository(clone.root), { kind: 'build' });
  expect(stableDocsIn(clone.root)).toEqual(docs);
});
