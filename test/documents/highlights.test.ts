import { expect, test } from 'vitest';
import { clipFiles, clipList } from '../../core/documents/phrases.ts';
import { docsOf, sectionOf } from './shop.ts';

const body = (lines: number) => `{\n${'  work();\n'.repeat(lines)}}\n`;
const each = (names: string, file) => Object.fromEntries(names.split(' ').map(file));

const SHOP = {
  'package.json': '{ "name": "shop", "dependencies": { "ky": "1", "yaml": "1" } }',
  'src/kit/tools.ts': `import 'ky';\nimport 'yaml';\nexport function noop() {}\nexport function renderReceipt() ${body(40)}`,
  'src/kit/types.ts': "import 'ky';\nexport type Cents = number;\n",
  'src/kit/till.ts': `export class Till {\n  openDrawer() ${body(5)}}\n`,
  ...each('a b c', (name) => [`src/web/${name}.ts`, "import { noop } from '../kit/tools';\nnoop();\n"]),
  'src/web/pay.ts': "import { noop, renderReceipt } from '../kit/tools';\nnoop(renderReceipt());\n",
};

test('a listed file comes with the work that others take from it, and a generic name comes last', async () => {
  const { index } = await docsOf(SHOP);
  expect(index).toContain('Files: tools.ts (renderReceipt), till.ts, types.ts.');
});

test('users come with their symbols, and dependencies are only named', async () => {
  const docs = await docsOf(SHOP);
  expect(sectionOf(docs.module('kit'), 'Used by')).toBe('- web: noop, renderReceipt');
  expect(sectionOf(docs.module('web'), 'Depends on')).toBe('- Modules: kit');
  expect(sectionOf(docs.module('kit'), 'Depends on')).toBe('- Third-party: ky, yaml');
});

test('the helpers of tests get a line, and what tests load is only named', async () => {
  const docs = await docsOf({
    ...SHOP,
    'test/support.ts': 'export function fillCart() {}\n',
    ...each('a b c d', (name) => [
      `test/${name}.test.ts`,
      "import { fillCart } from './support';\nfillCart();\n",
    ]),
    ...each('a b', (name) => [`test/apps/${name}.ts`, '']),
  });
  expect(docs.module('test')).toContain('- `test/support.ts` — for the tests: fillCart');
  expect(docs.module('test')).toContain('… and apps/');
  expect(docs.index).toContain('They share support.ts.');
});

test('a package that is only its __init__.py is among the folders', async () => {
  const { index } = await docsOf({
    'pyproject.toml': '[project]\nname = "shop"\n',
    'shop/__init__.py': '',
    'shop/extras/__init__.py': '',
    ...each('fax/send sms/send post/send pager/__init__', (name) => [
      `shop/extras/${name}.py`,
      'def go(): pass\n',
    ]),
  });
  expect(index).toMatch(/Folders: .*pager\//);
});

test('files give up their names before a list shrinks, and no bracket is left open', () => {
  const files =
    'Files: cart.ts (addArticle, removeArticle), tax.ts (findRate, roundUp), till.ts (open), bag.ts.';
  expect(clipFiles(files, 75)).toBe(
    'Files: cart.ts (addArticle, …), tax.ts (findRate, …), till.ts (open), …',
  );
  expect(clipList('Files: cart.ts (addArticle, removeArticle, countArticles).', 50)).toBe(
    'Files: cart.ts (addArticle, removeArticle, …)',
  );
});
