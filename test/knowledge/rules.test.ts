import { expect, test } from 'vitest';
import { getProjectRuleLines } from '../../core/documents/guides.ts';
import { getVendored } from '../../core/knowledge/generated/vendored.ts';
import { getRules } from '../../core/knowledge/guides/rules.ts';
import { frameWith } from '../support/tree.ts';

/** What BOOT gives, from files with either kind of line end. */
function readShown(files: Record<string, string>) {
  const show = (own) => getProjectRuleLines(frameWith(own)).map(({ text }) => text.slice(2));
  const withCrlf = Object.entries(files).map(([path, text]) => [path, text.replaceAll('\n', '\r\n')]);
  expect(show(Object.fromEntries(withCrlf))).toEqual(show(files));
  return show(files);
}

const workflow = (...steps: string[]) => ({
  '.github/workflows/ci.yml': `on: pull_request\njobs:\n  a:\n    steps:\n${steps.map((step) => `      - ${step}\n`).join('')}`,
});

test.each([
  'All commits must include a Signed-off-by trailer.',
  'All pull requests should target `next`.',
  'For a large change, please open an issue first.',
  'If you fix a bug, add a test.',
  'Please update the changelog with each change.',
  'Shop is in maintenance mode.',
])('a term on which changes are taken reaches BOOT: %s', (rule) => {
  const readme = `# Shop\n\nNever feed the code.\n\n## Contributing, issues and pull requests\n\n${rule}\n`;
  expect(readShown({ 'README.md': readme })).toEqual([`${rule} (\`README.md\`)`]);
});

test.each([
  "Please don't take a closed pull request personally.",
  'Avoid doing harm.',
  'Never put a password in a bug report.',
  'You should not call this function from a test.',
  'Otherwise, never change the file.',
  '## Guidelines\n\n- Write clear and simple code',
  '## Reporting issues\n\nYou must attach the error.',
  "There are corners where we don't use new features.",
  '> Never change a file, as the saying goes.',
])('manners, platitudes and what leans on other words stay out (%#)', (guide) => {
  expect(readShown({ 'CONTRIBUTING.md': guide })).toEqual([]);
});

test('a rule is given once, and a page for reviewers gives none', () => {
  const files = {
    'CONTRIBUTING.md':
      '- Do not commit `dist/`.\n- Do not commit `dist/`. It is only rebuilt by a bot for each new version.\n',
    'docs/contributing/reviewing-changes.md': 'Never demand a change.',
  };
  expect(readShown(files)).toEqual([expect.stringContaining('Do not commit')]);
});

test('a word that only joins sentences is dropped', () => {
  expect(readShown({ 'CONTRIBUTING.md': 'Similarly, do not parse `str(x)` in a test.' })).toEqual([
    'Do not parse `str(x)` in a test. (`CONTRIBUTING.md`)',
  ]);
});

test.each([
  '> [!WARNING]\n> Changes to the old UI\n> are frozen.',
  '> **Warning:** Changes to the old UI are frozen.',
])('a callout is a rule, on its own line (%#)', (callout) => {
  const guide = `# Guide\n\n${callout}\n\nEvery change must have a test.\n`;
  const lines = guide.split('\n');
  expect(getRules(frameWith({ 'CONTRIBUTING.md': guide })).map(({ text, line }) => [text, line])).toEqual([
    ['Warning: Changes to the old UI are frozen.', lines.findIndex((line) => line.includes('old UI')) + 1],
    ['Every change must have a test.', lines.length - 1],
  ]);
});

test("a template gives its telling boxes and its comments' rules, but not how to fill it in", () => {
  const template = [
    '<!--\n    Do not submit code written by an LLM.\n\n    Do not put the issue in the title.\n-->',
    '- [ ] I have read the guide\n- [ ] I ran `make docs`',
  ].join('\n\n');
  expect(readShown({ 'pull_request_template.md': template })).toEqual([
    'Do not submit code written by an LLM. (`pull_request_template.md`)',
    'On the pull request checklist: "I ran `make docs`". (`pull_request_template.md`)',
  ]);
});

test('a topic is stated once, but two branches are two facts', () => {
  const files = {
    '.github/dco.yml': 'require:\n  members: false\n',
    'CONTRIBUTING.md':
      'You must sign off each commit.\n\nDo not open PRs against `main`.\n\nPull requests should target `next`.',
  };
  expect(readShown(files).map((line) => line.replace(/ \(`[^`]+`\)$/, ''))).toEqual([
    'Do not open PRs against `main`.',
    'Pull requests should target `next`.',
    'Every commit needs a Signed-off-by line: use `git commit -s`.',
  ]);
  expect(getRules(frameWith(files))).toHaveLength(4);
});

test.each([
  [workflow('uses: amannn/action-semantic-pull-request@v5'), 'title must follow Conventional Commits'],
  [workflow('run: pnpm format && git diff --exit-code'), 'Run `pnpm format` and commit'],
  [workflow('run: make generate', 'run: git diff --exit-code'), 'Run `make generate` and commit'],
  [workflow('run: go mod tidy -diff'), 'Run `go mod tidy` and commit'],
  [workflow('run: ./manage.py makemigrations --check'), 'model without its migration'],
  [{ Makefile: 'check-spec: spec\n\tgit diff --exit-code api\n' }, '`make check-spec` fails'],
  [{ 'commitlint.config.js': "extends: ['@commitlint/config-conventional']" }, 'Commit messages must'],
  [{ '.changeset/config.json': '{}' }, 'needs a changeset'],
  [{ 'package.json': '{ "scripts": { "preinstall": "npx only-allow pnpm" } }' }, 'with pnpm only'],
  [{ 'pom.xml': '<artifactId>japicmp-maven-plugin</artifactId>' }, 'public API: japicmp'],
  [{ '.coveragerc': '[report]\nfail_under = 95\n' }, 'below 95%.'],
  [{ 'ruff.toml': '[lint.flake8-tidy-imports.banned-api]\n"pickle".msg = "No."\n' }, 'bans: `pickle`.'],
  [
    { 'clippy.toml': 'disallowed-methods = [{ path = "std::env::var" }, "a::b"]' },
    '`std::env::var`, `a::b`.',
  ],
  [
    {
      '.golangci.yml':
        'linters-settings:\n  depguard:\n    rules:\n      a:\n        deny:\n          - pkg: log\n',
    },
    'bans: `log`.',
  ],
  [
    {
      'crowdin.yml': 'base_path: /lang\nfiles:\n  - source: /en/*.php\n  - source: /en/a/*.php\n',
      'lang/en/a/b.php': '',
    },
    'on Crowdin, from `lang/en/`.',
  ],
  [{ '.tx/config': '[a]\nsource_file = po/a.pot\n', 'po/a.pot': '' }, 'Transifex, from `po/a.pot`'],
  [
    {
      'README.md': '[Help](https://hosted.weblate.org/projects/a/)',
      'messages/en-US.json': '',
      'messages/de.json': '',
    },
    'on Weblate, from `messages/en-US.json`.',
  ],
])('what the repository enforces is a rule (%#)', (files, words) => {
  expect(readShown(files)).toEqual([expect.stringContaining(words)]);
});

test.each([
  workflow('run: npm test # and no more\n      # - uses: amannn/action-semantic-pull-request@v5'),
  workflow('run: make generate', 'run: git diff --quiet || git commit -a'),
  { 'package.json': '{ "devDependencies": { "@commitlint/config-conventional": "1" } }' },
  { 'crowdin.yml': 'files: [', 'lang/en/a.php': '' },
  { 'crowdin.yml': 'files:\n  - source: /gone/*.php\n' },
  { 'clippy.toml': 'disallowed-methods = [' },
  {
    '.golangci.yml':
      'linters-settings:\n  depguard:\n    rules:\n      a:\n        files: [db/**]\n        deny:\n          - pkg: log\n',
  },
])('a check that is off, broken or local to some files gives no rule (%#)', (files) => {
  expect(readShown(files)).toEqual([]);
});

test("vendored code is found, but not an empty folder, a test's or templates published for editing", () => {
  const paths = 'web/vendor/a/b.js vendor/.keep test/vendor/a.js resources/views/vendor/mail/a.php src/a.js';
  const files = Object.fromEntries(paths.split(' ').map((path) => [path, '']));
  expect(getVendored(frameWith(files))).toEqual(['web/vendor/']);
});

test('a box that is one of several answers is no rule, and neither is paperwork', () => {
  const template = [
    '## Type of change\n\n- [ ] `feat`: a new feature',
    '## Tests\n\n- [ ] My changes do not need new tests\n- [ ] I have written tests for my change but need help',
    '## Before you submit\n\n- [ ] I have signed the CLA\n- [ ] I ran `make lint`',
  ].join('\n\n');
  const guide =
    '# Contributing\n\nYou must sign the Contributor License Agreement before your code is merged.\n';
  expect(readShown({ '.github/pull_request_template.md': template, 'CONTRIBUTING.md': guide })).toEqual([
    'On the pull request checklist: "I ran `make lint`". (`.github/pull_request_template.md`)',
  ]);
});

test("a long item's later sentence comes with the order that it explains", () => {
  const order = `Use metric units in ${'names, comments, '.repeat(12)}and messages.`;
  const item = `${order} The code is uniform; never slip by habit.`;
  expect(readShown({ 'AGENTS.md': `# Agents\n\n## Units\n\n- ${item}\n` })).toEqual([
    `${item} (\`AGENTS.md\`)`,
  ]);
});

test('a rule about "these files" comes with the sentence that names them', () => {
  const rule =
    'Styles are in `styles`. All files within `public` are built from these files and should not be edited.';
  expect(readShown({ 'CONTRIBUTING.md': `# Contributing\n\n${rule}\n` })).toEqual([
    `${rule} (\`CONTRIBUTING.md\`)`,
  ]);
});

test.each([
  ['## Charts\n\nNever use `red` for a line.', '**Charts:** Never use `red` for a line.'],
  [
    '## Charts\n\n### General rules\n\nNever use `red` for a line.',
    '**Charts:** Never use `red` for a line.',
  ],
  ['## 2. PHP conventions\n\nNever omit `private` on a field.', '**PHP:** Never omit `private` on a field.'],
  [
    '**Store files** — a closed set:\n\n- NOT allowed: `hooks`, `misc`',
    '**Store files:** NOT allowed: `hooks`, `misc`.',
  ],
  ['## Charts\n\nNever use `red` in a chart.', 'Never use `red` in a chart.'],
  ['## Coding guidelines\n\nNever use `red` for a line.', 'Never use `red` for a line.'],
  ['## Keep it plain\n\nNever use `red` for a line.', 'Never use `red` for a line.'],
])('a rule carries the subject of its section, unless it names that itself (%#)', (section, shown) => {
  for (const opening of ['# Shop', '## About\n\nA shop.'])
    expect(readShown({ 'AGENTS.md': `${opening}\n\n${section}\n` })).toEqual([`${shown} (\`AGENTS.md\`)`]);
});

test.each([
  'Patches MUST be sent by a human.',
  'Code written by an LLM is not welcome.',
  '`legacy` is frozen for good. No new handlers go there.',
  'The client may only be imported by `store`.',
  'No default exports in `lib`.',
])('a firm rule is known without a "never": %s', (rule) => {
  expect(readShown({ 'CONTRIBUTING.md': `## Rules\n\n- ${rule}\n- No set-up is needed here.\n` })).toEqual([
    `${rule} (\`CONTRIBUTING.md\`)`,
  ]);
});

test('a rule that sends the reader to a file that is gone is left out', () => {
  const files = {
    'CONTRIBUTING.md':
      'You must list a flag in `src/flags.ts`.\n\nEach page must go in `src/pages.ts`.\n\nNever commit `src/keys.ts` to git.\n',
    'src/pages.ts': '',
  };
  expect(
    getRules(frameWith(files))
      .map(({ line }) => line)
      .sort(),
  ).toEqual([3, 5]);
});

test.each([
  'Patches from an LLM are strictly forbidden.',
  'Ensure that your commits carry the Developer Certificate of Origin.',
  "Don't break wire-compatibility.",
  'If you add an option, please update `schema.json`.',
])('a rule in less usual words reaches BOOT: %s', (rule) => {
  expect(readShown({ 'CONTRIBUTING.md': `- ${rule}\n`, 'schema.json': '{}' })).toEqual([
    `${rule} (\`CONTRIBUTING.md\`)`,
  ]);
});

test('a list of refused changes is one rule, and a definition is none', () => {
  const guide = `**Changes that will be closed:**\n\n- **Rewrites** - hard to review\n- New dependencies.\n
## Folders\n\n- \`jobs\` holds work that must be done later\n`;
  expect(readShown({ 'CONTRIBUTING.md': guide })).toEqual([
    'Changes that will be closed: Rewrites; New dependencies. (`CONTRIBUTING.md`)',
  ]);
});
