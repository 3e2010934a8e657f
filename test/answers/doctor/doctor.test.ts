import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { examine } from '../../../core/answers/doctor/doctor.ts';
import { repair } from '../../../core/answers/doctor/repair.ts';
import { openRepository } from '../../../core/base/git/repository.ts';
import { inspectLayout } from '../../../core/publish/layout/inspect.ts';
import { createRepo, type Files, type TestRepo } from '../../support/repo.ts';

const MANIFEST = '.context/manifest.json';
const FILES = { 'api/server.ts': 'export const serve = 1;\n', 'web/page.ts': 'export const page = 1;\n' };
const MODULES = ['api', 'web'].map((name) => ({ name, match: { prefixes: [`${name}/`] } }));
const config = (value: object) => ({ 'ctxd.config.json': JSON.stringify({ modules: MODULES, ...value }) });

function built(files: Files = {}) {
  const repo = createRepo({ ...FILES, ...config({}), ...files });
  repo.ctxd('build');
  return repo;
}

async function codes(repo: TestRepo, options = {}) {
  const { problems } = await examine(openRepository(repo.root), options);
  // The source and the bundle count as different versions of ctxd.
  return problems
    .filter(({ message }) => !message.includes('upgraded'))
    .map((p) => `${p.severity} ${p.code}`);
}

// biome-ignore lint/suspicious/noExplicitAny: each case reaches into parsed JSON
const MANIFEST_FAULTS: [string, string, (manifest: any) => unknown][] = [
  ['manifest-invalid', 'schemaVersion must be 2', (m) => (m.schemaVersion = 1)],
  ['manifest-invalid', 'coverage is missing', (m) => delete m.coverage],
  ['manifest-invalid', 'policy.defaultMode', (m) => (m.policy.defaultMode = 'loud')],
  ['manifest-invalid', 'policy.unmatchedPathPolicy', (m) => (m.policy.unmatchedPathPolicy = 'deny')],
  ['manifest-invalid', 'generatedAt', (m) => (m.generatedAt = '2025-02-30T00:00:00Z')],
  ['manifest-invalid', 'sourceCommit', (m) => (m.sourceCommit = 'abc1234')],
  ['manifest-invalid', 'repeats "api"', (m) => m.modules.push(m.modules[0])],
  ['manifest-invalid', 'priority is missing', (m) => delete m.modules[0].priority],
  ['manifest-invalid', 'match is empty', (m) => (m.modules[0].match = { globs: [] })],
  ['no-modules', 'has no modules', (m) => (m.modules = [])],
  ['module-doc-missing', 'module "api"', (m) => (m.modules[0].doc = '../outside.md')],
  ['path-unmapped', 'api/server.ts', (m) => (m.modules[0].match = { prefixes: ['other/'] })],
  ['path-ambiguous', 'web/page.ts', (m) => m.modules[0].match.prefixes.push('web/')],
  ['exact-file-shared', 'a.ts', (m) => m.modules.map(({ match }: typeof m) => (match.exactFiles = ['a.ts']))],
];

test('each fault of a manifest is an error, and unknown keys are none', async () => {
  const repo = built();
  expect(repo.json('doctor', '--strict')).toEqual({ ok: true, problems: [] });
  const good = repo.read(MANIFEST);
  const place = openRepository(repo.root);
  for (const [code, words, damage] of MANIFEST_FAULTS) {
    const manifest = JSON.parse(good);
    damage(manifest);
    repo.write({ [MANIFEST]: JSON.stringify(manifest, null, 2) });
    const { ok, problems } = await examine(place);
    expect(ok, words).toBe(false);
    expect(problems).toContainEqual(
      expect.objectContaining({ code, message: expect.stringContaining(words) }),
    );
  }
  repo.write({ [MANIFEST]: JSON.stringify({ ...JSON.parse(good), team: 'shop' }) });
  expect(await codes(repo)).toEqual(['warning hand-edited']);
});

test('every kind of damage is found, and the fix clears it', async () => {
  const repo = built();
  const damages: [string, Files][] = [
    ['error manifest-invalid', { [MANIFEST]: '{ "schemaVersion": ' }],
    ['error manifest-invalid', { [MANIFEST]: repo.read(MANIFEST).replace(/\n}\n$/, ',\n}\n') }],
    ['error file-missing', { [MANIFEST]: null }],
    ['error file-missing', { 'AGENTS.md': null }],
    ['error file-missing', { '.claude/compiled/BOOT_CONTEXT.md': null }],
    ['error index-invalid', { '.context/index.md': 'empty' }],
    ['error build-info-invalid', { '.context/build/build.json': '{' }],
    ['error module-doc-missing', { '.context/modules/api.md': null }],
    ['error module-doc-orphan', { '.context/modules/stray.md': 'mine' }],
    ['error v1-leftover', { '.context/.meta.json': '{}' }],
    ['error compiled-manifest-invalid', { '.claude/compiled/MANIFEST.json': '{}' }],
    ['error not-built', { '.context': null, '.claude/compiled': null }],
    ['warning hand-edited', { '.context/modules/api.md': 'my words' }],
    ['warning agents-outdated', { 'AGENTS.md': 'Only my words.\n' }],
  ];
  for (const [code, files] of damages) {
    repo.write(files);
    expect(await codes(repo)).toEqual([code]);
    await repair(openRepository(repo.root), {});
    expect(await codes(repo), code).toEqual([]);
  }
});

test('a pending refresh is only a warning, even with new paths', () => {
  const repo = built();
  repo.commit({ 'jobs/mail.ts': 'export const mail = 1;\n' });
  expect(repo.json('doctor')).toMatchObject({
    ok: true,
    problems: [{ code: 'refresh-pending', severity: 'warning' }],
  });
});

test('authored files are checked in the work tree and in a commit', async () => {
  const repo = built();
  const cases: [string, Files][] = [
    ['error config-invalid', { 'ctxd.config.json': '{ "discover": 3 }' }],
    [
      'error path-unmapped',
      config({ discover: false, modules: MODULES.slice(1), unmapped: { allowedGlobs: ['*.md'] } }),
    ],
    ['error feature-map-invalid', { ...config({}), '.claude/compiled/FEATURE_MAP.yaml': 'a: [' }],
    [
      'warning note-orphan',
      { '.claude/compiled/FEATURE_MAP.yaml': null, '.context/notes/gone.md': 'Mind this.' },
    ],
  ];
  for (const [code, files] of cases) {
    repo.commit(files);
    expect(await codes(repo, { rev: 'HEAD' })).toEqual([code]);
    if (code !== 'error path-unmapped') expect(await codes(repo)).toContain(code);
  }
});

test('a broken package file is a warning with its line, unless it is a fixture', () => {
  const repo = createRepo({
    'package.json': '{\n  "name" "shop"\n}',
    'api/pyproject.toml': '[project]\n\nname = shop',
    'test/fixtures/bad/package.json': '{',
  });
  expect(repo.json('doctor', '--rev', 'HEAD')).toMatchObject({
    ok: true,
    problems: [
      { code: 'package-invalid', file: 'api/pyproject.toml', line: 3 },
      { code: 'package-invalid', file: 'package.json', line: 2 },
    ],
  });
});

test('tells layouts apart', () => {
  const repo = createRepo();
  const kinds: [string, Files][] = [
    ['none', { '.context/notes/api.md': 'mine' }],
    ['partial', { '.context/index.md': '## Modules' }],
    ['v1', { '.context/.meta.json': '{}', '.context/api.md': '' }],
    ['foreign', { '.context/todo.md': '', '.context/settings.yaml': '' }],
    ['foreign', { '.context/index.md': '---\nmodule-name: shop\n---\n' }],
  ];
  for (const [kind, files] of kinds) {
    repo.write({ '.context': null, ...files });
    expect(inspectLayout(openRepository(repo.root)).kind).toBe(kind);
  }
  expect(repo.tryCtxd(['clean', '--force']).status).toBe(1);
  expect(repo.exists('.context/index.md')).toBe(true);
});

test('clean keeps authored files and backs up what ctxd did not write', () => {
  const authored = {
    '.context/notes/api.md': 'mine',
    '.claude/compiled/FEATURE_MAP.yaml': 'api:\n  files: [api/]\n',
  };
  const repo = built(authored);
  expect(repo.tryCtxd(['clean', '--check']).status).toBe(11);
  expect(repo.json('clean').removed).toEqual([]);
  repo.write({ '.context/modules/api.md': 'my words', '.context/context.md': 'old' });
  expect(repo.tryCtxd(['clean', '--check']).status).toBe(10);
  const { backup } = repo.json('clean');
  expect(backup.paths).toEqual(['.context/context.md', '.context/modules/api.md']);
  expect(readFileSync(join(backup.folder, '.context/modules/api.md'), 'utf8')).toBe('my words');
  for (const [path, text] of Object.entries(authored)) expect(repo.read(path)).toBe(text);
  expect(repo.tryCtxd(['clean', '--check']).status).toBe(0);
});

test('mode sets the config, the manifest and AGENTS.md', () => {
  const repo = built();
  expect(repo.ctxd('mode')).toBe('advisory');
  repo.ctxd('mode', 'inject');
  for (const file of ['ctxd.config.json', MANIFEST])
    expect(JSON.parse(repo.read(file)).policy.defaultMode).toBe('inject');
  expect(repo.read('AGENTS.md')).toContain('inject');
  expect(repo.tryCtxd(['mode', 'loud']).status).toBe(64);
});

test.each([
  ['nothing is there', {}],
  ['a layout awaits adoption', { '.context/manifest.json': '{ "edcVersion": "1.0.0", "modules": [] }' }],
])('status and doctor give one advice, which cures it, when %s', (_, files) => {
  const repo = createRepo({ 'a.ts': 'export const a = 1;\n', ...files });
  const advice = ['status', 'doctor'].flatMap((command) =>
    repo.tryCtxd([command]).stdout.match(/`ctxd .*?`/g),
  );
  expect(new Set(advice)).toEqual(new Set(['`ctxd init`']));
  repo.ctxd('init');
  expect(repo.json('doctor').ok).toBe(true);
});
