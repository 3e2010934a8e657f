import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { escapeGlob, globMatcher } from '../../../core/base/text/globs.ts';
import { createRouter } from '../../../core/source/modules/routing.ts';

describe('globs', () => {
  test.each([
    ['*.md', 'docs/a.md', true],
    ['*.md', '.github/.a.md', true],
    ['*.md', 'a.mdx', false],
    ['*', 'a/b\nc', true],
    ['src/*', 'src/a/b.ts', true],
    ['src/*', 'lib/src/a.ts', false],
    ['src/*.ts', 'src/a/b.ts', true],
    ['src/*/x.ts', 'src/a/b/x.ts', true],
    ['src/**/*.ts', 'src/a.ts', true],
    ['**/a.ts', 'a.ts', true],
    ['*.{ts,js}', 'x/a.js', true],
    ['a?c', 'abc', true],
    ['[!a]x', 'bx', true],
    ['[!a]x', 'ax', false],
    ['app/(shop)/*', 'app/(shop)/page.tsx', true],
    ['app/(shop)/*', 'app/shop/page.tsx', false],
    ['app/[id]/*', 'app/[id]/page.tsx', true],
    ['!a*', 'b', false],
    ['', 'a', false],
  ])('%s on %s is %s', (glob, path, expected) => {
    expect(globMatcher([glob])(path)).toBe(expected);
  });

  test('an escaped folder matches what is under it and nothing else', () => {
    const name = fc.string({ unit: fc.constantFrom(...'ab*?[]{}()!+@|"\',-^$ é\n\\.'), minLength: 1 });
    fc.assert(
      fc.property(name, name, (folder, other) => {
        const matches = globMatcher([`${escapeGlob(`x${folder}/`)}*`]);
        expect(matches(`x${folder}/a.ts`)).toBe(true);
        expect(matches(`x${other}/a.ts`)).toBe(folder === other);
        expect(globMatcher([escapeGlob(folder)])(folder)).toBe(true);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

describe('routing', () => {
  const route = createRouter([
    { name: 'exact', priority: 1, match: { exactFiles: ['src/api/one.ts'] } },
    { name: 'short', priority: 900, match: { prefixes: ['src/'] } },
    { name: 'long', priority: 2, match: { prefixes: ['src/api/', 'both/', 'lib/par', 'READ'] } },
    { name: 'level', priority: 2, match: { prefixes: ['both/'] } },
    { name: 'text', priority: 999, match: { globs: ['*.md', '*a.md'] } },
    { name: 'guide', priority: 5, match: { globs: ['guide/*'] } },
  ]);
  test.each([
    ['src/api/one.ts', ['exact']],
    ['src/api/two.md', ['long']],
    ['src/apiary.ts', ['short']],
    ['lib/parser/a.ts', ['long']],
    ['README.md', ['long']],
    ['both/a.ts', ['level', 'long']],
    ['guide/a.md', ['text']],
    ['guide/a.png', ['guide']],
    ['other/a.ts', []],
  ])('%s goes to %j', (path, owners) => {
    expect(route(path)).toEqual(owners);
  });
});
