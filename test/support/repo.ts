import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

/** `CTXD_TEST_CLI` names another build's `ctxd.js`, such as a release's. */
export const CLI = process.env.CTXD_TEST_CLI ?? fileURLToPath(new URL('../../dist/ctxd.js', import.meta.url));

/** `null` deletes the file. */
export type Files = Record<string, string | Uint8Array | null>;
type RunOptions = { input?: string | Uint8Array; env?: Record<string, string | undefined>; cwd?: string };

/** For a folder that several tests share, and remove themselves. */
export const makeTemporaryFolder = () => realpathSync(mkdtempSync(join(tmpdir(), 'ctxd-test-')));

export function temporaryFolder() {
  const folder = makeTemporaryFolder();
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Drives a work tree with real git and the built CLI, and stops its daemon when the test ends. */
export function repoAt(root: string, cli = CLI) {
  const run = (command: string, args: string[], { input, env, cwd = '' }: RunOptions = {}) => {
    const { status, stdout, stderr } = spawnSync(command, args, {
      cwd: join(root, cwd),
      // The bundle needs no extra certificates, and loading them triples Node's start.
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
      input,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    return { status, stdout, stderr };
  };
  const succeed = (command: string, args: string[]) => {
    const { status, stdout, stderr } = run(command, args);
    if (status !== 0)
      throw new Error(`${command} ${args.join(' ')} exited with ${status}\n${stdout}${stderr}`);
    return stdout.trimEnd();
  };
  const repo = {
    root,
    run,
    /** These two throw on failure; their `try` forms return the status and both streams. */
    git: (...args: string[]) => succeed('git', args),
    ctxd: (...args: string[]) => succeed(process.execPath, [cli, ...args]),
    tryGit: (args: string[], options?: RunOptions) => run('git', args, options),
    tryCtxd: (args: string[], options?: RunOptions) => run(process.execPath, [cli, ...args], options),
    json: (...args: string[]) => JSON.parse(repo.tryCtxd([...args, '--json']).stdout),
    read: (path: string) => readFileSync(join(root, path), 'utf8'),
    exists: (path: string) => existsSync(join(root, path)),
    write(files: Files) {
      for (const [path, content] of Object.entries(files)) {
        if (content === null) {
          rmSync(join(root, path), { recursive: true, force: true });
        } else {
          mkdirSync(dirname(join(root, path)), { recursive: true });
          writeFileSync(join(root, path), content);
        }
      }
    },
    commit(files: Files = {}, message = 'Change files') {
      repo.write(files);
      repo.git('add', '--all');
      repo.git('commit', '--quiet', '--allow-empty', '--message', message);
      return repo.git('rev-parse', 'HEAD');
    },
    /** Adds a bare `origin`, and returns its path. */
    addRemote() {
      const remote = temporaryFolder();
      repo.git('init', '--quiet', '--bare', '--initial-branch=main', remote);
      repo.git('remote', 'add', 'origin', remote);
      return remote;
    },
    clone() {
      const folder = temporaryFolder();
      repo.git('clone', '--quiet', root, folder);
      return repoAt(folder, cli);
    },
  };
  onTestFinished(() => {
    const gitDir = existsSync(root) && run('git', ['rev-parse', '--absolute-git-dir']).stdout.trim();
    if (gitDir && existsSync(join(gitDir, 'ctxd', 'queue'))) repo.tryCtxd(['daemon', 'stop']);
  });
  return repo;
}

export type TestRepo = ReturnType<typeof repoAt>;

/** A repository on `main`, with `files` as its first commit; with none it has no commit. */
export function createRepo(files?: Files, cli = CLI) {
  const repo = repoAt(temporaryFolder(), cli);
  repo.git('init', '--quiet', '--initial-branch=main');
  if (files) repo.commit(files, 'Start');
  return repo;
}
