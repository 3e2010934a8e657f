import { expect, test } from 'vitest';
import { getCommands } from '../../../core/source/project/best-commands.ts';
import { getCiSteps } from '../../../core/source/project/commands.ts';
import { getConventions } from '../../../core/source/project/conventions.ts';
import { getProject } from '../../../core/source/project/project.ts';
import { buildTestCommand } from '../../../core/source/project/test-command.ts';
import { createRepo } from '../../support/repo.ts';
import { frameWith } from '../../support/tree.ts';

const scripts = JSON.stringify({
  name: 'shop',
  scripts: { test: 'vitest run', lint: 'eslint .' },
  devDependencies: { vitest: '4' },
});

test.each([
  [
    'npm',
    { 'package.json': scripts, 'package-lock.json': '{}' },
    'src/a b.test.ts',
    ['npm ci', 'npm test', 'npm run lint'],
    "npx vitest run 'src/a b.test.ts'",
  ],
  [
    'Bun',
    { 'package.json': scripts, 'bun.lock': '' },
    'a.test.ts',
    ['bun install', 'bun run test', 'bun run lint'],
    'bunx vitest run a.test.ts',
  ],
  [
    'a project in a folder',
    { 'web/package.json': scripts, 'web/pnpm-lock.yaml': '', 'web/src/a.ts': '' },
    'web/src/a.test.ts',
    ['cd web && pnpm install', 'cd web && pnpm test', 'cd web && pnpm run lint'],
    'cd web && pnpm exec vitest run src/a.test.ts',
  ],
  [
    'uv',
    {
      'pyproject.toml':
        '[project]\nname = "a"\n[dependency-groups]\ndev = ["ruff"]\n[tool.ruff]\n[tool.pytest.ini_options]\n',
      'uv.lock': '',
    },
    'tests/test_a.py',
    ['uv sync', 'uv run pytest', 'uv run ruff check .'],
    'uv run pytest tests/test_a.py',
  ],
  [
    'Go and make',
    { 'go.mod': 'module a\n', Makefile: 'X := 1\ninstall:\n\tcp a b\ntest:\n\tgo test\n' },
    'pkg/a/a_test.go',
    ['go build ./...', 'make test', 'go vet ./...'],
    'go test ./pkg/a',
  ],
  [
    'Cargo',
    {
      'Cargo.toml': '[workspace]\n',
      'crates/a/Cargo.toml': '[package]\nname = "a-core"\n',
      'crates/a/src/lib.rs': '',
    },
    'crates/a/tests/x.rs',
    ['cargo build --workspace', 'cargo test --workspace', 'cargo fmt --all'],
    'cargo test -p a-core',
  ],
  [
    'Maven',
    { 'pom.xml': '<project><artifactId>a</artifactId></project>', mvnw: '' },
    'src/test/java/ATest.java',
    ['./mvnw package -DskipTests', './mvnw verify'],
    './mvnw test -Dtest=ATest',
  ],
  [
    '.NET',
    {
      'src/All.sln': '',
      'src/A/A.csproj': '<Project/>',
      'src/A/B.cs': '',
      'src/A.Tests/A.Tests.csproj': '<Project/>',
    },
    'src/A.Tests/BTests.cs',
    ['cd src && dotnet build All.sln', 'cd src && dotnet test All.sln'],
    'dotnet test src/A.Tests/A.Tests.csproj',
  ],
])('commands for %s', (_, files, testPath, expected, testCommand) => {
  const frame = frameWith({ ...files, [testPath]: '' });
  expect(getCommands(frame).map(({ command }) => command)).toEqual(expected);
  expect(buildTestCommand(frame, [testPath])).toBe(testCommand);
});

test('tests that span crates run the workspace, even where its root is a crate', () => {
  const frame = frameWith({
    'Cargo.toml': '[package]\nname = "top"\n[workspace]\nmembers = ["crates/*"]\n',
    'src/main.rs': '',
    'crates/a/Cargo.toml': '[package]\nname = "a"\n',
    'crates/a/src/lib.rs': '',
    'crates/b/Cargo.toml': '[package]\nname = "b"\n',
    'crates/b/src/lib.rs': '',
  });
  const [top, a, b] = ['tests/x.rs', 'crates/a/tests/x.rs', 'crates/b/tests/x.rs'];
  expect(buildTestCommand(frame, [a, b])).toBe('cargo test --workspace');
  expect(buildTestCommand(frame, [top, a])).toBe('cargo test --workspace');
  expect(buildTestCommand(frame, [top])).toBe('cargo test -p top');
  expect(buildTestCommand(frame, [a])).toBe('cargo test -p a');
});

test('only CI steps that a person could type at the root count', () => {
  const workflow = (trigger: string, steps: string) =>
    `on:\n  ${trigger}:\njobs:\n  a:\n    steps:\n${steps}`;
  const frame = frameWith({
    'pyproject.toml': '',
    '.github/workflows/checks.yml': workflow(
      'pull_request',
      [
        '      - run: mypy src',
        '      - run: |\n          pip install x\n          pytest -n auto',
        '      - run: npm test\n        working-directory: web',
        '      - run: pytest ${{ matrix.flags }}',
      ].join('\n'),
    ),
    '.github/workflows/nightly.yml': workflow('schedule', '      - run: make test-slow'),
  });
  expect(getCiSteps(frame).map(({ command }) => command)).toEqual(['mypy src', 'pytest -n auto']);
});

test('the name, description and conventions come from the files', () => {
  const frame = frameWith({
    'package.json': '{ "name": "@acme/monorepo", "private": true, "description": "Sells hats online" }',
    'README.md': '# Hats: a shop\n\nMany people have helped with this over the years.\n',
    '.prettierrc': '{ "semi": false }',
    '.tool-versions': 'prettier 3',
  });
  expect(getProject(frame)).toEqual({
    name: 'Hats',
    description: { text: 'Sells hats online', source: 'package.json' },
  });
  expect(getConventions(frame)).toEqual([
    { text: 'Formatted by Prettier: no semicolons', source: '.prettierrc' },
  ]);
});

const member = (name: string, test?: string) => ({
  [`packages/${name}/package.json`]: JSON.stringify({ name, version: '1.0.0', scripts: { test } }),
  [`packages/${name}/index.js`]: 'export const a = 1;\n',
  [`packages/${name}/index.test.js`]: "import 'node:test';\n",
});
const workspace = (packageManager?: string) => ({
  'package.json': JSON.stringify({ name: 'shop', private: true, workspaces: ['packages/*'], packageManager }),
  ...member('a', 'echo ran-a'),
  ...member('b', 'echo ran-b'),
});
const PNPM = {
  'pnpm-workspace.yaml': "packages:\n  - packages/*\n  - '!packages/old'\n",
  ...member('old', 'exit 1'),
};
const UNTESTED = member('c');
const PLACEHOLDER = member('c', 'echo "Error: no test specified" && exit 1');
const YARN_EACH = 'yarn --cwd ./packages/a test && yarn --cwd ./packages/b test';

test.each([
  [undefined, PNPM, 'pnpm -r test'],
  [undefined, { ...PNPM, ...PLACEHOLDER }, 'pnpm --filter ./packages/a --filter ./packages/b test'],
  ['bun@1.2.0', UNTESTED, "bun run --filter '*' test"],
  ['bun@1.2.0', PLACEHOLDER, 'bun run --filter ./packages/a --filter ./packages/b test'],
  [undefined, { 'yarn.lock': '' }, 'yarn workspaces run test'],
  [undefined, { 'yarn.lock': '', ...UNTESTED }, YARN_EACH],
  ['yarn@3.6.0', {}, YARN_EACH],
  ['yarn@4.5.0', UNTESTED, 'yarn workspaces foreach -A run test'],
  [undefined, { 'package.json': '{ "name": "no-workspace" }' }, undefined],
])("a root with no test script runs its members' tests (%#)", (manager, files, command) => {
  const commands = getCommands(frameWith({ ...workspace(manager), ...files }));
  expect(commands.find(({ purpose }) => purpose === 'test')?.command).toBe(command);
});

test.each([UNTESTED, PLACEHOLDER])(
  "an npm workspace's command runs, and is in the profile and BOOT (%#)",
  (files) => {
    const repo = createRepo({ ...workspace(), ...files });
    const { all } = repo.json('project', 'scan').profile.testing.commands;
    expect(repo.run('sh', ['-c', all])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/ran-a.*ran-b/s),
    });
    repo.ctxd('build');
    expect(repo.read('.claude/compiled/BOOT_CONTEXT.md')).toContain(`- Test: \`${all}\``);
  },
);
