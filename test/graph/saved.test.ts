import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { blobsAsTheyCome, readBlobs } from '../../core/base/git/blobs.ts';
import { openRepository } from '../../core/base/git/repository.ts';
import { readSavedFiles } from '../../core/base/git/saved.ts';
import { loadCodebase } from '../../core/knowledge/loader.ts';
import { withTreeState } from '../../core/knowledge/tree-state.ts';
import { createRepo, type TestRepo } from '../support/repo.ts';

const CART = 'export function add(a) {\n  return a;\n}\n\nexport function total() {\n  return 0;\n}\n';
const FILES = {
  '.gitignore': 'out/\n',
  'cart.ts': CART,
  'main.ts': "import { add } from './cart';\nadd(1);\n",
  'old.ts': 'export const old = 1;\n',
};

const describeFiles = ({ files }) =>
  Object.fromEntries(
    files
      .values()
      .map(({ path, facts, links }) => [
        path,
        [...(facts?.symbols.map(({ name, line }) => `${name}:${line}`) ?? []), ...links.map(({ to }) => to)],
      ]),
  );

const load = (repo: TestRepo, rev?: string) =>
  withTreeState(openRepository(repo.root), { rev }, ({ codebase, changes, unread }) => ({
    files: describeFiles(codebase),
    changes: changes.map(({ status, path }) => `${status} ${path}`),
    unread,
  }));

const loadHead = async (repo: TestRepo) =>
  describeFiles(await loadCodebase(openRepository(repo.root), { kind: 'worktree' }));

describe('the files as saved', () => {
  test('are what a commit of them would hold, and git and the checkpoint stay as they were', async () => {
    const repo = createRepo(FILES);
    const head = (await load(repo)).files;
    repo.write({ 'staged.ts': 'export const first = 1;\n', 'both.ts': 'export const early = 1;\n' });
    repo.git('add', '.');
    repo.write({
      'both.ts': 'export const late = 1;\n',
      'cart.ts': `\n${CART}`,
      'old.ts': null,
      'new dir/naïve.ts': "import { total } from '../cart';\ntotal();\n",
      'out/built.ts': 'export const built = 1;\n',
    });
    symlinkSync('/nowhere', join(repo.root, 'link.ts'));
    const readGit = () => [
      readFileSync(join(repo.root, '.git/index')),
      readFileSync(join(repo.root, '.git/ctxd/checkpoint')),
      readdirSync(join(repo.root, '.git/objects'), { recursive: true }),
    ];
    const before = readGit();
    const saved = await load(repo);
    expect(readGit()).toEqual(before);
    expect(saved.changes).toEqual([
      'added both.ts',
      'modified cart.ts',
      'added link.ts',
      'added new dir/naïve.ts',
      'deleted old.ts',
      'added staged.ts',
    ]);
    expect(await loadHead(repo)).toEqual(head);
    expect((await load(repo, 'HEAD')).files).toEqual(head);
    repo.commit();
    expect(saved.files).toEqual(await loadHead(repo));
  });

  test.each(['sha1', 'sha256'])(
    'get the ids that git gives them, and are read in order (%s)',
    async (format) => {
      const repo = createRepo();
      repo.write({ '.git': null });
      repo.git('init', '--quiet', `--object-format=${format}`);
      repo.commit(FILES);
      repo.git('gc', '--quiet');
      repo.write({ 'a.ts': 'a', 'b.ts': 'b' });
      const opened = openRepository(repo.root);
      const [a = '', b = ''] = (await readSavedFiles(opened)).changes.map(({ blob }) => blob);
      expect(a).toBe(repo.git('hash-object', 'a.ts'));
      const ids = [a, repo.git('rev-parse', 'HEAD:cart.ts'), b];
      expect(ids.map((id) => String(readBlobs(opened, ids).get(id)))).toEqual(['a', CART, 'b']);
      const streamed: string[] = [];
      for await (const blobs of blobsAsTheyCome(opened, ids)) streamed.push(...blobs.map(([id]) => id));
      expect(streamed).toEqual(ids);
    },
  );

  test('count no change in line ends, a sparse checkout, a submodule or a nested repository', async () => {
    const repo = createRepo({ ...FILES, 'far/away.ts': 'export const away = 1;\n' });
    repo.git(
      '-c',
      'protocol.file.allow=always',
      'submodule',
      '--quiet',
      'add',
      createRepo(FILES).root,
      'sub',
    );
    repo.commit();
    repo.git('sparse-checkout', 'set', '--skip-checks', 'sub');
    repo.git('config', 'core.autocrlf', 'true');
    repo.write({ 'cart.ts': 'staged' });
    repo.git('add', 'cart.ts');
    repo.git('rm', '--quiet', '--cached', 'old.ts');
    repo.git('init', '--quiet', 'nested');
    repo.write({ 'cart.ts': CART.replaceAll('\n', '\r\n'), 'sub/cart.ts': '', 'nested/a.ts': '' });
    expect(repo.exists('far')).toBe(false);
    expect(await load(repo)).toEqual({ files: await loadHead(repo), changes: [], unread: [] });
  });

  test('leave out a huge untracked folder and a huge file, and say so', async () => {
    const repo = createRepo(FILES);
    const heap = Array.from({ length: 1100 }, (_, at) => [`app/deps/p${at % 50}/f${at}.js`, '']);
    repo.write({ ...Object.fromEntries(heap), 'app/a.ts': 'export let a;', 'big.ts': ' '.repeat(3e6) });
    const { changes, unread } = await load(repo);
    expect(changes).toEqual(['added app/a.ts', 'added big.ts']);
    expect(unread).toEqual([
      { path: 'app/deps/', reason: expect.stringContaining('1100 untracked files') },
      { path: 'big.ts', reason: 'is too large to read' },
    ]);
  });

  test('keep the committed files that an emptied index lacks, however many they are', async () => {
    const heap = Array.from({ length: 1100 }, (_, at) => [`app/p${at % 50}/f${at}.js`, '']);
    const repo = createRepo({ ...FILES, ...Object.fromEntries(heap) });
    repo.git('read-tree', '--empty');
    repo.write({ 'app/p0/f0.js': 'export let a;' });
    expect(await load(repo)).toMatchObject({ changes: ['modified app/p0/f0.js'], unread: [] });
  });

  test('are all linked where hundreds are new', async () => {
    const repo = createRepo(FILES);
    repo.write(Object.fromEntries(Array.from({ length: 250 }, (_, at) => [`f${at}.ts`, FILES['main.ts']])));
    expect((await load(repo)).files['f249.ts']).toEqual(['cart.ts']);
  });

  test('are parsed again when the cache has lost their facts', async () => {
    const repo = createRepo(FILES);
    const { files } = await load(repo);
    repo.write({ '.git/ctxd/cache': null });
    expect((await load(repo)).files).toEqual(files);
  });
});

describe('a half-typed file', () => {
  test.each([
    ['an open call', CART.replace('return a;', 'log(a,\n  return a;'), ['add:1', 'total:6']],
    ['a lost brace', CART.replace('a;\n}', 'a;'), ['add:1', 'total:4']],
    [
      'a finished edit beside it',
      `export const fresh = 1;\n${CART.replace('total() {', 'total(tax: {')}`,
      ['fresh:1', 'add:2', 'total:6'],
    ],
  ])("keeps its symbols, at today's lines, with %s", async (_, text, symbols) => {
    const repo = createRepo(FILES);
    repo.write({ 'cart.ts': text });
    const { files, unread } = await load(repo);
    expect(files['cart.ts']).toEqual(symbols);
    expect(unread).toMatchObject([{ path: 'cart.ts', reason: expect.stringContaining('does not parse') }]);
  });

  test('keeps what is finished, if it is new', async () => {
    const repo = createRepo(FILES);
    repo.write({ 'a.py': 'def done():\n    pass\n\ndef half(a,\n    b' });
    expect((await load(repo)).files['a.py']).toEqual(['done:1']);
  });

  test('is read from our side in a conflict', async () => {
    const repo = createRepo(FILES);
    repo.git('switch', '--quiet', '--create', 'other');
    repo.commit({ 'cart.ts': CART.replace('add(a)', 'add(b)') });
    repo.git('switch', '--quiet', 'main');
    repo.commit({ 'cart.ts': CART.replace('add(a)', 'add(c)') });
    repo.tryGit(['merge', 'other']);
    const { files, changes, unread } = await load(repo);
    expect(files['cart.ts']).toEqual(['add:2', 'total:9']);
    expect(changes).toEqual(['modified cart.ts']);
    expect(unread).toMatchObject([{ path: 'cart.ts', reason: expect.stringContaining('merge conflict') }]);
  });
});
