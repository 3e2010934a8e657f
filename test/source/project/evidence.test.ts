import { expect, test } from 'vitest';
import { getCommands } from '../../../core/source/project/best-commands.ts';
import { getAllCommands } from '../../../core/source/project/commands.ts';
import { getProject } from '../../../core/source/project/project.ts';
import { getServers } from '../../../core/source/project/services.ts';
import { buildTestCommand } from '../../../core/source/project/test-command.ts';
import { getTestHabits } from '../../../core/source/project/test-habits.ts';
import { frameWith } from '../../support/tree.ts';

const sh = (...lines: string[]) => `\n\`\`\`sh\n${lines.join('\n')}\n\`\`\`\n`;
const npm = (scripts: object, more = {}) => JSON.stringify({ private: true, scripts, ...more });
const python = (dev: string[], more = '') =>
  `[project]\nname = "shop"\n[dependency-groups]\ndev = ${JSON.stringify(dev)}\n${more}`;
const ci = (...steps: string[]) =>
  `on: pull_request\njobs:\n  a:\n    steps:\n${steps.map((step) => `      - run: ${step}\n`).join('')}`;
const chosen = (files, purpose: string) =>
  getCommands(frameWith(files))
    .filter((found) => found.purpose === purpose)
    .map(({ command, source }) => `${command} (${source})`);
const all = (files) => getAllCommands(frameWith(files)).map(({ command }) => command);

test('a guide is preferred to CI, CI to a script, and a script to the toolchain', () => {
  const toolchain = { 'go.mod': 'module a\n', 'a.go': '' };
  const script = { ...toolchain, Makefile: 'test:\n\tgo test ./...\n' };
  const checked = { ...script, '.github/workflows/ci.yml': ci('go test -short ./...') };
  const guided = {
    ...checked,
    'docs/dev/CONTRIBUTING.md': `# Tests\n${sh('$ gotestsum')}`,
    '.tool-versions': 'gotestsum 1',
  };
  expect([toolchain, script, checked, guided].flatMap((files) => chosen(files, 'test'))).toEqual([
    'go test ./... (go.mod)',
    'make test (Makefile)',
    'go test -short ./... (.github/workflows/ci.yml)',
    'gotestsum (docs/dev/CONTRIBUTING.md)',
  ]);
});

test("a guide's narrower command gives way to the plain script", () => {
  const files = {
    'package.json': npm({ test: 'a', 'test:e2e': 'b', dev: 'c', start: 'd' }),
    'CONTRIBUTING.md': sh('npm run test:e2e', 'npm start'),
  };
  expect([...chosen(files, 'test'), ...chosen(files, 'run')]).toEqual([
    'npm test (package.json)',
    'npm run dev (package.json)',
  ]);
});

test.each([
  ['a script that is gone', sh('npm run lint')],
  ['a file that is gone', sh('bin/setup', 'pip install -r shop/requirements.txt')],
  ['a tool that is not installed', sh('black .', 'npx eslint .')],
  ['a placeholder', sh('npm test -- <file>', 'pytest path/to/test.py', 'npm test $ARGS')],
  ['advice to users', sh('npm install shop', 'pip install shop')],
  ['what is forbidden', 'Do not run `npm test -- --all`; it takes a day.'],
  ['a folder that is gone', `Go to \`web\`:${sh('npm test -- --web')}`],
  ['a file that is only named', 'See `scripts/gen.py`.'],
  ['a placeholder without brackets', sh('pytest -k test_name')],
  ['another language', '```js\nnpm test -- --js\n```'],
  ['deployment', `# Guide\n## Deploying\n${sh('npm test -- --prod')}`],
])('a guide gives no command through %s', (_, guide) => {
  const files = {
    'package.json': npm({ test: 'a' }),
    'pyproject.toml': python(['pytest']),
    'a.js': '',
    'scripts/gen.py': '',
  };
  expect(all({ ...files, 'CONTRIBUTING.md': guide })).toEqual(all(files));
});

test("a library's README is read only where it is about working on the library", () => {
  const files = {
    'package.json': JSON.stringify({
      name: 'kit',
      version: '1.0.0',
      main: 'a.js',
      devDependencies: { jest: '1', eslint: '1' },
    }),
    'a.js': '',
    'README.md': `# Kit\n## Usage\n${sh('npx eslint app')}## Development\n${sh('npx jest')}`,
  };
  expect(all(files)).toEqual(['npm install', 'npx jest']);
});

test('a command runs in the folder that the prose or a cd names, and a clone is entered', () => {
  const files = {
    'api/pyproject.toml': python(['pytest', 'alembic']),
    'api/a.py': '',
    'package.json': npm({ dev: 'vite' }),
    'a.js': '',
    'compose.yml': 'services:\n  db:\n    image: postgres:17\n  app:\n    build: .\n',
    'DEVELOPMENT.md': [
      `# Set-up${sh('git clone https://example.org/shop.git', 'cd shop', 'docker compose up -d db')}`,
      `Then, from the \`api\` directory:${sh('uv sync', 'uv run alembic upgrade head')}`,
      `From the project root:${sh('npm run dev  # the front end')}`,
      '# Tests\n\n    cd api && uv run pytest \\\n      -q\n',
    ].join('\n'),
  };
  const guided = getCommands(frameWith(files)).filter(({ evidence }) => evidence === 'guide');
  expect(guided.map(({ purpose, command }) => `${purpose}: ${command}`)).toEqual([
    'install: docker compose up -d db',
    'install: cd api && uv sync',
    'install: cd api && uv run alembic upgrade head',
    'services: docker compose up -d db',
    'run: npm run dev',
    'test: cd api && uv run pytest -q',
    'migrate: cd api && uv run alembic upgrade head',
  ]);
});

test('reStructuredText has commands too', () => {
  const guide = 'Tests\n~~~~~\n\nRun them::\n\n  pytest -x\n\n.. code-block:: console\n\n   $ ruff check\n';
  const files = { 'pyproject.toml': python(['pytest', 'ruff']), 'CONTRIBUTING.rst': guide };
  expect([...chosen(files, 'test'), ...chosen(files, 'lint')]).toEqual([
    'pytest -x (CONTRIBUTING.rst)',
    'ruff check (CONTRIBUTING.rst)',
  ]);
});

test("a tool's settings are no evidence that it is installed", () => {
  const settings = '[tool.black]\nline-length = 90\n';
  expect(chosen({ 'pyproject.toml': python([], settings) }, 'format')).toEqual([]);
  expect(chosen({ 'pyproject.toml': python(['black'], settings) }, 'format')).toEqual([
    'black . (pyproject.toml)',
  ]);
  const guided = { 'pyproject.toml': python(['prek']), 'CONTRIBUTING.md': sh('uv run prek run --all-files') };
  expect(chosen(guided, 'lint')).toEqual(['uv run prek run --all-files (CONTRIBUTING.md)']);
  expect(chosen({ Gemfile: 'gem "rails"\n', '.rubocop.yml': '' }, 'lint')).toEqual([]);
});

test.each([
  ['all: lint test\nlint:\n\trubocop\ntest:\n\trspec\n', 'build', []],
  ['all: app\napp: main.c\n\tcc -o app main.c\n', 'build', ['make all']],
  ['RUN = docker run --rm\nbuild:\n\t$(RUN) builder\n', 'build', []],
  ['check:\n\tgolangci-lint run\n', 'lint', ['make check']],
  ['check: unit\nunit:\n\tgo test ./...\n', 'test', ['make check']],
  ['install:\n\tcp app /usr/bin\n', 'install', []],
  ['install:\n\tuv sync\n', 'install', ['make install']],
  ['all:\n\t@echo Pick a target\n', 'build', []],
  ['deps:\n\tgo get -u ./...\n', 'install', []],
  ['generate:\n\tnuxt generate\n', 'generate', []],
  ['py-mypy:\n\tmypy shop\n', 'typecheck', ['make py-mypy']],
  ['fmt:\n\tblack --check .\n', 'format', []],
])('a make target is judged by its recipe (%#)', (Makefile, purpose, commands) => {
  expect(chosen({ Makefile }, purpose)).toEqual(commands.map((command) => `${command} (Makefile)`));
});

test('a command that updates snapshots is not the way to test, and dotnet runs only a project', () => {
  expect(chosen({ 'go.mod': 'module a\n', 'CONTRIBUTING.md': sh('UPDATE=1 go test ./...') }, 'test')).toEqual(
    ['go test ./... (go.mod)'],
  );
  const solution = { 'All.sln': '', 'Web/Web.csproj': '<Project/>', 'Web/A.cs': '' };
  const guide = sh('dotnet run', 'dotnet run --project Web/Web.csproj');
  expect(chosen({ ...solution, 'CONTRIBUTING.md': guide }, 'run')).toEqual([
    'dotnet run --project Web/Web.csproj (CONTRIBUTING.md)',
  ]);
});

test('a lint that fixes is marked', () => {
  const [lint] = getCommands(frameWith({ Makefile: 'lint:\n\tstandardrb --fix\n' }));
  expect(lint).toMatchObject({ command: 'make lint', rewrites: true });
});

test('a Django project needs no package file, and names a test by its module', () => {
  const files = { 'manage.py': '', 'requirements.txt': 'Django==5\n', 'shop/tests/test_cart.py': '' };
  expect(all(files)).toEqual([
    'pip install -r requirements.txt',
    'python manage.py runserver',
    'python manage.py test',
    'python manage.py migrate',
  ]);
  expect(buildTestCommand(frameWith(files), ['shop/tests/test_cart.py'])).toBe(
    'python manage.py test shop.tests.test_cart',
  );
});

test('the servers come from Compose, or else from CI', () => {
  const workflow = 'on: pull_request\njobs:\n  a:\n    services:\n      cache:\n        image: redis:7\n';
  const tested = { '.github/workflows/ci.yml': workflow };
  expect(getServers(frameWith(tested))).toEqual([{ names: ['Redis'], source: '.github/workflows/ci.yml' }]);
  const composed = { ...tested, 'compose.yaml': 'services:\n  db:\n    image: mysql\n' };
  expect(getServers(frameWith(composed))).toEqual([{ names: ['MySQL'], source: 'compose.yaml' }]);
});

test.each([
  ['# Kit\n\n## Kit 2.0 is out!\n\nWe have released Kit 2.0 today!\n\n---\n\nKit is a template compiler.\n'],
  ['# Kit\n\nYou need Java 17 installed.\n\nKit is a template compiler.\n'],
  [
    '# Kit\n\nFast, small and fun to use.\n\n## Installation\n\nGet it.\n\n## About\n\nKit is a template compiler.\n',
  ],
])('the opening says what the project is (%#)', (readme) => {
  expect(getProject(frameWith({ 'README.md': readme })).description?.text).toBe(
    'Kit is a template compiler.',
  );
});

test('a Gradle test is run in its own project, where one build file configures them all', () => {
  const path = 'streams/core/src/test/java/JoinTest.java';
  const files = { 'build.gradle': '', 'settings.gradle': "include 'streams:core'\n", [path]: '' };
  expect(buildTestCommand(frameWith(files), [path])).toBe('gradle :streams:core:test --tests JoinTest');
  expect(buildTestCommand(frameWith({ ...files, 'settings.gradle': '' }), [path])).toBe('gradle test');
});

test("mise's tasks are read from its file and from its folders of scripts", () => {
  const files = {
    'mise.toml':
      '[tasks]\nbuild = "cargo build"\n[tasks.check]\ndepends = ["lint"]\n[tasks.setup]\nrun = "x"\nhide = true\n',
    'mise-tasks/lint.sh': '#!/bin/sh\ncargo clippy\n',
    'mise-tasks/test/_default': '#!/bin/sh\ncargo test\n',
    'CONTRIBUTING.md': sh('mise run format'),
  };
  expect(all(files)).toEqual(['mise run build', 'mise run test', 'mise run lint', 'mise run check']);
});

test("Lua's and the shell's tools count where CI runs them or the project installs them", () => {
  const files = {
    'a.lua': '',
    '.tool-versions': 'stylua 1',
    '.github/workflows/ci.yml': ci('luacheck .'),
    'CONTRIBUTING.md': sh('stylua .', 'shellcheck a.sh', 'bats .'),
    'a.sh': '',
  };
  expect(all(files)).toEqual(['luacheck .', 'stylua .']);
});

test('where the README is silent, the opening comes from the namesake package, a guide or a record', () => {
  const describe = (files) => getProject(frameWith({ 'README.md': '# kitjs/core\n', ...files })).description;
  expect(
    describe({
      'package.json': npm({}, { workspaces: ['packages/*'] }),
      'packages/kit/package.json': '{"name":"kit","description":"A compiler for forms."}',
    })?.text,
  ).toBe('A compiler for forms.');
  expect(describe({ 'AGENTS.md': 'Kitjs is a compiler for forms.\n' })?.source).toBe('AGENTS.md');
  expect(describe({ 'doap_Kit.rdf': '<shortdesc>Kit compiles your forms.</shortdesc>' })?.text).toBe(
    'Kit compiles your forms.',
  );
  expect(describe({})).toBeUndefined();
});

test("Flask's manage.py is not Django's, a Compose file may start another program, and an abstract test runs nothing", () => {
  const flask = { 'pyproject.toml': python([]), 'manage.py': 'from flask.cli import FlaskGroup\n' };
  expect(all(flask).join()).not.toContain('manage.py');
  const composed = {
    'README.md': sh('docker compose -f sonar.yml up -d', 'docker compose -f compose.dev.yml up -d'),
    'sonar.yml': 'services:\n  sonar:\n    image: sonarqube\n',
    'compose.dev.yml': 'services:\n  db:\n    extends: { file: a.yml, service: postgres }\n',
  };
  expect(chosen(composed, 'run')).toEqual([]);
  expect(chosen(composed, 'services')).toEqual(['docker compose -f compose.dev.yml up -d (README.md)']);
  expect(chosen({ ...composed, 'compose.dev.yml': '' }, 'services')).toEqual([]);
  const tests = ['AbstractA', 'B', 'C', 'D'].map((name) => [`src/test/java/${name}Test.java`, '']);
  const java = frameWith({
    'pom.xml': '<project><artifactId>a</artifactId></project>',
    ...Object.fromEntries(tests),
  });
  expect(getTestHabits(java)[0]?.source).toBe('src/test/java/BTest.java');
});

test('a script that makes secrets generates no code, and a test script that only builds is no test', () => {
  const files = {
    'package.json': npm({
      'generate-secrets': 'a',
      test: 'npm run production',
      production: 'mix --production',
    }),
  };
  expect([...chosen(files, 'generate'), ...chosen(files, 'test')]).toEqual([]);
});

test.each([
  ['vite', { artisan: '' }, 'assets'],
  ['npm run development', { artisan: '' }, 'assets'],
  ['rollup -c -w', { 'manage.py': '' }, 'assets'],
  ['node_modules/.bin/vite -c web/vite.config.js', { 'go.mod': 'module a\n' }, 'assets'],
  ['vite', {}, 'run'],
  ['concurrently vite "php artisan serve"', { artisan: '' }, 'run'],
])('a dev script of `%s` beside %j is for %s', (dev, beside, purpose) => {
  const files = { 'package.json': npm({ dev, development: 'mix watch' }), 'a.js': '', ...beside };
  const found = getAllCommands(frameWith(files)).find(({ command }) => command === 'npm run dev');
  expect(found?.purpose).toBe(purpose);
});

test('a Go program is run by the subcommand that serves, and with the tags that its guide gives', () => {
  const program = { 'go.mod': 'module a\n', 'go.sum': '', 'main.go': 'package main\nfunc main() {}\n' };
  const command = (name: string) => ({ [`cmd/${name}.go`]: `var c = &cobra.Command{Use: "${name}"}` });
  expect(chosen(program, 'install')).toEqual(['go mod download (go.mod)']);
  expect(chosen(program, 'run')).toEqual(['go run . (go.mod)']);
  expect(chosen({ ...program, ...command('serve') }, 'run')).toEqual(['go run . serve (go.mod)']);
  expect(chosen({ ...program, ...command('serve'), ...command('web') }, 'run')).toEqual([]);
  expect(all({ ...program, 'CONTRIBUTING.md': sh('go run -tags dev .') })).toEqual([
    'go mod download',
    'go run -tags dev .',
  ]);
});

test('a task of no telling name is the way to run only where the guide says so', () => {
  const files = (after: string) => ({
    Makefile: 'watch:\n\tsh watch.sh\nseed:\n\tsh seed.sh\n',
    'CONTRIBUTING.md': `# Work\n${sh('make seed', 'make watch')}\n${after}`,
  });
  expect(chosen(files('Open http://localhost:6157.'), 'run')).toEqual(['make watch (CONTRIBUTING.md)']);
  expect(chosen(files('That is all.'), 'run')).toEqual([]);
});

test('a target that installs and migrates is the set-up, whatever it does on failure', () => {
  const Makefile = 'init:\n\t@npm ci || (echo "failed" && exit 1)\n\tpython manage.py migrate\n';
  expect(all({ Makefile, 'package.json': npm({}), 'manage.py': '' })).toContain('make init');
});

test("a package's program is left out where nothing puts it on the path", () => {
  const files = {
    'package.json': npm({}, { devDependencies: { eslint: '9', vitest: '3' } }),
    'CONTRIBUTING.md': sh('eslint .', 'npx vitest'),
  };
  expect(all(files)).toEqual(['npm install', 'npx vitest']);
});

test('a script that builds an image is not the build', () => {
  const files = (script: string) => ({ 'bin/build': script, 'CONTRIBUTING.md': sh('bin/build') });
  expect([all(files('cc a.c')), all(files('docker build .'))]).toEqual([['bin/build'], []]);
});

test('a target that only calls the script for assets is for assets too', () => {
  const files = {
    'package.json': npm({ dev: 'vite' }),
    'manage.py': '',
    Makefile: 'frontend:\n\tnpm run dev\n',
    'CONTRIBUTING.md': sh('make frontend'),
  };
  expect(chosen(files, 'run').join()).not.toMatch(/frontend|npm/);
  expect(chosen(files, 'assets')).toEqual(['npm run dev (package.json)']);
});

test('a step runs in the folder that an earlier step opened, and a generator where its file is', () => {
  const commands = all({
    'api/go.mod': 'module a\n',
    'api/buf.gen.yaml': '',
    '.tool-versions': 'buf 1',
    'CONTRIBUTING.md':
      '1. Open the `api` folder\n2. Run `buf generate`\n\n# More\n\n```sh\ncd api/x\nbuf generate\n```\n',
    'api/x/a.go': '',
  });
  expect(commands.filter((command) => command.includes('buf'))).toEqual(['cd api && buf generate']);
});

test("a generator's README does not choose the package manager", () => {
  const files = {
    'package.json': npm({ build: 'vite build' }),
    'pnpm-lock.yaml': '',
    'README.md': `Everything you need to build a Svelte project.\n\n## Building\n${sh('npm run build')}`,
  };
  expect(chosen(files, 'build')).toEqual(['pnpm run build (package.json)']);
});

test('an argument that describes what to type is a placeholder', () => {
  const guide = sh('npm run generate -- --name description_of_change');
  expect(all({ 'package.json': npm({ generate: 'a' }), 'CONTRIBUTING.md': guide })).toEqual([
    'npm run generate',
  ]);
});

test.each(['repository', 'shop-repo'])('a package named %s does not name the project so', (name) => {
  const files = { 'package.json': npm({}, { name }), 'README.md': '# shop\n' };
  expect(getProject(frameWith(files)).name).toBe('shop');
});

test('a Composer script that only lifts the timeout runs nothing', () => {
  const run = (...dev: string[]) =>
    all({
      'composer.json': JSON.stringify({
        scripts: { dev: ['Composer\\Config::disableProcessTimeout', ...dev] },
      }),
    });
  expect(run()).not.toContain('composer dev');
  expect(run('php artisan serve')).toContain('composer dev');
});

test("end-to-end tests are not the example for the unit tests' runner", () => {
  const tests = (pattern: string, names: string) =>
    [...names].map((name) => [pattern.replace('*', name), '']);
  const files = Object.fromEntries([...tests('e2e/*.spec.ts', 'abcde'), ...tests('src/*.test.ts', 'abc')]);
  const habits = getTestHabits(
    frameWith({ ...files, 'package.json': npm({ test: 'jest' }), 'src/main.ts': '' }),
  );
  expect(habits.map(({ source }) => source)).toEqual([expect.stringMatching(/^src\//)]);
});
