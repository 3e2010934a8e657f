import { expect, test } from 'vitest';
import { createRepo } from '../support/repo.ts';

const START = {
  'a.ts': 'export const a = 1;\n',
  'sub/b b.ts': "import { a } from '../a';\nexport const b = a;\n",
};

test('the base is the merge base on a branch, the upstream on the default branch, and else HEAD', () => {
  const repo = createRepo(START);
  const first = repo.git('rev-parse', 'HEAD');
  repo.addRemote();
  const second = repo.commit({ 'c.ts': '' });
  expect(repo.json('check')).toMatchObject({ ok: true, base: second, changes: [] });
  repo.git('push', '-q', 'origin', `${first}:refs/heads/main`);
  repo.git('branch', '-q', '--set-upstream-to', 'origin/main');
  expect(repo.json('check')).toMatchObject({ base: first, changes: [{ path: 'c.ts', change: 'added' }] });
  repo.git('switch', '-qc', 'topic');
  repo.commit({ 'd.ts': '' });
  expect(repo.json('check').base).toBe(second);
  expect(repo.tryCtxd(['check', '--base', 'nowhere'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('not a commit'),
  });
});

test('--staged judges the index, and no check writes to git', () => {
  const repo = createRepo(START);
  repo.git('rm', '-q', '--cached', 'a.ts');
  const state = () => [repo.git('count-objects'), repo.git('hash-object', '.git/index')];
  const before = state();
  expect(repo.json('check', '--staged').findings).toMatchObject([
    { code: 'import-unresolved', severity: 'error' },
  ]);
  expect(repo.json('check')).toMatchObject({ ok: true, changes: [] });
  expect(state()).toEqual(before);
});

test('every format shows an error, from any folder, and exits with 1', () => {
  const repo = createRepo(START);
  repo.write({ 'a.ts': null, 'lib.hs': 'module A where\n' });
  const print = (format) => {
    const { status, stdout } = repo.tryCtxd(['check', '--format', format], { cwd: 'sub' });
    expect(status).toBe(1);
    return stdout;
  };
  expect(print('text')).toMatch(
    /Errors\n {2}sub\/b b.ts:1 .*was deleted[\s\S]*Not judged\n {2}lib.hs[\s\S]*no type checker/,
  );
  expect(print('markdown')).toContain('### Errors\n\n- `sub/b b.ts:1` ');
  expect(print('github')).toMatch(/^::error file=sub\/b b.ts,line=1,title=ctxd import-unresolved::/);
  expect(JSON.parse(print('sarif')).runs[0].results).toMatchObject([
    {
      ruleId: 'import-unresolved',
      level: 'error',
      locations: [
        { physicalLocation: { artifactLocation: { uri: 'sub/b%20b.ts' }, region: { startLine: 1 } } },
      ],
    },
  ]);
});

test('a root folder with too many untracked files is named in words', () => {
  const repo = createRepo(START);
  repo.write(Object.fromEntries(Array.from({ length: 1001 }, (_, at) => [`f${at}.txt`, ''])));
  for (const args of [['check'], ['check', '--format', 'markdown'], ['refs', 'a']])
    expect(repo.ctxd(...args)).toContain("The repository's root folder has 1001 untracked files");
});
