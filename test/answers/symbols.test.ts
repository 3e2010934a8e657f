import { describe, expect, test } from 'vitest';
import { contextPack } from '../../core/answers/context/pack.ts';
import { findFiles } from '../../core/answers/search/find.ts';
import { parseSymbol } from '../../core/answers/symbols/name.ts';
import { findRefs } from '../../core/answers/symbols/refs.ts';
import { showSubjects } from '../../core/answers/symbols/show.ts';
import { openRepository } from '../../core/base/git/repository.ts';
import { countTokens } from '../../core/base/text/tokens.ts';
import { connect } from '../support/mcp.ts';
import { createRepo, type TestRepo } from '../support/repo.ts';

const CART = `import { round } from './money';
export class Cart {
  total = 0;
  /** Adds one item. */
  add(price: number): void {
    this.total += round(price);
  }
}
`;
const CHECKOUT = `import { Cart } from './cart';

export function checkout(price: number) {
  const cart = new Cart();
  cart.add(price);
}
`;
const SHOP = {
  'package.json':
    '{ "name": "shop", "scripts": { "test": "vitest run" }, "devDependencies": { "vitest": "4" } }',
  'src/cart.ts': CART,
  'src/money.ts': 'export function round(n: number) {\n  return n;\n}\nexport function floor() {}\n',
  'src/checkout.ts': CHECKOUT,
  'src/report.ts': "import { floor } from './money';\nexport const report = () => floor();\n",
  'src/plugin.ts': 'export const fill = (thing) => thing.add(2);\n',
  'src/checkout.test.ts': "import { checkout } from './checkout';\ncheckout(1);\n",
  'src/report.test.ts': "import { report } from './report';\nreport();\n",
  '.context/notes/src.md': '- `Cart.add` must stay idempotent.\n- Never add tax twice.\n',
};

function refs(repo: TestRepo, typed: string, rev?: string) {
  const opened = openRepository(repo.root);
  return findRefs(opened, parseSymbol(opened, typed), { rev });
}
const listPlaces = ({ references }) =>
  references.map(({ path, line, kind, sure }) => `${path}:${line} ${kind}${sure ? '' : '?'}`);
const show = (repo: TestRepo, subjects: string[], budget?: number) =>
  showSubjects(openRepository(repo.root), { subjects, budget });

describe('refs', () => {
  test('lists sure and possible uses apart, however the symbol is written', async () => {
    const repo = createRepo(SHOP);
    expect(repo.json('refs', 'Cart.add')).toMatchObject({
      symbols: [{ path: 'src/cart.ts', name: 'add', parent: 'Cart', kind: 'method', line: 5, endLine: 7 }],
      references: [
        {
          path: 'src/checkout.ts',
          line: 5,
          kind: 'call',
          in: 'checkout',
          text: 'cart.add(price);',
          sure: true,
        },
        { path: 'src/plugin.ts', line: 1, sure: false },
      ],
      unread: [],
    });
    expect(repo.tryCtxd(['refs', 'cart.ts:6'], { cwd: 'src' }).stdout).toMatch(
      /1 use in 1 file:\nsrc\/checkout.ts\n {2}5: \[in checkout\] cart.add\(price\);\n\n1 possible use/,
    );
    const spellings = [
      'add',
      'Cart::add',
      'Cart#add',
      '`Cart.add()`',
      'src/cart.ts#add',
      'cart.ts#Cart.add',
      'src/cart.ts:L5',
    ];
    for (const typed of spellings)
      expect((await refs(repo, typed)).symbols, typed).toMatchObject([{ line: 5 }]);
    expect((await refs(repo, 'money.round')).symbols).toMatchObject([{ path: 'src/money.ts' }]);
  });

  test('answers an ambiguous name for each match, and a cut list names a command that prints the rest', () => {
    const repo = createRepo({
      ...SHOP,
      'src/geo.ts': `export function round() {}\n${'round();\n'.repeat(9)}`,
    });
    const text = repo.ctxd('refs', 'round', '--limit', '4');
    expect(text).toMatch(/^round names 2 symbols[\s\S]*src\/geo.ts \(7\)[\s\S]*this.total \+= round/);
    const rest = /For all: ctxd (.*)/.exec(text)?.[1] ?? '';
    expect(repo.ctxd(...rest.split(' ')).match(/^ {2}\d+: /gm)).toHaveLength(11);
  });

  test('lists an override with the calls that may run it', async () => {
    const sub =
      "import { Cart } from './cart';\nexport class Bag extends Cart {\n  add(price: number) {}\n}\n";
    const repo = createRepo({ ...SHOP, 'src/bag.ts': sub });
    expect(repo.ctxd('refs', 'Cart.add')).toContain('implemented by Bag.add  src/bag.ts:3');
    const { symbols, references } = await refs(repo, 'add');
    expect(symbols[0]).toMatchObject({ parent: 'Bag', overrides: [{ parent: 'Cart', sure: true }] });
    expect(references.filter(({ path }) => path === 'src/checkout.ts')).toMatchObject([
      { symbols: [1], sure: true },
      { symbols: [0], sure: false, through: 'Cart.add' },
    ]);
  });

  test('finds the members of object literals and of private nested classes, used or not', async () => {
    const repo = createRepo({
      'src/client.ts': `function put() {}
export const api = {
  get(url: string) {
    return url;
  },
  users: { list: () => [] },
  put,
  unused() {},
};
export const cache = { get() {} };
export const frozen = Object.freeze({ thaw() {} });
export function open() {
  return { close() {} };
}
`,
      'src/api/verbs.ts': 'export function list() {}\nexport function unused() {}\n',
      'src/main.ts': `import { api, cache, open } from './client';
api.get('/');
cache.get();
api.users.list();
api.put();
open().close();
`,
      'Outer.java': `public class Outer {
  private static class Inner {
    void step() {}
    void idle() {}
  }
  public void step() { new Inner().step(); }
}
`,
    });
    for (const [typed, declared, uses] of [
      ['api.get', ['src/client.ts:3'], ['src/main.ts:2 call']],
      ['src/client.ts#api.get', ['src/client.ts:3'], ['src/main.ts:2 call']],
      ['src/client.ts:3', ['src/client.ts:3'], ['src/main.ts:2 call']],
      ['get', ['src/client.ts:3', 'src/client.ts:10'], ['src/main.ts:2 call', 'src/main.ts:3 call']],
      ['api.users.list', ['src/client.ts:6'], ['src/main.ts:4 call']],
      ['api.put', ['src/client.ts:1'], ['src/client.ts:7 read', 'src/main.ts:5 call']],
      ['api.unused', ['src/api/verbs.ts:2', 'src/client.ts:8'], []],
      ['frozen.thaw', ['src/client.ts:11'], []],
      ['open.close', ['src/client.ts:13'], ['src/main.ts:6 call']],
      ['Outer.Inner.step', ['Outer.java:3'], ['Outer.java:6 call']],
      ['Inner.idle', ['Outer.java:4'], []],
    ] as const) {
      const found = await refs(repo, typed);
      expect(
        found.symbols.map(({ path, line }) => `${path}:${line}`),
        typed,
      ).toEqual(declared);
      expect(listPlaces(found), typed).toEqual(uses);
    }
    await expect(refs(repo, 'cache.put')).rejects.toThrow('No symbol cache.put');
    expect((await show(repo, ['api.get'])).text).toMatch(
      /api\.get[\s\S]*4\t {4}return url;[\s\S]*src\/main.ts:2/,
    );
  });

  test('lists the code of templates and of other languages as possible, and strings apart', async () => {
    const repo = createRepo({
      'app/cart.rb': 'class Cart\n  def total\n  end\nend\n',
      'app/views/cart.html.erb': '<p class="total">The total is\n<%= if 1 > 0\n cart.total end %></p>\n',
      'app/views/cart.haml': '%p= cart.total\n',
      'app/Cart.php': '<?php\nclass Basket {\n  function weigh() {}\n}\n',
      'app/views/cart.blade.php': '<p>We weigh it.</p>\n@if ($cart->weigh())\n{{ $cart->weigh() }}\n',
      'src/Owner.java': 'class Owner {\n  String getFullName() { return ""; }\n}\n',
      'src/owner.html': `<b th:text="\${owner.fullName}">fullName</b>\n`,
      'src/Report.groovy': 'println owner.fullName\n',
      'web/menu.js': 'export function toggle() {}\n',
      'web/menu.html': '<p>toggle</p>\n<a onclick="toggle()"></a>\n<script>\ntoggle()\n</script>\n',
      'shop/tax.py': 'def levy():\n    pass\n',
      'shop/templates/mail.txt': 'A levy:\n{{ order|levy }}\n',
      'shop/test_tax.py': 'getattr(tax, "levy")\npatch("shop.tax.levy")\nprint("no levy")\n',
      'pyproject.toml': '[project.scripts]\nrun = "shop.tax:levy"\nlevy = "other:main"\n',
    });
    const list = async (typed: string) => listPlaces(await refs(repo, typed));
    expect(await list('total')).toEqual(['app/views/cart.haml:1 read?', 'app/views/cart.html.erb:3 read?']);
    expect(await list('weigh')).toEqual([
      'app/views/cart.blade.php:2 call?',
      'app/views/cart.blade.php:3 call?',
    ]);
    expect(await list('getFullName')).toEqual(['src/Report.groovy:1 read?', 'src/owner.html:1 read?']);
    expect(await list('toggle')).toEqual(['web/menu.html:2 call?', 'web/menu.html:4 call?']);
    expect(await list('levy')).toEqual(['shop/templates/mail.txt:2 read?']);
    expect(repo.ctxd('refs', 'levy')).toContain(
      [
        '3 strings that may name it:',
        '  pyproject.toml:2: run = "shop.tax:levy"',
        '  shop/test_tax.py:2: patch("shop.tax.levy")',
        '  shop/test_tax.py:1: getattr(tax, "levy")',
      ].join('\n'),
    );
  });

  test('explains what it cannot find', async () => {
    const repo = createRepo(SHOP);
    for (const [typed, message] of [
      ['chekcout', /nearest:\n {2}checkout {2}src\/checkout.ts:3/],
      ['Basket.add', /nearest:\n {2}Cart.add/],
      ['src/cart.ts:99', /no symbol at src\/cart.ts:99/],
      ['lib/cart.ts#add', /Did you mean src\/cart.ts/],
      ['src/cart.ts', /is a file.*\n.*ctxd show src\/cart.ts/],
      ['(*', /No symbol/],
    ] as const) {
      const error = await refs(repo, typed).catch((thrown) => thrown);
      expect(`${error.message}\n${error.fix}`).toMatch(message);
    }
    expect(repo.tryCtxd(['refs', 'add', '--rev', 'nope'])).toMatchObject({ status: 1, stdout: '' });
    repo.write({ 'src/money.ts': 'export function roundCents() {}\n' });
    expect(repo.tryCtxd(['refs', 'round'])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/roundCents[\s\S]*was removed:[\s\S]*src\/cart.ts:6/),
    });
  });

  test('says that a name may be declared in a language that it does not read', async () => {
    const repo = createRepo({
      'Tax.hs': 'module Tax where\n\nlevy :: Int\nlevy = 1\n',
      'main.js': 'levy();\nfetchAll();\n',
    });
    const explain = (typed) => refs(repo, typed).catch(({ message, fix }) => `${message}\n${fix}`);
    for (const typed of ['levy', 'Tax.levy', 'Tax.hs#levy']) {
      const text = await explain(typed);
      expect(text).toMatch(
        /in the code that ctxd reads[\s\S]*declared in Haskell.*\n {2}Tax.hs:3\n {2}Tax.hs:4/,
      );
      expect(text).not.toContain('removed');
    }
    expect(await explain('levy')).toContain('main.js:1');
    expect(await explain('fetchAll')).toContain("a library's or was removed");
  });

  test('follows the files as saved, and --rev a commit', async () => {
    const repo = createRepo(SHOP);
    repo.write({ 'src/checkout.ts': `\n\n${CHECKOUT}`, 'src/gift.ts': CHECKOUT, 'src/plugin.ts': null });
    expect(listPlaces(await refs(repo, 'Cart.add'))).toEqual([
      'src/checkout.ts:7 call',
      'src/gift.ts:5 call',
    ]);
    expect(listPlaces(await refs(repo, 'Cart.add', 'HEAD'))).toEqual([
      'src/checkout.ts:5 call',
      'src/plugin.ts:1 call?',
    ]);
  });

  test('reads saved files in any encoding, and in child processes after a parser crashed', () => {
    const repo = createRepo(SHOP);
    repo.ctxd('refs', 'Cart.add');
    repo.write({
      'src/plugin.ts': null,
      'src/checkout.ts': `\ufeff\n${CHECKOUT}`.replaceAll('\n', '\r\n'),
      'src/gift.ts': Buffer.from(`\ufeff${CHECKOUT}`, 'utf16le'),
      '.git/ctxd/parsing': '',
    });
    expect(repo.json('refs', 'Cart.add').references).toMatchObject([
      { path: 'src/checkout.ts', line: 6, text: 'cart.add(price);', sure: true },
      { path: 'src/gift.ts', line: 5, text: 'cart.add(price);', sure: true },
    ]);
  });

  test('keeps the uses of a half-typed file, adds those of the unfinished line, and says so', async () => {
    const repo = createRepo(SHOP);
    repo.write({ 'src/checkout.ts': CHECKOUT.replace('  cart.add', '  cart.add(1, {\n  cart.add') });
    expect(listPlaces(await refs(repo, 'Cart.add'))).toEqual([
      'src/checkout.ts:6 call',
      'src/checkout.ts:5 call?',
      'src/plugin.ts:1 call?',
    ]);
    expect(repo.ctxd('refs', 'Cart.add')).toMatch(/src\/checkout.ts:\d+ does not parse/);
  });
});

describe('show', () => {
  test("gives a symbol's source, callers, callees, tests, notes and commits", async () => {
    const repo = createRepo(SHOP);
    const id = repo.commit({ 'src/cart.ts': CART.replace('+= round', '-= round') }, 'Count downwards');
    repo.write({ 'src/cart.ts': `\n${repo.read('src/cart.ts').replace(': void', '')}` });
    const { text } = await show(repo, ['Cart.add']);
    for (const part of [
      '5\t  /** Adds one item. */\n6\t  add(price: number) {',
      '- src/checkout.ts:5 [in checkout] cart.add(price);',
      '## Possible callers (1)\n\n- src/plugin.ts:1',
      '- round src/money.ts:1',
      'vitest run src/checkout.test.ts\n- src/checkout.test.ts (through checkout)',
      'must stay idempotent. (.context/notes/src.md:1)',
      'Not committed: 1 line',
    ])
      expect(text).toContain(part);
    expect(text).toMatch(new RegExp(`${id.slice(0, 7)} [\\d-]+ Count downwards`));
    expect(text).not.toMatch(/tax twice|report.test/);
  });

  test("gives a file's outline, users and tests", async () => {
    const { text } = await show(createRepo(SHOP), ['src/money.ts']);
    expect(text).toMatch(
      /- 1-3 function round\(n: number\)[\s\S]*- src\/cart.ts: round[\s\S]*- src\/report.test.ts/,
    );
  });

  test("gives a Markdown file's headings, and names before signatures where room is short", async () => {
    const wide = Array.from(
      { length: 30 },
      (_, n) => `export function f${n}(first: string, second: number[]) {}\n`,
    );
    const repo = createRepo({ 'a.md': '# Shop\n\n## Tax\n', 'wide.ts': wide.join('') });
    expect((await show(repo, ['a.md'])).text).toContain('- 1 Shop\n  - 3 Tax');
    const { text } = await show(repo, ['wide.ts'], 300);
    expect(text).toMatch(/- 30 f29$/);
    const enough = Number(/With signatures: .* --budget (\d+)/.exec(text)?.[1]);
    expect((await show(repo, ['wide.ts'], enough)).text).toContain('function f29(first: string');
  });

  test('keeps within any budget, and the budget that it suggests holds all the source', async () => {
    const methods = Array.from(
      { length: 80 },
      (_, n) => `  step${n}(a: number) {\n    return a + ${n};\n  }\n`,
    );
    const repo = createRepo({ ...SHOP, 'src/big.ts': `export class Big {\n${methods.join('')}}\n` });
    for (const budget of [100, 300, 900, 2000])
      expect(countTokens((await show(repo, ['Big', 'src/big.ts', 'add'], budget)).text)).toBeLessThanOrEqual(
        budget,
      );
    const { text } = await show(repo, ['Big'], 600);
    expect(text).toContain('## Members');
    const enough = Number(/more lines: ctxd show src\/big.ts#Big --budget (\d+)/.exec(text)?.[1]);
    expect((await show(repo, ['Big'], enough)).text).toContain('242\t}');
  });

  test("does not lay a shallow clone's lines to its only commit", async () => {
    const origin = createRepo(SHOP);
    origin.commit({}, 'Unrelated');
    const repo = createRepo();
    repo.git('pull', '--quiet', '--depth=1', `file://${origin.root}`, 'main');
    expect((await show(repo, ['round'])).symbols[0].history).toMatchObject({
      commits: [],
      gap: 'this clone is shallow',
    });
  });
});

test('graph --calls describes HEAD, whatever is saved', () => {
  const repo = createRepo(SHOP);
  repo.write({ 'src/checkout.ts': null });
  expect(repo.json('graph', '--calls').calls).toContainEqual({
    path: 'src/checkout.ts',
    line: 5,
    name: 'add',
    in: 'checkout',
    to: { path: 'src/cart.ts', name: 'add', parent: 'Cart', line: 5 },
    sure: true,
  });
  expect(repo.ctxd('graph', '--calls')).toContain('src/cart.ts:6 Cart.add -> round src/money.ts:1\n');
  expect(createRepo({ 'a.txt': '' }).json('graph', '--calls')).toEqual({ calls: [], unread: [] });
});

test('impact follows one symbol of a file, and files that are new or deleted', () => {
  const repo = createRepo(SHOP);
  expect(repo.json('impact', 'round')).toMatchObject({
    direct: [{ path: 'src/cart.ts', symbols: ['round'] }],
    tests: ['src/checkout.test.ts'],
  });
  expect(repo.tryCtxd(['impact', 'ruond']).stderr).toContain('Did you mean round?');
  repo.write({ 'src/gift.ts': CHECKOUT, 'src/report.ts': null });
  expect(repo.json('impact', 'src/cart.ts').dependents).toContain('src/gift.ts');
  expect(repo.json('impact', 'src/cart.ts', '--rev', 'HEAD').dependents).not.toContain('src/gift.ts');
  expect(repo.json('impact', 'src/report.ts').tests).toEqual(['src/report.test.ts']);
  expect(repo.json('impact', '--base', 'HEAD').paths).toEqual(['src/gift.ts', 'src/report.ts']);
});

test('find and context answer for the files as saved, and the docs stay those of HEAD', async () => {
  const repo = createRepo(SHOP);
  const opened = openRepository(repo.root);
  const search = async (rev?: string) =>
    (await findFiles(opened, 'walrus', { rev })).results.flatMap(({ symbols }) =>
      symbols.map(({ line }) => line),
    );
  expect(await search()).toEqual([]);
  repo.write({ 'src/money.ts': `${SHOP['src/money.ts']}export function walrus() {}\n` });
  expect(await search()).toEqual([5]);
  expect(await search('HEAD')).toEqual([]);
  const { parts, text } = await contextPack(opened, { paths: ['src/money.ts'] });
  expect(text).toMatch(/^# File: src\/money.ts[\s\S]*- 5 function walrus/);
  expect(parts.slice(1).filter((part) => part.text.includes('function walrus'))).toEqual([]);
  expect((await contextPack(opened, { paths: ['src/money.ts'], rev: 'HEAD' })).parts[0].text).not.toContain(
    'walrus',
  );
  repo.git('checkout', '.');
  expect(await search()).toEqual([]);
});

test('the MCP tools see each save', async () => {
  const repo = createRepo(SHOP);
  const { call } = await connect(repo.root);
  expect((await call('refs', { symbol: 'Cart.add', limit: 1 })).data).toMatchObject({
    references: [{ path: 'src/checkout.ts', line: 5, sure: true }],
    total: 2,
  });
  repo.write({ 'src/gift.ts': CHECKOUT });
  expect((await call('show', { subjects: ['Cart.add'] })).text).toContain('src/gift.ts:5');
  expect((await call('calls', { path: 'src/report.ts' })).data).toMatchObject({ calls: [{ name: 'floor' }] });
  expect((await call('impact', { paths: ['floor'] })).data).toMatchObject({ tests: ['src/report.test.ts'] });
  expect(await call('refs', { symbol: 'ad' })).toMatchObject({
    isError: true,
    text: expect.stringContaining('Cart.add'),
  });
});

test("a file that only the runner's settings call a test is one that reaches a symbol", async () => {
  const repo = createRepo({
    ...SHOP,
    'vitest.config.ts': "export default { test: { include: ['src/**/*.check.ts'] } };\n",
    'src/till.check.ts': "import { checkout } from './checkout';\ncheckout(1);\n",
  });
  expect((await show(repo, ['Cart.add'])).text).toContain('- src/till.check.ts (through checkout)');
});
