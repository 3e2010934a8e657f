import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix, resolve } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, onTestFinished, test } from 'vitest';
import { LANGUAGES } from '../core/syntax/languages/index.ts';
import { LANGUAGE_NAMES } from '../core/syntax/languages/names.ts';
import { directImports } from '../scripts/build/direct-imports.mjs';

/** Each may import only those before it. */
const PARTS = [
  'base',
  'source',
  'syntax',
  'graph',
  'knowledge',
  'changes',
  'documents',
  'publish',
  'answers',
];
const FRONT_ENDS = ['daemon', 'hooks', 'cli'];

const IMPORTS = {
  value: (path) => `import { value } from '${path}';\nexport const own = value;`,
  type: (path) => `import type { Type } from '${path}';\nexport type Own = Type;`,
  're-export': (path) => `export { value } from '${path}';`,
  dynamic: (path) => `export const own = () => import('${path}');`,
};

const listFolders = (folder) =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? entry.name : []));

const listSources = (folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(folder, name));

/** As `path: line`. */
const findLines = (folders, pattern) =>
  folders.flatMap(listSources).flatMap((path) =>
    readFileSync(path, 'utf8')
      .split('\n')
      .filter((line) => pattern.test(line))
      .map((line) => `${path}: ${line.trim()}`),
  );

function createProject(files) {
  const root = mkdtempSync(join(tmpdir(), 'ctxd-architecture-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, text] of Object.entries<string>(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return root;
}

/** The files that break a rule, under this project's own settings. */
function lint(rule, files) {
  const settings = { 'biome.json': readFileSync('biome.json', 'utf8'), 'package.json': '{}' };
  const { stdout } = spawnSync(
    resolve('node_modules/.bin/biome'),
    ['lint', '--vcs-enabled=false', '--reporter=github', '--max-diagnostics=none', '.'],
    { cwd: createProject({ ...settings, ...files }), encoding: 'utf8' },
  );
  const errors = stdout.matchAll(new RegExp(`^::error title=lint/\\w+/${rule},file=([^,]+)`, 'gm'));
  return Array.from(errors, ([, path]) => path.replace(/.*ctxd-architecture-\w+\//, '')).sort();
}

test('core holds the parts and its surface, and the tests mirror them', () => {
  expect(readdirSync('core').sort()).toEqual([...PARTS, 'api'].sort());
  expect(listFolders('test')).toEqual(expect.arrayContaining([...PARTS, ...FRONT_ENDS]));
});

describe('the linter', () => {
  test('refuses every import against the order, of every kind, and no other', () => {
    const layers = [...PARTS.map((part) => `core/${part}`), 'core/api', ...FRONT_ENDS];
    const files = {};
    const refused: string[] = [];
    for (const [rank, from] of layers.entries())
      for (const [targetRank, to] of layers.entries())
        for (const [kind, write] of Object.entries(IMPORTS)) {
          const path = `${from}/${kind}-${targetRank}.ts`;
          files[path] = write(`${posix.relative(from, to) || '.'}/target.ts`);
          const passesSurface = FRONT_ENDS.includes(from) && targetRank < PARTS.length;
          if (targetRank > rank || passesSurface) refused.push(path);
        }
    expect(lint('noRestrictedImports', files)).toEqual(refused.sort());
  });

  test('refuses a cycle of files, of every kind', () => {
    const cycles = Object.entries(IMPORTS).flatMap(([kind, write]) => [
      [`core/base/${kind}-a.ts`, write(`./${kind}-b.ts`)],
      [`core/base/${kind}-b.ts`, write(`./${kind}-a.ts`)],
    ]);
    expect(lint('noImportCycles', Object.fromEntries(cycles))).toEqual(cycles.map(([path]) => path).sort());
  });

  test('is not passed by a type written as import(…), which it cannot see', () => {
    const found = findLines(['core', ...FRONT_ENDS], /typeof import\('\.|import\('\.[^']*'\)\.(?!then)/);
    // There each such type only repeats the import beside it.
    expect(found.filter((line) => !line.startsWith('cli/launch/bundle.ts'))).toEqual([]);
  });
});

describe('the surface', () => {
  test('is at most 40 files, which only pass names on', () => {
    const files = listSources('core/api');
    expect(files.length).toBeLessThanOrEqual(40);
    for (const path of files)
      expect(readFileSync(path, 'utf8'), path).toMatch(
        /^(\/\/.*\n)*(export (type )?\{[^}]+\} from '[^']+';\n)+$/,
      );
  });

  const bundle = async (main) => {
    const root = createProject({
      'core/api/both.ts': "export { light } from '../light.ts';\nexport { heavy } from '../heavy.ts';",
      'core/light.ts': "export const light = console.log('LIGHT');",
      'core/heavy.ts': "export const heavy = console.log('HEAVY');",
      'cli/main.ts': main.replace('API', "'../core/api/both.ts'"),
    });
    const options = { bundle: true, write: false, format: 'esm', logLevel: 'silent' } as const;
    const built = await build({
      ...options,
      entryPoints: [join(root, 'cli/main.ts')],
      plugins: [directImports],
    });
    return built.outputFiles[0]?.text.match(/LIGHT|HEAVY/g);
  };

  test.each([
    'import { light as own } from API; own();',
    'const { light } = await import(API); light();',
    '(await import(API)).light();',
  ])('loads only the file that declares a name: %s', async (main) => {
    expect(await bundle(main)).toEqual(['LIGHT']);
  });

  test.each(['import * as all from API; all.light();', 'await import(API);'])(
    'fails the build rather than load whole: %s',
    async (main) => {
      await expect(bundle(main)).rejects.toThrow(/both\.ts/);
    },
  );
});

describe('what differs between languages is a property of their descriptions', () => {
  const outsideSyntax = [
    ...PARTS.filter((part) => part !== 'syntax').map((part) => `core/${part}`),
    ...FRONT_ENDS,
  ];

  test("nothing outside syntax reads a language's name, or imports one language", () => {
    expect(findLines(outsideSyntax, /\blanguage(Of\([^)]*\))?\??\.name\b|syntax\/languages\/\w+\//)).toEqual(
      [],
    );
  });

  // Go, Python, Ruby and Swift lend their names to a kind of package, which source reads before any code is parsed.
  test("nothing outside syntax compares with a language's name, but for a package's ecosystem", () => {
    const name = `'(${LANGUAGE_NAMES.filter((own) => own.length > 1).join('|')})'`;
    const comparison = new RegExp(`((?<!ecosystem )[!=]== |case |\\.(includes|has)\\()${name}`, 'i');
    expect("ranked.includes('python')").toMatch(comparison);
    expect(findLines(outsideSyntax, comparison)).toEqual([]);
  });

  test('only the linker reads the family, as a key that it compares with no name', () => {
    const names = LANGUAGES.map(({ family }) => family).join('|');
    expect(findLines(outsideSyntax, /\.family\b/).filter((line) => !line.startsWith('core/graph/'))).toEqual(
      [],
    );
    expect(findLines(['core/graph'], new RegExp(`'(${names})'`))).toEqual([]);
  });

  // base and source come before syntax, and knowledge recognises frameworks and tools by their files.
  test('the other parts test for no extension of a language', () => {
    const folders = outsideSyntax.filter((folder) => !/base|source|knowledge/.test(folder));
    const extensions = LANGUAGES.flatMap(({ extensions }) => extensions).map((dotted) =>
      dotted.replace(/\W/g, '\\$&'),
    );
    expect(findLines(folders, new RegExp(`'(${extensions.join('|')})'`))).toEqual([]);
  });
});
