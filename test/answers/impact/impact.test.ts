import { expect, test } from 'vitest';
import { assessImpact } from '../../../core/answers/impact/impact.ts';
import { openRepository } from '../../../core/base/git/repository.ts';
import { createRepo, type TestRepo } from '../../support/repo.ts';

const SHOP = {
  'ctxd.config.json': JSON.stringify({
    modules: ['lib', 'app', 'mail'].map((name) => ({ name, match: { prefixes: [`${name}/`] } })),
  }),
  'package.json': JSON.stringify({
    name: 'shop',
    scripts: { test: 'vitest run' },
    devDependencies: { vitest: '4' },
  }),
  'lib/money.ts': 'export const round = (n) => n;\n',
  'lib/dates.ts': 'export const today = () => 0;\n',
  'lib/index.ts': "export * from './money';\nexport * from './dates';\n",
  'lib/money.test.ts': "import { round } from './money';\nround(1);\n",
  'app/cart.ts': "import { round } from '../lib';\nexport const total = () => round(1);\n",
  'app/page.ts': "import { total } from './cart';\nexport const page = () => total();\n",
  'app/page.test.ts': "import { page } from './page';\npage();\n",
  'mail/digest.ts': "import { today } from '../lib';\nexport const digest = () => today();\n",
};

const impact = (repo: TestRepo, request) => assessImpact(openRepository(repo.root), request);

test('follows a symbol through a barrel, and spares those who take another from it', async () => {
  expect(await impact(createRepo(SHOP), { paths: ['lib/money.ts'] })).toMatchObject({
    dependents: ['app/cart.ts', 'lib/index.ts', 'lib/money.test.ts', 'app/page.ts', 'app/page.test.ts'],
    direct: [{ path: 'app/cart.ts', symbols: ['round'], kinds: ['import'] }, {}, {}],
    tests: ['lib/money.test.ts', 'app/page.test.ts'],
    testCommand: expect.stringContaining('lib/money.test.ts'),
    modules: ['lib', 'app'],
    changesWith: [],
  });
});

test("an affected file's own test comes before others as far away, and far tests stay out of the command", async () => {
  const repo = createRepo({
    ...SHOP,
    'app/all.test.ts': "import { total } from './cart';\ntotal();\n",
    'app/cart.test.ts': "import { total } from './cart';\ntotal();\n",
  });
  const { tests, testCommand } = await impact(repo, { paths: ['lib/money.ts'] });
  expect(tests).toEqual(['lib/money.test.ts', 'app/cart.test.ts', 'app/all.test.ts', 'app/page.test.ts']);
  expect(testCommand).toMatch(/vitest run lib\/money\.test\.ts$/);
});

test('a source file that holds its own tests is shown as a user too', () => {
  const repo = createRepo({
    'Cargo.toml': '[package]\nname = "shop"\n',
    'src/lib.rs': 'mod cart;\nmod money;\n',
    'src/money.rs': 'pub fn round() {}\n',
    'src/cart.rs':
      'use crate::money::round;\npub fn total() { round() }\n#[cfg(test)]\nmod tests { #[test] fn a() {} }\n',
  });
  expect(repo.ctxd('impact', 'src/money.rs')).toMatch(
    /directly by \(1\)\n {2}src\/cart\.rs {2}round\n\nTests.*\n {2}src\/cart\.rs/,
  );
});

test("a connector's edge leads on to dependents and tests", () => {
  const connector = {
    name: 'orders',
    edgeKind: 'message',
    source: { filePattern: '*.ts', contentPattern: "publish\\('(\\w+)'" },
    target: { filePattern: '*.ts', contentPattern: "subscribe\\('(\\w+)'" },
    matchBy: 'key-equals',
  };
  const repo = createRepo({
    ...SHOP,
    'docs/project-config.json': JSON.stringify({
      schemaVersion: 2,
      framework: { name: '' },
      designSystem: { docsPath: '', appMappings: [] },
      graphConnectors: { implicitConnections: [connector] },
    }),
    'app/order.ts': "publish('ordered');\n",
    'mail/receipt.ts': "subscribe('ordered');\n",
    'mail/receipt.test.ts': "import './receipt';\n",
  });
  expect(repo.json('impact', 'app/order.ts')).toMatchObject({
    direct: [{ path: 'mail/receipt.ts', kinds: ['message'] }],
    tests: ['mail/receipt.test.ts'],
    modules: ['app', 'mail'],
  });
  expect(repo.ctxd('impact', 'app/order.ts')).toContain('mail/receipt.ts  via message');
});

test('a folder stands for its files, and a cycle ends', async () => {
  const repo = createRepo({
    ...SHOP,
    'lib/dates.ts': "import '../mail/digest';\nexport const today = () => 0;\n",
  });
  expect(await impact(repo, { paths: ['mail/'] })).toMatchObject({
    paths: ['mail/digest.ts'],
    dependents: ['lib/dates.ts'],
  });
});

test('what usually changes along is counted, without chance, sweeps or removed files', async () => {
  const repo = createRepo(SHOP);
  const touch = (n: number, ...others: string[]) =>
    repo.commit(Object.fromEntries(['lib/money.ts', ...others].map((path) => [path, `// ${n}\n`])));
  const many = Array.from({ length: 40 }, (_, n) => `many/${n}.txt`);
  touch(1, 'docs/money.md', 'gone.md');
  touch(2, 'docs/money.md', 'gone.md', 'once.md');
  touch(3, 'docs/money.md');
  touch(4);
  touch(5, ...many);
  touch(6, ...many);
  repo.commit({ 'gone.md': null });
  expect(await impact(repo, { paths: ['lib/money.ts'] })).toMatchObject({
    changesWith: ['docs/money.md'],
    history: [{ with: 'lib/money.ts', together: 3, of: 4 }],
  });
});

test("a base covers the branch's commits and edits, and the users of a file that it removed", async () => {
  const repo = createRepo(SHOP);
  repo.git('branch', 'topic');
  repo.commit({ 'lib/money.ts': 'export const round = (n) => -n;\n' });
  repo.git('checkout', '--quiet', 'topic');
  repo.commit({ 'app/cart.ts': null });
  repo.write({ 'mail/digest.ts': '' });
  expect(await impact(repo, { base: 'main' })).toMatchObject({
    paths: ['app/cart.ts', 'mail/digest.ts'],
    dependents: ['app/page.ts', 'app/page.test.ts'],
    tests: ['app/page.test.ts'],
  });
});

test('the command takes paths from any folder or stdin, and explains bad input', () => {
  const repo = createRepo({ ...SHOP, '.ctxdignore': 'mail/\n' });
  const { stdout } = repo.tryCtxd(['impact', 'money.ts'], { cwd: 'lib' });
  expect(stdout).toMatch(/^lib\/money\.ts: 5 dependents, 2 test files, 2 modules\n/);
  expect(stdout).toMatch(/app\/cart\.ts +round/);
  const piped = repo.tryCtxd(['impact', '-', '--json'], { input: 'app/cart.ts\r\napp/page.ts\r\n' });
  expect(JSON.parse(piped.stdout).dependents).toEqual(['app/page.test.ts']);
  expect(repo.ctxd('impact', '--base', 'HEAD')).toBe('Nothing has changed since HEAD.');
  repo.write({ 'new.ts': '', '.git/info/exclude': 'built.ts\n', 'built.ts': '' });
  for (const [args, status, message] of [
    [['money.ts'], 1, 'Did you mean lib/money.ts?'],
    [['new.ts', '--rev', 'HEAD'], 1, 'is not in HEAD'],
    [['built.ts'], 1, 'git ignores it'],
    [['mail/digest.ts'], 1, 'is ignored by .ctxdignore'],
    [['../elsewhere.ts'], 1, 'outside this repository'],
    [[''], 1, 'empty'],
    [['--base', 'nope'], 1, 'is not a commit'],
    [[], 64, 'either paths or --base'],
  ] as const) {
    expect(repo.tryCtxd(['impact', ...args])).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
  }
});

test("git's own list of names goes through: quoted, removed and uncommitted", () => {
  const odd = ['lib/café.ts', 'lib/a"b\\c\td.ts'];
  const repo = createRepo({ ...SHOP, ...Object.fromEntries(odd.map((path) => [path, ''])) });
  repo.commit({ 'app/cart.ts': null, ...Object.fromEntries(odd.map((path) => [path, '// Changed\n'])) });
  repo.commit({ 'lib/dates.ts': null });
  repo.write({ 'new.ts': '' });
  repo.git('add', 'new.ts');
  for (const [cwd, ...flags] of [[''], ['mail'], ['', '-z']]) {
    const input = `built.ts${flags.length > 0 ? '\0' : '\n'}${repo.git('diff', '--name-only', ...flags, 'HEAD~2')}`;
    const { status, stdout, stderr } = repo.tryCtxd(['impact', '-', '--json'], { input, cwd });
    expect({ status, stderr }).toEqual({
      status: 0,
      stderr: expect.stringContaining('built.ts is not a file'),
    });
    expect(JSON.parse(stdout)).toMatchObject({
      paths: ['app/cart.ts', 'lib/dates.ts', 'new.ts', ...odd].sort(),
      dependents: expect.arrayContaining(['app/page.ts', 'mail/digest.ts']),
      tests: expect.arrayContaining(['app/page.test.ts']),
      skipped: [{ path: expect.stringContaining('built.ts') }],
    });
  }
  expect(repo.json('impact', 'app/cart.ts').dependents).toEqual(['app/page.ts', 'app/page.test.ts']);
  expect(repo.tryCtxd(['impact', '-'], { input: 'app/crat.ts\n' }).status).toBe(1);
  expect(repo.tryCtxd(['impact', 'app/page.ts', 'app/crat.ts']).status).toBe(1);
});

test('an ignored file is not blamed on an unread one whose name starts like it', async () => {
  const repo = createRepo(SHOP);
  repo.write({ 'dump.sql': 'x'.repeat(3 * 1024 * 1024), 'dump.sql.bak': '', '.git/info/exclude': '*.bak\n' });
  await expect(impact(repo, { paths: ['dump.sql.bak'] })).rejects.toThrow(
    'holds nothing that git would track',
  );
});
