import { expect, test } from 'vitest';
import { commitUnhooked } from '../../support/hooked.ts';
import { createRepo, type TestRepo } from '../../support/repo.ts';

const CODE = {
  'src/cart/total.ts': 'export const total = 1;\n',
  'src/pay/card.ts': 'export const card = 1;\n',
};

const moduleOf = (name: string, prefix: string) => ({
  name,
  doc: `.context/modules/${name}.md`,
  summary: `All about ${name}.`,
  priority: 90,
  match: { prefixes: [prefix] },
});

const MANIFEST = {
  schemaVersion: 2,
  edcVersion: '2.0.0',
  reports: { issues: '.context/reports/issues.md', security: 'SECURITY.md' },
  policy: { defaultMode: 'inject', guardedTools: ['edit'] },
  modules: [{ ...moduleOf('basket', 'src/cart/'), owner: 'ana' }, moduleOf('payments', 'src/pay/')],
  unmapped: { allowedGlobs: ['*.md'] },
  'x-team': { channel: 'shop' },
};

const FEATURE_MAP = '# Ours.\ncheckout:\n  files: [src/pay/]\n';
const OLD_DOCS = {
  '.context/index.md': '# Shop\n\n## Why\nAn agent wrote this.\n',
  '.context/modules/basket.md': 'Totals are in cents.\n',
  '.context/modules/payments.md': 'Never log a card.\n',
  '.context/reports/issues.md': 'Rounding is off.\n',
  '.context/reports/complexity.md': 'Fine.\n',
  '.claude/compiled/BOOT_CONTEXT.md': '# BOOT_CONTEXT | shop\n',
  '.claude/compiled/DELTA_CONTEXT.md': '# DELTA_CONTEXT | shop\n',
  '.claude/compiled/FEATURES/checkout.md': '# Feature: checkout\nThree steps.\n',
};
const LAYOUT = {
  ...OLD_DOCS,
  '.context/manifest.json': JSON.stringify(MANIFEST),
  '.context/build/build.json': '{}',
  '.claude/compiled/FEATURE_MAP.yaml': FEATURE_MAP,
};

const manifestOf = (repo: TestRepo) => JSON.parse(repo.read('.context/manifest.json'));
const saved = (repo: TestRepo, folder: string, path: string) => repo.run('cat', [`${folder}/${path}`]).stdout;

test('a tracked layout keeps its decisions and its text, stays tracked, and sheds what changes with every commit', () => {
  const repo = createRepo({ ...CODE, ...LAYOUT });
  expect(repo.ctxd('init', '--dry-run')).toMatch(
    /Would adopt.*module map \(2 modules\).*Would untrack 5 files/s,
  );
  expect(repo.git('status', '--porcelain', '--ignored')).toBe('');

  const { build, commitDocs, untracked } = repo.json('init');
  expect([commitDocs, untracked]).toEqual([true, expect.arrayContaining(['.context/manifest.json'])]);
  for (const [path, text] of Object.entries(OLD_DOCS))
    expect(saved(repo, build.backup.folder, path)).toBe(text);
  expect(repo.read('.claude/compiled/FEATURE_MAP.yaml')).toBe(FEATURE_MAP);

  repo.commit();
  repo.ctxd('status', '--wait');
  expect(repo.git('status', '--porcelain')).toBe('');
  expect(repo.git('ls-files', '.context', '.claude')).not.toMatch(/manifest|build\.json|reports|DELTA/i);
  expect(repo.git('show', 'HEAD:.context/modules/basket.md')).toContain('src/cart/total.ts');
  expect(repo.json('doctor')).toEqual({ ok: true, problems: [] });

  // A clone never sees the old manifest, so all this has to come from the config.
  const clone = repo.clone();
  expect(clone.json('init').adoption).toBe(null);
  const { policy, modules, reports, 'x-team': team } = MANIFEST;
  expect(manifestOf(clone)).toMatchObject({ policy, modules, reports, 'x-team': team });
});

test('an untracked layout stays untracked, the config outranks it, and what is unusable is named', () => {
  const repo = createRepo({
    ...CODE,
    'ctxd.config.json': '// Ours.\n{ "policy": { "defaultMode": "advisory" } }',
  });
  const modules = [
    { ...moduleOf('Shopping Cart', '.\\src\\cart\\'), summary: null, priority: '5' },
    { name: 'empty', match: {} },
  ];
  const policy = { defaultMode: 'inject', unmatchedPathPolicy: 'deny' };
  const text = JSON.stringify({ ...MANIFEST, modules, policy }, null, 2).replaceAll('\n', '\r\n');
  repo.write({ ...LAYOUT, '.context/manifest.json': Buffer.from(`\ufeff${text}`, 'utf16le') });

  const said = repo.ctxd('init');
  expect(said).toMatch(/Not kept.*module "empty": match needs/);
  expect(said).toMatch(/Not kept.*policy\.unmatchedPathPolicy must be "warn-allow"/);
  expect(repo.ctxd('route', 'src/cart/total.ts')).toBe('shopping-cart');
  expect(manifestOf(repo).policy.defaultMode).toBe('advisory');
  expect(repo.read('ctxd.config.json')).toMatch(/^\/\/ Ours\./);
  commitUnhooked(repo);
  expect(repo.git('ls-files', '.context')).toBe('');
});

test('the other layout alone is adopted, with the feature map that only MANIFEST.json held', () => {
  const repo = createRepo({
    ...CODE,
    '.claude/compiled/BOOT_CONTEXT.md': '# BOOT_CONTEXT | shop\n',
    '.claude/compiled/MANIFEST.json': JSON.stringify({
      features: { checkout: { files: ['src/pay/'] } },
      mine: 1,
    }),
  });
  expect(repo.json('init')).toMatchObject({
    adoption: { featureMap: 'restored' },
    commitDocs: true,
    untracked: ['.claude/compiled/MANIFEST.json'],
  });
  expect(repo.read('.claude/compiled/FEATURES/checkout.md')).toContain('src/pay/card.ts');
  expect(JSON.parse(repo.read('.claude/compiled/MANIFEST.json')).mine).toBe(1);
});

test('version 1 leftovers go to the backup, and --no-commit-docs untracks the rest', () => {
  const leftovers = {
    '.context/.meta.json': '{}',
    '.context/context.md': 'Old.\n',
    '.context/auth.md': 'Tokens.\n',
  };
  const repo = createRepo({ ...CODE, ...leftovers });
  const { build, adoption } = repo.json('init', '--no-commit-docs');
  expect(adoption.leftovers).toEqual(Object.keys(leftovers).sort());
  for (const [path, text] of Object.entries(leftovers))
    expect(saved(repo, build.backup.folder, path)).toBe(text);
  commitUnhooked(repo);
  expect(repo.git('ls-files', '.context')).toBe('');
  expect(repo.json('doctor').ok).toBe(true);
});

test('a manifest that cannot be read is named and backed up; a build that fails changes nothing', () => {
  const repo = createRepo({ ...CODE, ...LAYOUT, '.claude/compiled/FEATURE_MAP.yaml': 'a: [\n' });
  expect(repo.tryCtxd(['init'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('FEATURE_MAP.yaml'),
  });
  expect(repo.git('status', '--porcelain', '--ignored')).toBe('');

  repo.write({
    '.claude/compiled/FEATURE_MAP.yaml': FEATURE_MAP,
    '.context/manifest.json': '{\n"modules": [',
  });
  const { adoption, build } = repo.json('init');
  expect(adoption.skipped).toEqual([expect.stringContaining('line 2 is not valid JSON')]);
  expect(build.backup.paths).toContain('.context/manifest.json');
});

test.each([
  {
    '.context/manifest.json': '{ "protocol": "other", "schemaVersion": 1 }',
    '.context/index.md': '# Ours\n',
  },
  { '.context/manifest.json': '{ "schemaVersion": 1, "modules": ["a"] }', '.context/graph.json': '{}' },
  { '.context/README.md': 'Prompts.\n', '.context/rules/style.md': 'Be brief.\n' },
])("another tool's folder is left alone: %j", (files) => {
  const repo = createRepo({ ...CODE, ...files });
  const refused = { status: 1, stderr: expect.stringContaining('belongs to another tool') };
  expect(repo.tryCtxd(['init', '--commit-docs'])).toMatchObject(refused);
  expect(repo.git('status', '--porcelain', '--ignored')).toBe('');
  expect(repo.exists('.git/hooks/post-commit')).toBe(false);
});

test('uninstall removes only what ctxd made, before an adoption and after it', () => {
  const extra = { '.context/build/full-context.md': 'All of it.\n', '.context/.gitignore': 'scratch\n' };
  const repo = createRepo({ ...CODE, ...LAYOUT, ...extra });
  expect(repo.ctxd('uninstall')).toContain('not installed');
  expect(repo.git('status', '--porcelain')).toBe('');

  repo.ctxd('init');
  repo.ctxd('uninstall');
  expect(repo.exists('.context/index.md')).toBe(false);
  for (const [path, text] of Object.entries(extra)) expect(repo.read(path)).toBe(text);
  expect(repo.run('ls', ['.git/ctxd']).stdout).toBe('backups\n');
});
