import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PROFILE, profileWith } from '../../knowledge/profile/support.ts';
import { createRepo, repoAt, temporaryFolder } from '../../support/repo.ts';
import { followed, following } from './following.ts';

const code = (name: string) => `/** Works out the ${name}. */\nexport function ${name}() {\n  return 1;\n}\n`;
const many = (count: number, pathOf: (at: number) => string, text = code('part')) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [pathOf(at), text]));

const SHOP = {
  'package.json': '{ "name": "shop", "workspaces": ["cart", "prices"] }',
  'cart/package.json': '{ "name": "cart" }',
  'cart/index.ts': "import { price } from '../prices/price';\nexport const total = () => price();\n",
  'prices/package.json': '{ "name": "prices" }',
  'prices/price.ts': code('price'),
  'prices/rates.ts': `// FIXME: these are last year's\n${code('rate')}`,
  'go.mod': 'module example.com/shop\n',
  'ledger/book.go': 'package ledger\n\nfunc Book() {}\n',
  'server/main.go': 'package main\n\nimport _ "example.com/shop/ledger"\n\nfunc main() {}\n',
  '.claude/compiled/FEATURE_MAP.yaml': 'pricing:\n  files: [prices/]\n',
};

test.each([
  ['a new file', 'prices', { 'prices/tax.ts': code('tax') }],
  ['a file in a new folder', 'prices', { 'prices/eu/tax.ts': code('tax') }],
  ['a removed file', 'prices', { 'prices/rates.ts': null }],
  ['a renamed file', 'prices', { 'prices/rates.ts': null, 'prices/tables.ts': SHOP['prices/rates.ts'] }],
  ['a file of a new language', 'prices', { 'prices/tax.rb': 'def tax\nend\n' }],
  [
    'a new file in an imported Go package',
    'ledger',
    { 'ledger/entry.go': 'package ledger\n\nfunc Entry() {}\n' },
  ],
  ['a Go file that now stands for its package', 'ledger', { 'ledger/ledger.go': 'package ledger\n' }],
])('%s leaves the other modules as they were', async (_, module, changes) => {
  // Enough of them that TypeScript stays the main language.
  const { project, follow, first } = await followed({ ...SHOP, ...many(3, (at) => `cart/p${at}.ts`) });
  project.commit(changes);
  const { codebase, results } = await follow();
  expect(results).not.toEqual(first.results);
  const replaced = codebase.modules.filter((view) => !first.codebase.modules.includes(view));
  const users = 'ledger/ledger.go' in changes ? ['server'] : [];
  expect(replaced.map(({ spec }) => spec.name)).toEqual([module, ...users]);
});

describe('the docs follow a path that comes, and then goes again', () => {
  test.each([
    [
      'one that an import missed',
      { 'cart/vat.ts': "export * from '../prices/tax';\n" },
      { 'prices/tax.ts': code('tax') },
    ],
    ['one that shadows another', { 'cart/a.ts': "import './b';\n", 'cart/b.js': '' }, { 'cart/b.ts': '' }],
    ['a README', {}, { 'prices/README.md': '# Prices\n\nKnows what every article costs today.\n' }],
    [
      'one that a note names',
      { '.context/notes/project.md': '- Never skip `prices/tax.ts`.\n' },
      { 'prices/tax.ts': '' },
    ],
    [
      'one that makes a module',
      many(45, (at) => `cart/${at < 5 ? 'rules/' : ''}p${at}.ts`),
      { 'cart/rules/q.ts': '' },
    ],
    ['the test that makes a habit', many(2, (at) => `cart/p${at}.test.ts`), { 'cart/q.test.ts': '' }],
    [
      'those that make another workspace the largest',
      {},
      many(3, (at) => `ledger/p${at}.go`, 'package ledger\n'),
    ],
    [
      'the first Python test',
      { 'pyproject.toml': '[project]\nname = "shop"\n', ...many(9, (at) => `app/p${at}.py`, '') },
      { 'app/test_p.py': '' },
    ],
    ['attributes that vendor a folder', {}, { '.gitattributes': 'prices/** linguist-vendored\n' }],
    [
      'an ignored one',
      { '.ctxdignore': '*.out.ts\n', 'a.out.ts': '', 'cart/b.ts': "import './tax.out';\n" },
      { 'cart/tax.out.ts': '' },
    ],
    [
      'the first ignored one',
      { '.ctxdignore': 'prices/tax.ts\n', 'cart/b.ts': "import '../prices/tax';\n" },
      { 'prices/tax.ts': '' },
    ],
    [
      'one of no module',
      {
        'ctxd.config.json': JSON.stringify({
          discover: false,
          modules: [{ name: 'prices', match: { prefixes: ['prices/'] } }],
        }),
      },
      { 'cart/rated.ts': "import { other } from '../prices/rates';\n" },
    ],
    [
      'one that a rule of the profile covers',
      {
        [PROFILE]: profileWith({
          contextGroups: [{ name: 'Tax', pathRegexes: ['tax'], rules: ['Round once.'] }],
        }),
      },
      { 'prices/tax.ts': code('tax') },
    ],
    [
      'a Java class',
      { 'pay/Till.java': 'package pay;\n\npublic class Till { Coin coin; }\n' },
      { 'pay/Coin.java': 'package pay;\n\npublic class Coin {}\n' },
    ],
    [
      'a Rust module',
      { 'pay/Cargo.toml': '[package]\nname = "pay"\n', 'pay/src/lib.rs': 'mod coin;\npub use coin::Coin;\n' },
      { 'pay/src/coin.rs': 'pub struct Coin;\n' },
    ],
    [
      'a C definition',
      {
        'pay/coin.h': 'int coin(void);\n',
        'pay/till.c': '#include "coin.h"\nint till(void) { return coin(); }\n',
      },
      { 'pay/coin.c': '#include "coin.h"\nint coin(void) { return 1; }\n' },
    ],
  ])('%s', async (_, start, added) => {
    const { project, follow, first } = await followed({ ...SHOP, ...start });
    project.commit(added);
    expect((await follow()).results).not.toEqual(first.results);
    project.commit(Object.fromEntries(Object.keys(added).map((path) => [path, null])));
    expect((await follow()).results).toEqual(first.results);
  });
});

test('a file that turns into a symlink loses its symbols', async () => {
  const { project, follow } = await followed(SHOP);
  project.git('rm', '--quiet', 'prices/price.ts');
  symlinkSync('rates.ts', join(project.root, 'prices/price.ts'));
  project.commit();
  expect((await follow()).codebase.files.get('cart/index.ts')?.uses).toEqual([]);
});

test.each([
  ['a source file', 'cart/big.ts', code('big'), 'Works out the big.'],
  ['a package file', 'cart/package.json', '{ "name": "cart", "description": "Sums it up." }', 'Sums it up.'],
])('%s that a partial clone fetches later is read with the next commit', async (_, path, text, told) => {
  const origin = createRepo({ 'cart/index.ts': code('total'), [path]: text.padEnd(2000) });
  origin.git('config', 'uploadpack.allowFilter', 'true');
  const clone = repoAt(temporaryFolder());
  clone.git('clone', '--quiet', '--no-checkout', '--filter=blob:limit=1k', `file://${origin.root}`, '.');
  const { follow, first } = await following(clone);
  expect(JSON.stringify(first.results)).not.toContain(told);
  clone.git('reset', '--quiet', '--hard');
  clone.commit({ 'cart/small.ts': code('small') });
  expect(JSON.stringify((await follow()).results)).toContain(told);
});

test('a broken feature map does not stop a command that resumes and has no use for it', () => {
  const project = createRepo(SHOP);
  project.ctxd('build');
  project.commit({ '.claude/compiled/FEATURE_MAP.yaml': 'pricing: [\n', 'prices/tax.ts': code('tax') });
  expect(project.json('graph').modules.flatMap(({ files }) => files)).toContain('prices/tax.ts');
});
