import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import {
  barePath,
  CTXD_SCRIPT,
  caughtUp,
  commitUnhooked,
  exporting,
  PROJECT,
  withPath,
  writeExecutable,
} from '../support/hooked.ts';
import { createRepo, type Files, type TestRepo, temporaryFolder } from '../support/repo.ts';

const LEFTHOOK = fileURLToPath(
  new URL(`../../node_modules/lefthook-${process.platform}-${process.arch}/bin/lefthook`, import.meta.url),
);
const FILES = { ...PROJECT, 'AGENTS.md': 'Totals are in `src/cart.ts`.\n' };
const REFUSAL = { status: 1, output: expect.stringContaining('push refused') };
const unhooked = (repo: TestRepo, ...args: string[]) => repo.git('-c', 'core.hooksPath=/dev/null', ...args);

function push(repo: TestRepo, refs: string[], env = {}) {
  const { status, stdout, stderr } = repo.tryGit(['push', 'origin', ...refs], {
    env: { PRE_COMMIT_HOME: temporaryFolder(), ...env },
  });
  return { status, output: stdout + stderr };
}

/** A pushed repository under a hook manager, with a branch for a pure rename and one for a pure deletion. */
function managedRepo(files: Files, install: (repo: TestRepo) => unknown, ...flags: string[]) {
  const repo = createRepo({ ...FILES, ...files });
  install(repo);
  repo.ctxd('init', ...flags);
  commitUnhooked(repo);
  repo.addRemote();
  unhooked(repo, 'push', 'origin', 'main');
  for (const [branch, change] of [
    ['renamed', ['mv', 'src/cart.ts', 'src/basket.ts']],
    ['deleted', ['rm', 'src/cart.ts']],
  ] as const) {
    unhooked(repo, 'switch', '--create', branch, 'main');
    repo.git(...change);
    commitUnhooked(repo);
  }
  return repo;
}

describe('lefthook', () => {
  const install = (repo: TestRepo) => expect(repo.run(LEFTHOOK, ['install']).status).toBe(0);
  const CONFIG =
    '# Ours.\npre-push:\n  commands:\n    test:\n      run: echo tested # quickly\n\npost-merge:\n  jobs:\n    - run: echo merged\n';

  test('checks a pure deletion, a pure rename and another branch, beside what the config had', async () => {
    const repo = managedRepo({ 'lefthook.yml': CONFIG }, install);
    expect(repo.json('status').hooks.missing).toEqual([]);
    expect(push(repo, ['deleted'])).toEqual(REFUSAL);
    unhooked(repo, 'switch', 'main');
    expect(push(repo, ['renamed'])).toEqual(REFUSAL);
    repo.commit(exporting('tax'));
    await caughtUp(repo);
    expect(push(repo, ['main'])).toEqual({ status: 0, output: expect.stringContaining('tested') });
    expect([repo.json('init').toCommit, repo.git('status', '--porcelain')]).toEqual([[], '']);

    repo.write({ 'lefthook-local.yml': 'pre-push:\n  scripts:\n    ctxd.sh:\n      skip: true\n' });
    expect(repo.json('status').hooks.missing).toEqual(['pre-push']);
    expect(push(repo, ['renamed']).status).toBe(0);
    repo.write({
      'lefthook-local.yml': 'extends: [tools/*.yml]\n',
      'tools/quick.yml': 'pre-push:\n  skip: true\n',
    });
    expect([repo.json('status').hooks.missing, push(repo, ['renamed']).status]).toEqual([['pre-push'], 0]);
    repo.ctxd('uninstall');
    expect([repo.read('lefthook.yml'), repo.exists('.lefthook')]).toEqual([CONFIG, false]);
  });

  test('a teammate without ctxd can push, and one who has it as a dev dependency is checked', () => {
    const repo = managedRepo({ 'lefthook.yml': CONFIG, '.gitignore': 'node_modules\n' }, install).clone();
    install(repo);
    repo.git('switch', '--quiet', 'main');
    commitUnhooked(repo, { 'src/cart.ts': null, 'mine.txt': 'Mine\n' });
    const env = { PATH: barePath(repo) };
    expect(push(repo, ['--dry-run', 'main'], env)).toEqual({
      status: 0,
      output: expect.stringContaining('not checked'),
    });
    writeExecutable(repo, 'node_modules/.bin/ctxd', `#!/bin/sh\n${CTXD_SCRIPT}\n`);
    expect(push(repo, ['--dry-run', 'main'], env)).toEqual(REFUSAL);
  });

  test('committed docs describe what its formatter staged', () => {
    const config =
      'pre-commit:\n  commands:\n    zzz:\n      run: echo "export const late = 1;" >> src/cart.ts && git add src/cart.ts\n';
    const repo = createRepo({ ...FILES, 'lefthook.yml': config });
    install(repo);
    repo.ctxd('init', '--commit-docs');
    repo.commit();
    expect(repo.git('grep', '--count', 'late', 'HEAD', '--', '.context/modules')).not.toBe('');
    expect(repo.git('status', '--porcelain')).toBe('');
  });

  test.each([
    [
      'lefthook.yml',
      'pre-commit:\r\n    commands:\r\n        a:\r\n            run: |\r\n                echo a\r\n',
    ],
    ['.lefthook.yaml', '\ufeffsource_dir: tools/hooks/\npre-push:\n  scripts:\n    a.sh: {runner: sh}'],
    ['lefthook.yml', '# Nothing yet.\n'],
    ['lefthook.yml', '---\npre-push: { commands: { a: { run: echo } }, }\n...\n'],
    ['.config/lefthook.json', '{\n  "pre-push": {\n    "parallel": true\n  }\n}\n'],
    ['lefthook.toml', '[pre-push.commands.a]\nrun = "echo"\n'],
  ])('%s is merged and restored: %j', (file, text) => {
    const repo = managedRepo({ [file]: text }, () => {});
    install(repo);
    expect(repo.read('.git/hooks/pre-push')).toContain('call_lefthook');
    expect([push(repo, ['renamed']), repo.json('status').hooks.missing]).toEqual([REFUSAL, []]);
    repo.ctxd('uninstall');
    expect([repo.read(file), repo.exists('.git/hooks/pre-push.old')]).toEqual([text, false]);
  });

  test('the entry that was once printed counts as unchecked, and init replaces it', () => {
    const repo = createRepo({
      ...FILES,
      'lefthook.yml':
        'pre-push:\n  commands:\n    ctxd:\n      run: ctxd hook v1 pre-push\n      use_stdin: true\n',
    });
    install(repo);
    const env = withPath(barePath(repo, { ctxd: CTXD_SCRIPT }));
    expect(repo.tryCtxd(['status'], { env }).stdout).toContain('none will run');
    repo.ctxd('init');
    expect(repo.read('lefthook.yml')).toBe(
      'pre-push:\n  scripts:\n    ctxd.sh:\n      runner: sh\n      use_stdin: true\n',
    );
  });

  test('a config whose anchors would spread the entry is left alone, with advice', () => {
    const config = 'pre-push: &both\n  commands:\n    a:\n      run: echo\npre-commit: *both\n';
    const repo = createRepo({ ...FILES, 'lefthook.yml': config });
    install(repo);
    expect(repo.ctxd('init')).toMatch(/cannot safely edit lefthook\.yml[\s\S]*use_stdin: true/);
    expect([repo.read('lefthook.yml'), repo.json('status').hooks.missing]).toEqual([config, ['pre-push']]);
  });
});

describe.skipIf(spawnSync('pre-commit', ['--version']).error && !process.env.CTXD_REQUIRE_SERVICES)(
  'pre-commit',
  () => {
    const FILE = '.pre-commit-config.yaml';
    const CONFIG =
      'repos:\n-   repo: local\n    hooks:\n    -   id: ok\n        name: ok\n        entry: "true"\n        language: system\n# The end.\n';
    const install = (repo: TestRepo, ...flags: string[]) =>
      expect(
        repo.run('pre-commit', ['install', '-t', 'pre-push', '-t', 'post-commit', ...flags], {
          env: { PRE_COMMIT_HOME: temporaryFolder() },
        }).status,
      ).toBe(0);

    test.each([CONFIG, 'repos: []\n'])(
      'checks every pushed ref, once, and through its entry alone: %j',
      (config) => {
        const repo = managedRepo({ [FILE]: config }, install);
        expect(repo.json('status').hooks.missing).toEqual([]);
        unhooked(repo, 'switch', 'main');
        commitUnhooked(repo, exporting('tax'));
        const both = push(repo, ['main', 'renamed']);
        expect([both, both.output.split('push refused').length]).toEqual([REFUSAL, 2]);

        install(repo, '--overwrite');
        expect(repo.json('status').hooks.missing).toEqual(['post-commit']);
        expect(push(repo, ['deleted'])).toEqual(REFUSAL);
        repo.write({ '.git/ctxd/hook-v1.sh': 'exit 127\n' });
        expect(push(repo, ['deleted'])).toEqual({
          status: 0,
          output: expect.stringContaining('not checked'),
        });
        repo.ctxd('uninstall');
        expect([repo.read(FILE), repo.exists('.ctxd')]).toEqual([config, false]);
      },
    );
  },
);
