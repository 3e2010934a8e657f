import { expect, test } from 'vitest';
import { docsOf, sectionOf } from './shop.ts';

const each = (names: string, file) => Object.fromEntries(names.split(' ').map(file));

test('a struct that nothing explains shows its fields, and a bare constructor is only named', async () => {
  const docs = await docsOf({
    'go.mod': 'module shop\n',
    'cart/cart.go': `package cart\n\n// Line represents a cart line.\ntype Line struct {\n\tBase\n\tPrice, Tax int\n\tName string\n}\n
// NewLine creates a new Line.\nfunc NewLine(name string) *Line { return nil }\n`,
    'till/lib.rs':
      'pub struct Till {\n    #[serde(default)]\n    pub cash: std::num::Cents,\n    open: bool,\n}\n',
  });
  expect(sectionOf(docs.module('cart'), 'API')).toBe(
    '- `type Line struct` `cart/cart.go:L4-8` — Fields: Price, Tax, Name\n\n… and NewLine',
  );
  expect(docs.module('till')).toContain('— Fields: cash, open\n');
});

test("a framework's base and a trait make no family, and a class of getters gets no line", async () => {
  const docs = await docsOf({
    ...each('Cart Menu Till', (name) => [
      `ui/${name}.tsx`,
      `import { Component } from 'react';\nexport class ${name} extends Component {\n  render() {}\n}\n`,
    ]),
    'news/Sendable.php': '<?php\ntrait Loud {}\n',
    ...each('Paid Sent Lost', (name) => [
      `news/${name}.php`,
      `<?php\nclass ${name} {\n  use Loud;\n  public function getId() {}\n  public function get${name}() {}\n}\n`,
    ]),
  });
  expect(docs.index + docs.module('ui') + docs.module('news')).not.toMatch(/subtypes of|Members/i);
});

test('re-exports are not the main package, and give no file a blast radius', async () => {
  const { index } = await docsOf({
    'pyproject.toml': '[project]\nname = "shops"\ndescription = "Sells things."\n',
    ...each('shop shops', (name) => [`src/${name}/__init__.py`, '']),
    ...each('cart tax till bag', (name) => [`src/shop/${name}.py`, 'def go(): pass\n']),
    ...each('cart tax till bag', (name) => [`src/shops/${name}.py`, `from shop.${name} import *\n`]),
    'src/shops/__init__.pyi': 'from shop.cart import go\nx = go\n',
  });
  expect(index).toContain('Re-exports in src/shops/; the code is in the module shop.');
  expect(index).not.toContain('Blast radius');
});

test("a crate's module is code whatever its name, and so is a bundled front end", async () => {
  const { index } = await docsOf({
    'Cargo.toml': '[package]\nname = "timer"\n',
    'src/main.rs': 'mod benchmark;\nfn main() { benchmark::run(); }\n',
    'src/benchmark/mod.rs': 'pub fn run() {}\n',
    'package.json': '{ "dependencies": { "ky": "1" } }',
    ...each('cart menu till', (name) => [
      `public/js/${name}.js`,
      "import 'ky';\nexport function show() {}\n",
    ]),
  });
  expect(index).toContain('| [benchmark](modules/benchmark.md) | `src/benchmark/` | Files: mod.rs');
  expect(index).not.toContain('Static files');
});

test('code beside a folder of templates is not called a template', async () => {
  const { index } = await docsOf({
    'server/index.ts': 'export function start() {}\n',
    ...each('a b c d', (name) => [`server/mail/${name}.pug`, '']),
  });
  expect(index).toContain('Files: index.ts, and templates in mail/.');
});

test('only a clear centre is a place to start', async () => {
  const user = (name: string) => [
    `src/${name}/run.ts`,
    "import { pay } from '../till/pay';\nimport { join } from '../kit/url/join';\npay(join());\n",
  ];
  const docs = await docsOf({
    ...each('web mail', user),
    ...each('pay drawer', (name) => [`src/till/${name}.ts`, `export function ${name}() {}\n`]),
    ...each('url/join time/zone hash/sum', (path) => [
      `src/kit/${path}.ts`,
      `export function ${path.split('/')[1]}() {}\n`,
    ]),
  });
  expect(docs.module('till')).toContain('Start at `src/till/pay.ts`, which other modules use most.');
  expect(docs.module('kit')).not.toContain('Start at');
});

test('listings of docs share a line, and binstubs get none', async () => {
  const docs = await docsOf({
    ...each('api/a api/b guide/c guide/d', (path) => [`docs/${path}.md`, '']),
    ...each('rake rspec puma', (name) => [`bin/${name}`, '']),
  });
  expect(sectionOf(docs.module('docs'), 'Contents')).toBe(
    '- `docs/api/` — a.md, b.md; `docs/guide/` — c.md, d.md',
  );
  expect(docs.documents.map(({ text }) => text).join()).not.toContain('`bin/rspec`');
});
