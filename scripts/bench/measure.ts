import { spawn, spawnSync } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';

export type Command = readonly [program: string, ...args: string[]];

export const BARE_NODE: Command = [process.execPath, '-e', '0'];

// Extra certificates triple Node's start, which would flatter every ratio to it.
const { NODE_EXTRA_CA_CERTS: _certificates, ...inherited } = process.env;
const env = {
  ...inherited,
  DO_NOT_TRACK: '1',
  CODEGRAPH_NO_UPDATE_CHECK: '1',
  CODEGRAPH_NO_DOWNLOAD: '1',
  CODEGRAPH_NO_DAEMON: '1',
};

/** Standard output. A failure ends the benchmark, since it would pass for speed. */
export function run(cwd: string, [program, ...args]: Command, input = ''): string {
  const result = spawnSync(program, args, { cwd, env, input, encoding: 'utf8', maxBuffer: Infinity });
  if (result.status === 0) return result.stdout;
  throw new Error(`${program} ${args.join(' ')} failed in ${cwd}: ${result.error ?? result.stderr}`);
}

/** Wall time of the whole process, in milliseconds. */
export function time(cwd: string, command: Command, input?: string): number {
  const started = performance.now();
  run(cwd, command, input);
  return performance.now() - started;
}

/** The CPU time of a process and its children, over its wall time. */
export function busyCores(cwd: string, command: Command): number {
  const started = performance.now();
  const clocks = run(cwd, ['sh', '-c', '"$@" >/dev/null && times', 'sh', ...command]);
  const seconds = Array.from(
    clocks.matchAll(/(\d+)m([\d.]+)s/g),
    ([, minutes, rest]) => 60 * Number(minutes) + Number(rest),
  );
  return (1000 * seconds.reduce((sum, part) => sum + part, 0)) / (performance.now() - started);
}

export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

/** Runs the contenders in turns, so that a slow spell of the machine hits them alike. */
export function inTurns<Name extends string>(
  runs: number,
  contenders: Record<Name, () => number>,
): Record<Name, number> {
  const entries = Object.entries<() => number>(contenders);
  const rounds = Array.from({ length: runs }, () => entries.map(([, measure]) => measure()));
  const medians = entries.map(([name], at) => [name, median(rounds.map((round) => round[at] as number))]);
  return Object.fromEntries(medians);
}

export interface ProcessTree {
  processes: number;
  megabytes: number;
}

/** A process and all its descendants. Pages that they share count once for each. */
export function measureTree(pid: number): ProcessTree {
  const rows = run('.', ['ps', '-A', '-o', 'pid=,ppid=,rss='])
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/\s+/).map(Number));
  const members = rows.filter(([id]) => id === pid);
  for (const [parent] of members) members.push(...rows.filter(([, ppid]) => ppid === parent));
  const kilobytes = members.reduce((sum, [, , rss = 0]) => sum + rss, 0);
  return { processes: members.length, megabytes: kilobytes / 1024 };
}

/** Sampling takes a core's time, so this is a run of its own and is not timed. */
export async function peakMegabytes(cwd: string, [program, ...args]: Command): Promise<number> {
  const child = spawn(program, args, { cwd, env, stdio: 'ignore' });
  let peak = 0;
  while (child.pid && child.exitCode === null && child.signalCode === null) {
    peak = Math.max(peak, measureTree(child.pid).megabytes);
    await delay(10);
  }
  if (child.exitCode !== 0) throw new Error(`${program} ${args.join(' ')} failed in ${cwd}.`);
  return peak;
}
