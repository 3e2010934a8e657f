import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mapOf, type Part } from './map-of.ts';

const CASES: Record<
  string,
  { files: Record<string, string>; sources: Part; expected: object; entries: string[] }
> = {
  npm: {
    files: {
      'package.json': JSON.stringify({
        name: 'kit',
        bin: { kit: './dist/cli.mjs' },
        exports: {
          './tools/*': './dist/tools/*.js',
          '.': { types: './dist/types/index.d.ts', require: './dist/cjs/index.js' },
          './package.json': './package.json',
        },
        scripts: { test: 'vitest' },
        devDependencies: { vitest: '^4' },
      }),
    },
    sources: ['src/index.ts', 'src/cli.ts', 'src/tools/a.ts', 'src/tools/a.test.ts', 'src/hidden.ts'],
    expected: {
      name: 'kit',
      published: true,
      scripts: { test: 'vitest' },
      devDependencies: { vitest: '^4' },
    },
    entries: ['library src/index.ts', 'library src/tools/a.ts', 'program src/cli.ts'],
  },
  nx: {
    files: { 'apps/web/project.json': '{ "projectType": "application", "targets": { "build": {} } }' },
    sources: 'apps/web/src/main.ts',
    expected: { name: 'web', published: false, scripts: { build: 'nx run web:build' } },
    entries: ['program apps/web/src/main.ts'],
  },
  cargo: {
    files: {
      'Cargo.toml':
        '[package]\nname = "kit"\npublish = false\n[dependencies]\nlog = { version = "0.4" }\n[broken',
    },
    sources: ['src/lib.rs', 'src/bin/tool.rs'],
    expected: { name: 'kit', published: false, dependencies: { log: '0.4' } },
    entries: ['library src/lib.rs', 'program src/bin/tool.rs'],
  },
  go: {
    files: {
      'go.mod':
        'module example.com/kit/v2\n\nrequire (\n\texample.com/a v1.2.0\n\texample.com/b v1.0.0 // indirect\n)\n',
    },
    sources: 'cmd/kit/main.go',
    expected: { name: 'example.com/kit/v2', published: true, dependencies: { 'example.com/a': 'v1.2.0' } },
    entries: ['program cmd/kit/main.go'],
  },
  pyproject: {
    files: {
      'pyproject.toml':
        '[project]\nname = "my-kit"\ndependencies = ["click[x] >=8; os_name == \'nt\'"]\n[project.scripts]\nkit = "my_kit.cli:main"',
    },
    sources: ['src/my_kit/__init__.py', 'src/my_kit/cli.py'],
    expected: { name: 'my-kit', dependencies: { click: '>=8' } },
    entries: ['library src/my_kit/__init__.py', 'program src/my_kit/cli.py'],
  },
  setuptools: {
    files: {
      'pyproject.toml': '[tool.ruff]\nline-length = 99',
      'setup.py':
        "from setuptools import setup\nsetup(name='kit', long_description='No', description='Does sums', install_requires=['a[b]>=1'])",
    },
    sources: 'kit.py',
    expected: { file: 'setup.py', name: 'kit', description: 'Does sums', dependencies: { a: '>=1' } },
    entries: ['library kit.py'],
  },
  maven: {
    files: {
      'pom.xml': `<?xml version="1.0"?><project><parent><artifactId>base</artifactId></parent><!-- <artifactId>no</artifactId> -->
        <artifactId>kit</artifactId><properties><v>5</v></properties><dependencies><dependency><groupId>org.junit</groupId>
        <artifactId>junit</artifactId><version>\${v}</version><scope>test</scope></dependency></dependencies></project>`,
    },
    sources: 'src/main/java/com/kit/KitApplication.java',
    expected: { name: 'kit', devDependencies: { 'org.junit:junit': '5' } },
    entries: ['program src/main/java/com/kit/KitApplication.java'],
  },
  gradle: {
    files: {
      'build.gradle.kts':
        'dependencies {\n  implementation("a.b:c:1.0")\n}\napplication { mainClass.set("kit.StartKt") }',
      'settings.gradle.kts': 'rootProject.name = "kit"',
    },
    sources: 'src/main/kotlin/kit/Start.kt',
    expected: { name: 'kit', dependencies: { 'a.b:c': '1.0' } },
    entries: ['program src/main/kotlin/kit/Start.kt'],
  },
  dotnet: {
    files: {
      'Kit.Api.csproj':
        '<Project><Description>A &amp; B</Description><PackageReference Include="Dapper" Version="2.1"/></Project>',
    },
    sources: 'Program.cs',
    expected: { name: 'Kit.Api', description: 'A & B', published: false, dependencies: { Dapper: '2.1' } },
    entries: ['program Program.cs'],
  },
  ruby: {
    files: {
      'kit-web.gemspec':
        's.summary = "#{s.description}."\ns.description = "Serves pages"\ns.add_dependency "rack", ">= 3"',
    },
    sources: ['lib/kit/web.rb', 'exe/kit'],
    expected: { name: 'kit-web', description: 'Serves pages', dependencies: { rack: '>= 3' } },
    entries: ['library lib/kit/web.rb', 'program exe/kit'],
  },
  composer: {
    files: {
      'composer.json': '{ "name": "acme/kit", "bin": ["bin/kit"], "scripts": { "check": ["a", "b"] } }',
    },
    sources: 'bin/kit',
    expected: { name: 'acme/kit', scripts: { check: 'a && b' } },
    entries: ['program bin/kit'],
  },
  cmake: {
    files: {
      'CMakeLists.txt':
        'project(kit DESCRIPTION "Packs (small) files")\nfind_package(ZLIB 1.2)\nadd_executable(kit src/a.c\n  src/main.c)',
      'src/CMakeLists.txt': 'add_library(a a.c)',
    },
    sources: ['src/a.c', 'src/main.c'],
    expected: { name: 'kit', description: 'Packs (small) files', dependencies: { ZLIB: '1.2' } },
    entries: ['program src/main.c'],
  },
};

test.each(Object.entries(CASES))('%s', (_, { files, sources, expected, entries }) => {
  const { packages } = mapOf([files, sources]);
  expect(packages).toMatchObject([expected]);
  expect(packages[0]?.entries.map(({ kind, path }) => `${kind} ${path}`)).toEqual(entries);
});

test('fixtures, single examples and module-type markers are no packages, and docs are not published', () => {
  const named = '{ "name": "x" }';
  const { packages } = mapOf([
    {
      'test/fixtures/a/package.json': named,
      'examples/a/package.json': named,
      'docs/package.json': named,
      'src/package.json': '{ "type": "module" }',
    },
  ]);
  expect(packages).toMatchObject([{ folder: 'docs', published: false }]);
});

test('a damaged package file still gives a whole map', () => {
  const junk = fc.constantFrom('', 'null', '[]', '"', '<', '(', '\n', '{"name":1,"bin":[[]]}', '\0');
  fc.assert(
    fc.property(
      fc.constantFrom(...Object.values(CASES)),
      fc.nat(300),
      fc.nat(300),
      junk,
      (example, from, length, text) => {
        const damaged = Object.entries(example.files).map(([path, whole]) => ({
          [path]: whole.slice(0, from) + text + whole.slice(from + length),
        }));
        const map = mapOf([...damaged, example.sources]);
        expect(map.paths.filter((path) => map.findOwners(path).length !== 1)).toEqual([]);
        for (const { entries } of map.packages)
          for (const { path } of entries) expect(map.paths).toContain(path);
      },
    ),
    { seed: 3, numRuns: 1000 },
  );
});
