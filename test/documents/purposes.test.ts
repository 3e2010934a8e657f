import { expect, test } from 'vitest';
import { bootDocument } from '../../core/documents/boot.ts';
import { indexDocument } from '../../core/documents/overview/document.ts';
import { moduleSummary } from '../../core/documents/summary.ts';
import { getGeneratedFiles } from '../../core/knowledge/generated/generated.ts';
import { isTooling } from '../../core/source/modules/roles.ts';
import { getProject } from '../../core/source/project/project.ts';
import { codebaseOf } from '../support/codebase.ts';
import { frameWith } from '../support/tree.ts';
import { sectionOf } from './shop.ts';

const each = (names: string, file) => Object.fromEntries(names.split(' ').map(file));

/** By folder. */
async function summarize(files: Record<string, string>) {
  const { modules } = await codebaseOf(files);
  return Object.fromEntries(modules.map((view) => [view.spec.folder, moduleSummary(view)]));
}

test("a module is told by a framework's place for it, or by what its files share", async () => {
  expect(
    await summarize({
      ...each('application cart price', (name) => [`app/helpers/${name}_helper.rb`, 'def show; end\n']),
      ...each('prune seed', (name) => [
        `lib/tasks/${name}.rake`,
        `namespace :${name} do\n  task :run\nend\n`,
      ]),
      ...each('app cache widgets', (name) => [`config/${name}.php`, '<?php return [];\n']),
      'shop/management/commands/restock.py': 'class Command(BaseCommand):\n    pass\n',
      'shop/management/commands/mixins.py': 'class QuietMixin:\n    pass\n',
      ...each('Cart Price Tax', (name) => [`web/services/${name}Service.ts`, 'export const run = 1;\n']),
      ...each('Bar Card Menu', (name) => [`web/parts/${name}.vue`, '<template><p /></template>\n']),
      ...each('useCartQuery useTaxQuery useUserQuery', (name) => [
        `web/data/${name}.ts`,
        `export function ${name}() {}\n`,
      ]),
      ...each('getCart getTax saveCart', (name) => [`web/sql/${name}.ts`, `export function ${name}() {}\n`]),
      'tool/main.go': 'package main\n\nfunc main() {}\n',
    }),
  ).toMatchObject({
    'app/helpers': 'Helpers for the views: cart, price.',
    'lib/tasks': 'Rake tasks: prune:run, seed:run.',
    config: 'Configuration: widgets, app, cache.',
    'shop/management': 'Commands of manage.py: restock.',
    'web/services': 'Services: Cart, Price, Tax.',
    'web/parts': 'UI components: Bar, Card, Menu.',
    'web/data': 'UI hooks: useCartQuery, useTaxQuery, useUserQuery.',
    'web/sql': 'Functions: getCart, getTax, saveCart.',
    tool: 'Program: main.go.',
  });
});

test.each([
  ['__init__.py', '"""bring all the models into the app namespace"""\n'],
  ['__init__.py', '"""make sure all our nice views are available"""\n'],
  ['__init__.py', '"""we need this file to start the queue"""\n'],
  [
    'index.js',
    '// class View {\n//   constructor(target) { this.target = target }\n// }\n\nimport a from "a";\n',
  ],
  ['doc.go', '// Package cart copied from the standard library, with small changes.\npackage cart\n'],
  ['README.md', 'Install the compiler with npm.\n'],
])('%s gives no purpose with %j', async (name, text) => {
  const { cart } = await summarize({
    [`cart/${name}`]: text,
    'cart/total.py': 'def add(a):\n    return a\n',
  });
  expect(cart).toMatch(/^Files: .*total\.py/);
});

test("a module's purpose does not repeat the opening", async () => {
  const pitch = 'A small shop for books and maps.';
  const summaries = await summarize({
    'README.md': `# shop\n\n${pitch}\n`,
    'package.json': '{ "name": "root", "private": true, "workspaces": ["packages/*"] }',
    'packages/shop/package.json': JSON.stringify({ name: 'shop', description: pitch }),
    'packages/shop/cart.js': 'export const cart = 1;\n',
    'packages/mail/package.json': '{ "name": "mail", "description": "Sends receipts by post." }',
    'packages/mail/send.js': 'export const send = 1;\n',
  });
  expect(summaries).toMatchObject({
    'packages/shop': 'The main package. Files: cart.js.',
    'packages/mail': 'Sends receipts by post.',
  });
});

test('the index folds what surrounds the product, and names the packages that one module uses', async () => {
  const { text } = indexDocument(
    await codebaseOf({
      'package.json': '{ "name": "shop", "dependencies": { "stripe": "1" } }',
      '.github/workflows/ci.yml': 'on: push\n',
      'docs/a.md': '',
      'static/menu.js': 'function open() {}\n',
      'billing/pay.js': "import stripe from 'stripe';\nexport const pay = stripe;\n",
      'stock/__init__.py': 'def count(shelf):\n    return len(shelf)\n',
      ...each('1 2', (n) => [`migrations/000${n}_step.py`, 'class Migration: pass\n']),
      'migrations/__init__.py': '',
    }),
  );
  expect(text).toContain('| `billing/` | Files: pay.js. Uses stripe. |');
  // All of a package's code may be in its `__init__.py`.
  expect(text).toContain('| Files: __init__.py (count). |');
  const folded = /^\| \(folded\) \| \| (.*) \|$/m.exec(text)?.[1].replace(/ ?\(.*?\)/g, '');
  expect(text).toContain('Documentation: [docs](modules/docs.md);');
  expect(folded).toBe(
    'Documentation: [docs]; CI: [github]; Database migrations: [migrations]; Static files: [static]',
  );
});

test("scripts among a web application's assets are no tooling", () => {
  expect(['scripts/release.js', 'resources/scripts/App.vue'].map(isTooling)).toEqual([true, false]);
});

test('a test of a generator is not generated', async () => {
  const codebase = await codebaseOf({
    'tests/test_gen.rs': 'fn a() {}\n',
    'src/parser.generated.rs': 'fn b() {}\n',
  });
  expect(getGeneratedFiles(codebase).map(({ path }) => path)).toEqual(['src/parser.generated.rs']);
});

test('a title has no entities, and a list of features stands in for a missing description', () => {
  const readme =
    '# Caf&#233; &emsp; [![CI](a.svg)](b)\n\n## Features\n\n- **Orders** &amp; tips.\n  - Split bills.\n- A menu editor.\n';
  expect(getProject(frameWith({ 'README.md': readme }))).toEqual({
    name: 'Café',
    description: { text: 'Features: Orders & tips; A menu editor', source: 'README.md' },
  });
});

test('Conventions repeats no version that is needed, and calls no JavaScript project strict', async () => {
  const { text } = bootDocument(
    await codebaseOf({
      'go.mod': 'module shop\n\ngo 1.22\n',
      'main.go': 'package main\n\nfunc main() {}\n',
      'tsconfig.json': '{ "compilerOptions": { "strict": true } }',
      '.prettierrc': '{}',
      '.tool-versions': 'prettier 3',
      'web/cart.js': 'export const cart = 1;\n',
    }),
  );
  expect(text).toMatch(/^- Needs: Go 1\.22/m);
  expect(sectionOf(text, 'Conventions').trim()).toBe('- JavaScript is formatted by Prettier (`.prettierrc`)');
});

test.each([
  ['Shop is a small [WSGI] server.\n\n[WSGI]: https://example.com\n', 'Shop is a small WSGI server.'],
  ['Welcome to the repository of Shop, a store for used books.\n', 'Shop, a store for used books.'],
])('the opening is plain: %j', (body, text) => {
  expect(getProject(frameWith({ 'README.md': `# Shop\n\n${body}` })).description?.text).toBe(text);
});

test('a folder of migrations is one module, though a script lies among them', async () => {
  const steps = Array.from({ length: 10 }, (_, n) => [`migrations/202401${n}_step/up.sql`, '']);
  const summaries = await summarize({ ...Object.fromEntries(steps), 'migrations/redo.sh': '' });
  expect(summaries).toEqual({ migrations: 'Database migrations.' });
});

test('a project is not named after a solution that gathers everything', () => {
  expect(getProject(frameWith({ 'Everything.sln': '', 'Shop.sln': '' })).name).toBe('Shop');
});

test("a language that is only kept out of GitHub's statistics is not vendored", () => {
  const { map } = frameWith({ '.gitattributes': '*.js linguist-vendored\n', 'web/cart.js': '' });
  expect(map.getRole('web/cart.js')).toBe('source');
});
