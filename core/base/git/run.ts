// Every git process that ctxd starts gets its arguments and environment here.
import {
  type ChildProcessWithoutNullStreams,
  type SpawnOptionsWithoutStdio,
  spawn,
  spawnSync,
} from 'node:child_process';
import { CtxdError, errorCode } from '../errors.ts';

export interface GitOptions {
  input?: string | Uint8Array;
  env?: Record<string, string>;
}

export interface GitResult {
  status: number;
  stdout: Buffer;
  stderr: string;
}

type Place = { root: string };

// Hooks export these, and they would override the folder that git runs in.
const LOCATING_VARIABLES = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE', 'GIT_COMMON_DIR', 'GIT_PREFIX'];
export const SETTINGS = [
  'core.quotepath=false',
  'color.ui=false',
  'log.showSignature=false',
  'i18n.logOutputEncoding=UTF-8',
  'protocol.allow=never',
];
const COMMON_ARGUMENTS = SETTINGS.flatMap((setting) => ['-c', setting]);

export function environmentWithoutGit(): NodeJS.ProcessEnv {
  const env = { ...process.env };
  for (const name of LOCATING_VARIABLES) delete env[name];
  return env;
}

export const gitEnvironment = (): NodeJS.ProcessEnv => ({
  ...environmentWithoutGit(),
  GIT_OPTIONAL_LOCKS: '0',
  GIT_LITERAL_PATHSPECS: '1',
  GIT_NO_LAZY_FETCH: '1',
  GIT_TERMINAL_PROMPT: '0',
  LC_ALL: 'C',
});

function spawnOptions(place: Place, { env }: GitOptions): SpawnOptionsWithoutStdio {
  return { cwd: place.root, env: { ...gitEnvironment(), ...env }, windowsHide: true };
}

export const describeFailure = (args: readonly string[], stderr: string): CtxdError =>
  new CtxdError(`git ${args[0]} failed: ${stderr.trim().split('\n')[0]}`);

function startFailure(error: Error): Error {
  return errorCode(error) === 'ENOENT'
    ? new CtxdError('git could not be started.', 'Put git on PATH.')
    : error;
}

export function spawnGit(
  place: Place,
  args: readonly string[],
  options: GitOptions = {},
): ChildProcessWithoutNullStreams {
  const child = spawn('git', [...COMMON_ARGUMENTS, ...args], spawnOptions(place, options));
  // git may exit before it has read its input; its status says why.
  child.stdin.on('error', () => {});
  child.stdin.end(options.input);
  return child;
}

export function runGit(place: Place, args: readonly string[], options: GitOptions = {}): Promise<GitResult> {
  return new Promise((resolve, reject) => {
    const child = spawnGit(place, args, options);
    const stdout: Buffer[] = [];
    let stderr = '';
    child.stdout.on('data', (chunk: Buffer) => stdout.push(chunk));
    child.stderr.on('data', (chunk: Buffer) => {
      stderr += chunk;
    });
    child.on('error', (error) => reject(startFailure(error)));
    child.on('close', (status) => resolve({ status: status ?? 128, stdout: Buffer.concat(stdout), stderr }));
  });
}

export function runGitSync(place: Place, args: readonly string[], options: GitOptions = {}): GitResult {
  const result = spawnSync('git', [...COMMON_ARGUMENTS, ...args], {
    ...spawnOptions(place, options),
    input: options.input,
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  if (result.error && errorCode(result.error) !== 'EPIPE') throw startFailure(result.error);
  return { status: result.status ?? 128, stdout: result.stdout, stderr: result.stderr.toString() };
}

/** Standard output; a failure is an error that quotes git. */
export async function git(place: Place, args: readonly string[], options?: GitOptions): Promise<string> {
  const { status, stdout, stderr } = await runGit(place, args, options);
  if (status !== 0) throw describeFailure(args, stderr);
  return stdout.toString();
}

/** Trimmed standard output, or undefined when git says no. */
export async function tryGit(
  place: Place,
  args: readonly string[],
  options?: GitOptions,
): Promise<string | undefined> {
  const { status, stdout } = await runGit(place, args, options);
  return status === 0 ? stdout.toString().trim() : undefined;
}
