import { expect, test } from 'vitest';
import { bootDocument } from '../../core/documents/boot.ts';
import { codebaseOf } from '../support/codebase.ts';

const readBoot = async (files: Record<string, string>) => bootDocument(await codebaseOf(files)).text;
const LIBRARY = { 'package.json': '{ "name": "shop", "main": "src/index.ts" }' };

test("a program's filter is not its options", async () => {
  const text = await readBoot({
    'Cargo.toml': '[package]\nname = "shop"\n',
    'src/main.rs': 'mod scan;\nuse scan::ScanOptions;\nfn main() { ScanOptions {}; }\n',
    'src/scan.rs': 'pub struct ScanOptions {}\n',
  });
  expect(text).not.toContain('Options:');
});

test('a docs site, a shim and a private type do not speak for a library', async () => {
  const text = await readBoot({
    ...LIBRARY,
    'src/index.ts': 'type Hook = () => void;\nexport class Cart { hook?: Hook }\n',
    'src/env.d.ts': 'declare interface ImportMeta { env: string }\n',
    'website/package.json': '{ "private": true, "dependencies": { "next": "1" } }',
    'website/pages/docs/index.tsx': 'export interface NavProps {}\nexport default function Page() {}\n',
  });
  expect(text).toContain('- Core types: Cart (`src/index.ts`)\n');
  expect(text).not.toContain('website/pages');
});

test('a deprecated symbol is marked and ranks last, but one overload does not deprecate the rest', async () => {
  const files = {
    ...LIBRARY,
    'src/index.ts': [
      '/** Holds goods.\n * @deprecated Use Cart. */\nexport class Basket {}',
      'export class Cart {}',
      '/** @deprecated */\nexport function pay(): void;',
      '/** Takes a sum. */\nexport function pay(sum: number): void;',
      'export function pay(sum?: number) {}\n',
    ].join('\n'),
  };
  const symbols = (await codebaseOf(files)).files.get('src/index.ts')?.facts?.symbols;
  expect(symbols?.map(({ doc }) => doc)).toEqual(['Deprecated: Holds goods.', undefined, 'Takes a sum.']);
  expect(await readBoot(files)).toContain('Core types: Cart, Basket');
});

test('every file that names the siblings is given, and none is said to register them', async () => {
  const names = ['card', 'cash', 'gift'];
  const text = await readBoot({
    ...Object.fromEntries(names.map((name) => [`src/providers/${name}.ts`, `export const ${name} = 1;\n`])),
    'src/providers/index.ts': names.map((name) => `export * from './${name}';\n`).join(''),
    'src/choose.ts': names
      .map((name) => `import { ${name} } from './providers/${name}';\n${name};\n`)
      .join(''),
  });
  expect(text).toContain('also named in `src/choose.ts`, `src/providers/index.ts`');
});

test('a migration comes with the file that lists it', async () => {
  const steps = [1, 2, 3];
  const text = await readBoot({
    'go.mod': 'module shop\n',
    ...Object.fromEntries(steps.map((n) => [`migrations/v${n}.go`, `package migrations\nfunc V${n}() {}\n`])),
    'cmd/up.go': `package main\nimport "shop/migrations"\nfunc main() { ${steps.map((n) => `migrations.V${n}()`).join('; ')} }\n`,
  });
  expect(text).toContain('- Migration: like `migrations/v3.go`, also named in `cmd/up.go`');
});

test('extracted messages and a collected folder are generated, and a badge makes no rule', async () => {
  const text = await readBoot({
    'README.md': '[![Status](https://example.com/a.svg)](https://hosted.weblate.org/engage/shop/)\n',
    'package.json': '{ "scripts": { "i18n:extract": "formatjs extract src --out-file i18n/en.json" } }',
    'i18n/en.json': '{}',
    '.gitattributes': '/static/** linguist-generated\n',
    'static/a.css': '',
    'static/b.css': '',
    'static/vendor/c.css': '',
  });
  expect(text).toContain('- `i18n/en.json`: run `npm run i18n:extract`');
  expect(text).toContain('- `static/`: marked linguist-generated');
  expect(text).not.toContain('Weblate');
});

test('a branch is stated once, a convention in use is a rule, and a tutorial for extenders is none', async () => {
  const text = await readBoot({
    'CONTRIBUTING.md': [
      '# Contributing',
      'Always make your changes on the `next` branch.',
      'Pull requests should target `next`, and those for the manual `main`.',
      'We are using conventional commits here.',
      '## Extending Shop',
      'Your reader must implement `Reader`.',
    ].join('\n\n'),
  });
  expect(text.match(/`next`.*/g)).toEqual([expect.stringContaining('`main`')]);
  expect(text).toContain('conventional commits');
  expect(text).not.toContain('Reader');
});
