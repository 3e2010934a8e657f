import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MODULE_NAME } from '../../../core/source/authored/config.ts';
import { many, mapOf } from './map-of.ts';

const npm = (name: string, more = {}) => JSON.stringify({ name, ...more });

describe('the modules that maintainers would name', () => {
  test('a product splits along its first folders, and the rest takes the package name', () => {
    const map = mapOf([
      { 'package.json': npm('@acme/shop', { description: 'Sells things. Fast.' }) },
      { 'src/auth/README.md': '# Auth\n\nChecks who is calling.' },
      [
        'src/index.ts',
        'src/auth/login.ts',
        'src/auth/jwt/sign.ts',
        'src/db/pool.ts',
        'docs/a.md',
        '.vscode/a.json',
      ],
    ]);
    expect(map.names).toEqual(['auth', 'db', 'docs', 'root', 'shop']);
    expect(map.module('shop')?.purpose).toEqual({ text: 'Sells things.', source: 'package.json' });
    expect(map.module('auth')?.purpose?.text).toBe('Checks who is calling.');
    expect(map.owner('src/auth/jwt/not-yet-written.ts')).toBe('auth');
    expect(map.owner('.vscode/a.json')).toBe('root');
  });

  test('a big package splits and keeps its name; a playground stays whole', () => {
    const small = [{ 'packages/kit/package.json': npm('kit') }, many(6, 'packages/kit/src/server/#.ts')];
    const playground = many(30, 'playground/app#/package.json').map((path) => ({ [path]: npm('app') }));
    expect(mapOf([...small, ...playground]).names).toEqual(['kit', 'playground']);
    const grown = mapOf([...small, many(40, 'packages/kit/src/#.ts'), 'packages/kit/src/tiny/a.ts']);
    expect(grown.names).toEqual(['kit', 'kit-server']);
    expect(grown.owner('packages/kit/src/tiny/a.ts')).toBe('kit');
  });

  test('a Java package splits below its namespace, and mirrored tests follow', () => {
    const main = 'core/src/main/java/com/example/core';
    const tests = 'core/src/test/java/com/example/core';
    const map = mapOf([
      ['core/pom.xml', 'core/src/main/java/module-info.java', ...many(40, `${main}/A#.java`)],
      [...many(6, `${main}/internal/B#.java`), `${tests}/internal/BTest.java`, `${tests}/ATest.java`],
    ]);
    expect(map.names).toEqual(['core', 'core-internal']);
    expect(map.owner(`${tests}/internal/BTest.java`)).toBe('core-internal');
    expect(map.owner(`${tests}/ATest.java`)).toBe('core');
  });

  test('mirrored tests make no module of a folder that has no file of its own', () => {
    const files = [
      'hooks/git/a.ts',
      'hooks/agents/b.ts',
      'test/hooks/all.test.ts',
      'test/hooks/git/a.test.ts',
    ];
    const map = mapOf([files]);
    expect(map.names).not.toContain('hooks');
    expect(map.owner('test/hooks/all.test.ts')).toBe(map.owner('test/other.test.ts'));
    expect(map.owner('test/hooks/git/a.test.ts')).toBe('hooks-git');
    expect(mapOf([files, 'hooks/index.ts']).owner('test/hooks/all.test.ts')).toBe('hooks');
  });

  test('Kotlin source sets share their modules', () => {
    const sets = ['commonMain', 'jvmMain'].map((set) => `io/src/${set}/kotlin/io`);
    const map = mapOf([
      'io/build.gradle.kts',
      ...sets.flatMap((set) => [many(20, `${set}/A#.kt`), many(6, `${set}/zip/Z#.kt`)]),
    ]);
    expect(map.names).toEqual(['io', 'io-zip']);
  });

  test('Python subpackages go by their own names, with their tests', () => {
    const map = mapOf([
      { 'pyproject.toml': '[project]\nname = "my-app"' },
      ['src/my_app/__init__.py', 'src/my_app/main.py', 'src/my_app/api/views.py'],
      ['tests/unit/api/test_views.py', 'tests/conftest.py'],
    ]);
    expect(map.names).toEqual(['api', 'my-app', 'root', 'tests']);
    expect(map.owner('tests/unit/api/test_views.py')).toBe('api');
  });

  test('a .NET test project joins the project that it is named after', () => {
    const map = mapOf([
      ['src/Shop.Orders/Shop.Orders.csproj', 'src/Shop.Orders/Order.cs'],
      ['tests/Shop.Orders.UnitTests/T.csproj', 'tests/Shop.Orders.UnitTests/OrderTests.cs'],
    ]);
    expect(map.names).toEqual(['shop-orders']);
    expect(map.owner('tests/Shop.Orders.UnitTests/OrderTests.cs')).toBe('shop-orders');
  });

  test('the parts of a .NET project are named after two folders', () => {
    const project = 'src/Acme.Shop.Orders';
    const map = mapOf([
      `${project}/P.csproj`,
      many(41, `${project}/Domain/A#.cs`),
      many(6, `${project}/Domain/Events/E#.cs`),
    ]);
    expect(map.names).toEqual(['acme-shop-orders', 'domain-events', 'orders-domain']);
  });

  test('slight folders stay with the module around them', () => {
    const crowd = mapOf([many(13, 'internal/p#/a.go'), 'internal/p0/b.go', 'pkg/one/a.go']);
    expect(crowd.names).toEqual(['internal', 'one', 'p0']);
    expect(mapOf(['src/request.ts', 'src/request/constants.ts']).names).toEqual(['src']);
    expect(mapOf(['io/build.gradle.kts', 'io/A.kt', 'io/compat/build.gradle.kts']).names).toEqual(['io']);
  });

  test('a Rust file joins the folder that it heads', () => {
    const map = mapOf([
      { 'Cargo.toml': '[package]\nname = "tool"' },
      'src/lib.rs',
      'src/lex.rs',
      'src/lex/token.rs',
    ]);
    expect(['src/lib.rs', 'src/lex.rs'].map(map.owner)).toEqual(['tool', 'lex']);
  });

  test('vendored folders gather in one module', () => {
    const map = mapOf([
      'src/a/x.js',
      'src/b/x.js',
      many(6, 'src/a/vendor/#.js'),
      many(6, 'src/b/third_party/#.c'),
    ]);
    expect(map.module('vendored')).toMatchObject({
      role: 'vendored',
      match: { prefixes: ['src/a/vendor/', 'src/b/third_party/'] },
    });
  });
});

describe('names', () => {
  test("ctxd's own files rename nothing", () => {
    const code = ['src/tasks/a.ts', 'src/docs/a.ts', 'src/root/a.ts', 'src/project/a.ts', 'src/husky/a.ts'];
    const added = ['AGENTS.md', 'ctxd.config.json', '.husky/pre-push', 'docs/project-config.json'];
    const before = code.map(mapOf([code]).owner);
    expect(before).toEqual(['src-tasks', 'src-docs', 'src-root', 'src-project', 'husky']);
    const after = mapOf([code, added, many(30, 'tasks/#/task.json')]);
    expect(code.map(after.owner)).toEqual(before);
    expect(after.owner('tasks/1/task.json')).toBe('root');
  });

  test('namesakes and names outside ASCII stay apart', () => {
    const map = mapOf([['api/a.go', 'internal/api/a.go', 'src/Café/a.ts', 'src/日本/a.ts', 'src/中国/a.ts']]);
    expect(['api/a.go', 'internal/api/a.go', 'src/Café/a.ts'].map(map.owner)).toEqual([
      'api',
      'internal-api',
      'cafe',
    ]);
    expect(new Set(map.names).size).toBe(5);
  });

  test('a typo in a package file renames nothing', () => {
    const names = (text: string) => mapOf([{ 'package.json': text }, 'src/a.ts']).names;
    expect(names('{ "name": "shop", "scripts": { ')).toEqual(names(npm('shop')));
  });
});

describe('the config', () => {
  const files = ['src/a/x.ts', 'src/a/x.sql', 'src/a/[id]/y.ts', 'src/b/x.ts', 'notes.txt'];

  test('a listed glob wins over discovered folders', () => {
    const map = mapOf([files], {
      modules: [{ name: 'sql', summary: 'Queries.', match: { globs: ['*.sql'] } }],
    });
    expect([...files, 'src/b/new.sql', 'src/b/new.ts'].map(map.owner)).toEqual([
      'a',
      'sql',
      'a',
      'b',
      'root',
      'sql',
      'b',
    ]);
    expect(map.module('sql')).toMatchObject({ match: { globs: ['*.sql'] }, purpose: { text: 'Queries.' } });
  });

  test('allowed paths, and all others once discovery is off, have no module', () => {
    expect(mapOf([files], { unmapped: { allowedGlobs: ['*.txt'] } }).names).toEqual(['a', 'b']);
    const map = mapOf([files], {
      discover: false,
      modules: [{ name: 'b', match: { prefixes: ['src/a/'] } }],
    });
    expect(files.map(map.owner)).toEqual(['b', 'b', 'b', '', '']);
  });
});

const folder = fc.constantFrom(
  ...'src lib include packages main java tests test a b a-b A docs vendor examples .x [id] (g) é 日 root A.Tests'.split(
    ' ',
  ),
);
const file = fc.constantFrom(
  ...'x.ts y.py a.rs b.rb x.test.ts z.md pom.xml p.csproj __init__.py LICENSE'.split(' '),
);
const paths = fc.array(
  fc.tuple(fc.array(folder, { maxLength: 5 }), file).map(([folders, name]) => [...folders, name].join('/')),
  { maxLength: 120, size: 'max' },
);

test('in any tree each path has one owner, each module has files, and listed modules win', () => {
  const match = fc.constantFrom(
    { globs: ['*.md'] },
    { prefixes: ['src/a'] },
    { globs: ['src/*.ts'] },
    { exactFiles: ['x.ts'] },
  );
  fc.assert(
    fc.property(paths, match, (all, rules) => {
      const modules = [{ name: 'a', priority: 1, match: rules }];
      const alone = mapOf([all], { modules, discover: false });
      const map = mapOf([all], { modules });
      for (const path of map.paths) {
        expect(map.findOwners(path)).toHaveLength(1);
        expect(map.owner(path) === 'a').toBe(alone.owner(path) === 'a');
      }
      expect([...new Set([...map.paths.map(map.owner), 'a'])].sort()).toEqual(map.names);
      expect(map.names.filter((name) => !MODULE_NAME.test(name))).toEqual([]);
    }),
    { seed: 7, numRuns: 200 },
  );
});
