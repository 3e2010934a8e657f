import { readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createRepo, type TestRepo, temporaryFolder } from '../support/repo.ts';
import { stableDocsIn } from '../support/stable-docs.ts';

const CHECKPOINT = '.git/ctxd/checkpoint';
const price = (name: string) => `/** Prices a café order. */\nexport function ${name}() {\n  return 1;\n}\n`;

function shop() {
  const repo = createRepo({
    'cart/package.json': '{ "name": "cart", "description": "Holds what is about to be bought." }',
    'cart/index.ts': "import { price } from '../prices/index';\nexport const total = () => price();\n",
    'prices/package.json': '{ "name": "prices" }',
    'prices/index.ts': price('price'),
    'prices/line\nbreak.ts': "export * from './index';\n",
    '.claude/compiled/FEATURE_MAP.yaml': 'buying:\n  files: [cart/, prices/]\n',
  });
  repo.ctxd('build');
  repo.commit({}, 'Add AGENTS.md');
  repo.ctxd('update');
  return repo;
}

function gitRunsOf(repo: TestRepo, ...args: string[]) {
  const trace = join(temporaryFolder(), 'trace');
  expect(repo.tryCtxd(args, { env: { GIT_TRACE: trace } })).toMatchObject({ status: 0 });
  return readFileSync(trace, 'utf8');
}

/** Only a load from nothing lists the whole tree. */
const resumes = (repo: TestRepo, ...args: string[]) => !gitRunsOf(repo, ...args).includes('ls-tree -r');

function expectAsColdBuild(repo: TestRepo) {
  const cold = repo.clone();
  cold.ctxd('build');
  expect(stableDocsIn(repo.root)).toEqual(stableDocsIn(cold.root));
}

test.each([
  ['a source file', true, { 'prices/index.ts': price('cost') }],
  ['a note', true, { '.context/notes/project.md': '- Never round a price twice.\n' }],
  ['the feature map', true, { '.claude/compiled/FEATURE_MAP.yaml': 'pricing:\n  files: [prices/]\n' }],
  ['a new file', true, { 'prices/tax.ts': price('tax') }],
  ['a package file', true, { 'cart/package.json': '{ "name": "cart", "description": "Sums an order up." }' }],
  ['the ignore file', false, { '.ctxdignore': 'cart/\n' }],
])('after a commit of %s (resumed: %s) the docs equal a cold build', (_, resumed, files) => {
  const repo = shop();
  const before = stableDocsIn(repo.root);
  repo.commit(files);
  expect(resumes(repo, 'update')).toBe(resumed);
  expect(stableDocsIn(repo.root)).not.toEqual(before);
  expectAsColdBuild(repo);
});

test('a package file still counts as read after an update that did not read it', () => {
  const repo = shop();
  repo.commit({ 'prices/index.ts': price('cost') });
  repo.ctxd('update');
  repo.commit({ 'cart/package.json': '{ "name": "cart", "description": "Sums an order up." }' });
  repo.ctxd('update');
  expect(repo.read('.context/modules/cart.md')).toContain('Sums an order up.');
});

test('a newly committed README is read without the packed package files', () => {
  const repo = shop();
  repo.git('repack', '-adq');
  repo.commit({ 'README.md': '# Shop\n\nA shop that sells coffee by the cup.\n' });
  expect(gitRunsOf(repo, 'update')).not.toContain('cat-file');
  expect(repo.read('.claude/compiled/BOOT_CONTEXT.md')).toContain('sells coffee by the cup');
});

test.each([
  ['cut short', (file: string) => truncateSync(file, 300)],
  [
    'altered',
    (file: string) => writeFileSync(file, readFileSync(file, 'utf8').replaceAll('bought', 'sought')),
  ],
  [
    'of another build',
    (file: string) => writeFileSync(file, readFileSync(file, 'utf8').replace(/ \w+/, ' 0')),
  ],
])('a checkpoint that is %s is passed over and replaced', (_, damage) => {
  const repo = shop();
  damage(join(repo.root, CHECKPOINT));
  repo.commit({ 'prices/index.ts': price('cost') });
  expect(resumes(repo, 'update')).toBe(false);
  expectAsColdBuild(repo);
  expect(resumes(repo, 'update')).toBe(true);
});

const inCache = (repo: TestRepo) => join(repo.root, '.git/ctxd/cache/facts-v1.db');

test.each([
  ['gone', (file: string) => rmSync(file)],
  [
    'altered',
    (file: string) =>
      writeFileSync(file, readFileSync(file, 'latin1').replaceAll('Prices', 'Prizes'), 'latin1'),
  ],
])('facts that are %s in the cache are parsed again once a change needs them', (_, damage) => {
  const repo = shop();
  damage(inCache(repo));
  expect(repo.json('update')).toMatchObject({ parsed: 0, written: [] });
  repo.commit({ 'prices/tax.ts': 'export const tax = 1;\n' });
  expect(resumes(repo, 'update')).toBe(false);
  expectAsColdBuild(repo);
  repo.commit({ 'prices/tax.ts': 'export const duty = 1;\n' });
  expect(resumes(repo, 'update')).toBe(true);
});

test('a daemon that started from the checkpoint outlives the cache', () => {
  const repo = shop();
  repo.commit({ 'cart/notes.txt': 'Nothing is parsed for this.\n' });
  repo.ctxd('status', '--wait');
  try {
    truncateSync(inCache(repo), 700);
    repo.commit({ 'prices/tax.ts': price('tax') });
    expect(repo.json('status', '--wait')).toMatchObject({ fresh: true, failure: null });
  } finally {
    repo.ctxd('daemon', 'stop');
  }
  expectAsColdBuild(repo);
});

test('a full build trusts no checkpoint, and a run with --ignore or --staged leaves it as it was', () => {
  const repo = shop();
  expect(resumes(repo, 'compile')).toBe(false);
  const saved = repo.read(CHECKPOINT);
  repo.ctxd('update', '--ignore', 'cart/');
  repo.write({ 'prices/index.ts': price('cost') });
  repo.git('add', 'prices');
  expect(resumes(repo, 'update', '--staged')).toBe(true);
  expect(repo.read('.context/modules/prices.md')).toContain('cost');
  expect(repo.read(CHECKPOINT)).toBe(saved);
});

test('a daemon leaves a checkpoint of its last refresh', () => {
  const repo = shop();
  repo.commit({ 'prices/tax.ts': price('tax') });
  repo.ctxd('status', '--wait');
  rmSync(join(repo.root, CHECKPOINT));
  repo.ctxd('daemon', 'stop');
  repo.commit({ 'prices/tax.ts': price('duty') });
  expect(resumes(repo, 'update')).toBe(true);
  expectAsColdBuild(repo);
});
