import { expect, test } from 'vitest';
import { getCommands } from '../../../core/source/project/best-commands.ts';
import { getRequirements } from '../../../core/source/project/requirements.ts';
import { buildTestCommand } from '../../../core/source/project/test-command.ts';
import { cargo } from '../../../core/source/project/toolchains/cargo.ts';
import { frameWith } from '../../support/tree.ts';

const sh = (...lines: string[]) => `\n\`\`\`sh\n${lines.join('\n')}\n\`\`\`\n`;
const npm = (scripts: object, more = {}) => JSON.stringify({ private: true, scripts, ...more });
const ci = (...steps: string[]) =>
  `on: pull_request\njobs:\n  a:\n    steps:\n${steps.map((step) => `      - run: ${step}\n`).join('')}`;
const find = (files, purpose: string) =>
  getCommands(frameWith(files)).filter((own) => own.purpose === purpose);
const chosen = (files, purpose: string) => find(files, purpose).map(({ command }) => command);

const GO = { 'go.mod': 'module a\n\ngo 1.22\n', 'a.go': '' };
const RAILS = { Gemfile: "gem 'rails'\ngem 'foreman'\n", 'config.ru': '', 'bin/rails': '', 'app/a.rb': '' };
const MIX = { 'mix.exs': 'app: :shop', 'lib/shop.ex': '' };
const CRATE = { 'Cargo.toml': '[package]\nname = "shop"\nrust-version = "1.85"\n', 'src/lib.rs': '' };

test.each([
  [GO, ['Go 1.22+']],
  [CRATE, ['Rust 1.85+']],
  [{ ...RAILS, '.tool-versions': 'nodejs 20\r\nruby 3.4.1\r\n' }, ['Ruby 3.4.1']],
  [{ ...RAILS, '.ruby-version': 'system\n' }, []],
  [{ 'package.json': npm({}, { engines: { node: '>=18' } }), '.nvmrc': 'v22\n' }, ['Node 22']],
  [
    { 'package.json': npm({}, { engines: { node: '>=18' }, packageManager: 'pnpm@9.1.0+sha1.0' }) },
    ['Node `>=18`', 'pnpm 9.1.0'],
  ],
  [
    { 'package.json': npm({}), 'README.md': `Create an \`.env\` file with:\n${sh('DB_URL=x')}` },
    ['a `.env` with DB_URL'],
  ],
])('what is needed first: %#', (files, expected) => {
  expect(getRequirements(frameWith(files)).map(({ text }) => text)).toEqual(expected);
});

test("a guide's set-up keeps its order, and its way to run wins", () => {
  const steps = [
    'cp .env.example .env',
    'bundle',
    ...['create', 'migrate', 'seed'].map((it) => `bundle exec rake db:${it}`),
  ];
  const files = {
    ...RAILS,
    '.env.example': '',
    'db/seeds.rb': '',
    Procfile: '',
    'README.md': sh(...steps, 'bundle exec foreman start'),
  };
  expect(chosen(files, 'install')).toEqual(steps);
  expect(chosen(files, 'run')).toEqual(['bundle exec foreman start']);
});

test('Laravel gets its settings and its key, unless git has them', () => {
  const files = {
    'composer.json': '{"require":{"laravel/framework":"11"}}',
    artisan: '',
    'a.php': '',
    '.env.example': 'APP_KEY=\n',
  };
  expect(chosen(files, 'install')).toEqual([
    'cp .env.example .env',
    'composer install',
    'php artisan key:generate',
    'php artisan migrate',
  ]);
  expect(chosen({ ...files, '.env': '' }, 'install')).toEqual(['composer install', 'php artisan migrate']);
});

test('tools are installed in the set-up', () => {
  const steps = ['dart pub global activate melos', 'melos bootstrap'];
  expect(chosen({ 'pubspec.yaml': 'name: a\n', 'CONTRIBUTING.md': sh(...steps) }, 'install')).toEqual(steps);
  const Makefile = 'download-tools:\n\tgo install example.org/lint@v1\n';
  expect(chosen({ ...GO, 'go.sum': '', Makefile }, 'install')).toEqual([
    'go mod download',
    'make download-tools',
  ]);
});

test("a side package's scripts get its install, and its build is not the application's", () => {
  const files = (scripts) => ({
    ...RAILS,
    'package.json': npm(scripts, { devDependencies: { eslint: '9' } }),
  });
  expect(chosen(files({ lint: 'eslint .' }), 'install')).toEqual(['bundle install', 'npm install']);
  expect(chosen(files({ build: 'esbuild a.js' }), 'build')).toEqual([]);
});

test("a target that calls Python bare runs in the manager's environment", () => {
  const files = {
    'pyproject.toml': '[project]\nname = "a"\n',
    'a.py': '',
    Makefile: 'test:\n\tpython -m pytest\n',
  };
  expect(chosen(files, 'test')).toEqual(['make test']);
  expect(chosen({ ...files, 'uv.lock': '' }, 'test')).toEqual(['uv run make test']);
});

test('only Yarn 1 has `workspaces run`', () => {
  const files = (version: string) => ({
    'package.json': npm(
      { format: 'yarn workspaces run format' },
      { packageManager: `yarn@${version}`, workspaces: ['web'] },
    ),
    'web/package.json': npm({ format: 'prettier --write .' }),
  });
  expect([chosen(files('1.22.0'), 'format'), chosen(files('4.1.0'), 'format')]).toEqual([
    ['yarn run format'],
    [],
  ]);
});

test('the script that starts everything beats that of a part', () => {
  const scripts = {
    'web:dev': 'next dev',
    'concurrently:dev': 'concurrently "next dev" "nodemon worker.js"',
  };
  expect(chosen({ 'package.json': npm(scripts) }, 'run')).toEqual(['npm run concurrently:dev']);
});

test("a guide's steps start a server, if each can be typed", () => {
  const steps = ['ID="$(./bin/id.sh)"', './bin/start.sh $ID'];
  const files = (lines: string[]) => ({
    ...GO,
    'bin/id.sh': '',
    'bin/start.sh': '',
    'README.md': `# A\n## Running a broker\n${sh(...lines)}`,
  });
  expect(chosen(files(steps), 'run')).toEqual([steps.join(' && ')]);
  expect(chosen(files(steps.slice(1)), 'run')).toEqual([]);
});

test("a guide's target may come from a pattern rule", () => {
  const files = {
    ...CRATE,
    Makefile: 'test-%:\n\tcargo test\n',
    'CONTRIBUTING.md': `Run \`cargo test\` often.${sh('make test-full', 'make lint-full')}`,
  };
  expect([...chosen(files, 'test'), ...chosen(files, 'lint')]).toEqual(['make test-full']);
});

test('a linter cites the workflow that runs it, and a CI step keeps the file made for it', () => {
  const source = '.github/workflows/lint.yml';
  const files = { ...GO, '.golangci.yml': '', [source]: ci('bin/golangci-lint run || true') };
  expect(find(files, 'lint')).toMatchObject([{ command: 'golangci-lint run', source }]);
  expect(find({ ...GO, [source]: ci('touch local.go', 'go vet ./...') }, 'lint')).toMatchObject([
    { needs: '`touch local.go`' },
  ]);
});

test("a generator is no rival of a Go module's program", () => {
  const main = 'package main\n\nfunc main() {}\n';
  expect(chosen({ ...GO, 'cmd/shop/main.go': main, 'cmd/gen-docs/main.go': main }, 'run')).toEqual([
    'go run ./cmd/shop',
  ]);
});

test('`mix format` needs inputs', () => {
  const format = (text: string) => chosen({ ...MIX, '.formatter.exs': text }, 'format');
  expect([format('[inputs: ["*.exs"]]'), format('[export: []]')]).toEqual([['mix format'], []]);
});

test.each([
  [
    { ...MIX, 'examples/a/mix.exs': 'app: :a' },
    'examples/a/test/a_test.exs',
    '',
    'cd examples/a && mix test test/a_test.exs',
  ],
  [
    { 'pubspec.yaml': 'name: a\n' },
    'test/web_test.dart',
    "@TestOn('browser')",
    'dart test --platform chrome test/web_test.dart',
  ],
  [
    {
      'package.json': npm({ test: 'vitest run' }),
      'vitest.config.ts': "({ test: { exclude: ['./play/**'] } })",
    },
    'play/a.spec.ts',
    '',
    undefined,
  ],
  [
    {
      'package.json': npm({ test: 'vitest run', e2e: 'vitest run -c e2e.ts' }),
      'e2e.ts': "const ms = CI ? 5 : 3\nexport default { test: { include: ['./play/**'] } }",
    },
    'play/a.spec.ts',
    '',
    'npx vitest run -c e2e.ts play/a.spec.ts',
  ],
])('one test is run as its runner would take it: %#', (files, path, text, expected) => {
  expect(buildTestCommand(frameWith({ ...files, [path]: text }), [path])).toBe(expected);
});

test("Dart's tests run in their own package, and shared suites not at all", () => {
  const tests = ['a/test/a_test.dart', 'b/test/b_test.dart'];
  const packages = {
    'pubspec.yaml': 'name: all\n',
    'a/pubspec.yaml': 'name: a\n',
    'b/pubspec.yaml': 'name: b\n',
  };
  const frame = frameWith({ ...packages, ...Object.fromEntries(tests.map((path) => [path, ''])) });
  expect(buildTestCommand(frame, tests)).toBe('cd a && dart test test/a_test.dart');
  expect(buildTestCommand(frame, ['a/lib/shared_tests.dart'])).toBeUndefined();
});

test("Cargo's example is not behind a feature", () => {
  const frame = frameWith({ ...CRATE, 'tests/a.rs': '#![cfg(feature = "a")]', 'tests/b.rs': '' });
  expect(frame.map.packages.map((root) => cargo.exampleTest?.(frame, root))).toEqual([
    'cargo test -p shop --test b',
  ]);
});
