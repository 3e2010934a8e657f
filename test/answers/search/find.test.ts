import { expect, test } from 'vitest';
import { findFiles } from '../../../core/answers/search/find.ts';
import { openRepository } from '../../../core/base/git/repository.ts';
import { createRepo, type TestRepo } from '../../support/repo.ts';

const SHOP = {
  'src/cart.ts': `import { round } from './money';

export class Cart {
  add(item) {
    this.items.push(item);
  }

  /** Takes the voucher off the total. */
  applyDiscount(voucher) {
    return round(this.total - voucher.amount);
  }
}
`,
  'src/money.ts': 'export function round(value) {\n  return Math.floor(value * 100) / 100;\n}\n',
  'src/session.ts': 'export function renew(cookie) {\n  return cookie.expiry + 1;\n}\n',
  'src/mailer.ts': 'export function send(letter) {\n  return letter;\n}\n',
  'src/mailer.test.ts':
    "import { send } from './mailer';\ntest('bounces reach the postmaster', () => send());\n",
  'docs/vouchers.md': '# Vouchers\n\nA voucher gives a discount.\n',
};

const search = async (repo: TestRepo, text: string) =>
  (await findFiles(openRepository(repo.root), text)).results;
const first = async (repo: TestRepo, text: string) => (await search(repo, text))[0];

test('ranks source above docs, and points at the symbol', async () => {
  const [best, ...rest] = await search(createRepo(SHOP), 'discounts from vouchers are wrong');
  expect(best.path).toBe('src/cart.ts');
  expect(best.symbols).toEqual([{ name: 'Cart.applyDiscount', kind: 'method', line: 9, endLine: 11 }]);
  expect(rest.map(({ path }) => path)).toContain('docs/vouchers.md');
  expect(rest.map(({ path }) => path)).not.toContain('src/session.ts');
});

test('ranks symbols across files, and says whether it is confident', async () => {
  const repo = openRepository(createRepo(SHOP).root);
  const found = await findFiles(repo, 'Cart.applyDiscount does not round the voucher');
  expect(found.confident).toBe(true);
  expect(found.symbols[0]).toMatchObject({
    path: 'src/cart.ts',
    name: 'Cart.applyDiscount',
    line: 9,
    endLine: 11,
  });
  expect(found.symbols).toContainEqual(expect.objectContaining({ path: 'src/money.ts', name: 'round' }));
  for (const text of ['thanks, that works', 'add the total please', 'xylophone'])
    expect((await findFiles(repo, text)).confident, text).toBe(false);
});

test('each kind of evidence finds a file, and is given as its reason', async () => {
  const repo = createRepo({
    ...SHOP,
    '.claude/compiled/FEATURE_MAP.yaml': 'login:\n  files: [src/session.ts]\n  keywords: [single sign-on]\n',
  });
  const fix = repo.commit({ 'src/money.ts': `${SHOP['src/money.ts']}\n` }, 'Stop losing pennies in Zurich');
  for (const [text, path, reason] of [
    ['Cart.add throws', 'src/cart.ts', 'defines Cart.add'],
    ['see /srv/shop/src/session.ts', 'src/session.ts', 'is named in the text'],
    ['boom\n  at x (/srv/shop/src/money.js:2:3)', 'src/money.ts', 'is in the stack trace at line 2'],
    [
      'a penny is lost in Zurich',
      'src/money.ts',
      `changed in ${fix.slice(0, 8)} "Stop losing pennies in Zurich"`,
    ],
    ['single sign-on hangs', 'src/session.ts', 'belongs to the feature login'],
    ['postmaster gets no bounce', 'src/mailer.ts', 'is tested by src/mailer.test.ts'],
    ['voucher', 'src/money.ts', 'is used by src/cart.ts'],
  ]) {
    const found = (await search(repo, text)).slice(0, 3).find((result) => result.path === path);
    expect(found?.reasons.join('; '), text).toContain(reason);
  }
});

test('an error message leads to the file that has its words in that order', async () => {
  const repo = createRepo({
    'a.py':
      'def load():\n    # the archive has a header, missing or not: check its checksum, cannot skip\n    read()\n',
    'b.py':
      'def pad():\n    pass\n\ndef scan():\n    raise Error("cannot read archive header: checksum missing")\n',
  });
  const best = await first(repo, 'It fails\nError: cannot read archive header: checksum missing');
  expect(best.path).toBe('b.py');
  expect(best.reasons).toContain('has a message that the text quotes');
  expect(best.reasons.at(-1)).toBe('line 5: raise Error("cannot read archive header: checksum missing")');
  expect(best.symbols[0].name).toBe('scan');
});

test('a symptom leads to what its function calls, and a flag to the code that spells it', async () => {
  const repo = createRepo({
    ...SHOP,
    'src/flags.ts': "export function read(args) {\n  return args.includes('--dry-run');\n}\n",
  });
  const { symbols } = await findFiles(openRepository(repo.root), 'applyDiscount is off by one');
  expect(symbols.slice(0, 2).map(({ name }) => name)).toEqual(['Cart.applyDiscount', 'round']);
  expect((await first(repo, 'nothing happens with --dry-run')).symbols[0].name).toBe('read');
});

test('a long class yields to its methods, unless it is asked for by name', async () => {
  const methods = Array.from({ length: 120 }, (_, n) => `  step${n}() {}\n`).join('');
  const repo = createRepo({
    'a.ts': `/** Prints totals. */\nexport class Report {\n${methods}  total() {}\n}\n`,
  });
  const names = (await first(repo, 'the report prints a wrong total')).symbols.map(({ name }) => name);
  expect(names[0]).toBe('Report.total');
  expect(names).not.toContain('Report');
  expect((await first(repo, 'Report')).symbols[0].name).toBe('Report');
});

test("a name's words, or a path, lead to it past a file that says them more often", async () => {
  const repo = createRepo({
    'lib/text.ts': 'export function generateSlug() {}\n',
    'slug.ts':
      '// Generates a slug, as lib/text.ts does: slug, slug.\nexport function generateSlugText() {}\n',
  });
  for (const text of ['slug generator', 'lib/text.ts']) {
    const { results, confident } = await findFiles(openRepository(repo.root), text);
    expect([results[0].path, confident], text).toEqual(['lib/text.ts', true]);
  }
});

test('the forms of a word find each other', async () => {
  const repo = createRepo({
    'a.ts': 'export function render() {}\n',
    'b.ts': 'export function query() {}\n',
  });
  expect((await first(repo, 'rendering')).path).toBe('a.ts');
  expect((await first(repo, 'queries')).reasons).toContain('line 1: export function query() {}');
});

test('a reason names the part of a word that matched, not the whole', async () => {
  const { reasons } = await first(createRepo(SHOP), 'rotateCookieJar');
  expect(reasons).toEqual(['its text matches Cookie', 'line 1: export function renew(cookie) {']);
});

test('a frame in another package does not lead to its namesake here', async () => {
  const repo = createRepo({
    'shop/utils.py': 'def a():\n    pass\n',
    'shop/orders.py': 'def b():\n    pass\n',
  });
  const results = await search(
    repo,
    'Crash\nFile "/env/site-packages/shop/orders.py", line 2, in b\nFile "/env/site-packages/numpy/utils.py", line 1, in c',
  );
  const traced = results.filter(({ reasons }) => reasons.join().includes('stack trace'));
  expect(traced.map(({ path }) => path)).toEqual(['shop/orders.py']);
});

test('no credential is printed, from a file, a commit or the query', async () => {
  const token = `ghp_${'Zq8'.repeat(12)}`;
  const repo = createRepo(SHOP);
  repo.commit({ 'src/deploy.ts': `export const deployToken = '${token}';\n` }, `Deploy with ${token}`);
  for (const text of [
    'deploy token',
    `deploy fails with ${token}`,
    token,
    `export const deployToken = '${token}';`,
  ]) {
    const results = await search(repo, text);
    expect(results[0].path).toBe('src/deploy.ts');
    expect(JSON.stringify(results)).not.toMatch(/zq/i);
  }
});

test('ignored and binary content is not searched', async () => {
  const repo = createRepo({
    '.ctxdignore': 'private/\n',
    'private/a.ts': 'export const walrus = 1;\n',
    'logo.png': Buffer.from('\0\0walrus\0'),
    'notes.txt': Buffer.from('\ufeffwalrus 支付失败\r\n', 'utf16le'),
  });
  repo.write({ '.gitignore': 'new.ts\n', 'new.ts': 'export const walrus = 2;\n' });
  expect((await search(repo, 'walrus')).map(({ path }) => path)).toEqual(['notes.txt']);
  expect((await first(repo, '为什么支付会失败')).path).toBe('notes.txt');
});

test('the command reads words or stdin from any folder, and explains bad input', () => {
  const repo = createRepo(SHOP);
  const piped = repo.tryCtxd(['find', '-', '--limit', '1', '--json'], { input: 'voucher', cwd: 'docs' });
  expect(JSON.parse(piped.stdout).results).toMatchObject([
    { path: 'src/cart.ts', score: expect.any(Number) },
  ]);
  expect(repo.ctxd('find', '--renew drops the cookie')).toMatch(/^src\/session\.ts .*\n {2}renew L1-3\n/);
  expect(repo.ctxd('find', 'xylophone')).toContain('No file matches');
  expect(repo.tryCtxd(['find', ' '])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('nothing to search'),
  });
  expect(repo.tryCtxd(['find', 'cart', '--jsno']).status).toBe(64);
  expect(repo.tryCtxd(['find', 'cart', '--limit', '0']).status).toBe(64);
  expect(createRepo().tryCtxd(['find', 'cart'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no commit'),
  });
  expect(repo.git('status', '--porcelain')).toBe('');
});
