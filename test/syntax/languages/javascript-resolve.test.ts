import { expect, test } from 'vitest';
import { extract } from '../../../core/syntax/languages/javascript/extract.ts';
import { createResolver } from '../../../core/syntax/languages/javascript/resolve.ts';
import { treeOf } from '../../support/tree.ts';

/** Lists of paths are empty files, and objects are JSON files. */
function resolverFor(paths: string[], configs = {}) {
  const texts = Object.entries(configs).map(([path, value]) => [
    path,
    typeof value === 'string' ? value : JSON.stringify(value),
  ]);
  const tree = treeOf(Object.fromEntries([...paths.map((path) => [path, '']), ...texts]));
  const resolver = createResolver({ tree, facts: () => undefined, declarers: () => [] });
  return (from: string, specifier: string) => {
    const { links, external, broken } = resolver.resolve(from, {
      ...extract(`import '${specifier}'`, '.ts'),
      digest: '',
      lines: 1,
    });
    return links[0]?.to ?? (external[0] && `npm:${external[0]}`) ?? (broken[0] && 'broken');
  };
}

const relative = resolverFor(
  [
    'src/a.ts',
    'src/a/index.ts',
    'src/b.mts',
    'src/c.js',
    'src/c.d.ts',
    'src/d.service.ts',
    'src/logo.svg',
    'src/e.ios.ts',
    'src/gone.test.ts',
    'src/gone.stories.tsx',
    'src/gone.module.css',
    'src/index.tsx',
  ],
  { '.gitignore': 'version.ts\n' },
);

test.each([
  ['./a', 'src/a.ts'],
  ['./a.js', 'src/a.ts'],
  ['./a/', 'src/a/index.ts'],
  ['./b.mjs', 'src/b.mts'],
  ['./c.js', 'src/c.js'],
  ['./d.service', 'src/d.service.ts'],
  ['./logo.svg?url', 'src/logo.svg'],
  ['.', 'src/index.tsx'],
  ['./gone', 'broken'],
  ['./e', 'src/e.ios.ts'],
  ['./version', undefined],
  ['../dist/x.js', undefined],
  ['./schema.generated', undefined],
  ['../../outside', undefined],
  ['node:fs', undefined],
  ['fs/promises', undefined],
  ['virtual:thing', undefined],
  ['@scope/name/deep', 'npm:@scope/name'],
  ['constructor', 'npm:constructor'],
])('%s is %s', (specifier, expected) => {
  expect(relative('src/main.ts', specifier)).toBe(expected);
});

test('follows paths and baseUrl through extends and references', () => {
  const resolve = resolverFor(['app/src/x.ts', 'app/src/deep/y.ts', 'app/tools/x.ts', 'libs/ui/index.ts'], {
    'base.json': '{ // shared\n "compilerOptions": { "paths": { "ui": ["libs/ui"] }, }, }',
    'other/tsconfig.json': { extends: '../base' },
    'app/tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }, { path: './tools' }] },
    'app/tsconfig.app.json': {
      include: ['src/**/*.ts'],
      compilerOptions: { baseUrl: 'src', paths: { '%/*': ['*'], '%/d/*': ['none/*', 'deep/*'] } },
    },
    'app/tools/tsconfig.json': { extends: './tsconfig.json', compilerOptions: { paths: { '%/*': ['./*'] } } },
  });
  expect(resolve('other/a.ts', 'ui')).toBe('libs/ui/index.ts');
  expect(resolve('app/src/a.ts', '%/x')).toBe('app/src/x.ts');
  expect(resolve('app/src/a.ts', '%/d/y')).toBe('app/src/deep/y.ts');
  expect(resolve('app/src/a.ts', 'deep/y')).toBe('app/src/deep/y.ts');
  expect(resolve('app/src/a.ts', '%/gone')).toBe('broken');
  expect(resolve('app/tools/a.ts', '%/x')).toBe('app/tools/x.ts');
});

test('resolves workspace packages to their source', () => {
  const resolve = resolverFor(
    [
      'p/core/src/index.ts',
      'p/core/src/tools/a.ts',
      'p/core/src/hidden.ts',
      'p/old/lib/main.js',
      'p/app/local/index.js',
      'test/fixtures/react/index.js',
    ],
    {
      'package.json': { workspaces: ['p/*'] },
      'p/core/package.json': {
        name: '@w/core',
        exports: {
          '.': { types: './dist/types/index.d.ts', import: './dist/index.mjs' },
          './tools/*': './dist/tools/*.js',
        },
        imports: { '#hidden': './src/hidden.ts', '#dep': 'left-pad' },
      },
      'p/old/package.json': { name: 'old', main: 'lib/main' },
      'p/app/package.json': { name: 'app', dependencies: { '@w/core': '^1', renamed: 'file:./local' } },
      'p/app/local/package.json': { name: 'local' },
      'p/app/starter/package.json': { dependencies: { '@w/core': '^1' } },
      'test/fixtures/react/package.json': { name: 'react' },
    },
  );
  expect(resolve('p/app/a.ts', '@w/core')).toBe('p/core/src/index.ts');
  expect(resolve('p/app/a.ts', '@w/core/tools/a')).toBe('p/core/src/tools/a.ts');
  expect(resolve('p/app/a.ts', '@w/core/hidden')).toBeUndefined();
  expect(resolve('p/app/a.ts', 'old')).toBe('p/old/lib/main.js');
  expect(resolve('p/app/a.ts', 'renamed')).toBe('p/app/local/index.js');
  expect(resolve('p/app/a.ts', 'react')).toBe('npm:react');
  expect(resolve('p/app/starter/a.ts', '@w/core')).toBe('npm:@w/core');
  expect(resolve('p/core/test/a.ts', '@w/core')).toBe('p/core/src/index.ts');
  expect(resolve('p/core/src/a.ts', '#hidden')).toBe('p/core/src/hidden.ts');
  expect(resolve('p/core/src/a.ts', '#dep')).toBe('npm:left-pad');
});

test('takes broken project files as saying nothing', () => {
  const resolve = resolverFor(['a.ts'], {
    'package.json': '{',
    'tsconfig.json': { extends: 3, references: 'x', compilerOptions: { paths: { '*': 1 }, baseUrl: [] } },
  });
  expect([resolve('b.ts', './a'), resolve('b.ts', 'x')]).toEqual(['a.ts', 'npm:x']);
});
