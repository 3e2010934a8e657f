import { expect, test } from 'vitest';
import { caughtUp, initializedRepo, isAlive, PROJECT, startedDaemon } from '../support/hooked.ts';
import { createRepo, repoAt, type TestRepo, temporaryFolder } from '../support/repo.ts';

/** Every file of the work tree and of the hooks folder, with a checksum. */
const contents = (repo: TestRepo) =>
  repo.run('sh', ['-c', 'find . .git/hooks -path ./.git -prune -o -type f -exec cksum {} + | sort -k3'])
    .stdout;

test('init builds, installs five hooks, says what to commit, and changes nothing the second time', () => {
  const repo = createRepo(PROJECT);
  const before = contents(repo);
  expect(repo.ctxd('init', '--dry-run')).toContain('Would install hooks in .git/hooks');
  expect(contents(repo)).toBe(before);

  expect(repo.tryCtxd(['init'], { cwd: 'src' }).stdout).toMatch(
    /Review and commit: AGENTS\.md.*\n.*`ctxd agents install`\.$/m,
  );
  expect(repo.json('status')).toMatchObject({
    fresh: true,
    head: repo.git('rev-parse', 'HEAD'),
    sourceCommit: repo.git('rev-parse', 'HEAD'),
    refreshes: 1,
    daemon: { running: false, pid: null },
    queue: { jobs: 0, paths: [] },
    lastRefresh: {
      ms: expect.any(Number),
      parsed: expect.any(Number),
      written: expect.arrayContaining(['.context/index.md']),
    },
    hooks: { missing: [] },
  });

  const after = contents(repo);
  expect(repo.ctxd('init')).toContain('Hooks are already installed');
  expect(contents(repo)).toBe(after);
});

test('before the first commit init says so, and that commit builds the context', async () => {
  const repo = createRepo();
  expect(repo.ctxd('init')).toContain('no commit yet');
  expect(repo.tryCtxd(['status', '--wait'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no commit yet'),
  });
  repo.commit(PROJECT);
  await caughtUp(repo);
  expect(repo.exists('.context/index.md')).toBe(true);
  expect(repo.git('status', '--porcelain')).toBe('');
});

test('init refuses a broken config, or a folder that is no repository, and installs nothing', () => {
  const repo = createRepo({ ...PROJECT, 'ctxd.config.json': '{\n  "discover": 3\n}' });
  const { status, stderr } = repo.tryCtxd(['init']);
  expect([status, stderr]).toEqual([1, expect.stringContaining('ctxd.config.json:2')]);
  expect(repo.exists('.git/hooks/post-commit')).toBe(false);
  expect(repoAt(temporaryFolder()).tryCtxd(['init']).stderr).toContain('not inside a git work tree');
});

test("uninstall leaves no state, and keeps agents' sessions out of git", () => {
  const repo = initializedRepo();
  repo.ctxd('notes', 'add', 'Prices are in cents.', '--agent', 'scout');
  repo.ctxd('uninstall');
  expect(repo.exists('.git/ctxd')).toBe(false);
  expect(repo.read('.claude/runtime/agents/scout/SESSION.md')).toContain('cents');
  expect(repo.git('status', '--porcelain', '-uall')).not.toContain('runtime');
});

test('uninstall stops the daemon and leaves only what people wrote', async () => {
  const authored = {
    'AGENTS.md': '# Rules\r\nBe kind.',
    '.context/notes/project.md': 'Prices are in cents.\n',
  };
  const repo = initializedRepo(authored);
  repo.write({
    '.context/index.md': 'my edit\n',
    '.claude/compiled/.gitignore': `${repo.read('.claude/compiled/.gitignore')}scratch\n`,
  });
  const pid = startedDaemon(repo);

  const { backup, daemonsStopped } = repo.json('uninstall');

  expect([daemonsStopped, backup.paths]).toEqual([1, ['.context/index.md']]);
  expect(repo.run('cat', [`${backup.folder}/.context/index.md`]).stdout).toBe('my edit\n');
  await expect.poll(() => isAlive(repo, pid)).toBe(false);
  for (const [path, text] of Object.entries(authored)) expect(repo.read(path)).toBe(text);
  expect(repo.read('.claude/compiled/.gitignore')).toBe('scratch\n');
  expect(repo.git('status', '--porcelain', '--ignored', '-uall')).toBe(
    ' M AGENTS.md\n?? .claude/compiled/.gitignore',
  );
  expect(repo.exists('.git/hooks/pre-push')).toBe(false);
  repo.commit();
  expect(repo.exists('.git/ctxd/queue')).toBe(false);
});

test('status points to doctor when the manifest was edited, since that may stop the push', () => {
  const repo = initializedRepo();
  expect(repo.ctxd('status')).not.toContain('ctxd doctor');
  repo.write({ '.context/manifest.json': '{' });
  expect(repo.ctxd('status')).toMatch(/^Manifest .*ctxd doctor/m);
});
