import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createRepo, repoAt, temporaryFolder } from '../../support/repo.ts';
import { stableDocsIn } from '../../support/stable-docs.ts';

const FILES = {
  'packages/cart/package.json': '{ "name": "cart" }',
  'packages/cart/index.ts':
    "import { charge } from '../pay/index';\nexport const checkout = () => charge(1);\n",
  'packages/pay/package.json': '{ "name": "pay" }',
  'packages/pay/index.ts': 'export function charge(cents: number) {}\n',
  'packages/mail/package.json': '{ "name": "mail" }',
  'packages/mail/index.ts': 'export function send(to: string) {}\n',
};
const MANIFEST = '.context/manifest.json';
const moduleDocs = (paths: string[]) => paths.filter((path) => path.startsWith('.context/modules/'));

function built() {
  const repo = createRepo(FILES);
  repo.ctxd('build');
  repo.commit();
  repo.ctxd('update');
  return repo;
}

test('an edit parses one file and rewrites only the doc that it changes', () => {
  const repo = built();
  const commit = repo.commit({
    'packages/mail/index.ts': 'export function send(to: string, cc: string) {}\n',
  });
  const result = repo.json('update');
  expect(result.parsed).toBe(1);
  expect(moduleDocs(result.written)).toEqual(['.context/modules/mail.md']);
  expect(JSON.parse(repo.read(MANIFEST)).sourceCommit).toBe(commit);
  expect(repo.json('update').written).toEqual([]);
  expect(repo.git('status', '--porcelain')).toBe('');
});

test('a branch seen before and a new worktree parse nothing', () => {
  const repo = built();
  repo.git('switch', '--quiet', '--create', 'side');
  repo.commit({ 'packages/pay/index.ts': 'export function charge() {}\n' });
  repo.ctxd('update');
  repo.git('switch', '--quiet', 'main');
  expect(repo.json('update').parsed).toBe(0);
  const folder = join(temporaryFolder(), 'other');
  repo.git('worktree', 'add', '--quiet', folder, 'side');
  expect(repoAt(folder).json('update')).toMatchObject({ kind: 'build', parsed: 0 });
});

test('a truncated or altered cache, or unreadable state, only costs parsing', () => {
  const repo = built();
  const docs = stableDocsIn(repo.root);
  const folder = join(repo.root, '.git/ctxd/cache');
  const cache = join(
    folder,
    readdirSync(folder).find((name) => name.startsWith('facts')),
  );
  writeFileSync(cache, readFileSync(cache, 'latin1').replaceAll('cents', 'euros'), 'latin1');
  expect(repo.json('compile').parsed).toBe(1);
  truncateSync(cache, 700);
  repo.write({ '.git/ctxd/state.json': '{"version":1,"outp' });
  expect(repo.json('update')).toMatchObject({ kind: 'build', parsed: 3 });
  expect(repo.json('update').parsed).toBe(0);
  expect(stableDocsIn(repo.root)).toEqual(docs);
});

test('a hand edit is saved before the doc is restored, and a dropped module leaves no doc', () => {
  const repo = built();
  const doc = repo.read('.context/modules/pay.md');
  repo.write({ '.context/modules/pay.md': `${doc}\nMy own words.\n` });
  repo.commit({ 'packages/mail': null });
  const { backup, removed } = repo.json('update');
  expect(backup.paths).toEqual(['.context/modules/pay.md']);
  expect(readFileSync(join(backup.folder, backup.paths[0]), 'utf8')).toContain('My own words.');
  expect(repo.read('.context/modules/pay.md')).toBe(doc);
  expect(removed).toEqual(['.context/modules/mail.md']);
});

test('the policy and unknown keys survive a rebuild, unless the config sets them', () => {
  const repo = built();
  const manifest = JSON.parse(repo.read(MANIFEST));
  manifest.policy = { ...manifest.policy, defaultMode: 'inject', guardedTools: ['Edit'] };
  manifest.team = { owner: 'payments' };
  manifest.modules[0].colour = 'red';
  repo.write({
    [MANIFEST]: JSON.stringify(manifest),
    'ctxd.config.json': '{ "policy": { "guardedTools": [] }, }',
  });
  repo.ctxd('compile');
  const rebuilt = JSON.parse(repo.read(MANIFEST));
  expect(rebuilt).toMatchObject({
    policy: { defaultMode: 'inject', guardedTools: [] },
    team: { owner: 'payments' },
  });
  expect(rebuilt.modules[0].colour).toBe('red');
  expect(repo.read('AGENTS.md')).toContain('mode: inject');
});

test('--ignore replaces the ignore file for one run', () => {
  const repo = built();
  repo.write({ '.ctxdignore': 'packages/mail/\n' });
  const modulesNow = () => JSON.parse(repo.read(MANIFEST)).modules.map(({ name }) => name);
  repo.ctxd('update', '--ignore', 'packages/pay/');
  expect(modulesNow()).toContain('mail');
  expect(modulesNow()).not.toContain('pay');
  expect(JSON.parse(repo.read('.context/build/build.json')).ignoreSource).toBe('--ignore');
  repo.ctxd('update');
  expect(modulesNow()).toContain('pay');
  expect(JSON.parse(repo.read(MANIFEST)).unmapped.allowedGlobs).toContain('packages/mail/*');
});

test('--focus rewrites one module and --dry-run nothing', () => {
  const repo = built();
  repo.commit({
    'packages/mail/index.ts': 'export function post() {}\n',
    'packages/pay/index.ts': 'export function charge(euros: number) {}\n',
  });
  const before = stableDocsIn(repo.root);
  expect(moduleDocs(repo.json('build', '--dry-run').written)).toContain('.context/modules/pay.md');
  expect(stableDocsIn(repo.root)).toEqual(before);
  expect(moduleDocs(repo.json('build', '--focus', 'mail').written)).toEqual(['.context/modules/mail.md']);
  expect(moduleDocs(repo.json('update').written)).toContain('.context/modules/pay.md');
  expect(repo.tryCtxd(['build', '--focus', 'nope'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('ctxd modules'),
  });
});

test('MANIFEST.json holds the true hashes of its inputs and outputs', () => {
  const repo = built();
  const hashOf = (path: string) => `sha256:${createHash('sha256').update(repo.read(path)).digest('hex')}`;
  const { inputs, outputs } = JSON.parse(repo.read('.claude/compiled/MANIFEST.json'));
  expect(inputs.tree).toBe(repo.git('rev-parse', 'HEAD^{tree}'));
  expect(Object.keys(inputs.files)).toContain('packages/pay/index.ts');
  expect(Object.keys(outputs)).toEqual(expect.arrayContaining(['BOOT_CONTEXT.md', 'DELTA_CONTEXT.md']));
  for (const [path, hash] of Object.entries(inputs.files)) expect(hash).toBe(hashOf(path));
  for (const [path, hash] of Object.entries(outputs)) expect(hash).toBe(hashOf(`.claude/compiled/${path}`));
});
