import { expect, test } from 'vitest';
import { lineText } from '../../../core/documents/budget.ts';
import { workLines } from '../../../core/documents/work.ts';
import { buildTestCommand } from '../../../core/source/project/test-command.ts';
import { frameWith } from '../../support/tree.ts';

const sh = (...lines: string[]) => `\n\`\`\`sh\n${lines.join('\n')}\n\`\`\`\n`;
const npm = (scripts: object, more = {}) =>
  JSON.stringify({ name: 'hats', private: true, scripts, devDependencies: { jest: '1' }, ...more });
const line = (files, label: string) =>
  workLines(frameWith(files))
    .map(lineText)
    .find((text) => text.startsWith(`- ${label}: `))
    ?.slice(label.length + 4);

const SHOP = {
  'package.json': npm({
    dev: 'next dev',
    'db:generate': 'prisma generate',
    'db:reset': 'prisma migrate reset',
    'db:seed': 'node seed.js',
    'docker:up': 'docker compose -f compose.dev.yml up -d',
    'tunnel:start': 'tunnel',
    wipe: 'wiper',
  }),
  'a.js': '',
  'compose.yml': 'services:\n  web:\n    image: hats\n  db:\n    image: mysql\n',
  'compose.dev.yml': 'services:\n  db:\n    image: postgres\n  files:\n    image: store\n',
};
const guide = (body: string) => ({
  ...SHOP,
  'CONTRIBUTING.md': `# Help\n## Local development 👩‍🚀\n${body}`,
});

test("a guide's steps to the start of the application are the set-up, in its order", () => {
  const tasks = ['db:generate', 'docker:up', 'db:reset', 'db:seed', 'tunnel:start'];
  const files = guide(sh('npm install', ...tasks.map((name) => `npm run ${name}`), 'npm run dev'));
  expect(line(files, 'Set up')).toBe(
    '`npm install`; `npm run db:generate`; `npm run docker:up`; `npm run db:reset` (erases the database); `npm run db:seed`; `npm run tunnel:start` (`CONTRIBUTING.md`)',
  );
  expect(line(files, 'Services')).toBe('Compose has PostgreSQL (`compose.dev.yml`)');
});

test('a choice or an unknown task is no step, and BOOT says that there may be more', () => {
  const body = `${sh('npm install', 'npm run wipe')}\nOptionally:${sh('npm run tunnel:start')}\nThen:${sh('npm run dev')}`;
  expect(line(guide(body), 'Set up')).toBe(
    '`npm install` (`CONTRIBUTING.md`); `npm run db:generate` (`package.json`). May be incomplete: follow the set-up guide.',
  );
  expect(line(SHOP, 'Set up')).toMatch(/Pieced together, and may be incomplete\.$/);
});

test("a copy in the guide's words displaces the example for production", () => {
  const steps = [
    'Open the `api` folder',
    'Copy `.env.example` to `.env`',
    'In the project root, run `npm install`',
  ];
  const files = { ...guide(steps.map((step) => `1. ${step}\n`).join('')), '.gitignore': '.env\n' };
  const text = line({ ...files, '.env.example': '', 'api/.env.example': '' }, 'Set up');
  expect(text?.match(/`[^`]*cp [^`]*`/g)).toEqual(['`cd api && cp .env.example .env`']);
});

test("a design page's aside and an editor's extension give no set-up", () => {
  const files = {
    'Cargo.toml': '[package]\nname = "hats"\n',
    'src/lib.rs': '',
    'src/a.rs': '',
    'plugin/package.json': npm({}, { engines: { vscode: '1' } }),
    'plugin/a.ts': '',
  };
  expect(line(files, 'Set up')).toBeUndefined();
  expect(line({ 'package.json': npm({}), 'design.md': 'Fonts came by `npm i -f`.' }, 'Set up')).toBe(
    '`npm install` (inferred)',
  );
});

test('a link to the set-up guide is known by its sentence, and one on writing the manual is none', () => {
  const link = (text: string) => line({ ...SHOP, 'CONTRIBUTING.md': text }, 'Set-up guide');
  expect(link('Read the [manual](https://hats.dev/) to set up a local copy.')).toContain('https://hats.dev/');
  expect(link('Read the [contributing guide](https://hats.dev/help/documentation).')).toBeUndefined();
});

test('tests from end to end say what they need', () => {
  const files = { 'package.json': npm({ test: 'playwright test' }), 'playwright.config.ts': '' };
  expect(line(files, 'Test')).toContain("needs Playwright's browsers and the application running");
  const steps =
    '# Tests\n1. Run `cd rig`\n2. Run `docker compose up -d`\n3. In the project root, run `npm test`\n';
  expect(line({ ...files, 'rig/compose.yml': '', 'CONTRIBUTING.md': steps }, 'Test')).toContain(
    'and `cd rig && docker compose up -d`',
  );
});

test("PHP's version is the platform's", () => {
  const manifest = { require: { php: '^8.1' }, config: { platform: { php: '8.3' } } };
  expect(line({ 'composer.json': JSON.stringify(manifest), 'a.php': '' }, 'Needs')).toContain('PHP 8.3+');
});

const MAIN = 'package main\n\nfunc main() {}\n';
const GO = { 'go.mod': 'module example.org/hats\n', 'main.go': MAIN };

test("a guide's binary is run from its source", () => {
  const files = {
    ...GO,
    'compose.yml': 'services:\n  db:\n    image: postgres\n',
    'README.md': `# Hats\n## Build from source${sh('go build', 'edit my.yml', './hats -config my.yml')}`,
  };
  expect(line(files, 'Run')).toBe(
    "`go run . -config my.yml` (needs the set-up guide's `my.yml`; `README.md`)",
  );
});

test("a task's checker has to be installed, unless the set-up does that", () => {
  const lint = 'lint:\n\tstaticcheck ./...\n';
  const tools = 'tools:\n\tgo install example.org/staticcheck@v1\n';
  expect(line({ ...GO, Makefile: lint }, 'Lint')).toContain('needs staticcheck installed');
  expect(line({ ...GO, Makefile: lint + tools }, 'Lint')).not.toContain('needs');
});

const NODE_TEST = "const test = require('node:test');";

test.each([
  [{ test: 'borp --lines 90 && jest test/side' }, 'test/a.test.js', NODE_TEST, 'npx borp test/a.test.js'],
  [{ test: 'borp && jest test/side/*.js' }, 'test/side/a.test.js', '', 'npx jest test/side/a.test.js'],
  [{ test: 'own-runner && jest test/side' }, 'test/a.test.js', NODE_TEST, 'node --test test/a.test.js'],
  [{}, 'test/a.test.js', "import tap from 'tap';", undefined],
  [{ test: 'vitest' }, 'bench/speed-test.ts', '', undefined],
  [{ pictures: 'playwright test' }, 'shots/a.spec.ts', "import '@playwright/test';", undefined],
])('a test is run by the runner that takes it: %#', (scripts, path, text, expected) => {
  const frame = frameWith({ 'package.json': npm(scripts), 'playwright.config.ts': '', [path]: text });
  expect(buildTestCommand(frame, [path])).toBe(expected);
});
