import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openRepository } from '../../core/base/git/repository.ts';
import { diffTrees } from '../../core/base/git/trees.ts';
import { readHistory } from '../../core/changes/history.ts';
import { createRefresher } from '../../core/publish/refresh/refresh.ts';
import { deltaOf } from '../documents/delta/support.ts';
import { createRepo } from '../support/repo.ts';

const start = () => createRepo({ 'src/a.ts': 'export const a = 1;\n' });
const historyOf = (repo, builtAt, more = {}) =>
  readHistory({
    repo: openRepository(repo.root),
    commit: repo.git('rev-parse', 'HEAD'),
    branch: repo.git('branch', '--show-current'),
    builtAt,
    ...more,
  });

test('off the default branch it is the merge base, wherever the build is', async () => {
  const repo = start();
  const early = repo.git('rev-parse', 'HEAD');
  const fork = repo.commit({}, 'Fork');
  repo.git('switch', '-qc', 'topic');
  const later = repo.commit({}, 'One');
  repo.commit({}, 'Two');
  expect(await historyOf(repo, early)).toMatchObject({ baseline: fork, reason: 'merge-base' });
  expect(await historyOf(repo, later)).toMatchObject({ baseline: fork, reason: 'merge-base' });
  expect(await historyOf(repo, repo.git('rev-parse', 'HEAD'))).toMatchObject({ baseline: fork });
  repo.git('switch', '-q', 'main');
  const tip = repo.commit({}, 'Main moves on');
  repo.git('switch', '-q', 'topic');
  expect(await historyOf(repo, later, { base: 'main' })).toMatchObject({ baseline: fork, reason: 'base' });
  repo.git('merge', '-q', '--no-edit', 'main');
  expect((await historyOf(repo, later)).baseline).toBe(tip);
});

test('after a rewrite it is the nearest common commit, or the oldest when the build is gone', async () => {
  const repo = start();
  const root = repo.git('rev-parse', 'HEAD');
  const common = repo.commit({}, 'Kept');
  const builtAt = repo.commit({}, 'Amended away');
  repo.git('commit', '-q', '--amend', '--allow-empty', '-m', 'Amended');
  expect(await historyOf(repo, builtAt)).toMatchObject({ baseline: common, reason: 'common' });
  expect(await historyOf(repo, 'f'.repeat(40))).toMatchObject({ baseline: root, reason: 'oldest' });
});

test('it is at most 50 commits back, unless the user asks', async () => {
  const repo = start();
  const builtAt = repo.git('rev-parse', 'HEAD');
  for (let n = 0; n < 52; n++) repo.git('commit', '-q', '--allow-empty', '-m', `Step ${n}`);
  const history = await historyOf(repo, builtAt);
  expect([history.baseline, history.commits.length]).toEqual([repo.git('rev-parse', 'HEAD~50'), 50]);
  expect((await historyOf(repo, builtAt, { base: builtAt })).commits).toHaveLength(52);
});

test("the changes added up from the log are git's own diff", async () => {
  const repo = createRepo({ back: '1', edited: '1', gone: '1', recreated: '1' });
  const builtAt = repo.git('rev-parse', 'HEAD');
  repo.commit({ back: '2', edited: '2', recreated: null, brief: '1', '\n é': '1' }, 'One\n\nBody');
  repo.commit();
  repo.commit({ back: '1', edited: '3', recreated: '2', brief: null, gone: null });
  const expected = await diffTrees(openRepository(repo.root), builtAt, 'HEAD');
  const { diff } = await historyOf(repo, builtAt);
  expect(diff.sort((a, b) => (a.path < b.path ? -1 : 1))).toEqual(expected);
  expect(diff).toHaveLength(4);
});

test('an old blob that is missing costs detail and nothing else', async () => {
  const repo = start();
  const builtAt = repo.git('rev-parse', 'HEAD');
  const blob = repo.git('rev-parse', 'HEAD:src/a.ts');
  repo.commit({ 'src/a.ts': 'export const a = 2;\n' });
  rmSync(join(repo.root, '.git/objects', blob.slice(0, 2), blob.slice(2)));
  const { text } = await deltaOf(repo, builtAt);
  expect(text).toContain('- `src/a.ts`');
  expect(text).not.toContain('added');
});

test('in a large work tree the background searches only near the changes, and says so', async () => {
  const repo = start();
  const blob = repo.git('rev-parse', 'HEAD:src/a.ts');
  const paths = Array.from({ length: 5000 }, (_, n) => `${'deep/'.repeat(80)}${n}`);
  repo.tryGit(['update-index', '--index-info'], {
    input: paths.map((path) => `100644 ${blob}\t${path}\n`).join(''),
  });
  repo.tryGit(['update-index', '--skip-worktree', '--stdin'], { input: `${paths.join('\n')}\n` });
  const builtAt = repo.commit();
  const commit = repo.commit({ 'src/a.ts': '' });
  const query = { repo: openRepository(repo.root), commit, branch: 'main', builtAt, background: true };
  repo.write({ 'first.txt': '' });
  expect(await readHistory(query)).toMatchObject({ uncommitted: ['first.txt'], partial: false });
  repo.write({ 'src/near.ts': '', 'far.txt': '' });
  expect(await readHistory(query)).toMatchObject({
    uncommitted: ['first.txt', 'src/near.ts'],
    partial: true,
  });
  expect((await readHistory({ ...query, background: false })).uncommitted).toContain('far.txt');
});

test('an idle refresh rewrites nothing, a branch seen before parses nothing, and a build on main resets', async () => {
  const repo = start();
  const refresher = createRefresher(openRepository(repo.root));
  onTestFinished(refresher.close);
  const update = () => refresher.refresh({ kind: 'update' });
  const delta = () => repo.read('.claude/compiled/DELTA_CONTEXT.md');
  await refresher.refresh({ kind: 'build' });
  repo.git('switch', '-qc', 'topic');
  repo.commit({ 'src/a.ts': 'export const b = 1;\n' });
  await update();
  const first = delta();
  expect(first).toContain('renamed `a` to `b`');
  expect((await update()).written).toEqual([]);
  repo.git('switch', '-q', 'main');
  await update();
  repo.git('switch', '-q', 'topic');
  expect((await update()).parsed).toBe(0);
  expect(delta()).toBe(first);
  await refresher.refresh({ kind: 'build' });
  expect(delta()).toBe(first);
  repo.git('switch', '-q', 'main');
  repo.git('merge', '-q', 'topic');
  await refresher.refresh({ kind: 'build' });
  expect(delta()).not.toContain('Changes Since Baseline');
});

test('a process that has read the log before finds the same history as a new one', async () => {
  const repo = start();
  const builtAt = repo.git('rev-parse', 'HEAD');
  const lasting = openRepository(repo.root);
  const steps = [
    () => repo.commit({ 'src/a.ts': 'export const a = 2;\n' }),
    () => repo.commit({ 'src/b.ts': '' }),
    () => repo.git('commit', '-q', '--amend', '-m', 'Amended'),
    () => [repo.commit({ 'src/c.ts': '' }), repo.commit({ 'src/b.ts': null })],
    () => [repo.git('switch', '-qc', 'topic', 'HEAD~2'), repo.commit({ 'src/d.ts': '' })],
    () => [repo.git('switch', '-q', 'main'), repo.git('merge', '-q', '--no-edit', 'topic')],
    () => repo.commit({ 'src/e.ts': '' }),
    () => repo.git('reset', '-q', '--hard', 'HEAD~2'),
    () => repo.commit({ 'src/f.ts': '' }),
  ];
  for (const step of steps) {
    step();
    expect(await historyOf(repo, builtAt, { repo: lasting })).toEqual(await historyOf(repo, builtAt));
  }
});
