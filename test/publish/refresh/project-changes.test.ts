import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { followed } from './following.ts';

const json = JSON.stringify;
const code = (name: string) => `/** Works out the ${name}. */\nexport function ${name}() {\n  return 1;\n}\n`;
const ROOT = { name: 'shop', workspaces: ['cart', 'prices'], devDependencies: { vitest: '4' } };
const PRICES = { name: 'prices', main: 'price.ts' };
const CI = '.github/workflows/ci.yml';
const FEATURES = '.claude/compiled/FEATURE_MAP.yaml';
const workflow = (job: string) =>
  `on: pull_request\njobs:\n  ${job}:\n    steps:\n      - run: make ${job}\n  pack: {}\n`;
const crate = (name: string, rest = '') => `[package]\nname = "${name}"\n${rest}`;
// With one more, the folder becomes a module.
const RULES = Array.from({ length: 45 }, (_, at) => [
  `cart/${at < 5 ? 'rules/' : ''}p${at}.ts`,
  code('part'),
]);

const SHOP = {
  'README.md': '# Shop\n\nShop sells coffee to offices.\n',
  'package.json': json(ROOT),
  [CI]: workflow('lint'),
  [FEATURES]: 'pricing:\n  files: [prices/, cart/rules/]\n',
  'cart/package.json': json({ name: 'cart' }),
  'cart/index.ts':
    "import { price } from 'prices';\nimport 'left-pad/other';\nexport const total = () => price();\n",
  ...Object.fromEntries(RULES),
  'prices/package.json': json(PRICES),
  'prices/price.ts': code('price'),
  'prices/other.ts': code('price'),
  'prices/price.test.ts': "import './price';\n",
  'till/till.ts': "import { part } from '../cart/rules/p0';\nexport const till = part();\n",
  'go.mod': 'module example.com/shop\n',
  'ledger/book.go': 'package ledger\n\nimport "example.org/money/coin"\n\nfunc Book() { coin.Mint() }\n',
  'pyproject.toml': '[project]\nname = "shop"\n',
  'reports/daily.py': 'import taxes\n\ndef daily():\n    return taxes.rate\n',
  'lib/taxes.py': 'rate = 1\n',
  'pay/Cargo.toml': crate('pay', '[dependencies]\nbank = { path = "../bank" }\n'),
  'pay/src/lib.rs': 'use bank::Bank;\npub fn pay(_: Bank) {}\n',
  'bank/Cargo.toml': crate('bank'),
  'bank/src/lib.rs': 'pub struct Bank;\n',
};

const LOCAL: [what: string, changes: Record<string, string>, replaced: string[]][] = [
  ["the README's first sentence", { 'README.md': '# Shop\n\nShop sells tea to ships.\n' }, ['root']],
  ["a module's README", { 'till/README.md': '# Till\n\nTakes the money at the door.\n' }, ['till']],
  ['a script', { 'package.json': json({ ...ROOT, scripts: { lint: 'eslint .' } }) }, ['root']],
  ['the test runner', { 'package.json': json({ ...ROOT, devDependencies: { jest: '30' } }) }, ['root']],
  [
    "a package's script",
    { 'prices/package.json': json({ ...PRICES, scripts: { build: 'tsc' } }) },
    ['prices'],
  ],
  ['a job', { [CI]: workflow('test') }, ['github']],
  ['a note', { '.context/notes/till.md': '## Purpose\n\nRings up every sale.\n' }, ['till']],
  ["the project's note", { '.context/notes/project.md': '- Never round pricing twice.\n' }, []],
  ['a feature', { [FEATURES]: 'selling:\n  files: [till/]\n' }, []],
  [
    'a required Go module',
    { 'go.mod': 'module example.com/shop\nrequire example.org/money v1.0.0\n' },
    ['ledger', 'root'],
  ],
  [
    'a Python root',
    { 'pyproject.toml': '[project]\nname = "shop"\n[tool.x]\npythonpath = ["lib"]\n' },
    ['reports', 'root', 'shop'],
  ],
  [
    'a linked dependency',
    { 'cart/package.json': json({ name: 'cart', dependencies: { 'left-pad': 'file:../prices' } }) },
    ['cart', 'prices'],
  ],
];

// These change the routing or what the packages offer, which most modules read.
const WIDE: [what: string, changes: Record<string, string>][] = [
  ['a guide', { 'CONTRIBUTING.md': '- `till/`: takes the money at the door\n' }],
  ['a new module', { 'stock/stock.ts': code('stock') }],
  ['a folder that grows into a module', { 'cart/rules/q.ts': code('rule') }],
  ['attributes', { '.gitattributes': 'prices/other.ts linguist-generated\n' }],
  ['a Python module in the root', { 'taxes.py': 'rate = 2\n' }],
  ['an entry point', { 'prices/package.json': json({ ...PRICES, main: 'other.ts' }) }],
  ['a package', { 'till/package.json': json({ name: 'till', main: 'till.ts' }) }],
  [
    'a package of a name that is imported',
    { 'pad/package.json': json({ name: 'left-pad' }), 'pad/other.ts': code('pad') },
  ],
  ["the project's name", { 'package.json': json({ ...ROOT, name: 'store' }), 'README.md': '# Store\n' }],
  [
    'a crate that only tests use',
    { 'pay/Cargo.toml': crate('pay', '[dev-dependencies]\nbank = { path = "../bank" }\n') },
  ],
];

const undone = (changes: Record<string, string>) =>
  Object.fromEntries(Object.keys(changes).map((path) => [path, SHOP[path] ?? null]));

describe('a change reaches the docs, and replaces only the modules that it concerns', () => {
  test.each(LOCAL)('%s', async (_, changes, expected) => {
    const { project, follow, first } = await followed(SHOP);
    project.commit(changes);
    const { codebase, results } = await follow();
    expect(results.documents).not.toEqual(first.results.documents);
    const replaced = codebase.modules.filter((view) => !first.codebase.modules.includes(view));
    expect(replaced.map(({ spec }) => spec.name)).toEqual(expected);
  });
});

test.each(WIDE)('%s reaches the docs', async (_, changes) => {
  const { project, follow, first } = await followed(SHOP);
  project.commit(changes);
  expect((await follow()).results.documents).not.toEqual(first.results.documents);
});

test('a cycle ends when its class becomes a type in the commit that gives it to another module', async () => {
  const rule = (kind: string) =>
    `import { till } from '../../till/till';\nexport ${kind} Rule {}\nconsole.log(till);\n`;
  const { project, follow, first } = await followed({
    ...SHOP,
    'cart/rules/p0.ts': rule('class'),
    'till/till.ts': "import { Rule } from '../cart/rules/p0';\nexport const till = (_: Rule) => 1;\n",
  });
  expect(json(first.results.documents)).toContain('Import cycles');
  project.commit({ 'cart/rules/p0.ts': rule('interface'), 'cart/rules/q.ts': code('rule') });
  expect(json((await follow()).results.documents)).not.toContain('Import cycles');
});

test("the checkpoint lets go of a renamed feature's doc", async () => {
  const { project, follow } = await followed(SHOP);
  expect(project.read('.git/ctxd/checkpoint')).toContain('Feature: pricing');
  project.commit({ [FEATURES]: 'selling:\n  files: [till/]\n' });
  await follow();
  expect(project.read('.git/ctxd/checkpoint')).not.toContain('Feature: pricing');
});

test('the order of the conditions of an export decides what is imported', async () => {
  const exporting = (...names: string[]) => ({
    'prices/package.json': json({
      name: 'prices',
      exports: Object.fromEntries(names.map((name) => [name, `./${name}.ts`])),
    }),
  });
  const { project, follow } = await followed({ ...SHOP, ...exporting('price', 'other') });
  project.commit(exporting('other', 'price'));
  expect((await follow()).codebase.files.get('cart/index.ts')?.links[0].to).toBe('prices/other.ts');
});

test('a package that is renamed to what is imported, and back, is followed', async () => {
  const naming = (name: string) => ({ 'pad/package.json': json({ name }), 'pad/other.md': '' });
  const { project, follow } = await followed({ ...SHOP, ...naming('pad') });
  const externalAfter = async (name: string) => {
    project.commit(naming(name));
    return (await follow()).codebase.files.get('cart/index.ts')?.external;
  };
  expect(await externalAfter('left-pad')).toEqual([]);
  expect(await externalAfter('pad')).toEqual(['left-pad']);
});

describe("a package's change reaches the docs of other files", () => {
  const docsAfter = async (files: Record<string, string>, changes: Record<string, string>, path: RegExp) => {
    const { project, follow, first } = await followed({ ...SHOP, ...files });
    project.commit(changes);
    return [first, await follow()].map(({ results }) => results.documents.find(([at]) => path.test(at))?.[1]);
  };

  test('what its new entry passes on from another module ranks first there', async () => {
    const [before, after] = await docsAfter(
      {
        'sums/sums.ts': code('add') + code('halve'),
        'prices/other.ts': "export { halve } from '../sums/sums';\n",
      },
      { 'prices/package.json': json({ ...PRICES, main: 'other.ts' }) },
      /modules\/sums/,
    );
    expect(before).toMatch(/function add.*function halve/s);
    expect(after).toMatch(/function halve.*function add/s);
  });

  test('a feature of files that no module owns gains its outputs', async () => {
    const modules = [{ name: 'till', match: { prefixes: ['till/'] } }];
    const [before, after] = await docsAfter(
      {
        'ctxd.config.json': json({ modules, discover: false }),
        [FEATURES]: 'pricing:\n  files: [prices/other.ts]\n',
        'prices/other.ts': code('rebate'),
      },
      { 'prices/package.json': json({ ...PRICES, exports: { '.': './price.ts', './b': './other.ts' } }) },
      /pricing/,
    );
    expect(before).not.toContain('function rebate');
    expect(after).toContain('function rebate');
  });
});

test('a script, a version or a page outdates no resolver, and a new dependency only its own', async () => {
  const { project, follow } = await followed(SHOP);
  project.commit({
    'package.json': json({ ...ROOT, scripts: { lint: 'eslint' }, devDependencies: { vitest: '5' } }),
    'go.mod': 'module example.com/shop\ngo 1.22\n',
    'pyproject.toml': '[project]\nname = "shop"\ndependencies = ["attrs"]\n',
    'NEWS.md': '',
  });
  expect((await follow()).keysRun('resolverTree')).toEqual([]);
  project.commit({ 'package.json': json({ ...ROOT, dependencies: { 'left-pad': '1' } }) });
  expect((await follow()).keysRun('resolverTree')).toEqual(['javascript']);
});

test.each([1, 2])('such changes, made and undone in any order, equal a full load (seed %i)', async (seed) => {
  const { project, follow } = await followed(SHOP);
  const change = fc.tuple(fc.constantFrom(...LOCAL, ...WIDE), fc.nat(2));
  for (const steps of fc.sample(fc.array(change, { minLength: 1, maxLength: 3 }), { seed, numRuns: 25 })) {
    project.commit(
      Object.assign({}, ...steps.map(([[, changes], way]) => (way ? changes : undone(changes)))),
    );
    await follow();
  }
});
