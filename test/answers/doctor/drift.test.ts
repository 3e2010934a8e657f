import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { AUTH, BASE, findings, push } from '../../support/drift.ts';
import { createRepo, repoAt, temporaryFolder } from '../../support/repo.ts';

const pack = (scripts: object) => JSON.stringify({ name: 'shop', scripts });

describe('paths', () => {
  test('blocks in every kind of authored file, through a chain of renames', async () => {
    const found = await push(
      {
        'AGENTS.md': 'See `src/auth.ts:L2`.\n```sh\nnode src/auth.ts\n```\nOr src/auth.ts.\n',
        'src/CLAUDE.md': 'See [it](./auth.ts#L1).\n',
        '.context/notes/project.md': '`src\\auth.ts`\n',
        '.claude/CONTEXT.md': '- [ ] Split `./src/auth.ts`\n',
        '.claude/compiled/FEATURE_MAP.yaml': 'auth:\n  files: ["src/auth.ts", src/app.ts]\n',
        'ctxd.config.json':
          '{\n"modules": [{ "name": "auth", "match": { "exactFiles": ["src/auth.ts"] } }] }',
      },
      { 'src/auth.ts': null, 'src/first.ts': AUTH },
      { 'src/first.ts': null, 'src/user/session.ts': AUTH },
    );
    const places = [
      '.claude/CONTEXT.md:1 .claude/compiled/FEATURE_MAP.yaml:2 .context/notes/project.md:1',
      'AGENTS.md:1 AGENTS.md:3 AGENTS.md:5 ctxd.config.json:2 src/CLAUDE.md:1',
    ].join(' ');
    expect(found).toEqual([`error ${places} \`./src/auth.ts\` was renamed to \`./src/user/session.ts\``]);
  });

  test('follows folders, and names that a shell would trip on', async () => {
    const odd = { 'app/[id]/page.tsx': 'a', 'app/(shop)/café.tsx': 'b', 'docs/user guide.md': 'c' };
    const found = await push(
      {
        ...odd,
        'AGENTS.md': ['src/', 'src/*.ts', ...Object.keys(odd)].map((path) => `\`${path}\`\n`).join(''),
      },
      { src: null, app: null, docs: null, 'lib/auth.ts': AUTH, 'lib/app.ts': BASE['src/app.ts'] },
    );
    expect(found).toEqual([
      'error AGENTS.md:1 AGENTS.md:2 `src/` was renamed to `lib/`',
      'error AGENTS.md:3 AGENTS.md:4 `app/[id]/page.tsx` was removed',
      'error AGENTS.md:5 `docs/user guide.md` was removed',
    ]);
  });

  test('a file that was split is followed to the part that keeps its name', async () => {
    const split = {
      'src/auth.ts': null,
      'src/auth/tries.ts': AUTH,
      'src/auth/auth.ts': "export * from './tries';",
    };
    expect(await push({ 'AGENTS.md': '`src/auth.ts`\n' }, split)).toEqual([
      'error AGENTS.md:1 `src/auth.ts` was renamed to `src/auth/auth.ts`',
    ]);
  });

  test('an example blocks only when it named the real thing in full', async () => {
    const text = [
      'Keep files small, such as `src/auth.ts`.',
      'Name them for their job, e.g. `cache.ts`. Then see `store.ts`.',
      '```sh\npnpm examples:basic\n```',
    ].join('\n');
    const found = await push(
      {
        'AGENTS.md': text,
        'lib/cache.ts': 'c',
        'lib/store.ts': 's',
        'package.json': pack({ 'examples:basic': 'x' }),
      },
      { 'src/auth.ts': null, lib: null, 'package.json': pack({}) },
    );
    expect(found).toEqual([
      'error AGENTS.md:1 `src/auth.ts` was removed',
      'warning AGENTS.md:2 `cache.ts` was removed',
      'error AGENTS.md:2 `store.ts` was removed',
      'error AGENTS.md:4 script `examples:basic` was removed',
    ]);
  });

  test('what was dead before is a warning', async () => {
    const repo = createRepo({
      ...BASE,
      'tools/run.sh': '',
      'AGENTS.md': '`tools/run.sh`\n`src/ghost.ts`\n`login()`\n',
    });
    const base = repo.commit({ tools: null, 'src/auth.ts': null });
    repo.commit({ 'src/ghost.ts': 'export {};' });
    repo.commit({ 'src/ghost.ts': null });
    expect(await findings(repo, base)).toEqual([
      'warning AGENTS.md:1 `tools/run.sh` was removed',
      'warning AGENTS.md:2 `src/ghost.ts` was removed',
      'warning AGENTS.md:3 `login` was removed',
    ]);
  });

  test('text that merely looks like a path, or is marked as meant, is nothing', async () => {
    const text = `Use and/or, \`application/json\`, \`/api/users\`, \`origin/main\`, \`@scope/pkg\` and Node.js.
https://example.com/src/auth.ts, [site](https://example.com/src/auth.ts), \`~/.config/shop.json\`
\`dist/index.js\`, \`src/gen/api.ts\`, \`src/<name>.ts\`, \`path/to/file.ts\`, \`src/foo.ts\`, \`config.yaml\`
Name tests after files, e.g. \`src/cart.test.ts\`.
\`src/auth.ts\` <!-- ctxd:keep -->
<!-- ctxd:keep -->
\`src/auth.ts\`
<!-- src/auth.ts
\`src/auth.ts\` -->
\`\`\`markdown
See src/auth.ts.
\`\`\`
<!-- ctxd:start -->
\`src/auth.ts\`
<!-- ctxd:end -->
`;
    const removed = { 'src/gen/api.ts': 'x', 'test/fixtures/config.yaml': 'y', 'api/users/a.ts': 'z' };
    const found = await push(
      { ...removed, 'AGENTS.md': text, 'test/fixtures/AGENTS.md': '`src/auth.ts`' },
      {
        'src/auth.ts': null,
        'src/gen': null,
        api: null,
        'test/fixtures/config.yaml': null,
        '.gitignore': 'gen/\n',
      },
    );
    expect(found).toEqual([]);
  });

  test('a file that came back, moved under its bare name, or is told of as gone, is no drift', async () => {
    const found = await push(
      { 'build.sh': 'make', 'src/cache.ts': 'c', 'AGENTS.md': '`src/auth.ts`, `build.sh`\n' },
      { 'src/auth.ts': null, 'build.sh': null, 'tools/build.sh': 'make', 'src/cache.ts': null },
      { 'src/auth.ts': AUTH, 'AGENTS.md': '`src/auth.ts`, `build.sh`\n`src/cache.ts` was removed.\n' },
    );
    expect(found).toEqual([]);
  });

  test("merging others' published commits does not block, while a merge's own removal does", async () => {
    const repo = createRepo({ ...BASE, 'AGENTS.md': '`src/auth.ts`\n`src/app.ts`\n' });
    repo.git('update-ref', 'refs/remotes/origin/main', repo.commit({ 'src/auth.ts': null }));
    repo.git('switch', '--quiet', '--create', 'topic', 'HEAD~1');
    const base = repo.commit({ 'notes.txt': 'a' });
    repo.git('merge', '--no-commit', 'main');
    repo.commit({ 'src/app.ts': null });
    expect(await findings(repo, base)).toEqual([
      'warning AGENTS.md:1 `src/auth.ts` was removed',
      'error AGENTS.md:2 `src/app.ts` was removed',
    ]);
  });
});

describe('symbols and scripts', () => {
  test('a removed or renamed export blocks, though a comment or a broken importer still names it', async () => {
    const found = await push(
      {
        'AGENTS.md': '`login()`\n`MAX_TRIES`\n',
        'src/app.ts': "import { login } from './auth';\nlogin('a');\n",
      },
      {
        'src/auth.ts':
          '// MAX_TRIES is history\nexport function signIn(user: string) {\n  return user.trim();\n}\n',
      },
    );
    expect(found).toEqual([
      'error AGENTS.md:1 `login` was renamed to `signIn`',
      'error AGENTS.md:2 `MAX_TRIES` was removed',
    ]);
  });

  test("a symbol that moved, an everyday word and a library's name are no drift", async () => {
    const found = await push(
      {
        'AGENTS.md': '`login()` `MAX_TRIES` `build` `z.shape()`\n',
        'src/more.ts': 'export const build = 1;\nexport const shape = 2;',
      },
      {
        'src/auth.ts': 'const MAX_TRIES = 3;',
        'src/app.ts': 'export const login = () => 1;',
        'src/more.ts': null,
      },
    );
    expect(found).toEqual([]);
  });

  test('package scripts', async () => {
    const found = await push(
      {
        'package.json': pack({
          lint: 'biome check',
          test: 'vitest',
          e2e: 'playwright',
          tsc: 'tsc -b',
          dev: 'vite',
        }),
        'AGENTS.md':
          '`npm run lint`\n`npm test`\n```\npnpm e2e\n```\n`pnpm tsc` `pnpm install` `yarn dev`\n`npm run absent`\n',
      },
      { 'package.json': pack({ check: 'biome check', unit: 'vitest', dev: 'vite --open' }) },
    );
    expect(found).toEqual([
      'error AGENTS.md:1 script `lint` was renamed to `check`',
      'error AGENTS.md:2 script `test` was renamed to `run unit`',
      'error AGENTS.md:4 script `e2e` was removed',
      'warning AGENTS.md:7 script `absent` does not exist',
    ]);
  });
});

test('a fresh clone gets the verdict with the commit, the fix and annotations', () => {
  const origin = createRepo({ ...BASE, 'AGENTS.md': '# Shop\n`src/auth.ts`\n' });
  const culprit = origin.commit({ 'src/auth.ts': null, 'src/auth/session.ts': AUTH }).slice(0, 7);
  origin.commit({ 'README.md': 'Shop' });
  const clone = origin.clone();
  const run = clone.tryCtxd(['doctor', '--rev', 'HEAD', '--base', 'HEAD~2'], {
    env: { GITHUB_ACTIONS: 'true' },
    cwd: 'src',
  });
  const message = `\`src/auth.ts\` was renamed to \`src/auth/session.ts\` in ${culprit}`;
  expect(run.status).toBe(1);
  expect(run.stdout).toContain(`AGENTS.md:2  ${message}\nRun \`ctxd doctor --fix\`, then commit.\n`);
  expect(run.stdout).toContain(`::error file=AGENTS.md,line=2,title=ctxd drift-path::${message}%0A`);
  expect(clone.tryCtxd(['doctor', '--rev', 'HEAD']).status).toBe(0);
  expect(clone.tryCtxd(['doctor', '--rev', 'HEAD', '--strict']).status).toBe(1);
  expect(clone.tryCtxd(['doctor', '--rev', 'HEAD', '--base', 'nope']).stderr).toContain(
    '"nope" is not a commit',
  );
});

test('a clone too shallow to reach the base says so instead of passing', () => {
  const origin = createRepo({ ...BASE, 'AGENTS.md': '`src/auth.ts`\n' });
  origin.git('switch', '--quiet', '--create', 'topic');
  origin.commit({ 'src/auth.ts': null });
  const clone = repoAt(temporaryFolder());
  clone.git('clone', '--quiet', '--depth=1', '--no-single-branch', `file://${origin.root}`, '.');
  expect(clone.tryCtxd(['doctor', '--rev', 'HEAD', '--base', 'origin/main'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('fetch-depth: 0'),
  });
});

test('--fix keeps every other byte, in any encoding, and converges', async () => {
  const documents = (path: string) => {
    const text = `café\r\n\`${path}\` and [é](${path})\rend`;
    return {
      'a/AGENTS.md': Buffer.from(`\ufeff😀${text}`),
      'b/AGENTS.md': Buffer.from(`\ufeff😀${text}`, 'utf16le'),
      'c/AGENTS.md': Buffer.from(text, 'utf16le').swap16(),
      'e/AGENTS.md': Buffer.concat([Buffer.from('\x93', 'latin1'), Buffer.from(`😀 \`${path}\` é${text}`)]),
      'd/AGENTS.md': Buffer.from(`\x93${text}`, 'latin1'),
      '.claude/compiled/FEATURE_MAP.yaml': Buffer.from(
        `# ours\r\nauth:\r\n  files: src/app.ts, ${path} # why\r\n`,
      ),
    };
  };
  const repo = createRepo({ ...BASE, ...documents('src/auth.ts') });
  symlinkSync('AGENTS.md', join(repo.root, 'a/CLAUDE.md'));
  const base = repo.commit();
  repo.commit({ 'src/auth.ts': null, 'src/sesión.ts': AUTH });
  expect(repo.json('doctor', '--fix', '--base', base)).toMatchObject({ ok: true, problems: [] });
  for (const [path, bytes] of Object.entries(documents('src/sesión.ts'))) {
    expect(readFileSync(join(repo.root, path)), path).toEqual(bytes);
  }
  repo.commit();
  expect(await findings(repo, base)).toEqual([]);
});
