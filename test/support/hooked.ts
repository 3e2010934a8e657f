import { chmodSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { expect } from 'vitest';
import { CLI, createRepo, type Files, type TestRepo, temporaryFolder } from './repo.ts';

export const PROJECT = {
  'package.json': '{ "name": "shop" }\n',
  'src/cart.ts': 'export function total(): number {\n  return 0;\n}\n',
};

/** A quiet time that no test outlasts, so that a refresh happens only when one is asked for. */
export const PATIENT = { daemon: { debounceMs: 3_600_000 } };

export const configured = (config: object) => ({ 'ctxd.config.json': JSON.stringify(config) });
export const exporting = (name: string) => ({ [`src/${name}.ts`]: `export const ${name} = 1;\n` });

/** A repository after `ctxd init`, with what that wrote committed, a fresh context and no daemon. */
export function initializedRepo(files: Files = {}, cli = CLI) {
  const repo = createRepo(undefined, cli);
  repo.write({ ...PROJECT, ...files });
  // Before the first commit, which spares each test a second build.
  repo.ctxd('init');
  commitUnhooked(repo);
  repo.ctxd('update');
  return repo;
}

export function commitUnhooked(repo: TestRepo, files: Files = {}) {
  repo.write(files);
  repo.git('add', '--all');
  repo.git('-c', 'core.hooksPath=/dev/null', 'commit', '--quiet', '--allow-empty', '--message', 'Unseen');
  return repo.git('rev-parse', 'HEAD');
}

function stateFile(repo: TestRepo, name: string) {
  try {
    return readFileSync(join(repo.git('rev-parse', '--absolute-git-dir'), 'ctxd', name), 'utf8');
  } catch {
    return '';
  }
}

export const stateOf = (repo: TestRepo) => JSON.parse(stateFile(repo, 'state.json') || '{}');

export const logOf = (repo: TestRepo) =>
  stateFile(repo, 'daemon.log')
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

/** Waits for the background to reach HEAD, without prompting it as `status --wait` would. */
export async function caughtUp(repo: TestRepo) {
  const head = repo.git('rev-parse', 'HEAD');
  await expect.poll(() => stateOf(repo).commit, { interval: 100 }).toBe(head);
}

export const startedDaemon = (repo: TestRepo): number => repo.json('daemon', 'start').pid;

/** A process that has ended but was never reaped counts as gone. */
export function isAlive(repo: TestRepo, pid: number) {
  return /^[^Z]/.test(repo.run('ps', ['-o', 'stat=', '-p', String(pid)], { cwd: '..' }).stdout.trim());
}

export function writeExecutable(repo: TestRepo, path: string, content: string | Uint8Array) {
  repo.write({ [path]: content });
  chmodSync(join(repo.root, path), 0o755);
}

/** A PATH with git and the shell's tools, no node, and these shell scripts. */
export function barePath(repo: TestRepo, scripts: Record<string, string> = {}) {
  const folder = temporaryFolder();
  const tools = 'git sh cat grep mkdir sleep nice ps dirname basename';
  for (const path of repo
    .run('sh', ['-c', `which ${tools}`])
    .stdout.trim()
    .split('\n')) {
    if (!(basename(path) in scripts)) symlinkSync(realpathSync(path), join(folder, basename(path)));
  }
  for (const [name, body] of Object.entries(scripts)) {
    writeFileSync(join(folder, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  }
  return folder;
}

export const CTXD_SCRIPT = `exec '${process.execPath}' '${CLI}' "$@"`;
export const withPath = (folder: string) => ({ PATH: `${folder}${delimiter}${process.env.PATH}` });

/** Makes the runner name an installation that is gone. */
export function loseInstallation(repo: TestRepo) {
  const runner = '.git/ctxd/hook-v1.sh';
  repo.write({ [runner]: repo.read(runner).replace(/^cli=.*/m, 'cli=/nowhere/ctxd.js') });
}
