import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { examine } from '../../../core/answers/doctor/doctor.ts';
import { repair } from '../../../core/answers/doctor/repair.ts';
import { CtxdError } from '../../../core/base/errors.ts';
import { openRepository } from '../../../core/base/git/repository.ts';
import { clearContext } from '../../../core/publish/layout/clear.ts';
import { refreshOnce } from '../../../core/publish/refresh/refresh.ts';
import { createRepo, repoAt, type TestRepo, temporaryFolder } from '../../support/repo.ts';

const PRIVATE = '- Private words about `src/old.ts`.\n';
const SOURCE = { 'src/a.ts': 'export const a = 1;\n' };

/** A folder beside the repository, and the check that it was neither changed nor quoted. */
function neighbour() {
  const outside = repoAt(temporaryFolder());
  outside.write({ 'src.md': PRIVATE });
  const expectUntouched = (repo: TestRepo) => {
    expect([readdirSync(outside.root), outside.read('src.md')]).toEqual([['src.md'], PRIVATE]);
    expect(
      repo.run('find', ['.', '-type', 'f', '-exec', 'grep', '-l', 'Private words', '{}', '+']).stdout,
    ).toBe('');
  };
  return { folder: outside.root, file: join(outside.root, 'src.md'), expectUntouched };
}

function link(repo: TestRepo, path: string, target: string) {
  repo.write({ [path]: null });
  mkdirSync(dirname(join(repo.root, path)), { recursive: true });
  symlinkSync(target, join(repo.root, path));
}

/** Each may refuse, but only with a message. */
async function everyOperation({ root }: TestRepo, damage = () => {}) {
  const repo = openRepository(root);
  const operations = [
    () => examine(repo),
    () => refreshOnce(repo, { kind: 'update' }),
    () => repair(repo, {}),
    async () => clearContext(repo),
  ];
  for (const operation of operations) {
    damage();
    await operation().catch((error) => expect(error).toBeInstanceOf(CtxdError));
  }
}

test.each([
  '.context/modules',
  '.context/notes',
  '.context/reports',
  '.claude/compiled/FEATURES',
  '.context/index.md',
  '.context/notes/project.md',
  '.context/modules/stray.md',
  '.claude/CONTEXT.md',
  'src/CLAUDE.md',
  'README.md',
])('%s as a link leads nowhere outside', async (path) => {
  const outside = neighbour();
  const repo = createRepo(SOURCE);
  await refreshOnce(openRepository(repo.root), { kind: 'build' });
  link(repo, path, path.endsWith('.md') ? outside.file : outside.folder);
  repo.commit();
  await everyOperation(repo);
  outside.expectUntouched(repo);
});

test('nor does a path in the config, the feature map, a package file, a manifest or the state', async () => {
  const outside = neighbour();
  const repo = createRepo();
  const paths = [outside.file, relative(repo.root, outside.file)];
  repo.commit({
    ...SOURCE,
    'ctxd.config.json': JSON.stringify({
      modules: [{ name: 'far', doc: paths[1], match: { exactFiles: paths } }],
    }),
    '.claude/compiled/FEATURE_MAP.yaml': `"${paths[1]}":\n  files: ${JSON.stringify([...paths, 'src/'])}`,
    'package.json': JSON.stringify({ main: paths[0], workspaces: [dirname(paths[1])] }),
    'tsconfig.json': JSON.stringify({ extends: paths }),
  });
  await refreshOnce(openRepository(repo.root), { kind: 'build' });
  const files = ['.context/manifest.json', '.claude/compiled/MANIFEST.json', '.git/ctxd/state.json'];
  const [manifest, compiled, state] = files.map((file) => JSON.parse(repo.read(file)));
  manifest.modules[0].doc = manifest.repoContextFile = paths[1];
  manifest.reports.issues = manifest.build.buildInfoFile = paths[0];
  compiled.outputs[`../../${paths[1]}`] = `sha256:${'0'.repeat(64)}`;
  state.outputs[`.context/modules/../../${paths[1]}`] = { sha256: '', stamp: '' };
  const damaged = [manifest, compiled, state].map((value, at) => [files[at], JSON.stringify(value)]);
  await everyOperation(repo, () => repo.write(Object.fromEntries(damaged)));
  outside.expectUntouched(repo);
});

test.each([
  ['AGENTS.md', '.git/config', 'leads into .git'],
  ['.context/notes/project.md', '../../.git/config', 'leads into .git'],
  ['AGENTS.md', 'AGENTS.md', 'is a link that leads to itself'],
])('%s as a link to %s is refused', (path, target, words) => {
  const repo = createRepo(SOURCE);
  const config = repo.read('.git/config');
  link(repo, path, target);
  expect(repo.tryCtxd(['build'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`${path}: ${words}`),
  });
  expect(repo.read('.git/config')).toBe(config);
});
