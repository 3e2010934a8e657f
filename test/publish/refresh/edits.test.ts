import { describe, expect, test } from 'vitest';
import { followed } from './following.ts';

const CI = '.github/workflows/ci.yml';
const PROJECT = {
  'README.md':
    '# Shop\n\nShop sells coffee to offices.\n\n- `cart/`: holds an order until it is paid\n\nSee you.\n',
  Makefile: 'lint lint-all lint-all9:\n\tshellcheck *.sh\n',
  'cart/index.ts': 'export const total = 1;\n',
  'prices/README.md': '# Prices\n\nKnows what every article costs today.\n\nSee you.\n',
  'prices/index.ts': 'export const price = 1;\n',
  [CI]: 'on: pull_request\njobs:\n  check:\n    steps:\n      - uses: actions/checkout@v4\n      - run: make lint\n',
};
const PACKAGE_FILES = {
  'package.json':
    '{ "name": "shop", "version": "1.2.3", "engines": { "node": "20.1.0" }, "dependencies": { "a": "^1.2.3" } }',
  'composer.json': '{ "name": "a/shop", "require": { "php": "^8.1", "a/b": "~1.2.3" } }',
  'go.mod': 'module example.com/shop/v2\n\ngo 1.21.0\n\nrequire example.com/a v1.2.3\n',
  'Cargo.toml':
    '[package]\nname = "shop"\nversion = "1.2.3"\nrust-version = "1.70"\n[dependencies]\na = { version = "1.2.3" }\n',
  'pyproject.toml':
    '[project]\nname = "shop"\nversion = "1.2.3"\nrequires-python = ">=3.9"\ndependencies = [\n  "a>=1.2.3",\n]\n',
  'pom.xml':
    '<project><artifactId>shop</artifactId><version>1.2.3</version><properties><java.version>17.0</java.version></properties></project>',
  'Shop.csproj':
    '<Project><Description>Sells 2.5 kg.</Description><PackageReference Include="A" Version="1.2.3" /></Project>',
};

async function afterEdit(files: Record<string, string>, path: string, from: string, to: string) {
  const { project, follow, first } = await followed(files);
  const rendered = [];
  let last = first;
  // Twice, since the first comparison must leave the text that the second needs.
  for (const text of [to, `${to}9`]) {
    project.commit({ [path]: files[path].replaceAll(from, text) });
    last = await follow();
    rendered.push(last.keysRun('moduleDocument').length);
  }
  return { rendered, shown: JSON.stringify(last.results.documents) };
}

describe('an edit to what no doc shows renders only the doc of the edited file', () => {
  test.each(Object.entries(PACKAGE_FILES))('the versions in %s', async (path, text) => {
    const { rendered } = await afterEdit({ ...PROJECT, [path]: text }, path, '1.2.3', '4.0.1');
    expect(rendered).toEqual([1, 1]);
  });

  test.each([
    ['README.md', 'See you'],
    ['prices/README.md', 'See you'],
    [CI, 'v4'],
  ])('%s', async (path, from) => {
    expect((await afterEdit(PROJECT, path, from, 'other')).rendered).toEqual([1, 1]);
  });
});

test.each([
  ['README.md', '# Shop', '# Store', 'Store9'],
  ['README.md', 'offices', 'ships', 'coffee to ships9'],
  ['README.md', 'paid', 'sent', 'until it is sent9'],
  ['prices/README.md', 'today', 'abroad', 'costs abroad9'],
  [CI, 'make lint', 'make lint-all', '`make lint-all9`'],
  [CI, 'make lint', 'make lint-all', 'runs make lint-all9'],
  ['package.json', '20.1.0', '22.1.0', 'Node 22.1.09'],
  ['composer.json', '^8.1', '^8.2', '8.29'],
  ['go.mod', '1.21.0', '1.22.0', 'Go 1.22.09'],
  ['Cargo.toml', '1.70', '1.80', 'version 1.809'],
  ['pyproject.toml', '3.9', '3.1', '=3.19'],
  ['pom.xml', '17.0', '21.0', 'Java 21.09'],
  ['Shop.csproj', '2.5', '3.5', 'Sells 3.59 kg'],
])('an edit to %s of "%s" reaches the docs', async (path, from, to, told) => {
  const files =
    path in PACKAGE_FILES ? { ...PROJECT, [path]: PACKAGE_FILES[path], 'README.md': '' } : PROJECT;
  expect((await afterEdit(files, path, from, to)).shown).toContain(told);
});

const long = (name: string) => `export function ${name}(n) {\n${'  n += 1;\n'.repeat(12)}  return n;\n}\n`;
const SHOP = {
  'cart/package.json': '{ "name": "cart", "private": true }',
  'cart/sum.ts': `import { tax, Rate } from '../prices/tax';\n${long('sum')}`,
  'prices/package.json': '{ "name": "prices", "private": true }',
  'prices/tax.ts': `${long('tax')}export type Rate = 1;\nexport const spare = 2;\n// FIXME: round it\n`,
};

describe('a finding in one module follows an edit in another', () => {
  test.each([
    [
      'an export that is taken with the rest',
      '`spare`',
      {},
      { 'cart/all.ts': "import * as all from '../prices/tax';\nconsole.log(all);\n" },
    ],
    ['a copy that goes', '2 copies', {}, { 'cart/sum.ts': "import '../prices/tax';\n" }],
    [
      'a cycle whose import becomes a type',
      'Import cycles',
      {
        'cart/a.ts': "import { B } from '../prices/b';\nexport const a: B = 1;\n",
        'prices/b.ts': "import { a } from '../cart/a';\nexport class B { c = a }\n",
      },
      { 'prices/b.ts': "import { a } from '../cart/a';\nexport type B = 1;\nconsole.log(a);\n" },
    ],
  ])('%s', async (_, finding, start, edit) => {
    const { project, follow, first } = await followed({ ...SHOP, ...start });
    const reportsOf = ({ results }) =>
      results.documents.filter(([path]) => path.includes('/reports/')).join();
    expect(reportsOf(first)).toContain(finding);
    project.commit(edit);
    expect(reportsOf(await follow())).not.toContain(finding);
  });
});
