// Commands and conventions that would be false if taken at face value.
import { expect, test } from 'vitest';
import { renderTestLine } from '../../../core/documents/module/tests.ts';
import { workLines } from '../../../core/documents/work.ts';
import { getConventions } from '../../../core/source/project/conventions.ts';
import { frameWith } from '../../support/tree.ts';

type Files = Record<string, string>;

const sh = (...lines: string[]): string => `\n\`\`\`sh\n${lines.join('\n')}\n\`\`\`\n`;
const guide = (...steps: string[]): Files => ({
  'CONTRIBUTING.md': `# Help\n## Local setup\n${sh(...steps)}`,
});
const npm = (scripts: object, more = {}): string => JSON.stringify({ private: true, scripts, ...more });
const many = (count: number, pattern: string): Files =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [pattern.replace('#', `A${at}`), '']));
const findLine = (files: Files, label: string): string =>
  workLines(frameWith(files))
    .map((line) => (typeof line === 'string' ? line : line.text))
    .find((text) => text.startsWith(`- ${label}:`) || text.startsWith(`- ${label},`)) ?? '';
const listConventions = (files: Files): string[] => getConventions(frameWith(files)).map(({ text }) => text);

const RUST = { 'Cargo.toml': '[package]\nname = "shop"\n', 'src/lib.rs': '' };
const DJANGO = { 'requirements.txt': 'django\n', 'manage.py': 'settings', 'shop/tests.py': '' };
const GULP = { ...DJANGO, 'gulpfile.js': 'gulp.task("test", () => run("--settings=shop.testing"));' };
const WEB = { 'package.json': npm({ dev: 'next dev' }), 'a.js': '' };
const LARAVEL = {
  'composer.json': '{"require-dev":{"phpunit/phpunit":"11"}}',
  artisan: '',
  'tests/CartTest.php': '',
  '.github/workflows/ci.yml':
    'on: pull_request\njobs:\n  a:\n    steps:\n      - run: php artisan migrate --env=testing\n',
};
const GRADLE = { 'build.gradle.kts': 'id("org.jlleitschuh.gradle.ktlint")', gradlew: '', 'A.kt': '' };
const TWO_APPS = {
  ...{ 'old/package.json': npm({}), 'old/.nvmrc': '18', ...many(9, 'old/#.js') },
  ...{ 'new/package.json': npm({}), 'new/.nvmrc': '24', ...many(9, 'new/#.js') },
};
const NESTED = {
  'pyproject.toml': '[project]\nname = "shop"\n',
  'uv.lock': '',
  'src/manage.py': '',
  ...guide('uv sync', 'mkdir -p uploads', 'uv run manage.py migrate', 'uv run manage.py runserver'),
};
const ALEMBIC = { 'requirements.txt': 'alembic\nuvicorn\n', 'alembic.ini': '', 'a.py': '' };
const TASKS = 'tasks:\n  dev:\n    cmds: [uvicorn shop:app]\n';
const COMPOSED = { 'compose.yml': 'services:\n  web:\n    build: .\n  db:\n    image: postgres\n' };

test.each<[Files, string, string]>([
  [
    { ...RUST, justfile: "test:\n  nix-shell --run 'cargo test'\n" },
    'Needs',
    '`just`, `nix-shell` (`justfile`)',
  ],
  [TWO_APPS, 'Needs', 'Node 18 in `old/`'],
  [{ ...GULP, ...guide('gulp test') }, 'Test', '`gulp test`'],
  [{ ...GULP, ...guide('gulp test') }, 'Needs', '`gulp`'],
  [GULP, 'Test', '`python manage.py test --settings=shop.testing` (inferred)'],
  [LARAVEL, 'Run', '`php artisan serve` (inferred)'],
  [LARAVEL, 'Test', 'needs a test database and `php artisan migrate --env=testing`'],
  [LARAVEL, 'Test a part', 'needs a test database'],
  [{ ...ALEMBIC, 'Taskfile.yml': TASKS }, 'Migrations', 'alembic upgrade head'],
  [NESTED, 'Set up', '`mkdir -p uploads`; `cd src && uv run manage.py migrate`'],
  [NESTED, 'Run', '`cd src && uv run manage.py runserver`'],
  [{ ...WEB, ...guide('npm install', './shop --install', 'npm run dev') }, 'Run', 'needs `./shop --install`'],
  [{ ...GRADLE, ...guide('SET MODE=dev', './gradlew bootRun') }, 'Run', 'needs `MODE=dev` set'],
  [GRADLE, 'Lint', '`./gradlew ktlintCheck`'],
  [{ ...WEB, ...COMPOSED }, 'Services', 'publishes no port'],
  [
    {
      'package.json': npm({ test: 'vitest run' }, { devDependencies: { '@vitest/browser-playwright': '4' } }),
    },
    'Test',
    "needs Playwright's browsers",
  ],
])('BOOT says what a command takes (%#)', (files, label, expected) => {
  expect(findLine(files, label)).toContain(expected);
});

test.each<[Files, string, string]>([
  [
    { 'package.json': npm({}, { exports: './a.js', engines: { node: '>=12' } }), 'a.js': '' },
    'Needs',
    'Node',
  ],
  [{ ...ALEMBIC, 'Taskfile.yml': `env:\n  LIVE: false\n${TASKS}` }, 'Migrations', 'alembic'],
  [{ 'go.mod': 'module shop\n', Makefile: 'test:\n\tgo test ./...\n', ...many(12, '#.go') }, 'Test', 'test'],
  [{ ...WEB, ...COMPOSED, 'README.md': `# Shop\n## Docker\n${sh('docker compose up')}` }, 'Run', 'compose'],
])('BOOT leaves out what would mislead (%#)', (files, label, unwanted) => {
  expect(findLine(files, label)).not.toContain(unwanted);
});

test("a module's tests need what the suite needs", () => {
  const line = renderTestLine(frameWith(LARAVEL), { toRun: ['tests/CartTest.php'], groups: [] });
  expect(line).toContain('needs a test database');
});

test('a convention claims no more than its evidence shows', () => {
  expect(listConventions(GRADLE)).toEqual(['Formatted by ktlint']);
  const staged = { 'package.json': npm({}, { 'lint-staged': {} }) };
  expect(listConventions(staged)).toEqual([]);
  expect(listConventions({ ...staged, '.husky/pre-commit': 'npx lint-staged' })).toHaveLength(1);
  const indented = { ...TWO_APPS, 'new/.editorconfig': '[*]\nindent_style = tab\n' };
  expect(listConventions(indented)).toEqual(['Indent with tabs, for new/']);
  expect(listConventions({ 'go.mod': 'module shop\n', 'a.go': '', ...many(4, '#_test.go') })).toEqual([]);
  const named = { 'composer.json': '{}', 'a.php': '', ...many(3, 'tests/#Test.php') };
  expect(listConventions(named)).toHaveLength(1);
  expect(listConventions({ ...named, ...many(9, 'tests/Cart/#.php') })).toEqual([]);
});
