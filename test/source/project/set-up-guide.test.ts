import { expect, test } from 'vitest';
import { workLines } from '../../../core/documents/work.ts';
import { getCommands } from '../../../core/source/project/best-commands.ts';
import { listOneTestCommands } from '../../../core/source/project/one-test.ts';
import { getSetUpGuide } from '../../../core/source/project/set-up-guide.ts';
import { frameWith } from '../../support/tree.ts';

const sh = (...lines: string[]) => `\n\`\`\`sh\n${lines.join('\n')}\n\`\`\`\n`;
const npm = (scripts: object) => JSON.stringify({ private: true, scripts });
const find = (files, purpose: string) =>
  getCommands(frameWith(files)).filter((own) => own.purpose === purpose);
const chosen = (files, purpose: string) => find(files, purpose).map(({ command }) => command);
const boot = (files) => workLines(frameWith(files)).map((line) => line.text ?? line);

const DJANGO = {
  'requirements.txt': 'django\n',
  'manage.py': 'os.environ.setdefault("DJANGO_SETTINGS_MODULE", "shop.settings")',
  'shop/a.py': '',
};
const GO = { 'go.mod': 'module example.org/shop\n', 'main.go': 'package main\n' };
const LARAVEL = { 'composer.json': '{"require":{"laravel/framework":"11"}}', artisan: '', 'a.php': '' };
const STEPS = sh('git clone x', 'pip install -r requirements.txt', './manage.py migrate');
const LINKED = '# Shop\n\nSee the [developer setup](https://docs.shop.example/dev).\n';

test.each([
  [`# Shop\n## Installation${STEPS}## Local development${STEPS}`, 'Local development'],
  [`# Shop\n## Installation${STEPS}`, 'Installation'],
  [`${LINKED}## Installation${STEPS}`, 'developer setup'],
  [`# Shop\n## Installation${sh('brew install shop', 'shop init', 'shop')}`, undefined],
  [`# Building the documentation from source${STEPS}`, undefined],
  [`# Shop\n## Production\n### Setup${STEPS}`, undefined],
  ['# Shop\n\nSee the [developer guide](https://docs.docker.example/dev).\n', undefined],
])('the set-up guide is the one about a checkout: %#', (readme, title) => {
  expect(getSetUpGuide(frameWith({ ...DJANGO, 'README.md': readme }))[0]?.title).toBe(title);
});

test('a guide outside the repository takes the place of an inferred Run, and qualifies a script', () => {
  expect(chosen(DJANGO, 'run')).toEqual(['python manage.py runserver']);
  const files = { ...DJANGO, 'README.md': LINKED };
  expect(chosen(files, 'run')).toEqual([]);
  expect(boot(files)).toContain(
    '- Set-up guide: "developer setup" at https://docs.shop.example/dev (linked from `README.md`)',
  );
  expect(find({ ...files, Makefile: 'run:\n\tpython manage.py runserver\n' }, 'run')).toMatchObject([
    { command: 'make run', needs: "the set-up guide's steps" },
  ]);
});

test('a project that is worked on in containers is not run on the host', () => {
  const script = 'case "$1" in\n  up)\n    docker compose up;;\n  migrate)\n    x;;\n  odd)\n    y;;\nesac\n';
  const files = { ...DJANGO, 'shop-dev': script };
  expect([...chosen(files, 'run'), ...chosen(files, 'migrate')]).toEqual([]);
  expect(boot(files)).toContain(
    '- Work in its containers with the script `shop-dev`, which takes `up`, `migrate`',
  );
  const composed = {
    ...DJANGO,
    'compose.yml': 'services:\n  web:\n    build: .\n',
    'CONTRIBUTING.md': sh('docker compose up'),
  };
  expect([chosen(composed, 'run'), chosen(composed, 'migrate')]).toEqual([['docker compose up'], []]);
  const inside = ['db', 'web'].map((name) => `docker compose exec ${name} python manage.py migrate`);
  expect(
    find({ ...composed, 'CONTRIBUTING.md': sh('docker compose up', ...inside) }, 'migrate'),
  ).toMatchObject([{ command: inside[1], needs: 'the containers running' }]);
});

test('a Go program is run unless it has a database to reach', () => {
  const named = { 'go.mod': GO['go.mod'], 'app.go': 'package main\n\nfunc main() {}\n' };
  expect(chosen(named, 'run')).toEqual(['go run .']);
  expect(chosen({ ...named, 'app.go': 'package shop\n' }, 'run')).toEqual([]);
  expect(chosen({ ...GO, 'compose.yml': 'services:\n  db:\n    image: mariadb\n' }, 'run')).toEqual([]);
});

test.each([
  [
    { ...DJANGO, '.env.example': '', '.gitignore': '/.env\r\n', 'README.md': sh('python -m venv ~/env') },
    [
      'python3 -m venv .venv && . .venv/bin/activate',
      'cp .env.example .env',
      'pip install -r requirements.txt',
      'python manage.py migrate',
    ],
  ],
  [
    { ...GO, 'config.toml.sample': '', 'nginx.conf.sample': '', '.gitignore': 'config.toml\nnginx.conf\n' },
    ['cp config.toml.sample config.toml'],
  ],
  [{ ...GO, 'config.toml.sample': '' }, []],
  [
    { 'pyproject.toml': '[dependency-groups]\nmain = ["a"]\ndev = ["b"]\ndocs = ["c"]\n', 'a.py': '' },
    ['pip install --group main --group dev'],
  ],
  [
    {
      'pyproject.toml': '[project]\nname = "a"\n[project.optional-dependencies]\ndev = ["pytest"]\n',
      'a.py': '',
      'CONTRIBUTING.md': sh('pip install -e .'),
    },
    ["pip install -e '.[dev]'"],
  ],
  [
    { ...LARAVEL, '.env.example': 'APP_KEY=SomeRandomString\n' },
    ['cp .env.example .env', 'composer install', 'php artisan key:generate', 'php artisan migrate'],
  ],
  [
    {
      'package.json': npm({ 'db:create': 'node a.js', 'db:migrate': 'node b.js', 'db:seed': 'node c.js' }),
      'a.js': '',
      'README.md': sh('npm install', 'npm run db:create', 'npm run db:migrate', 'npm run db:seed'),
    },
    ['npm install', 'npm run db:create', 'npm run db:migrate', 'npm run db:seed'],
  ],
])('a set-up has the steps that the other commands depend on: %#', (files, steps) => {
  expect(chosen(files, 'install')).toEqual(steps);
});

test("beside a server, a bundler's scripts never run the application", () => {
  const scripts = { dev: 'run-p watch reload', watch: 'sass a b --watch', reload: 'livereload public' };
  const files = { ...LARAVEL, 'package.json': npm({ ...scripts, serve: 'vite preview' }) };
  expect(chosen(files, 'run')).toEqual(['php artisan serve']);
  expect(chosen(files, 'assets')).toEqual(['npm run dev']);
});

test("a library's containers are services, and a check of migrations is none", () => {
  const Makefile = 'start:\n\tdocker compose -f $(FILE) up -d\n';
  const library = { 'go.mod': GO['go.mod'], 'a.go': '', Makefile, 'AGENTS.md': sh('make start') };
  expect([chosen(library, 'run'), chosen(library, 'services')]).toEqual([[], ['make start']]);
  const checked = { ...DJANGO, 'CONTRIBUTING.md': sh('python manage.py makemigrations --check') };
  expect(chosen(checked, 'migrate')).toEqual(['python manage.py migrate']);
});

test('Clippy is offered where CI runs it in the members', () => {
  const files = {
    'Cargo.toml': '[workspace]\nmembers = ["a"]\n',
    'a/Cargo.toml': '[package]\nname = "a"\n',
    'a/src/lib.rs': '',
    '.github/workflows/ci.yml': 'jobs:\n  a:\n    steps:\n      - run: cd a && cargo clippy\n',
  };
  expect(chosen(files, 'lint')).toEqual(['cargo clippy --workspace']);
});

const PYTEST = {
  'pyproject.toml': '[project]\nname = "a"\n[tool.pytest]\n',
  'tests/test_a.py': 'def test_a(): 1',
};
test('a target that sets a variable for a bare runner is given inside the environment', () => {
  const files = { ...PYTEST, 'poetry.lock': '', Makefile: 'test:\n\tTERM=dumb pytest\n' };
  expect(chosen(files, 'test')).toEqual(['poetry run make test']);
});

test('uv is told of the extras and groups that it would leave out', () => {
  const lists = `[project.optional-dependencies]\ntest = ["a"]\n[dependency-groups]
dev = [{ include-group = "lint" }]\nlint = ["b"]\ntyping = ["c"]\n`;
  const files = { ...PYTEST, 'pyproject.toml': PYTEST['pyproject.toml'] + lists, 'uv.lock': '' };
  expect(chosen(files, 'install')).toEqual(['uv sync --extra test --group typing']);
});

test('a checker that only CI installs says so', () => {
  const files = { ...PYTEST, 'ruff.toml': '', '.github/workflows/ci.yml': 'uses: astral-sh/ruff-action@v3' };
  expect(find(files, 'lint')).toMatchObject([{ command: 'ruff check .', needs: 'ruff installed' }]);
  expect(find({ ...files, 'requirements-dev.txt': 'ruff\n' }, 'lint')[0]?.needs).toBeUndefined();
});

const GO_TEST = 'package main\n\nfunc TestMain(m *testing.M) {}\nfunc TestCart(t *testing.T) {}\n';

test.each([
  [
    { ...PYTEST, 'scripts/test.sh': 'export TZ=UTC\nMODE=test OUT=$HOME coverage run -m pytest tests/\n' },
    'TZ=UTC MODE=test pytest tests/test_a.py',
  ],
  [{ ...GO, 'cart_test.go': GO_TEST }, 'go test . -run TestCart'],
  [{ ...GO, 'cart_test.go': `//go:build slow\n${GO_TEST}` }, 'go test . -tags slow -run TestCart'],
  [
    { ...GO, 'cart_test.go': GO_TEST, Makefile: "test:\n\tgo test -tags='a b' ./...\n" },
    "go test . -tags='a b' -run TestCart",
  ],
])("one test is named, and gets what the project's script gives the runner: %#", (files, command) => {
  expect(listOneTestCommands(frameWith(files))).toEqual([{ command }]);
});
