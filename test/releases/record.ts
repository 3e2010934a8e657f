// Writes a release's fixtures: see README.md. It runs under Vitest to share the tests' repositories and mock model.
import { readdirSync, statSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { BRIEFING } from '../knowledge/tasks/project.ts';
import { writeExecutable } from '../support/hooked.ts';
import { startMockModel } from '../support/mock-model.ts';
import { CLI, createRepo, type TestRepo } from '../support/repo.ts';
import { spawnCtxd, useEnv } from '../support/spawn.ts';
import { commitReproducibly, LAYOUTS, listPlaceholders, type State, writeFixture } from './fixture.ts';
import { SURFACES } from './probes.ts';
import { citeEveryFile, EDIT, OWN_HOOK, PROJECT } from './project.ts';

const { CTXD_TEST_RELEASE: release, CTXD_TEST_CLI } = process.env;
if (!release || !CTXD_TEST_CLI) throw new Error('Set CTXD_TEST_RELEASE and CTXD_TEST_CLI: see README.md.');

const READING_COMMANDS = [
  'mode',
  'notes list',
  'task list',
  'task show 1 --no-context',
  'task show 2 --no-context',
  'agents list',
];

/** Caches may be rebuilt, and the rest belongs to a running process. */
const DISPOSABLE = /^\.git\/ctxd\/(cache\/|search\/|queue\/|checkpoint|churn|daemon\.)|\.lock$/;

function writeAsUser(repo: TestRepo) {
  const note = (...args: string[]) => repo.json('notes', 'add', ...args).id;
  note('Never sum prices as floats.', '--module', 'cart');
  note('Always ship on a weekday.', '--module', 'project');
  repo.ctxd('notes', 'accept', note('Postgres', '--topic', 'Storage', '--agent', 'api'));
  repo.ctxd('notes', 'dismiss', note('The cart is slow.', '--agent', 'api'));
  note('Redis', '--topic', 'Cache', '--agent', 'api');
  note('Memcached', '--topic', 'Cache', '--agent', 'web');
  repo.tryCtxd(['task', 'add', '-', '--yes'], { input: JSON.stringify({ ...BRIEFING, ticket: 7 }) });
  repo.ctxd('task', 'check', '1', '1');
  repo.ctxd('task', 'add', 'Weigh the cart', '--path', 'cart/Weight.php');
  repo.ctxd('project', 'scan');
  const profile = JSON.parse(repo.read('docs/project-config.json'));
  profile.contextGroups = [{ name: 'Money', pathRegexes: ['^money/'], rules: ['Round only once.'] }];
  repo.write({ 'docs/project-config.json': `${JSON.stringify(profile, null, 2)}\n` });
  repo.ctxd('agents', 'install');
}

function readCommits(repo: TestRepo): State['commits'] {
  return repo
    .git('rev-list', '--reverse', 'HEAD')
    .split('\n')
    .map((id) => {
      const paths = repo.git('diff-tree', '-r', '--root', '--no-commit-id', '--name-only', id).split('\n');
      const read = (path: string) => {
        const { status, stdout } = repo.tryGit(['show', `${id}:${path}`]);
        return [path, status === 0 ? stdout : null];
      };
      return { id, files: Object.fromEntries(paths.map(read)) };
    });
}

function readUntracked(repo: TestRepo): State['untracked'] {
  const inGitDir = ['.git/hooks', '.git/ctxd'].flatMap((folder) =>
    readdirSync(join(repo.root, folder), { recursive: true }).map((name) => `${folder}/${name}`),
  );
  const paths = [...repo.git('ls-files', '--others').split('\n'), ...inGitDir.sort()].filter(
    (path) => statSync(join(repo.root, path)).isFile() && !path.endsWith('.sample') && !DISPOSABLE.test(path),
  );
  const read = (path: string) =>
    listPlaceholders(repo).reduce((all, [name, value]) => all.replaceAll(value, name), repo.read(path));
  return Object.fromEntries(paths.map((path) => [path, read(path)]));
}

test.each(LAYOUTS)('record a repository with %s', async (layout) => {
  useEnv((await startMockModel(citeEveryFile)).env);
  const repo = createRepo();
  const commit = () => {
    commitReproducibly(repo);
    repo.ctxd('status', '--wait');
  };
  repo.write(PROJECT);
  commitReproducibly(repo);
  writeExecutable(repo, '.git/hooks/pre-push', OWN_HOOK);
  repo.ctxd('init', ...(layout === 'committed-docs' ? ['--commit-docs'] : []));
  writeAsUser(repo);
  repo.write(EDIT);
  commit();
  const choices = ['--model', 'chosen-model', '--daily-tokens', '900000'];
  expect(await spawnCtxd(repo.root, ['enrich', ...choices])).toMatchObject({ status: 0 });
  repo.ctxd('enrich', '--enable');
  if (layout === 'committed-docs') commit();
  repo.ctxd('status', '--wait');
  repo.ctxd('daemon', 'stop');
  expect(repo.git('status', '--porcelain')).toBe('');

  const answers = Object.fromEntries(READING_COMMANDS.map((line) => [line, repo.json(...line.split(' '))]));
  const state: State = { commits: readCommits(repo), untracked: readUntracked(repo), answers };
  for (const path of [dirname(CLI), tmpdir(), homedir()])
    expect(JSON.stringify(state)).not.toContain(`${path}/`);
  writeFixture(release, layout, state);
});

test('record the interface', async () => {
  const surfaces = {};
  for (const [name, probe] of Object.entries(SURFACES)) {
    const found = Object.entries(await probe(release));
    surfaces[name] = Object.fromEntries(found.map(([subject, facts]) => [subject, facts.join(' ')]));
  }
  writeFixture(release, 'interface', surfaces, 110);
});
