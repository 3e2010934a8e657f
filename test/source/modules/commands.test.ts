import { expect, test } from 'vitest';
import { createRepo, repoAt, temporaryFolder } from '../../support/repo.ts';

const FILES = {
  'package.json': '{ "name": "shop" }',
  'src/auth/login.ts': "import { pool } from '../db/pool.ts';\nexport const login = pool;\n",
  'src/db/pool.ts': 'export const pool = 1;\n',
};

const MANIFEST = JSON.stringify({
  schemaVersion: 2,
  modules: [
    { name: 'api', priority: 100, match: { prefixes: ['src/api/', 'both/'] } },
    { name: 'web', priority: 100, match: { prefixes: ['both/'], globs: ['*.css'] } },
  ],
});

test('route answers from a foreign manifest, outside any repository', () => {
  const folder = repoAt(temporaryFolder());
  folder.write({ 'm.json': `\ufeff${MANIFEST}`, 'cut.json': MANIFEST.slice(0, 40) });
  const route = (path: string, manifest = 'm.json') =>
    folder.tryCtxd(['route', path, '--manifest', manifest]);
  expect(route('./src/api/a.css')).toMatchObject({ status: 0, stdout: 'api\n' });
  expect(route('other.ts')).toMatchObject({ status: 1, stdout: '' });
  expect(route('both/a.ts')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('api, web'),
  });
  expect(route('a.css', 'cut.json')).toMatchObject({
    status: 64,
    stderr: expect.stringContaining('cut.json:1'),
  });
});

test("route reads the repository's manifest from a subfolder, and needs one", () => {
  const repo = createRepo({ 'src/api/a.ts': '' });
  expect(repo.tryCtxd(['route', 'src/api/a.ts']).status).toBe(64);
  repo.write({ '.context/manifest.json': MANIFEST });
  const { stdout } = repo.tryCtxd(['route', 'api', '--json'], { cwd: 'src' });
  expect(JSON.parse(stdout)).toEqual({ path: 'src/api/', module: 'api', owners: ['api'] });
});

test("pinning keeps the config's comments, BOM and line ends, and changes no rule", () => {
  const repo = createRepo(FILES);
  const start = '\ufeff{\r\n\t// Ours.\r\n\t"modules": [\r\n\t\t// The database.\r\n';
  repo.write({
    'ctxd.config.json': `${start}\t\t{ "name": "store", "match": { "prefixes": ["src/db/"] } }\r\n\t]\r\n}\r\n`,
  });
  repo.commit();
  const before = repo.json('modules').modules;
  expect(repo.json('modules', '--pin').pinned).toEqual(['auth', 'root']);
  const pinned = repo.read('ctxd.config.json');
  expect(pinned.startsWith(start)).toBe(true);
  expect(pinned).not.toMatch(/[^\r]\n|\n {2}/);
  expect(repo.json('modules').modules).toEqual(before.map((module: object) => ({ ...module, listed: true })));
  expect(repo.ctxd('modules', '--pin')).toContain('Nothing to pin');
  expect(repo.read('ctxd.config.json')).toBe(pinned);
});

test('pinning starts a versioned config, and leaves a broken one alone', () => {
  const repo = createRepo(FILES);
  repo.ctxd('modules', '--pin');
  expect(JSON.parse(repo.read('ctxd.config.json'))).toMatchObject({ version: 1, modules: { length: 3 } });
  repo.commit();
  expect(repo.json('modules').modules.map(({ name }: { name: string }) => name)).toEqual([
    'auth',
    'db',
    'root',
  ]);
  repo.write({ 'ctxd.config.json': '{ "modules": [' });
  expect(repo.tryCtxd(['modules', '--pin'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('ctxd.config.json:1'),
  });
  expect(repo.read('ctxd.config.json')).toBe('{ "modules": [');
});

test('graph shows file edges as JSON, and module edges as text and Mermaid', () => {
  const repo = createRepo(FILES);
  expect(repo.json('graph')).toEqual({
    modules: [
      { name: 'auth', files: ['src/auth/login.ts'] },
      { name: 'db', files: ['src/db/pool.ts'] },
      { name: 'root', files: ['package.json'] },
    ],
    edges: [{ from: 'src/auth/login.ts', to: 'src/db/pool.ts', kind: 'import' }],
  });
  expect(repo.ctxd('graph')).toContain('auth  -> db (1)');
  expect(repo.ctxd('graph', '--mermaid')).toContain('m0 -->|1| m1');
});

test("modules gives the purpose from a module's note", () => {
  const repo = createRepo({
    ...FILES,
    '.context/notes/db.md': '## Purpose\n\nPools connections. Nothing else.\n',
  });
  expect(repo.ctxd('modules')).toMatch(/^db .* Pools connections\.$/m);
  expect(repo.json('modules').modules).toContainEqual(
    expect.objectContaining({ name: 'db', summary: 'Pools connections.' }),
  );
});
