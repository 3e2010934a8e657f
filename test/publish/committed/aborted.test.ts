import { expect, test } from 'vitest';
import { PROJECT, writeExecutable } from '../../support/hooked.ts';
import { CLI, createRepo } from '../../support/repo.ts';

const EDIT = { 'src/cart.ts': 'export const coupon = 1;\n', 'lib/tax.ts': 'export const tax = 1;\n' };

test.each([[[]], [['--all']], [['src', 'lib']]])(
  'an aborted commit %j leaves no docs behind, and the next has them',
  (flags) => {
    const repo = createRepo({ ...PROJECT, 'old/gone.ts': 'export const gone = 1;\n' });
    repo.ctxd('init', '--commit-docs');
    repo.commit();
    repo.write(EDIT);
    repo.git('add', '--all');
    repo.git('rm', '--quiet', '-r', 'old');
    const before = repo.git('status', '--porcelain');

    expect(repo.tryGit(['commit', '--message', '', ...flags]).stderr).toContain('empty commit message');
    expect(repo.git('status', '--porcelain')).toBe(before);
    writeExecutable(repo, '.git/hooks/commit-msg', '#!/bin/sh\ngrep -q Good "$1"\n');
    expect(repo.tryGit(['commit', '--message', 'Bad', ...flags]).status).toBe(1);
    expect(repo.git('status', '--porcelain')).toBe(before);

    repo.git('commit', '--message', 'Good', ...flags);
    expect(repo.git('grep', '--count', 'coupon', 'HEAD', '--', '.context')).not.toBe('');
    expect(repo.git('status', '--porcelain', '--', '.context', '.claude')).toBe('');
    expect(
      repo
        .json('doctor', '--rev', 'HEAD')
        .problems.filter(({ code }: { code: string }) => code === 'docs-stale'),
    ).toEqual([]);
  },
);

test.each([
  ['hooks from before prepare-commit-msg', { '.git/hooks/prepare-commit-msg': null }, undefined],
  [
    'a hook that runs update --staged',
    {},
    `#!/bin/sh\nexec '${process.execPath}' '${CLI}' update --staged\n`,
  ],
])('nor does one under %s', (_, files, hook) => {
  const repo = createRepo(PROJECT);
  repo.ctxd('init', '--commit-docs');
  repo.commit();
  repo.write({ ...EDIT, ...files });
  if (hook) writeExecutable(repo, '.git/hooks/pre-commit', hook);
  repo.git('add', '--all');
  const before = repo.git('status', '--porcelain');
  expect(repo.tryGit(['commit', '--message', '']).status).toBe(1);
  expect(repo.git('status', '--porcelain')).toBe(before);
  repo.git('commit', '--message', 'Good');
  expect(repo.git('grep', '--count', 'coupon', 'HEAD', '--', '.context')).not.toBe('');
  expect(repo.git('status', '--porcelain')).toBe('');
});
