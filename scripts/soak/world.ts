// Two copies of one repository, of which only `hooked` has ctxd. Every git command runs in both, so any
// difference in what git says or does is ctxd's doing.
import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { dirname, join } from 'node:path';
import type { Random } from './random.ts';

export const SIDES = ['hooked', 'plain'] as const;
export type Side = (typeof SIDES)[number];

export interface Outcome {
  status: number;
  stdout: string;
  stderr: string;
}

export interface World {
  folder: string;
  cli: string;
  random: Random;
  /** Folder names, the main one first. */
  worktrees: string[];
  /** The one that the step works in. */
  current: string;
  step: number;
  gitCommands: number;
  violations: string[];
}

const HANG_MS = 180_000;
const DATE = '2020-01-01T00:00:00Z';

export const worktreeRoot = (world: World, side: Side = 'hooked', worktree = world.current): string =>
  join(world.folder, side, worktree);
export const pidListPath = ({ folder }: World): string => join(folder, 'pids');
export const recorderPath = ({ folder }: World): string => join(folder, 'record-pid.cjs');

export function violate(world: World, message: string): void {
  world.violations.push(`step ${world.step}, ${world.current}: ${message}`);
}

function buildEnvironment(world: World): NodeJS.ProcessEnv {
  const identity = ['AUTHOR', 'COMMITTER'].flatMap((role) => [
    [`GIT_${role}_NAME`, 'Soak'],
    [`GIT_${role}_EMAIL`, 'soak@example.com'],
    // The same dates give both sides the same commit ids.
    [`GIT_${role}_DATE`, DATE],
  ]);
  return {
    ...Object.fromEntries(identity),
    PATH: process.env.PATH,
    HOME: world.folder,
    GIT_CONFIG_GLOBAL: devNull,
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_EDITOR: 'true',
    NODE_OPTIONS: `--require ${JSON.stringify(recorderPath(world))}`,
  };
}

export function run(world: World, cwd: string, [command = '', ...args]: string[]): Promise<Outcome> {
  return new Promise((resolve) => {
    const options = { cwd, env: buildEnvironment(world), timeout: HANG_MS, windowsHide: true };
    execFile(command, args, options, (error, stdout, stderr) => {
      const status = typeof error?.code === 'number' ? error.code : error ? -1 : 0;
      resolve({ status, stdout, stderr });
    }).stdin?.end();
  });
}

export const ctxdCommand = ({ cli }: World, ...args: string[]): string[] => [process.execPath, cli, ...args];

export async function ctxd(world: World, args: string[], cwd = worktreeRoot(world)): Promise<void> {
  const { status, stdout, stderr } = await run(world, cwd, ctxdCommand(world, ...args));
  if (status !== 0) violate(world, `ctxd ${args.join(' ')} exited with ${status}\n${stdout}${stderr}`);
}

/** Runs on both sides, and gives the plain side's outcome. */
export async function git(world: World, ...args: string[]): Promise<Outcome> {
  world.gitCommands++;
  const outcomeOn = async (side: Side): Promise<Outcome> => {
    const { status, stdout, stderr } = await run(world, worktreeRoot(world, side), ['git', ...args]);
    const neutral = (text: string): string => text.replaceAll(join(world.folder, side), '');
    // The gate may warn.
    return { status, stdout: neutral(stdout), stderr: args[0] === 'push' && !status ? '' : neutral(stderr) };
  };
  const [hooked, plain] = await Promise.all([outcomeOn('hooked'), outcomeOn('plain')]);
  const [seen, expected] = [JSON.stringify(hooked), JSON.stringify(plain)];
  if (seen !== expected) violate(world, `git ${args.join(' ')} gave ${seen}, and without ctxd ${expected}`);
  return plain;
}

export function write(world: World, path: string, content: string | Uint8Array): void {
  for (const side of SIDES) {
    const file = join(worktreeRoot(world, side), path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
  }
}
