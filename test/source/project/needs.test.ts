import { expect, test } from 'vitest';
import { renderTestLine } from '../../../core/documents/module/tests.ts';
import { workLines } from '../../../core/documents/work.ts';
import { frameWith } from '../../support/tree.ts';

type Files = Record<string, string>;

const sh = (...lines: string[]): string => `\n\`\`\`sh\n${lines.join('\n')}\n\`\`\`\n`;
const guide = (...steps: string[]): Files => ({
  'CONTRIBUTING.md': `# Help\n## Local setup\n${sh(...steps)}`,
});
const npm = (scripts: object, more = {}): string => JSON.stringify({ private: true, scripts, ...more });
const job = (name: string, step: string, more = ''): string =>
  `  ${name}:\n${more}    steps:\n      - run: ${step}\n`;
const ci = (...jobs: string[]): Files => ({
  '.github/workflows/ci.yml': `on: pull_request\njobs:\n${jobs.join('')}`,
});
const findLine = (files: Files, label: string): string | undefined =>
  workLines(frameWith(files))
    .map((line) => (typeof line === 'string' ? line : line.text))
    .find((text) => text.startsWith(`- ${label}`));

const POSTGRES = '    services:\n      db:\n        image: postgres\n';
const GO = { 'go.mod': 'module shop\n\nrequire example.org/godotenv v1.0.0\n', 'a.go': '' };
const PHP = {
  'composer.json': '{"require-dev":{"phpunit/phpunit":"11","phpstan/phpstan":"2"}}',
  'a.php': '',
};
const SHOP = {
  ...GO,
  ...guide('go install example.org/cmd/godotenv@latest'),
  Makefile: 'migrate:\n\tgodotenv -f .env ./shop migrate\ntest:\n\tgodotenv -f .ci.env go test ./...\n',
  'base/base_test.go': 'func helper() {}\n',
  'cart/cart_test.go': 'func TestSum(t *testing.T) {}\n',
};
const WEB = { 'package.json': npm({ dev: 'next dev', migrate: 'knex migrate:latest' }), 'a.js': '' };

test.each<[string, Files, string, string]>([
  ['programs that nothing provides', SHOP, 'Migrations', 'needs godotenv installed and `./shop` built'],
  ["a test's settings", SHOP, 'Test a part', '`godotenv -f .ci.env go test ./cart -run TestSum`'],
  [
    'a blank database',
    { ...PHP, artisan: '', '.env.example': 'DB_CONNECTION=\nMAIL=log\n' },
    'Migrations',
    'needs a database set in `.env`',
  ],
  [
    "the tests' database",
    { ...PHP, 'phpunit.xml': '<env name="DATABASE_URL" value="mysql://db/shop_test"/>' },
    'Test:',
    'needs the database `shop_test`',
  ],
  [
    'a compiled container',
    { ...PHP, 'phpstan.neon': 'symfony:\n  containerXmlPath: var/cache/dev/App.xml\n' },
    'Typecheck',
    'cache:warmup --env=dev',
  ],
  [
    'the services of its only job',
    { ...GO, ...ci(job('a', 'go test ./...', POSTGRES)) },
    'Test:',
    'needs the services',
  ],
  [
    'no services, where a job does without',
    { ...GO, ...ci(job('a', 'go test ./...', POSTGRES), job('b', 'go test ./...')) },
    'Test:',
    '`go test ./...` (`.github',
  ],
  ["CI's libraries", { ...GO, ...ci(job('a', 'apt install -y jq libgd-dev')) }, 'Needs', '`libgd-dev`'],
  [
    'another checkout',
    { 'package.json': npm({}, { dependencies: { kit: 'file:../kit/ui' } }) },
    'Needs',
    '`../kit`, from outside',
  ],
  [
    "a guide's database",
    {
      ...GO,
      ...guide('go mod download', 'docker run -p 5432:5432 \\', '  postgres:17', 'go build', 'go vet'),
    },
    'Services',
    '`docker run` to start PostgreSQL',
  ],
  [
    'the bundler that watches',
    { ...PHP, 'bin/console': '', 'package.json': npm({ dev: 'encore dev', watch: 'encore dev --watch' }) },
    'Assets',
    '`npm run watch`',
  ],
  [
    "the project's set-up script",
    { ...WEB, 'bin/setup': '#!/bin/sh\ncp a.json.example a.json\nnpm install\n' },
    'Set up',
    '`bin/setup`',
  ],
])('BOOT names %s', (_, files, label, expected) => {
  expect(findLine(files, label)).toContain(expected);
});

test('no migration is added to a guide that starts the application without one', () => {
  expect(findLine(WEB, 'Set up')).toContain('npm run migrate');
  const steps = guide('git clone shop', 'npm install', 'npm run dev');
  expect(findLine({ ...WEB, ...steps }, 'Set up')).not.toContain('migrate');
});

test("a task's install is not repeated", () => {
  const files = {
    'pyproject.toml': '[project]\nname = "shop"\n',
    'uv.lock': '',
    'a.py': '',
    'package.json': npm({ lint: 'eslint .' }, { devDependencies: { eslint: '9' } }),
    Makefile: 'init:\n\tuv sync\n\tnpm install\n',
    ...guide('git clone shop', 'make init', 'npm run lint'),
  };
  expect(findLine(files, 'Set up')).toMatch(/^- Set up: `make init` \(`CONTRIBUTING.md`\)(?!;)/);
});

test("a module's command runs its own tests, or some, and never the whole project's", () => {
  const own = ['tests/A/OneTest.php', 'tests/B/TwoTest.php'];
  const others = ['C', 'D', 'E'].map((name) => `tests/${name}Test.php`);
  const files = { ...PHP, ...Object.fromEntries([...own, ...others].map((path) => [path, ''])) };
  const render = (tree: Files, toRun: string[]): string =>
    renderTestLine(frameWith(tree), { toRun, groups: [] });
  expect(render(files, own)).toBe('- Run one: `vendor/bin/phpunit tests/A/OneTest.php`');
  expect(render({ 'Cargo.toml': '[package]\nname = "shop"\n', 'src/a.rs': '' }, ['src/a.rs'])).toBe('');
});

const VITE = { ...GO, 'package.json': npm({ dev: 'vite' }, { devDependencies: { vite: '6' } }) };
const PYTHON = { 'pyproject.toml': '[project]\nname = "shop"\n', 'a.py': '' };
const setUpPhp = (...versions: string[]): Files => ({
  'composer.json': '{"require":{"php":"^8.1"}}',
  'a.php': '',
  ...ci(
    ...versions.map(
      (version, at) => `  j${at}:\n    steps:\n      - with:\n          php-version: ${version}\n`,
    ),
  ),
});

test.each<[string, Files, string, string]>([
  ["CI's only version", setUpPhp('8.2', '8.2'), 'Needs', 'PHP 8.2'],
  ['the range, where jobs differ', setUpPhp('8.2', '8.3'), 'Needs', 'PHP `^8.1`'],
  ['the range, beside a matrix', setUpPhp('8.2', `$\{{ matrix.php }}`), 'Needs', 'PHP `^8.1`'],
  ['uv in a recipe', { ...PYTHON, justfile: 'test:\n  uv run pytest\n' }, 'Needs', '`uv`'],
  [
    'Flutter',
    { 'pubspec.yaml': 'name: shop\ndependencies:\n  flutter:\n    sdk: flutter\n', 'lib/a.dart': '' },
    'Needs',
    'Flutter',
  ],
  [
    "a directive's generator",
    { ...GO, 'main.go': '//go:generate protoc a.proto\n', Makefile: 'generate:\n\tgo generate ./...\n' },
    'Generate',
    'needs protoc installed',
  ],
  [
    'a checker that only Nix provides',
    { ...GO, 'flake.nix': 'golangci-lint', Makefile: 'lint:\n\tgolangci-lint run\n' },
    'Lint',
    'needs golangci-lint installed',
  ],
  ['a bundler that Run lacks', { ...VITE, Makefile: 'dev:\n\tgo run .\n' }, 'Assets', 'npm run dev'],
])('BOOT gives %s', (_, files, label, expected) => {
  expect(findLine(files, label)).toContain(expected);
});

test.each<[string, Files, string]>([
  ['a recipe that runs its argument', { ...PYTHON, justfile: 'run *words:\n  uv run {{ words }}\n' }, 'Run'],
  ['a bundler that Run starts', { ...VITE, Makefile: 'dev:\n\tnpx vite --host &\n\tgo run .\n' }, 'Assets'],
  [
    'Playwright without its tests',
    {
      'package.json': npm({ test: 'playwright test' }, { devDependencies: { '@playwright/test': '1' } }),
      'playwright.config.js': "export default { testDir: './browser' };",
    },
    'Test:',
  ],
])('BOOT leaves out %s', (_, files, label) => {
  expect(findLine(files, label)).toBeUndefined();
});

test('a script with an unknown step is not said to only rebuild', () => {
  const files = {
    'composer.json': JSON.stringify({ scripts: { dev: ['php bin/reset', 'npm run dev'] } }),
    'a.php': '',
    'package.json': JSON.stringify({
      name: 'shop',
      version: '1.0.0',
      main: 'a.js',
      scripts: { dev: 'tsc -w' },
    }),
    ...guide('composer dev'),
  };
  expect(findLine(files, 'Run')).toBe('- Run: `composer dev` (`CONTRIBUTING.md`)');
});
