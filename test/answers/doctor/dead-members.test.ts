import { expect, test } from 'vitest';
import { repair } from '../../../core/answers/doctor/repair.ts';
import { openRepository } from '../../../core/base/git/repository.ts';
import { fence, findings, findOld, page, push } from '../../support/drift.ts';
import { createRepo } from '../../support/repo.ts';

test('a method with a common name is dead where its class and the bases lack it', async () => {
  const code = {
    'shop/base.py': 'class Store:\n    def save(self):\n        pass\n',
    'shop/cart.py': 'from shop.base import Store\nclass Cart(Store):\n    def total(self):\n        pass\n',
    'shop/bag.py': 'class Bag:\n    def add(self):\n        pass\n',
    'shop/order.py': 'from orm import Model\nclass Order(Model):\n    pass\n',
    'shop/proxy.py': 'class Remote:\n    def __getattr__(self, name):\n        pass\n',
    'go/till.go': 'package till\n\ntype Till struct{}\n',
    'go/open.go': 'package till\n\nfunc (t *Till) Open() {}\nfunc Close() {}\n',
  };
  const live =
    '`Cart.total()`, `Cart.save`, `Order.add`, `Remote.add`, `Till.Open()`, `lib.Cart.add`, `Set.add`.';
  const text = page('Call `Cart.add()`.', 'Then `Till.Close()`.', live, 'Create `Cart.empty()` first.');
  expect(await findOld({ ...code, ...text })).toEqual([
    'warning AGENTS.md:1 `add` is not in `Cart`',
    'warning AGENTS.md:3 `Close` is not in `Till`',
  ]);
});

const PACKAGE = {
  'src/shop/__init__.py': 'from .cart.total import add_up\n',
  'src/shop/cart/__init__.py': '',
  'src/shop/cart/total.py': 'def add_up(items):\n    return sum(items)\n',
  'src/shop/lazy/__init__.py': 'def __getattr__(name):\n    pass\n',
  'src/shop/seed.py': 'print("seeding the shop")\n',
  'src/shop/keys.py': 'LIMIT = "shop.cart.limit"\n',
};

test('a dotted path is followed through the packages of the project', async () => {
  const text = page(
    'See `shop.cart.totals`.',
    'Run `python -m shop.serve --port 1`.',
    fence('python', 'from shop.cart.total import add_up, Basket', 'from shop.seed import *'),
    '`shop.cart.total.add_up`, `shop.add_up`, `shop.lazy.thing`, `shop.cart.limit`, `shop.state`, `os.path.nope`.',
    '`python -m pytest`, `python -m shop.seed`, `python -m shop.my_tool`, `shop._version.text`.',
  );
  expect(await findOld({ ...PACKAGE, ...text })).toEqual([
    'warning AGENTS.md:1 `shop.cart.totals` does not exist; the nearest is `shop.cart.total`',
    'warning AGENTS.md:3 `shop.serve` does not exist',
    'warning AGENTS.md:6 `Basket` is not in `shop.cart.total`',
  ]);
});

test("a dotted name that could be an object's field is dead if the page had it while it was a module", async () => {
  const [text, removal] = [page('See `shop.seed`.'), { 'src/shop/seed.py': null }];
  expect(await findOld({ ...PACKAGE, ...text }, removal)).toEqual([
    'warning AGENTS.md:1 `shop.seed` was removed',
  ]);
  expect(await findOld(PACKAGE, removal, text)).toEqual([]);
});

test('moving a module that a command runs is refused, and the fix follows it', async () => {
  const repo = createRepo({ ...PACKAGE, ...page('Run `python -m shop.seed`.') });
  repo.commit({ 'src/shop/seed.py': null, 'src/shop/cart/fill.py': PACKAGE['src/shop/seed.py'] });
  expect(await findings(repo, 'HEAD~')).toEqual([
    'error AGENTS.md:1 `shop.seed` was renamed to `shop.cart.fill`',
  ]);
  await repair(openRepository(repo.root), { base: 'HEAD~' });
  expect(repo.read('AGENTS.md')).toContain('`python -m shop.cart.fill`');
});

test("a filter of Go's tests must match a part of some test's name", async () => {
  const commands = fence(
    'sh',
    "go test -run 'TestCart|^TestRefund$' ./...",
    'go test -bench=BenchmarkTotal -run=^$',
    'go test -run TestCart_Add/empty',
    'go test -run TestFunctionName',
  );
  const code = { 'cart_test.go': 'package cart\n\nfunc TestCart_Add(t *testing.T) {}\n' };
  expect(await findOld({ ...code, ...page(commands) })).toEqual([
    'warning AGENTS.md:2 `TestRefund` matches no test',
    'warning AGENTS.md:3 `BenchmarkTotal` matches no test',
  ]);
});

const TESTS =
  'class TestCart:\n    def test_adds(self):\n        assert 1\n\ndef test_totals():\n    assert 2\n';

test("a test's id is checked against its file", async () => {
  const ids = ['TestCart::test_adds', 'TestCart::test_refunds', 'test_ships', 'TestClass::test_method'];
  const commands = fence('sh', ...ids.map((id) => `pytest tests/test_cart.py::${id} -v`));
  const code = { 'tests/test_cart.py': TESTS, 'tests/test_mail.py': 'def test_ships():\n    pass\n' };
  expect(await findOld({ ...code, ...page(commands) })).toEqual([
    'warning AGENTS.md:3 `test_refunds` is not in `tests/test_cart.py`',
    'warning AGENTS.md:4 `test_ships` is not in `tests/test_cart.py`',
  ]);
});

test("renaming a test is refused for its own id, and not for another file's", async () => {
  const text = page('`pytest tests/test_cart.py::test_totals`', '`pytest tests/test_foo.py::test_totals`');
  const renamed = { 'tests/test_cart.py': TESTS.replace('test_totals', 'test_sums') };
  expect(await push({ 'tests/test_cart.py': TESTS, ...text }, renamed)).toEqual([
    'error AGENTS.md:1 `test_totals` was renamed to `test_sums`',
  ]);
});

test("mise's tasks are followed, unless a file that is not read may have them", async () => {
  const tasks = (...names) => names.map((name) => `[tasks.${name}]\nrun = "echo ${name.length}"\n`).join('');
  const names = ['lint', 'ship', 'secret', 'nightly', 'fmt', 'db:seed', 'deploy'];
  const start = {
    'mise.toml': tasks('lint', 'nightly', 'secret'),
    'mise-tasks/db/seed': '#!/bin/sh\n#MISE alias="fmt"\n',
    'mise.ci.toml': tasks('ship'),
    ...page(...names.map((name) => `\`mise run ${name}\``), '`mise install`'),
  };
  const next = {
    'mise.toml': `${tasks('tidy', 'secret')}hide = true\n`,
    'mise.ci.toml': tasks('ship', 'nightly'),
  };
  expect(await push(start, next)).toEqual([
    'error AGENTS.md:1 mise task `lint` was renamed to `tidy`',
    'warning AGENTS.md:13 mise task `deploy` does not exist',
  ]);
});

test("rake's tasks are read with their namespaces, and a gem may supply any", async () => {
  const task = (name, step) => `  task ${name}: :environment do\n    ${step}\n  end\n`;
  const file = (...tasks) => ({ 'lib/tasks/shop/data.rake': `namespace :data do\n${tasks.join('')}end\n` });
  const text = page(
    '`bin/rails data:load`',
    '`bundle exec rake data:purge[1]`',
    '`rake db:migrate gem:task`',
  );
  const start = { Rakefile: 'load_tasks\n', ...file(task('load', 'A.run'), task('purge', 'B.run')), ...text };
  const next = file(task('import', 'A.run'));
  const lost = 'warning AGENTS.md:3 rake task `data:purge` was removed';
  expect(await push(start, next)).toEqual([
    'error AGENTS.md:1 rake task `data:load` was renamed to `data:import`',
    lost,
  ]);
  expect(await findOld(start, next)).toContain(lost);
});

test('a removed symbol is found among many files that only used it, and a moved one is no loss', async () => {
  const users = Array.from({ length: 120 }, (_, index) => [`old/a${index}.ts`, `openTill(${index});\n`]);
  const declare = (name) => `export function ${name}() {}\n`;
  const start = {
    ...Object.fromEntries(users),
    'old/z.ts': declare('openTill'),
    'old/y.ts': declare('shutTill'),
  };
  const text = page('Call `openTill()`, then `shutTill()`.');
  expect(await push({ ...start, ...text }, { old: null, 'lib/y.ts': declare('shutTill') })).toEqual([
    expect.stringContaining('error AGENTS.md:1 `openTill` was removed'),
  ]);
});

test("a sample's name that the project once declared warns, whenever the page was written", async () => {
  const start = { 'lib/cart.ts': 'export function openCart() {\n  fetchAll();\n}\n' };
  const sample = fence('ts', 'openCart();', 'fetchAll();');
  const pages = { ...page(sample), '.claude/skills/any/SKILL.md': sample };
  expect(await findOld(start, { lib: null }, pages)).toEqual(['warning AGENTS.md:2 `openCart` was removed']);
});

test("a call warns beside one of the project's that begins with the same word", async () => {
  const text = page('Use `findCart()` or `findWarehouse()`.', 'Use `findCart()` with `useSuspense()`.');
  const code = { 'src/cart.ts': 'export function findCart() {}\nexport const MAX_ITEMS = 1;\n' };
  text['AGENTS.md'] += '\nSee `MAX_ITEMS`.\n';
  expect(await findOld({ ...code, ...text })).toEqual([
    'warning AGENTS.md:1 `findWarehouse` is in no source file',
  ]);
});

test("a package that a command installs is no file, while an option's value is", async () => {
  const start = { 'chart.js': 'draw();\n', 'dev.txt': 'pytest\n' };
  const text = page('Run `npm i -g chart.js`.', 'Run `pip install -r dev.txt`.');
  expect(await push({ ...start, ...text }, { 'chart.js': null, 'dev.txt': null })).toEqual([
    'error AGENTS.md:3 `dev.txt` was removed',
  ]);
});

test('a package does not offer the parts of a path that it imports from', async () => {
  const entry = { 'src/shop/__init__.py': 'from shop.cart.total import add_up\n' };
  expect(await findOld({ ...PACKAGE, ...entry, ...page(fence('python', 'from shop import total')) })).toEqual(
    ['warning AGENTS.md:2 `total` is not in `shop`'],
  );
});
