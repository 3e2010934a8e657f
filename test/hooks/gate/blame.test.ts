import { expect, test } from 'vitest';
import { commitUnhooked, exporting, initializedRepo } from '../../support/hooked.ts';
import { createRepo, type Files, type TestRepo, temporaryFolder } from '../../support/repo.ts';

const MAP = '.claude/compiled/FEATURE_MAP.yaml';
const push = (repo: TestRepo, ...args: string[]) => repo.tryGit(['push', '--quiet', ...args]);
const unchecked = (repo: TestRepo, ...args: string[]) => repo.git('-c', 'core.hooksPath=/dev/null', ...args);

function pushedRepo(files: Files = {}) {
  const repo = initializedRepo({ 'AGENTS.md': 'Totals are in `src/cart.ts`.\n', ...files });
  repo.addRemote();
  unchecked(repo, 'push', '--set-upstream', 'origin', 'main');
  return repo;
}

test("somebody else's published rename only warns, in a tag, a branch off it and a fork", () => {
  const repo = pushedRepo();
  unchecked(repo, 'switch', '--create', 'release');
  repo.git('mv', 'src/cart.ts', 'src/basket.ts');
  commitUnhooked(repo);
  repo.git('tag', 'v1');
  expect(push(repo, 'origin', 'v1').stderr).toContain('git tag --force v1');
  unchecked(repo, 'push', 'origin', 'release');

  expect(push(repo, 'origin', 'v1')).toMatchObject({ status: 0, stderr: '' });
  commitUnhooked(repo, exporting('tax'));
  const warned = { status: 0, stderr: expect.stringContaining('warning: `src/cart.ts` was renamed') };
  const fork = temporaryFolder();
  repo.git('init', '--quiet', '--bare', fork);
  unchecked(repo, 'push', fork, 'main');
  expect(push(repo, fork, 'HEAD:main')).toMatchObject(warned);
  expect(push(repo, 'origin', 'HEAD:mine')).toMatchObject(warned);
  // In CI the branch under review is published too, and has to fail all the same.
  expect(repo.tryCtxd(['doctor', '--rev', 'HEAD', '--base', 'origin/main']).status).toBe(1);
});

test('a broken config refuses the one who broke it, and warns the next', () => {
  const repo = pushedRepo();
  commitUnhooked(repo, { 'ctxd.config.json': '{ "discover": 3 }' });
  expect(push(repo).status).toBe(1);
  unchecked(repo, 'push');
  commitUnhooked(repo, exporting('tax'));
  expect(push(repo)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('warning: discover must be'),
  });
});

test('any name that git tracks is routed, ignored or not', () => {
  const names = [
    'notes.txt ',
    ' lead',
    'Icon\r',
    'a\\x2db.mount',
    'two\nlines',
    'b\\c/d.ts',
    ' e /f.ts',
    'g\\h.log',
    '[i]*',
  ];
  const repo = pushedRepo({ '.ctxdignore': '*.log\n' });
  commitUnhooked(repo, Object.fromEntries(names.map((name) => [name, '// x\n'])));
  expect(push(repo)).toMatchObject({ status: 0, stderr: '' });
  expect(repo.json('doctor')).toMatchObject({ ok: true, problems: [] });
  for (const name of ['notes.txt ', 'Icon\r', 'a\\x2db.mount']) expect(repo.ctxd('route', name)).toBe('root');
});

test('a proposed line of the feature map never refuses, even once --fix has rewritten it; an added one does', () => {
  const repo = createRepo({
    'src/Cart/index.js': 'export function Cart() {}\n',
    'src/api/cart.js': 'export function load() {}\n',
    'a\tb.js': 'export function tab() {}\n',
    'docs/plan.md': '# Plan\n',
  });
  repo.ctxd('init');
  const header = repo.read(MAP).match(/^(#.*\n)+/)?.[0];
  commitUnhooked(repo, {
    [MAP]: `${header}features:\n  cart:\n    files:\n      - src/api/cart.js\n    keywords: [cart]\n`,
  });
  repo.addRemote();
  unchecked(repo, 'push', '--set-upstream', 'origin', 'main');
  const warned = { status: 0, stderr: expect.stringMatching(/FEATURE_MAP\.yaml:\d+ {2}warning/) };

  repo.git('mv', 'src/api/cart.js', 'src/api/basket.js');
  commitUnhooked(repo);
  expect(push(repo)).toMatchObject(warned);
  repo.ctxd('doctor', '--fix');
  commitUnhooked(repo, { [MAP]: `${repo.read(MAP)}  plan:\n    files: [docs/plan.md]\n` });
  unchecked(repo, 'push');
  commitUnhooked(repo, { 'src/api/basket.js': null });
  expect(push(repo)).toMatchObject(warned);
  commitUnhooked(repo, { 'docs/plan.md': null });
  expect(push(repo).status).toBe(1);
});
