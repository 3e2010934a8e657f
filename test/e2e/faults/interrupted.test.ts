import { expect, test } from 'vitest';
import { CLI, createRepo } from '../../support/repo.ts';
import { stableDocsIn } from '../../support/stable-docs.ts';

const functions = (prefix: string, count: number) =>
  Array.from(
    { length: count },
    (_, at) =>
      `/** Does job ${at} ${'with care '.repeat(8)}. */\nexport function ${prefix}${at}(first: string) {}\n`,
  ).join('');
const sources = (prefix: string) => ({
  // With a purpose of their own, the modules' rows in the index stay as they are.
  'api/README.md': 'Answers the requests of the shop.\n',
  'web/README.md': 'Draws the pages of the shop.\n',
  'api/server.ts': functions(prefix, 1),
  'web/page.ts': functions(prefix, 60),
});
const modules = ['api', 'web'].map((name) => ({ name, match: { prefixes: [`${name}/`] } }));

test('a refresh that ran out of room is not taken for fresh when HEAD goes back, nor for a hand edit', () => {
  const repo = createRepo({ ...sources('early'), 'ctxd.config.json': JSON.stringify({ modules }) });
  repo.ctxd('build');
  repo.commit();
  repo.ctxd('update');
  const docs = stableDocsIn(repo.root);
  repo.commit(sources('late'));

  // Room for the small module's doc, and not for the large one's.
  const cut = repo.run('sh', ['-c', 'ulimit -f 1 && exec "$@"', 'sh', process.execPath, CLI, 'update']);
  expect(cut).toMatchObject({ status: 1, stderr: expect.stringContaining('free space') });
  expect(repo.read('.context/modules/api.md')).toContain('late0');
  expect(repo.read('.context/modules/web.md')).toBe(docs['.context/modules/web.md']);

  repo.git('reset', '--hard', 'HEAD~');
  expect(repo.json('doctor').problems.map(({ code }) => code)).toEqual(['refresh-pending']);
  expect(repo.json('status')).toMatchObject({ fresh: false, pending: 'unfinished' });
  expect(repo.json('status', '--wait')).toMatchObject({ fresh: true, backup: null });
  expect(stableDocsIn(repo.root)).toEqual(docs);
});
