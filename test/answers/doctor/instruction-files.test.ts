import { describe, expect, test } from 'vitest';
import { AUTH, BASE, findings, push } from '../../support/drift.ts';
import { createRepo } from '../../support/repo.ts';

const MOVE = { 'src/auth.ts': null, 'src/session.ts': AUTH };
const RENAMED = '`src/auth.ts` was renamed to `src/session.ts`';
const naming = (...files: string[]) =>
  Object.fromEntries(files.map((file) => [file, 'Edit `src/auth.ts`.\n']));

test("every tool's files are read at any depth, and one cause is one finding", async () => {
  const read = [
    '.claude/agents/a.md',
    '.claude/commands/git/a.md',
    '.claude/rules/a.md',
    '.claude/skills/a/references/b.md',
    '.cline/rules/a.txt',
    '.clinerules',
    '.cursorrules',
    '.devin/rules/a.md',
    '.gemini/system.md',
    '.github/copilot-instructions.md',
    '.github/instructions/a.instructions.md',
    '.kiro/steering/a.md',
    '.roo/rules-code/a.md',
    '.windsurf/rules/a.md',
    'GEMINI.md',
    'web/.clinerules/a.md',
    'web/.cursor/rules/a.mdc',
  ];
  const unread = [
    '.claude/skills/a/examples/b.md',
    'README.md',
    '.github/prompts/plan-addLogin.prompt.md',
    '.github/ISSUE_TEMPLATE/a.md',
    'test/fixtures/a/.claude/rules/a.md',
  ];
  const places = read.map((file) => `${file}:1`).join(' ');
  expect(await push(naming(...read, ...unread), MOVE)).toEqual([`error ${places} ${RENAMED}`]);
});

test('the config adds and leaves out documents, and an imported page is read', async () => {
  const start = {
    ...naming('CONTRIBUTING.md', 'docs/style.md', 'docs/other.md', '.claude/skills/theirs/SKILL.md'),
    'CLAUDE.md': '@docs/style.md\n',
    'ctxd.config.json':
      '{ "drift": { "include": ["CONTRIBUTING.md"], "exclude": [".claude/skills/theirs/*"] } }',
  };
  expect(await push(start, MOVE)).toEqual([`error CONTRIBUTING.md:1 docs/style.md:1 ${RENAMED}`]);
});

test("--fix follows each tool's own links, a nested project's paths and an untracked rule", () => {
  const documents = (name: string) => ({
    '.cursor/rules/a.mdc': `See [it](mdc:src/${name}.ts).\n`,
    '.kiro/steering/a.md': `See #[[file:src/${name}.ts]].\n`,
    '.github/prompts/a.prompt.md': `See #file:../../src/${name}.ts.\n`,
    'src/.claude/rules/a.md': `See \`./${name}.ts\`.\n`,
  });
  const repo = createRepo({ ...BASE, ...documents('auth') });
  repo.commit(MOVE);
  repo.write(naming('.claude/rules/new.md'));
  expect(repo.tryCtxd(['doctor', '--base', 'HEAD~1']).stdout).toContain(
    '\n  also .cursor/rules/a.mdc:1; .github/',
  );
  expect(repo.json('doctor', '--fix', '--base', 'HEAD~1')).toMatchObject({ ok: true, problems: [] });
  for (const [path, text] of Object.entries(documents('session'))) expect(repo.read(path)).toBe(text);
  expect(repo.read('.claude/rules/new.md')).toContain('src/session.ts');
});

describe("a rule's globs", () => {
  const rule = (matter: string) => `---\n${matter}\n---\nBe brief.\n`;

  test('follow their files, in each form of front matter', async () => {
    const rules = (folder: string, extension: string) => ({
      '.claude/rules/a.md': rule(`paths:\n  - "${folder}/**/*.{ts,tsx}" # code\n  - "**/*.vue"`),
      '.cursor/rules/a.mdc': rule(`description: Auth\nglobs: *.md,${folder}/auth.ts\nalwaysApply: false`),
      '.github/instructions/a.instructions.md': rule(`applyTo: 'tools/*.${extension}'`),
      '.kiro/steering/a.md': rule(`inclusion: fileMatch\nfileMatchPattern: ["${folder}/*", '*.md']`),
    });
    const repo = createRepo({ ...BASE, 'tools/run.js': 'run();\n', ...rules('src', 'js') });
    const base = repo.git('rev-parse', 'HEAD').trim();
    repo.commit({
      src: null,
      'lib/auth.ts': AUTH,
      'lib/app.ts': BASE['src/app.ts'],
      'tools/run.js': null,
      'tools/run.mjs': 'run();\n',
    });
    expect((await findings(repo, base)).filter((line) => line.startsWith('error'))).toHaveLength(4);
    repo.tryCtxd(['doctor', '--fix', '--base', base]);
    for (const [path, text] of Object.entries(rules('lib', 'mjs'))) expect(repo.read(path)).toBe(text);
  });

  test('refuse only the push that leaves the rule with no file', async () => {
    const found = await push(
      {
        'db/a.sql': 'a',
        '.claude/rules/dead.md': rule('paths: db/*.sql'),
        '.claude/rules/kept.md': rule('# ctxd:keep\npaths:\n  - db/*.sql'),
        '.claude/rules/never.md': rule('paths: ["**/*.py"]'),
        '.claude/rules/partly.md': rule('paths: db/**, src/**, **/*.jsx'),
        '.claude/rules/ignored.md': rule('paths: dist/**'),
        '.cursor/rules/always.mdc': rule('globs: db/*.sql\nalwaysApply: true'),
        '.cursor/rules/empty.mdc': rule('globs:\nalwaysApply: false'),
        '.gitignore': 'dist\n',
      },
      { db: null },
    );
    expect(found).toEqual([
      "error .claude/rules/dead.md:2 the rule's glob `db/*.sql` matches no file",
      "warning .claude/rules/never.md:2 the rule's glob `**/*.py` matches no file",
      "warning .claude/rules/partly.md:2 the rule's glob `db/**` matches no file",
    ]);
  });
});

describe('history', () => {
  test.each([
    '- Convert `src/auth.ts` → `session.ts`',
    '| `src/auth.ts` | `src/session.ts` |',
    '| Before | After |\n| --- | --- |\n| `src/auth.ts` | the session module |',
    '## Changelog\n### 1.0\n- Add `src/auth.ts`',
    '~~`src/auth.ts`~~',
    '`git ls-tree -r origin/main src/auth.ts`',
  ])('is neither reported nor rewritten: %j', async (text) => {
    const repo = createRepo({ ...BASE, 'CLAUDE.md': `${text}\n\n## Now\n\n\`src/auth.ts\`\n` });
    repo.commit(MOVE);
    expect(await findings(repo, 'HEAD~1')).toEqual([
      `error CLAUDE.md:${text.split('\n').length + 4} ${RENAMED}`,
    ]);
    repo.tryCtxd(['doctor', '--fix', '--base', 'HEAD~1']);
    expect(repo.read('CLAUDE.md')).toBe(`${text}\n\n## Now\n\n\`src/session.ts\`\n`);
  });

  test('removing what a line forbids only warns', async () => {
    expect(await push({ 'CLAUDE.md': 'Never use `src/auth.ts`.\n' }, { 'src/auth.ts': null })).toEqual([
      'warning CLAUDE.md:1 `src/auth.ts` was removed',
    ]);
  });

  test('a flow of calls, and a sentence beside one about the past, are drift', async () => {
    const repo = createRepo(BASE);
    repo.commit({
      ...MOVE,
      'CLAUDE.md':
        '`src/auth.ts` → `src/app.ts` → `db`\n\nThe cache was removed. Use `src/auth.ts` instead of globals.\n\nWe dropped\n`src/auth.ts`.\n',
    });
    expect(await findings(repo, 'HEAD')).toEqual([`warning CLAUDE.md:1 CLAUDE.md:3 ${RENAMED}`]);
  });
});

test("a list's dead entry stands out among live ones; a naming rule and a script's input are nothing", async () => {
  const text = `- \`src/\`: the code
- \`examples/\`: how to use it
- README.md - the guide
- DEPLOY.md - how to ship

Users keep notes in:
- \`meetings/\`
- \`ideas/\`

Next.js reads \`layout.tsx\`. 例：\`src/Button.ts\`

Classes are PascalCase (\`UserHandler.ts\`). Try \`node src/app.ts src/page.md\`.
`;
  expect(await push({ 'AGENTS.md': text, 'README.md': 'Shop' })).toEqual([
    'warning AGENTS.md:2 `examples/` does not exist',
    'warning AGENTS.md:4 `DEPLOY.md` does not exist',
  ]);
});

test('a drawn entry is looked for in its folder, unless the drawing is a sample', async () => {
  const draw = (root: string, ...lines: string[]) => `\`\`\`\n${root}\n${lines.join('\n')}\n\`\`\`\n`;
  const entries = [
    '├── src/',
    '│   ├── app.ts',
    '│   ├── auth.ts',
    '│   └── cart.ts  # The cart',
    '└── lib/',
  ];
  const text = draw('shop/', ...entries) + draw('plugins/stripe/', ...entries);
  expect(await push({ 'AGENTS.md': text, 'lib/cart.ts': 'export {};' })).toEqual([
    'warning AGENTS.md:6 `cart.ts` is not in `src/`; the nearest is `lib/cart.ts`',
  ]);
});

test("a skill that was written for any project refuses nobody's push", async () => {
  const skill =
    'Create `public/index.html`. Keep queries in `user_store.py`. Run `npm start`, `npm run dev` or `npm test`.\n';
  const start = {
    'public/index.html': 'a',
    'src/user_store.py': 'x = 1',
    'package.json': '{"scripts":{"test":"x"}}',
  };
  const found = await push(
    { ...start, '.claude/skills/web/SKILL.md': skill },
    { public: null, 'src/user_store.py': null },
  );
  expect(found).toEqual([
    'warning .claude/skills/web/SKILL.md:1 `public/index.html` was removed',
    'warning .claude/skills/web/SKILL.md:1 `user_store.py` was removed',
  ]);
});

test('a path in a folder that went is a warning; a glob and a database are nothing', async () => {
  const start = {
    'libs/sdk/a.rs': 'a',
    'data/shop.db': 'b',
    'AGENTS.md': '`libs/sdk/b.rs`, `*_routes.ts`, `shop.db`\n',
  };
  expect(await push(start, { libs: null, data: null })).toEqual([
    'warning AGENTS.md:1 `libs/sdk/b.rs` was removed',
  ]);
});

test('a path that never existed is a warning where the text says that it is there', async () => {
  const text = `\`\`\`sh
pnpm exec vitest run src/auth.test.ts > src/log.ts
go test ./src/cart
git checkout -b src/topic
touch src/fresh.ts
\`\`\`
See \`STYLE.md\` and \`state.json\`. Create \`src/extra.ts\`. Keep names short (e.g.
\`src/tax.ts\`).
\`\`\`
src/
├── app.ts
├── auth.ts
└── router.ts
\`\`\`
`;
  const start = { 'CLAUDE.md': text, 'test/auth.test.ts': "read('state.json');\n" };
  const skill = { '.claude/skills/react/SKILL.md': 'Put it in `src/hooks/useCart.ts` or `src/store.ts`.\n' };
  expect(await push({ ...start, ...skill })).toEqual([
    'warning CLAUDE.md:2 `src/auth.test.ts` does not exist; the nearest is `test/auth.test.ts`',
    'warning CLAUDE.md:3 `./src/cart` does not exist',
    'warning CLAUDE.md:7 `STYLE.md` does not exist',
    'warning CLAUDE.md:13 `router.ts` does not exist',
  ]);
});

test("a Gemini command's injections are followed by --fix", () => {
  const command = (name: string) =>
    `description = "Review"\nprompt = """\nRead @{src/${name}.ts} and !{git log @{u}}.\nIt prints !{node src/${name}.ts}\n"""\n`;
  const repo = createRepo({ ...BASE, '.gemini/commands/git/review.toml': command('auth') });
  repo.commit(MOVE);
  expect(repo.json('doctor', '--fix', '--base', 'HEAD~1')).toMatchObject({ ok: true, problems: [] });
  expect(repo.read('.gemini/commands/git/review.toml')).toBe(command('session'));
});
