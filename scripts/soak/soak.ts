import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { awaitLastProcess, compareWithColdBuild, startReader } from './checks.ts';
import { type Disk, openDisk } from './disk.ts';
import * as fault from './fault-steps.ts';
import * as person from './git-steps.ts';
import { seededRandom } from './random.ts';
import { provokeRefusal, pushAsAdvised } from './refusal-steps.ts';
import { setUp } from './setup.ts';
import { git, type World } from './world.ts';

export interface SoakOptions {
  cli: string;
  steps: number;
  seed: number;
  /** Tries a tmpfs for the full disk. */
  mount: boolean;
  /** Leaves the folder, and its mount, for a look at what went wrong. */
  keep?: boolean;
  /** Ends the run after the step in progress. */
  signal?: AbortSignal;
  onStep?(step: number, name: string): void;
}

export interface SoakReport {
  folder: string;
  disk: Disk['kind'];
  /** Steps by kind. A fault that found nothing to strike counts under `missed`. */
  steps: Record<string, number>;
  gitCommands: number;
  reads: number;
  processes: number;
  violations: string[];
}

/** A fault gives false when it missed. */
type Step = (world: World, disk: Disk) => Promise<unknown>;

const STEPS: Record<string, [weight: number, step: Step]> = {
  commit: [12, person.commit],
  amend: [2, person.amend],
  switch: [6, person.switchBranch],
  rebase: [4, person.rebase],
  merge: [2, person.merge],
  reset: [2, person.reset],
  worktree: [3, person.addOrRemoveWorktree],
  clean: [1, person.clean],
  push: [2, pushAsAdvised],
  odd: [2, person.commitOddName],
  refusal: [2, provokeRefusal],
  update: [1, fault.update],
  kill: [3, fault.killDaemon],
  cache: [2, fault.truncateCache],
  state: [3, fault.damageState],
  disk: [2, fault.fillDisk],
  compare: [1, compareWithColdBuild],
};

/** Dealt like cards, the rare kinds among the first, so that even a short run has every kind. */
function* stepNames({ random }: World): Generator<string, never> {
  const kinds = Object.entries(STEPS);
  let deck = ['commit', 'commit', ...kinds.map(([name]) => name)];
  for (;;) {
    while (deck.length > 0) yield* deck.splice(random.below(deck.length), 1);
    deck = kinds.flatMap(([name, [weight]]) => Array<string>(weight).fill(name));
  }
}

async function takeSteps(world: World, disk: Disk, options: SoakOptions): Promise<Record<string, number>> {
  const counts: Record<string, number> = {};
  const names = stepNames(world);
  while (world.step < options.steps && world.violations.length === 0 && !options.signal?.aborted) {
    const name = names.next().value;
    world.step++;
    options.onStep?.(world.step, name);
    if (world.random.below(4) === 0) world.current = world.random.pick(world.worktrees);
    const kind = (await STEPS[name]?.[1](world, disk)) === false ? 'missed' : name;
    counts[kind] = (counts[kind] ?? 0) + 1;
    await git(world, 'status', '--porcelain=v2', '--branch', '--untracked-files=all');
    await delay(world.random.pick([0, 0, 30, 150]));
  }
  return counts;
}

/** Stops at the first step that breaks a promise. */
export async function soak(options: SoakOptions): Promise<SoakReport> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'ctxd-soak-')));
  const world: World = {
    folder,
    cli: options.cli,
    random: seededRandom(options.seed),
    worktrees: ['main'],
    current: 'main',
    step: 0,
    gitCommands: 0,
    violations: [],
  };
  mkdirSync(join(folder, 'hooked'));
  const disk = openDisk(join(folder, 'hooked'), options.mount);
  const stopReader = startReader(world);
  try {
    await setUp(world);
    const steps = await takeSteps(world, disk, options);
    for (world.current of world.violations.length > 0 ? [] : world.worktrees)
      await compareWithColdBuild(world);
    const reads = stopReader();
    const processes = await awaitLastProcess(world);
    const { gitCommands, violations } = world;
    return { folder, disk: disk.kind, steps, gitCommands, reads, processes, violations };
  } finally {
    stopReader();
    if (!options.keep) {
      disk.release();
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    }
  }
}
