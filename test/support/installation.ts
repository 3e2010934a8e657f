import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, lstatSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { caughtUp, exporting, PROJECT, stateOf } from './hooked.ts';
import { CLI, createRepo, type TestRepo, temporaryFolder } from './repo.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const INSTALL_TIMEOUT_MS = 900_000;
export const MAX_INSTALLED_BYTES = 60_000_000;

/** Runs a package manager, and gives what it printed. */
export function runManager(cwd: string, [command, ...args]: string[], more: Record<string, string> = {}) {
  // `npm test` exports its own project's settings, which a nested npm would take for its own.
  const own = /^npm_(package_|lifecycle_|execpath$|config_((local_|global_)?prefix|user_agent)$)/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !own.test(name)));
  const quiet = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' };
  const run = spawnSync(command, args, { cwd, env: { ...env, ...quiet, ...more }, encoding: 'utf8' });
  expect(run.status, `${command} ${args.join(' ')}\n${run.error ?? run.stdout + run.stderr}`).toBe(0);
  return run.stdout;
}

/** The project's files as a repository of their own, since packing rebuilds `dist/`, which other tests are running. */
export function copyProject() {
  const copy = createRepo();
  const listing = runManager(ROOT, ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const path of listing.split('\0')) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(copy.root, path));
  }
  copy.commit();
  return copy;
}

/** Gives the path of the tarball. */
export function packProject(folder: string, version?: string) {
  const copy = copyProject();
  symlinkSync(join(ROOT, 'node_modules'), join(copy.root, 'node_modules'));
  if (version) runManager(copy.root, ['npm', 'pkg', 'set', `version=${version}`]);
  const printed = runManager(copy.root, ['npm', 'pack', '--pack-destination', folder], { HUSKY: '0' });
  return join(folder, printed.trim().split('\n').at(-1));
}

/** The last build as a package in `folder`, with this checkout's native binaries. Gives the path of its command. */
export function copyBuild(folder = temporaryFolder()) {
  // Other tests write to the code cache meanwhile.
  cpSync(dirname(CLI), join(folder, 'dist'), {
    recursive: true,
    filter: (path) => !path.endsWith('code-cache'),
  });
  symlinkSync(join(dirname(CLI), '../node_modules'), join(folder, 'node_modules'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  return join(folder, 'dist/ctxd.js');
}

/** Follows no link, so that pnpm's files count once. */
export const listFiles = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory() ? listFiles(path) : entry.isFile() ? path : [];
  });

export const sumSizes = (files: string[]) => files.reduce((sum, file) => sum + lstatSync(file).size, 0);

/** A repository in three languages, so that both kinds of parser are needed. */
export function createProject(cli?: string) {
  const files = {
    ...PROJECT,
    '.gitignore': 'node_modules\n.yarn\n.pnp.*\n',
    'billing/report.py': 'def report(rows):\n    pass\n',
    'cmd/main.go': 'package main\n\nfunc Serve() {}\n',
  };
  return createRepo(files, cli);
}

/** Init, commit, refresh and push, with `command` as the way to start ctxd. */
export async function expectMainJobToWork(repo: TestRepo, [program, ...first]: string[]) {
  const ctxd = (...args: string[]) =>
    expect(repo.run(program, [...first, ...args])).toMatchObject({ status: 0, stderr: '' });
  repo.commit();
  repo.addRemote();
  ctxd('init');
  expect(repo.run('sh', ['-c', 'cat .context/modules/*']).stdout).toMatch(
    /^(?=.*total)(?=.*report\()(?=.*Serve)/s,
  );

  repo.commit(exporting('tax'));
  await caughtUp(repo);
  expect(repo.read('.claude/compiled/DELTA_CONTEXT.md')).toContain('tax');

  const pushed = repo.commit(exporting('fee'));
  expect(repo.tryGit(['push', '--quiet', 'origin', 'main'])).toMatchObject({ status: 0, stderr: '' });
  expect(stateOf(repo).commit).toBe(pushed);

  repo.commit(exporting('discount'));
  ctxd('status', '--wait');
  repo.write({ '.context/manifest.json': '{ "schemaVersion": ' });
  const refused = repo.tryGit(['push', 'origin', 'main']);
  expect([refused.status, refused.stderr]).toEqual([1, expect.stringContaining('ctxd doctor --fix')]);
  expect(repo.git('ls-remote', 'origin', 'main')).toContain(pushed);

  ctxd('doctor', '--fix');
  repo.git('push', 'origin', 'main');
  expect(repo.git('status', '--porcelain')).toBe('');
  ctxd('uninstall');
  expect(repo.exists('.context')).toBe(false);
}
