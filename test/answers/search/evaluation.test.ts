import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { findFiles } from '../../../core/answers/search/find.ts';
import { openRepository } from '../../../core/base/git/repository.ts';
import { tasksFromHistory } from '../../../scripts/find/tasks.ts';
import { rankHeldOut } from '../../../scripts/find/train.ts';
import { visit } from '../../../scripts/find/visit.ts';
import { createRepo, temporaryFolder } from '../../support/repo.ts';

test('a task made from a commit is asked at its parent, and sees nothing of the fix', async () => {
  const repo = createRepo({ 'a.ts': 'export const a = 1;\n', 'b.ts': 'export const b = 1;\n' });
  const start = repo.git('rev-parse', 'HEAD');
  const first = repo.commit(
    { 'a.ts': 'export const walrus = 1;\n', 'a.test.ts': '' },
    'Give a walrus to all',
  );
  repo.commit({ 'b.ts': 'export const otter = 1;\n' }, 'Swap an otter for this');
  repo.commit({ 'c.ts': 'export const c = 1;\n' }, 'Add a file that was not there');
  const head = repo.commit({ 'b.ts': '' }, 'chore: tidy all the things');

  const tasks = await tasksFromHistory(openRepository(repo.root), 10);
  expect(tasks).toMatchObject([
    { commit: first, query: 'Swap an otter for this', files: ['b.ts'] },
    { commit: start, query: 'Give a walrus to all', files: ['a.ts'] },
  ]);
  const seen = {};
  for await (const [{ commit }, clone] of visit(tasks, dirname(repo.root), temporaryFolder())) {
    seen[commit] = (await findFiles(clone, 'walrus otter', { rev: 'HEAD' })).results.map(({ path }) => path);
  }
  expect(seen).toEqual({ [start]: [], [first]: ['a.ts', 'a.test.ts'] });
  expect(repo.git('rev-parse', 'HEAD')).toBe(head);
});

test('a project is ranked by what the others teach, and never by its own answers', () => {
  const listSamples = (repo: string, wanted: string, count: number) =>
    Array.from({ length: count }, (_, id) => ({
      id: `${id}`,
      repo,
      form: 'issue' as const,
      wanted: [wanted],
      files: ['text', 'path'].map((name) => ({
        path: name,
        prior: 1,
        isGrounded: true,
        signals: { [name]: 1 },
      })),
      symbols: [],
    }));
  const ranked = rankHeldOut([...listSamples('large', 'text', 50), ...listSamples('small', 'path', 5)]);
  expect(new Set(ranked.map(({ repo, paths }) => `${repo} ${paths[0]}`))).toEqual(
    new Set(['large path', 'small text']),
  );
});
