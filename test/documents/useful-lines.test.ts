import { expect, test } from 'vitest';
import { docsOf, sectionOf } from './shop.ts';

const each = (names: string, file) => Object.fromEntries(names.split(' ').map(file));
const rowOf = (index: string, module: string) =>
  index
    .split('\n')
    .find((line) => line.startsWith(`| [${module}]`))
    ?.split(' | ')[2]
    .replace(/ \|$/, '');

test('types that only fill in a base share a line, and one with more keeps its own', async () => {
  const job = (name: string, more = '') => [
    `src/jobs/${name}.ts`,
    `import { Job } from '../job'; export class ${name} extends Job {\n  handle() {}\n  retry() {}\n${more}}\n`,
  ];
  const docs = await docsOf({
    'src/job.ts': 'export class Job {}\n',
    ...each('Mail Prune', (name) => job(name)),
    ...each('Sync', (name) => job(name, '  pull() {}\n  push() {}\n  merge() {}\n')),
  });
  expect(sectionOf(docs.module('jobs'), 'API')?.split('\n')).toEqual([
    '- Subtypes of Job, most with handle, retry: Mail, Prune, … — the first is at `src/jobs/Mail.ts:L1-4`',
    '- `class Sync extends Job` `src/jobs/Sync.ts:L1-7` — Members: pull, push, merge',
  ]);
});

test('a component shows its props, and their type gets no line', async () => {
  const docs = await docsOf({
    'src/ui/Button.tsx':
      'export interface ButtonProps {\n  size: number;\n  busy: boolean;\n  children: string;\n}\nexport function Button(props: ButtonProps) {}\n',
    'src/ui/Toggle.tsx': 'export function Toggle({ checked, onChange }) {}\n',
    'src/ui/Logo.tsx': 'export function Logo() {}\n',
  });
  expect(sectionOf(docs.module('ui'), 'API')?.split('\n')).toEqual([
    '- Button `src/ui/Button.tsx:L6` — Props: size, busy',
    '- Toggle `src/ui/Toggle.tsx:L1` — Props: checked, onChange',
    '',
    '… and Logo',
  ]);
});

test('a constructor gives way to its type, and accessors to methods', async () => {
  const docs = await docsOf({
    'go.mod': 'module a\n',
    'store/store.go':
      'package store\ntype Cache struct{}\nfunc NewCache(size int) *Cache { return nil }\nfunc (c *Cache) Put() {}\nfunc (c *Cache) Drop() {}\n',
    'pets/Pet.java':
      'public class Pet {\n  public String getName() { return n; }\n  public void setName(String v) { n = v; }\n  public void feed() { eat(); }\n}\n',
  });
  expect(sectionOf(docs.module('store'), 'API')).toBe(
    '- `type Cache struct` `store/store.go:L2` — Members: Put, Drop',
  );
  expect(sectionOf(docs.module('pets'), 'API')).toMatch(/Members: feed, getName$/);
});

test('a tRPC router leads its module, with its procedures', async () => {
  const docs = await docsOf({
    'src/api/card.ts':
      'export function check(id: string) {}\nexport const cardRouter = t.router({\n  create: open.input(a).mutation(f),\n  byId: open.query(g),\n});\n' +
      // Only a file of some size has its calls emptied before it is parsed.
      'run(1);\n'.repeat(300),
    'src/web/a.ts': "import { check } from '../api/card';\ncheck('');\n",
  });
  expect(sectionOf(docs.module('api'), 'API')?.split('\n')[0]).toBe(
    '- `const cardRouter = t.router(…)` `src/api/card.ts:L2-5` — Members: create, byId',
  );
});

test('minified bundles are named as such, and a long line of data is still source', async () => {
  const bundle = `${'function a(e){let t=e;return t}var b=e=>e+1;'.repeat(12)}export{a as default};\n`;
  const docs = await docsOf({
    ...each('a b c d', (name) => [`public/js/${name}.js`, bundle]),
    'public/index.php': '<?php\nrun();\n',
    'assets/zones.js': `export const timeZones = [${"'Europe/Berlin',".repeat(80)}];\n`,
    'assets/.storybook/preview.js': 'export function decorate(story) {}\n',
  });
  expect(docs.module('public')).toContain('- `public/js/` — minified bundles');
  expect(docs.module('public')).not.toContain('## API');
  expect(rowOf(docs.index, 'public')).toBe('Web root: a.js, b.js, c.js, d.js, index.php.');
  expect(rowOf(docs.index, 'assets')).toBe('Files: zones.js (timeZones).');
  expect(docs.module('assets')).not.toContain('decorate');
});

test('the rows of undescribed modules say what each holds', async () => {
  const { index, module } = await docsOf({
    'package.json': '{ "name": "shop" }',
    ...each('Dockerfile compose.yml biome.json LICENSE .gitignore .vscode/a.json .vscode/b.json', (path) => [
      path,
      '',
    ]),
    ...each('FUNDING.yml workflows/.java-version', (path) => [`.github/${path}`, '']),
    '.github/workflows/ci.yml': 'on:\n  push:\njobs:\n  test:\n    steps: []\n',
    ...each('a b c d', (name) => [`views/${name}.erb`, '']),
    'views/worker.js': '',
    'server/orders.js':
      "const app = require('express')();\napp.get('/orders', (q, s) => {});\napp.post('/orders/:id', (q, s) => {});\n",
    'examples/cart/README.md': 'Fills a basket and pays by invoice.\n',
    'examples/cart/main.js': '',
    'examples/empty/package.json': '{}',
    'examples/empty/index.js': '',
  });
  expect(rowOf(index, 'server')).toBe('Routes: /orders.');
  expect(rowOf(index, 'views')).toMatch(/^Templates: a\.erb/);
  expect(index).toMatch(/^\| \(folded\) .*CI: \[github\].*Top-level files: \[root\]/m);
  expect(sectionOf(module('root'), 'Contents')?.split('\n')).toEqual([
    '- `Dockerfile`, `compose.yml` — how it is built and run in containers',
    '- `biome.json` — settings for linting and formatting',
    '',
    '… and package.json',
  ]);
  expect(sectionOf(module('examples'), 'Contents')).toBe(
    '- `examples/cart/` — Fills a basket and pays by invoice.\n\n… and empty/',
  );
});

test('the framework that most modules import is not listed in each', async () => {
  const docs = await docsOf({
    ...each('a b c d', (name) => [`src/${name}/x.ts`, "import 'react';\nexport const x = 1;\n"]),
    'src/pay/x.ts': "import 'react';\nimport 'stripe';\nexport const x = 1;\n",
  });
  expect(sectionOf(docs.module('pay'), 'Depends on')).toBe('- Third-party: stripe, …');
  expect(docs.module('a')).not.toContain('react');
});

test('translations stay one module, though a language has an unusual name', async () => {
  const { index, module } = await docsOf(
    each('ar de de_informal el en es fr it nl pl', (name) => [
      `lang/${name}/auth.php`,
      '<?php\nreturn [];\n',
    ]),
  );
  expect(rowOf(index, 'lang')).toBe('Translations.');
  expect(index).not.toContain('lang-');
  expect(sectionOf(module('lang'), 'Contents')).toBe(
    '- Languages: ar, de, de_informal, el, en, es, fr, it, nl, pl',
  );
});

test('subtypes of one name go by their files, migrations are no API, and a link reads as its label', async () => {
  const docs = await docsOf({
    ...each('prune send sync', (name) => [
      `shop/${name}.py`,
      'from base import BaseCommand\nclass Command(BaseCommand):\n    pass\n',
    ]),
    'base.py': 'class BaseCommand:\n    pass\n',
    ...each('0001_a 0002_b', (name) => [`shop/migrations/${name}.py`, 'class Migration(Base):\n    pass\n']),
    'web/Page.java':
      '/** Holds a {@link web.dom.Node parsed node} for {@link Parser}. */\npublic class Page {}\n',
  });
  expect(sectionOf(docs.module('shop'), 'API')).toMatch(
    /^- Subtypes of BaseCommand: prune.py, send.py, sync.py — [^\n]*$/,
  );
  expect(docs.module('web')).toContain('Holds a parsed node for Parser.');
});

test('a synopsis is no purpose, and templates do not hide the code beside them', async () => {
  const docs = await docsOf({
    'src/serve/index.ts':
      '/**\n * [--root <path>] [--listen <addr>]\n * @module\n */\nexport function serve() {}\n',
    ...each('a b c d', (name) => [`src/site/${name}.js`, '']),
    ...each('a b c d e f g h i j k l m', (name) => [`src/site/views/${name}.hbs`, '']),
  });
  expect(docs.module('serve')).not.toContain('--root');
  expect(rowOf(docs.index, 'site')).toBe('Files: a.js, b.js, c.js, d.js.');
});

test('of source sets by platform, the largest says what the module holds', async () => {
  const source = (set: string) => (name: string) => [
    `kit/src/${set}Main/kotlin/kit/${name}.kt`,
    `class ${name}\n`,
  ];
  const { index } = await docsOf({
    'kit/build.gradle.kts': '',
    ...each('Cart Order Price', source('jvm')),
    ...each('Clock', source('js')),
    ...each('Timer', source('native')),
    ...each('Chars', source('common')),
  });
  expect(rowOf(index, 'kit')).toBe('Files: Cart.kt, Order.kt, Price.kt.');
});

test('in a small module, a type with one member keeps its line', async () => {
  const docs = await docsOf({
    'src/ports/Ports.kt': 'interface Door { fun open() }\ninterface Lid { fun shut() }\n',
  });
  expect(JSON.stringify(docs)).toMatch(/interface Door.*Members: open.*interface Lid/);
});
