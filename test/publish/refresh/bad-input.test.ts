import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createRepo, repoAt, temporaryFolder } from '../../support/repo.ts';
import { stableDocsIn } from '../../support/stable-docs.ts';

const GOOD = { 'src/good.ts': '/** Says héllo. */\nexport function greet(name: string) {}\n' };
const allDocs = (root: string) => Object.values(stableDocsIn(root)).join('\n');

function expectRefusal(result: { status: number | null; stderr: string }, words: string | RegExp) {
  expect(result.status).toBe(1);
  expect(result.stderr).toMatch(words);
  expect(result.stderr).not.toMatch(/\n\s+at /);
}

test('outside a repository, and before the first commit, the message says what to do', () => {
  expectRefusal(repoAt(temporaryFolder()).tryCtxd(['build']), 'git init');
  const empty = createRepo();
  expectRefusal(empty.tryCtxd(['build']), 'no commit yet');
  expect(readdirSync(empty.root)).toEqual(['.git']);
  expect(empty.tryCtxd(['build', '--nonsense']).status).toBe(64);
});

test('a broken config is named by line, and the last good context stays', () => {
  const repo = createRepo(GOOD);
  repo.ctxd('build');
  const docs = stableDocsIn(repo.root);
  const configs: [string, RegExp][] = [
    ['{\n  "discover": true\n  "gate": {}\n}', /ctxd\.config\.json:3: not valid JSON/],
    [
      '{\n  "daemon": {\n    "debounceMs": "soon"\n  }\n}',
      /ctxd\.config\.json:3: daemon\.debounceMs must be/,
    ],
    ['['.repeat(50_000), /nested deeper than 100/],
    [' '.repeat(2_000_000), /larger than the limit/],
  ];
  for (const [config, words] of configs) {
    repo.write({ 'ctxd.config.json': config });
    expectRefusal(repo.tryCtxd(['update']), words);
  }
  expect(stableDocsIn(repo.root)).toEqual(docs);
});

test('files that cannot be parsed are reported, and the rest is built', () => {
  const repo = createRepo({
    ...GOOD,
    'src/broken.ts': 'export function (((',
    'src/huge.ts': `export const a = 1;\n`.repeat(60_000),
    'src/deep.ts': `const a = ${'['.repeat(30_000)}${']'.repeat(30_000)};`,
    'src/chain.ts': `export const a = ${'b => \n'.repeat(100_000)}1;`,
    'src/bundle.js': 'var a=1;'.repeat(20_000),
    'src/stored.ts': 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n',
  });
  const reasons = Object.fromEntries(repo.json('build').problems.map(({ path, reason }) => [path, reason]));
  expect(reasons).toMatchObject({
    'src/broken.ts': expect.any(String),
    'src/huge.ts': expect.stringContaining('1024 KiB'),
    'src/deep.ts': expect.stringContaining('nests deeper'),
    'src/chain.ts': expect.stringContaining('too long'),
    'src/bundle.js': 'is minified',
    'src/stored.ts': expect.stringContaining('LFS'),
  });
  expect(repo.read('.context/reports/issues.md')).toContain('src/huge.ts');
  expect(allDocs(repo.root)).toContain('greet(name: string)');
});

test('source reads the same with a BOM, CRLF, UTF-16 or a legacy code page', () => {
  const text = GOOD['src/good.ts'];
  const forms = [
    text,
    `\ufeff${text.replaceAll('\n', '\r\n')}`,
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(text, 'utf16le').swap16(),
    Buffer.from(text, 'latin1'),
  ];
  const repo = createRepo(GOOD);
  const docs = forms.map((content) => {
    repo.commit({ 'src/good.ts': content });
    repo.ctxd('update');
    return allDocs(repo.root);
  });
  expect(docs[0]).toContain('Says héllo.');
  expect(new Set(docs).size).toBe(1);
});

test('odd names, symlinks and submodules are routed in a SHA-256 repository with a sparse checkout', () => {
  const repo = repoAt(temporaryFolder());
  repo.git('init', '--quiet', '--object-format=sha256');
  const names = ['app/[id]/page.ts', 'app/(group)/é b.ts', 'app/line\nbreak.ts', 'app/a|b`c.ts', '__proto__'];
  repo.commit({
    ...GOOD,
    ...Object.fromEntries(names.map((name, at) => [name, `export const item${at} = 1;\n`])),
  });
  symlinkSync('good.ts', join(repo.root, 'src/link.ts'));
  repo.git('add', 'src/link.ts');
  repo.git('update-index', '--add', '--cacheinfo', `160000,${repo.git('rev-parse', 'HEAD')},vendor/sub`);
  repo.git('commit', '--quiet', '--message', 'Link');
  repo.git('sparse-checkout', 'set', 'app');
  expect(repo.json('build')).toMatchObject({ files: 8, problems: [] });
  expect(repo.json('graph').modules.flatMap(({ files }) => files)).toEqual(expect.arrayContaining(names));
  expect(allDocs(repo.root)).toContain('greet(name: string)');
  expect(JSON.parse(repo.read('.context/manifest.json')).coverage.unmappedFileCount).toBe(0);
});

test('objects missing from a partial clone are reported and never fetched', () => {
  const origin = createRepo({ ...GOOD, 'src/big.ts': 'export const big = 1;\n'.repeat(200) });
  origin.git('config', 'uploadpack.allowFilter', 'true');
  const clone = repoAt(temporaryFolder());
  clone.git('clone', '--quiet', '--no-checkout', '--filter=blob:limit=1k', `file://${origin.root}`, '.');
  expect(clone.json('build').problems).toEqual([{ path: 'src/big.ts', reason: 'is not in this clone' }]);
  expect(allDocs(clone.root)).toContain('greet');
  expect(clone.git('rev-list', '--objects', '--missing=print', 'HEAD')).toMatch(/^\?/m);
});

test('20,000 paths fit through every pipe', () => {
  const repo = createRepo(GOOD);
  const blob = repo.git('rev-parse', 'HEAD:src/good.ts');
  const lines = Array.from(
    { length: 20_000 },
    (_, at) => `100644 ${blob}\tsrc/area${at % 40}/${'long-name-'.repeat(6)}${at}.ts\n`,
  );
  repo.tryGit(['update-index', '--index-info'], { input: lines.join('') });
  repo.git('commit', '--quiet', '--message', 'Add many');
  expect(repo.json('update')).toMatchObject({ files: 20_001, parsed: 1 });
});

test.each(['.context', '.claude', 'AGENTS.md', 'ctxd.config.json'])(
  '%s as a link out of the repository is refused',
  (name) => {
    const outside = repoAt(temporaryFolder());
    outside.write({ 'file.txt': '{}' });
    const repo = createRepo(GOOD);
    symlinkSync(name.startsWith('.') ? outside.root : join(outside.root, 'file.txt'), join(repo.root, name));
    expectRefusal(repo.tryCtxd(['build']), 'outside the repository');
    expect(readdirSync(outside.root)).toEqual(['file.txt']);
    expect(outside.read('file.txt')).toBe('{}');
  },
);
