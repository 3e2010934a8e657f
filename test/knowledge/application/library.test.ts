import { expect, test } from 'vitest';
import { bootDocument } from '../../../core/documents/boot.ts';
import { getSiblings } from '../../../core/knowledge/application/siblings.ts';
import { sectionOf } from '../../documents/shop.ts';
import { codebaseOf } from '../../support/codebase.ts';

const store = (name: string) => [
  `src/stores/${name.toLowerCase()}.ts`,
  `import type { Store } from '../store.ts';\nexport class ${name}Store implements Store {}\n`,
];

test("a library's BOOT gives its entry, core types, options and extension point, and not again in the file map", async () => {
  const codebase = await codebaseOf({
    'package.json': JSON.stringify({ name: 'keep', exports: './src/index.ts' }),
    'src/index.ts':
      "export { Cache } from './cache.ts';\nexport type { CacheOptions } from './options.ts';\n",
    'src/cache.ts': `import type { CacheOptions } from './options.ts';
import type { Store } from './store.ts';
export class Cache { constructor(store: Store, options: CacheOptions) {} }
export class CacheError extends Error {}
`,
    'src/options.ts': 'export interface CacheOptions { size: number }\n',
    'tests/app/.env': 'FOO=1\n',
    'src/home.ts': 'process.env.XDG_DATA_HOME, process.env.XDG_CACHE_HOME, process.env.USERPROFILE;\n',
    'src/store.ts': 'export interface Store {}\n',
    ...Object.fromEntries(['Disk', 'Redis'].map(store)),
  });
  const { text } = bootDocument(codebase);
  expect(sectionOf(text, 'Entry Points, Types and Settings')?.split('\n')).toEqual([
    '- The public API is exported by `src/index.ts`',
    '- Core types: Store (`src/store.ts`); Cache (`src/cache.ts`)',
    '- Options: CacheOptions (`src/options.ts`)',
  ]);
  expect(sectionOf(text, 'Where a New One Goes')).toBe(
    '- A kind of Store (`src/store.ts`): like `src/stores/disk.ts`',
  );
  expect(sectionOf(text, 'File Map') ?? '').not.toMatch(/cache\.ts|options\.ts/);
});

test('in Go a subtype is known by its methods, but a method of a common name shows none', async () => {
  const type = (name: string) => [
    `${name.toLowerCase()}.go`,
    `package a\ntype ${name} struct{}\nfunc (x ${name}) OpenCodec() {}\nfunc (x ${name}) String() string { return "" }\n`,
  ];
  const codebase = await codebaseOf({
    'go.mod': 'module a\n',
    'a.go':
      'package a\ntype Codec interface {\n\tOpenCodec()\n}\ntype Entry interface {\n\tString() string\n}\n',
    ...Object.fromEntries(['Gzip', 'Snappy', 'Zstd'].map(type)),
  });
  expect(getSiblings(codebase)).toEqual([{ noun: 'Codec', base: 'a.go', sibling: 'gzip.go' }]);
});

test("what a library's users see comes before the internals that its own code uses more", async () => {
  const java = (path: string, body: string, imports = '') => [
    `src/main/java/${path}.java`,
    `package ${path.split('/').slice(0, -1).join('.')};\n${imports}\n${body}\n`,
  ];
  const user = (name: string) =>
    java(`fake/internal/${name}`, `public class ${name} { Wiring wiring; WiringSettings settings; }`);
  const { text } = bootDocument(
    await codebaseOf({
      'README.md': '# Fakery\n\n```java\nStub stub = Fakery.stub();\n```\n',
      ...Object.fromEntries([
        java('fake/Fakery', 'public class Fakery { public static void use(FakeSettings settings) {} }'),
        java('fake/Stub', 'public interface Stub {}'),
        java('fake/FakeSettings', 'public interface FakeSettings {}'),
        java('fake/internal/Wiring', '/** Joins every part to the others. */ public class Wiring {}'),
        java('fake/internal/WiringSettings', 'public class WiringSettings {}'),
        ...['A', 'B', 'C', 'D'].map(user),
      ]),
    }),
  );
  const lines = sectionOf(text, 'Entry Points, Types and Settings')?.replace(/ \(`[^`]+`\)/g, '');
  expect(lines).toMatch(/^- Entry point: Fakery\n- Core types: Fakery; Stub;.*\n- Options: FakeSettings$/);
  expect(sectionOf(text, 'File Map') ?? '').not.toContain('internal/');
});

test("a crate's features are found under a title with an entity, and its hidden macro is no key file", async () => {
  const { text } = bootDocument(
    await codebaseOf({
      'README.md': '# Wire &emsp; [![Build]][ci]\n',
      'Cargo.toml': '[workspace]\nmembers = ["wire"]\n',
      'wire/Cargo.toml': '[package]\nname = "wire"\n[features]\nstd = []\n',
      'wire/src/lib.rs': '#[macro_export]\nmacro_rules! __require_std { () => {} }\n',
    }),
  );
  expect(text).toContain('- Cargo features, in `wire/Cargo.toml`: std');
  expect(sectionOf(text, 'File Map')).toBeUndefined();
});

test('a library with no family says where a public module goes', async () => {
  const names = ['add', 'cut', 'mix'];
  const codebase = await codebaseOf({
    'package.json': JSON.stringify({ name: 'sums', exports: './src/index.ts' }),
    'src/index.ts': names.map((name) => `export { ${name} } from './${name}.ts';\n`).join(''),
    ...Object.fromEntries(names.map((name) => [`src/${name}.ts`, `export function ${name}() {}\n`])),
  });
  expect(getSiblings(codebase)).toEqual([
    { noun: 'public module', sibling: 'src/add.ts', namedIn: ['src/index.ts'] },
  ]);
});
