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
