import { expect, test } from 'vitest';
import { workLines } from '../../../core/documents/work.ts';
import { getCommands } from '../../../core/source/project/best-commands.ts';
import { getAllCommands } from '../../../core/source/project/commands.ts';
import { getProject } from '../../../core/source/project/project.ts';
import { buildTestCommand } from '../../../core/source/project/test-command.ts';
import { getTestHabits } from '../../../core/source/project/test-habits.ts';
import { frameWith } from '../../support/tree.ts';

const sh = (...lines: string[]) => `\n\`\`\`sh\n${lines.join('\n')}\n\`\`\`\n`;
const npm = (scripts: object, more = {}) => JSON.stringify({ private: true, scripts, ...more });
const find = (files, command: string) =>
  getAllCommands(frameWith(files)).find((it) => it.command === command);
const chosen = (files, purpose: string) =>
  getCommands(frameWith(files)).flatMap((found) => (found.purpose === purpose ? found.command : []));

test.each([
  ['lint', "echo 'Linting is off; see the wiki'", undefined],
  ['dev', 'node -e "console.warn(\'Use composer dev\')"', undefined],
  ['dev', 'tsup src/index.ts --watch', undefined],
  ['dev', 'vitepress dev', undefined],
  ['vet-proto', 'git reset --hard && go generate ./...', undefined],
  ['dev', 'node cli.js --help', undefined],
  ['dev', 'tsx --conditions source', undefined],
  ['dev', 'concurrently -n a,b "tsc -w" "npm:serve-it"', 'run'],
  ['dev', 'run-p compile-it', undefined],
  ['dev', 'node server.js', 'run'],
  ['dev', 'node --run compile-it', undefined],
  ['start', 'jest && ptw .', undefined],
  ['generate-icons', 'node icons.js', undefined],
  ['generate:api', 'node api.js', 'generate'],
  ['generate', 'hygen resource new', undefined],
  ['db:generate', 'drizzle-kit generate', 'migrate'],
  ['migration:generate', 'typeorm migration:generate', undefined],
  ['ci:e2e:package', 'node pack.js', undefined],
  ['e2e:run', 'dotenv -e .env -- playwright test', 'test'],
  ['lint', 'tsc --noEmit', 'typecheck'],
  ['lint', 'CACHE=$(pwd) go run example.org/golangci-lint@v2 run', 'lint'],
  ['build', 'docker compose build', undefined],
])('a script %s that runs `%s` is for %s', (name, script, purpose) => {
  const files = { 'package.json': npm({ [name]: script, 'serve-it': 'next dev', 'compile-it': 'tsc -w' }) };
  expect(find(files, `npm run ${name}`)?.purpose).toBe(purpose);
});

test("a script is followed into the workspace's members", () => {
  const files = {
    'package.json': npm(
      { lint: 'turbo run lint', check: 'pnpm --filter web check' },
      { workspaces: ['apps/*'] },
    ),
    'apps/web/package.json': npm({ check: 'svelte-check' }, { name: '@shop/web' }),
  };
  expect(find(files, 'npm run lint')).toBeUndefined();
  expect(find(files, 'npm run check')?.purpose).toBe('typecheck');
});

test.each([
  [
    'Makefile',
    'RUN = $(UV) run\nUV = uv\nlint:\nifdef CI\n\techo a\nendif\n\t$(RUN) ruff check --fix\n',
    'make lint',
  ],
  ['justfile', 'lint: (fix "a")\nfix name:\n  ruff check --fix\n', 'just lint'],
  [
    'Taskfile.yml',
    'tasks:\n  lint: { deps: [fix] }\n  fix: { cmds: [{ cmd: ruff check --fix }] }\n',
    'task lint',
  ],
  ['composer.json', '{"scripts":{"lint":["@fix"],"fix":"@php vendor/bin/pint"}}', 'composer lint'],
])('%s is followed to the program that rewrites', (path, text, command) => {
  expect(find({ [path]: text }, command)).toMatchObject({ purpose: 'lint', rewrites: true });
});

test('a recipe that needs an argument is not offered without one', () => {
  const Makefile =
    'define check\n\t@if [ -z "$(APP)" ]; then exit 1; fi\nendef\ntest:\n\t$(check)\n\tpytest $(APP)\n';
  expect(chosen({ Makefile }, 'test')).toEqual([]);
  expect(chosen({ Makefile: `APP ?= shop\n${Makefile}` }, 'test')).toEqual(['make test']);
  expect(chosen({ Makefile: 'test:\n\tcd apps/$(APP) && pytest\n' }, 'test')).toEqual([]);
  expect(chosen({ justfile: 'test name:\n  pytest {{name}}\n' }, 'test')).toEqual([]);
  expect(chosen({ justfile: 'test name="" *rest:\n  pytest {{name}}\n' }, 'test')).toEqual(['just test']);
});

test("a target for the front end does not stand in for the server's", () => {
  const files = {
    'go.mod': 'module a\n',
    'a.go': '',
    'web/package.json': npm({ build: 'vite build' }),
    'web/a.js': '',
    Makefile: 'frontend-build:\n\tnpm --prefix web run build\n',
    'AGENTS.md': sh('make frontend-build'),
  };
  expect(chosen(files, 'build')).toEqual(['go build ./...', 'make frontend-build']);
});

test('a guide among the sources gives the commands of the package around it', () => {
  const files = { 'Cargo.toml': '[package]\nname = "a"\n', 'tests/CLAUDE.md': sh('cargo test --locked') };
  expect(chosen(files, 'test')).toEqual(['cargo test --locked']);
});

test("commands use the project's own package manager and environment", () => {
  const web = { 'package.json': npm({}), 'pnpm-lock.yaml': '', 'CONTRIBUTING.md': sh('npm install') };
  expect(chosen(web, 'install')).toEqual(['pnpm install']);
  const api = {
    'pyproject.toml': '[project]\nname = "a"\ndependencies = ["pytest"]\n',
    'uv.lock': '',
    'test_a.py': '',
    'CONTRIBUTING.md': sh('pip install -e .', 'pytest'),
  };
  expect([...chosen(api, 'install'), ...chosen(api, 'test')]).toEqual(['uv sync', 'uv run pytest']);
});

test.each(["Use the scripts: plain `go test` won't work.", 'Never run `go test` directly.'])(
  'the toolchain does not offer what a guide rules out: %s',
  (guide) => expect(chosen({ 'go.mod': 'module a\n', 'AGENTS.md': guide }, 'test')).toEqual([]),
);

test('a command says what has to be built first', () => {
  const go = {
    'go.mod': 'module a\n',
    'ui/embed.go': 'package ui\n//go:embed all:dist\nvar Files embed.FS\n',
  };
  expect(find(go, 'go build ./...')?.needs).toBe('`ui/dist` built');
  expect(find({ ...go, 'ui/dist/index.html': '' }, 'go build ./...')).not.toHaveProperty('needs');
  expect(find({ 'package.json': npm({ start: 'node dist/main' }) }, 'npm run start')?.needs).toBe('a build');
});

test.each([
  ['image: shop/shop', []],
  ['build: .\n    tty: true', []],
  ['build: .', ['docker compose up']],
])('Compose runs the application only if it serves the checkout (%j)', (service, commands) => {
  const files = {
    'compose.yml': `services:\n  app:\n    ${service}\n`,
    'README.md': sh('docker compose up'),
  };
  expect(chosen(files, 'run')).toEqual(commands);
});

test.each([
  ['TZ=UTC vitest', 'npm test -- src/a.test.ts'],
  ['react-scripts test', 'npm test -- src/a.test.ts'],
  ['node --experimental-vm-modules node_modules/jest/bin/jest.js', 'npm test -- src/a.test.ts'],
  ["mocha -r ts-node/register 'src/**/*.test.ts'", 'npx mocha -r ts-node/register src/a.test.ts'],
  ['tsc && jest --config jest.unit.js --coverage', 'npx jest --config jest.unit.js src/a.test.ts'],
  ['ng test', 'npm test'],
  ['mocha test/unit && karma start', 'npm test'],
])('one test of a script `%s` is run by `%s`', (script, command) => {
  const files = { 'package.json': npm({ test: script }, { devDependencies: { vitest: '4' } }) };
  expect(buildTestCommand(frameWith(files), ['src/a.test.ts'])).toBe(command);
});

test('the example of a test is one that the usual runner takes', () => {
  const tests = (folder: string, names: string) =>
    [...names].map((name) => [`${folder}/${name}.spec.ts`, '']);
  const frame = frameWith({
    ...Object.fromEntries([
      ...tests('browser', 'abcdefghi'),
      ...tests('old', 'abcdefghi'),
      ...tests('src', 'abc'),
    ]),
    'package.json': npm({ test: 'vitest' }),
    'src/main.ts': '',
    'playwright.config.ts': "export default { testDir: './browser' };",
    'vitest.config.ts': "export default { test: { exclude: ['old/**'] } };",
  });
  expect(getTestHabits(frame).map(({ source }) => source)).toEqual(['src/a.spec.ts']);
  expect(buildTestCommand(frame, ['browser/a.spec.ts'])).toBe('npx playwright test browser/a.spec.ts');
  expect(buildTestCommand(frame, ['browser/a.spec.ts', 'src/a.spec.ts'])).not.toContain('playwright');
});

test.each([
  [
    { 'go.mod': 'module a\n' },
    'db/a_integration_test.go',
    '//go:build integration\n',
    'go test -tags integration ./db',
  ],
  [{ 'build.gradle': 'android {\n}' }, 'src/test/ATest.kt', '', 'gradle testDebugUnitTest --tests ATest'],
])('one test gets the tag or task that it needs (%#)', (files, path, text, command) => {
  expect(buildTestCommand(frameWith({ ...files, [path]: text }), [path])).toBe(command);
});

test.each([
  ['# Mintlify Starter Kit\n\nClick on `Use this template` to copy the Mintlify starter kit.\n', undefined],
  [
    '## About Laravel\n\nLaravel is a web application framework with expressive, elegant syntax.\n',
    undefined,
  ],
  ['# Kit\n\nThese samples have been updated and moved to another place.\n', undefined],
  ['# Kit\n\nIt packs your bags.\n\n## Praise\n\n> Kit is the best thing ever.\n', 'It packs your bags.'],
  ['# Kit\n\nActive development on Kit has been stopped.\n', undefined],
  [
    '# Kit is no longer maintained\n\nWe urge all to move.\n\n# Kit\n\nA packer of bags.\n',
    'A packer of bags.',
  ],
  ['# Kit\n\n### A small feed reader.\n\nKit has no other dependencies.\n', 'A small feed reader.'],
  [
    '# Kit\n\nKit helps you pack.\n\n## Contributing\n\nKit is a project in need of contributors.\n',
    'Kit helps you pack.',
  ],
])("the opening is in the project's own words (%#)", (readme, text) => {
  expect(getProject(frameWith({ 'README.md': readme })).description?.text).toBe(text);
});

test("the opening's subject names a project that has no other name", () => {
  expect(getProject(frameWith({ 'README.md': 'Kit is a template compiler.\n' })).name).toBe('Kit');
});

test("a member's stray lock file does not choose its package manager", () => {
  const files = {
    'package.json': npm({}),
    'pnpm-workspace.yaml': 'packages: [web]\n',
    'web/package.json': npm({ dev: 'vite' }),
    'web/bun.lock': '',
    'web/a.js': '',
  };
  expect(chosen(files, 'install')).toEqual(['pnpm install']);
});

test("a guide's `go run` that would only print help gives way to the subcommand that serves", () => {
  const files = {
    'go.mod': 'module a\n',
    'main.go': 'package main\nfunc main() {}\n',
    'cmd/serve.go': 'var c = &cobra.Command{Use: "serve"}',
    'CONTRIBUTING.md': sh('go run main.go'),
  };
  expect(chosen(files, 'run')).toEqual(['go run . serve']);
  const interactive = { ...files, 'cmd/root.go': 'var root = &cobra.Command{\n\tRunE: open,\n}' };
  expect(chosen(interactive, 'run')).toEqual(['go run main.go']);
});

test('a Flask application needs no package file', () => {
  const files = {
    'requirements.txt': 'flask\npytest\n',
    '.flaskenv': 'FLASK_APP=shop.py',
    'test_shop.py': '',
  };
  expect(getCommands(frameWith(files)).map(({ command }) => command)).toEqual([
    'pip install -r requirements.txt',
    'flask run',
    'pytest',
  ]);
});

test.each([
  [
    {
      'A.csproj': '<Project/>',
      'Cart.cs': '',
      ...Object.fromEntries([...'ABC'].map((name) => [`tests/${name}Tests.cs`, `class ${name}Tests {}`])),
    },
    'dotnet test A.csproj --filter ATests',
  ],
  [
    { 'Cargo.toml': '[package]\nname = "a"\n', 'tests/common.rs': '', 'tests/io.rs': '' },
    'cargo test -p a --test io',
  ],
])('BOOT shows how to run one test where a path cannot name it (%#)', (files, command) => {
  expect(workLines(frameWith(files))).toContain(`- Test a part, for example: \`${command}\``);
});

test('a folder that a flag names is there, and scripts of the usual names count', () => {
  const files = {
    'api/pyproject.toml': '[project]\nname = "a"\n',
    'api/a.py': '',
    'api/README.md': `## Development${sh('poetry install -C api')}`,
    'scripts/lint': '#!/bin/sh\nruff check\n',
  };
  expect(find(files, 'cd api && poetry install -C api')).toBeUndefined();
  expect(chosen(files, 'lint')).toEqual(['scripts/lint']);
});

test('a project that builds the others is not the way to run the application', () => {
  const files = {
    'build/build.csproj': '<Project/>',
    'build/A.cs': '',
    'CONTRIBUTING.md': sh('dotnet run -p build/build.csproj'),
  };
  expect(chosen(files, 'run')).toEqual([]);
});

test('a script beside a guide is not run in a folder that has no package', () => {
  const files = { 'go.mod': 'module a\n', 'dev/build.sh': 'go build\n', 'dev/HACKING.md': sh('./build.sh') };
  expect(chosen(files, 'build')).toEqual(['go build ./...']);
});

test("a guide's two pip steps are both set-up", () => {
  const steps = ['pip install -e .', 'pip install -r dev.txt'];
  const files = {
    'pyproject.toml': '[project]\nname = "a"\n',
    'dev.txt': '',
    'CONTRIBUTING.md': sh(...steps),
  };
  expect(chosen(files, 'install')).toEqual(steps);
});

test('a workspace of libraries has nothing to run', () => {
  const members = [...'abc'].flatMap((name) => [
    [`packages/${name}/package.json`, JSON.stringify({ name, version: '1.0.0', main: 'index.js' })],
    [`packages/${name}/index.js`, ''],
  ]);
  const root = { 'package.json': npm({ dev: 'node scripts/dev.js' }) };
  expect(chosen(root, 'run')).toEqual(['npm run dev']);
  expect(chosen({ ...root, ...Object.fromEntries(members) }, 'run')).toEqual([]);
});

test('a quoted cd is followed, and mypy is offered only where its settings say what to check', () => {
  const go = {
    'go.mod': 'module a\n',
    'cmd/a/main.go': '',
    'HACKING.md': sh('git clone https://example.org/a', 'cd "a/cmd/a/"', 'go build'),
  };
  expect(chosen(go, 'build')).toEqual(['go build ./...']);
  const typed = (settings: string) => ({
    'pyproject.toml': `[project]\nname = "a"\ndependencies = ["mypy"]\n[tool.mypy]\n${settings}\n`,
  });
  expect(chosen(typed('strict = true'), 'typecheck')).toEqual([]);
  expect(chosen(typed('files = ["src"]'), 'typecheck')).toEqual(['mypy']);
});

test('Nx is given only the targets that its projects have', () => {
  const files = { 'package.json': npm({}), 'nx.json': '{}', 'web/project.json': '{"targets":{"test":{}}}' };
  expect([...chosen(files, 'test'), ...chosen(files, 'lint')]).toEqual(['npx nx run-many -t test']);
});

test('one test gets the config whose globs take it, in the member that has settings of its own', () => {
  const frame = frameWith({
    'package.json': npm({ test: 'nx test', slow: 'vitest -c slow.ts' }, { devDependencies: { vitest: '4' } }),
    'slow.ts': "export default { test: { include: ['src/slow/**'] } };",
    'ui/package.json': npm({}),
    'ui/vite.config.ts': '',
  });
  expect(
    ['src/slow/a.test.ts', 'src/a.test.ts', 'ui/a.test.ts'].map((path) => buildTestCommand(frame, [path])),
  ).toEqual([
    'npx vitest run -c slow.ts src/slow/a.test.ts',
    'npx vitest run src/a.test.ts',
    'cd ui && npx vitest run a.test.ts',
  ]);
});

test('a suite that is a package among the tests runs in its own folder', () => {
  const frame = frameWith({
    'package.json': npm({ test: 'node run.js' }, { devDependencies: { vitest: '4' } }),
    'test/unit/package.json': npm({}),
    'test/unit/vite.config.ts': '',
  });
  expect(buildTestCommand(frame, ['test/unit/a.test.ts'])).toBe('cd test/unit && npx vitest run a.test.ts');
});

test('a project that is set up with uv is tested with it, even with no lock file', () => {
  const files = {
    'pyproject.toml': '[project]\nname = "a"\n',
    'conftest.py': '',
    'HACKING.md': sh('uv sync'),
  };
  expect(buildTestCommand(frameWith(files), ['test_a.py'])).toBe('uv run pytest test_a.py');
});

test("a Go library is not run by another module's program, or built by a bare `go build`", () => {
  const files = {
    'go.mod': 'module a\n',
    'a.go': 'package a\n',
    'cmd/tool/go.mod': 'module a/tool\n',
    'cmd/tool/main.go': 'package main\nfunc main() {}\n',
    'HACKING.md': sh('go build -tags=x'),
  };
  expect(chosen(files, 'run')).not.toContain('go run ./cmd/tool');
  expect(chosen(files, 'build')).not.toContain('go build -tags=x');
});

test.each([
  ['# Shop\n\n## A till for small shops\n', 'A till for small shops'],
  [
    '# Shop\n\nSells things over the counter.\n\n## An example with Express\n',
    'Sells things over the counter.',
  ],
])('a heading describes the project only right under its title (%#)', (readme, text) => {
  expect(getProject(frameWith({ 'README.md': readme, 'a.ts': '' })).description?.text).toBe(text);
});

test("a guide's task that is named like a member of every object is no task", () => {
  const files = {
    'pyproject.toml': '[project]\nname = "a"\n',
    'README.md': `## Test${sh('poe constructor')}`,
  };
  expect(chosen(files, 'test')).not.toContain('poe constructor');
});

test.each([
  ['node run.mjs', ['node run.mjs']],
  ['node run.mjs report FOLDER', []],
])("a guide's `%s` starts the application only if it needs no input", (command, expected) => {
  const files = { 'package.json': npm({}), 'run.mjs': '', 'CONTRIBUTING.md': `## Run${sh(command)}` };
  expect(chosen(files, 'run')).toEqual(expected);
});
