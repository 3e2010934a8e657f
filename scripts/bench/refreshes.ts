// Cold builds and one-file refreshes, beside the peers where there are any.
import { setTimeout as delay } from 'node:timers/promises';
import { type Checkout, ctxd } from './checkout.ts';
import { busyCores, type Command, inTurns, median, peakMegabytes, run, time } from './measure.ts';
import { OTHER_COMMITS } from './other-commits.ts';
import type { Peers } from './peers.ts';
import { figure, megabytes, type Result, ratio } from './result.ts';

/** The first refreshes of a daemon also compile its code. */
const DAEMON_REFRESHES = 15;
/** A new installation's first updates also fill V8's code cache. */
const UNTIMED_UPDATES = 4;
/** Long enough for the processor's caches to go cold, as they do between a person's commits. */
const PAUSE_MS = 10_000;

export interface Timings {
  coldMs: number;
  /** That of the smaller repository, which was built in turns with this one. */
  smallerColdMs: number;
  daemonMs: number;
  daemonAddMs: number;
  /** In the daemon, for each of `OTHER_COMMITS`. */
  othersMs: number[];
}

export interface Refreshes {
  timings: Timings;
  results: Result[];
}

async function timeDaemon(checkout: Checkout, refreshes: number, commit: () => unknown): Promise<number> {
  const times: number[] = [];
  for (let count = 0; count < refreshes; count++) times.push(await checkout.timeRefresh(commit));
  return median(times);
}

async function timeOthers(checkout: Checkout, runs: number): Promise<number[]> {
  const times: number[] = [];
  let id = 0;
  for (const { commit } of OTHER_COMMITS)
    times.push(await timeDaemon(checkout, runs, () => commit(checkout, ++id)));
  return times;
}

function timeUpdates(
  { root }: Checkout,
  runs: number,
  commit: () => void,
  peers?: Peers,
): Record<'own' | 'codegraph', number> {
  return inTurns(runs, {
    own() {
      commit();
      return time(root, ctxd('update'));
    },
    codegraph: () => (peers ? time(root, peers.sync) : Number.NaN),
  });
}

export function timeCold(checkout: Checkout | undefined, command: Command | undefined): number {
  if (!checkout || !command) return Number.NaN;
  checkout.reset();
  return time(checkout.root, command);
}

export async function measureRefreshes(
  checkout: Checkout,
  runs: number,
  { peers, smaller }: { peers?: Peers; smaller?: Checkout },
): Promise<Refreshes> {
  const { root } = checkout;
  const builds = inTurns(runs, {
    own: () => timeCold(checkout, ctxd('build')),
    smaller: () => timeCold(smaller, ctxd('build')),
    codegraph: () => timeCold(checkout, peers?.index),
    repomix: () => timeCold(checkout, peers?.pack),
  });
  checkout.reset();
  const cores = busyCores(root, ctxd('build'));
  checkout.reset();
  const peerPeak = peers ? await peakMegabytes(root, peers.index) : Number.NaN;
  const peak = await peakMegabytes(root, ctxd('build'));
  const edit = (): void => checkout.commitEdit();
  const add = (): void => checkout.commitNewFile();
  timeUpdates(checkout, UNTIMED_UPDATES, edit, peers);
  const updates = timeUpdates(checkout, 2 * runs + 1, edit, peers);
  const additions = timeUpdates(checkout, runs, add, peers);
  const { daemonMs, daemonPausedMs, daemonAddMs, othersMs } = await checkout.withDaemon(async () => ({
    daemonMs: await timeDaemon(checkout, DAEMON_REFRESHES, edit),
    daemonPausedMs: await timeDaemon(checkout, runs, () => delay(PAUSE_MS).then(edit)),
    daemonAddMs: await timeDaemon(checkout, DAEMON_REFRESHES, add),
    othersMs: await timeOthers(checkout, runs),
  }));
  run(root, ctxd('doctor'));
  const results = peers
    ? [
        ratio('Cold build: CodeGraph / ctxd', [builds.codegraph, builds.own], { atLeast: 4 }),
        ratio('Cold build: repomix / ctxd', [builds.repomix, builds.own], { atLeast: 2 }),
        ratio('Peak memory: CodeGraph / ctxd', [peerPeak, peak], { atLeast: 2 }, megabytes),
        ratio('One file: `codegraph sync` / `ctxd update`', [updates.codegraph, updates.own], { atLeast: 4 }),
        ratio('One file: `codegraph sync` / the daemon', [updates.codegraph, daemonMs], { atLeast: 20 }),
        ratio('After a pause: `codegraph sync` / the daemon', [updates.codegraph, daemonPausedMs], {
          atLeast: 20,
        }),
        ratio('A new file: `codegraph sync` / `ctxd update`', [additions.codegraph, additions.own], {
          atLeast: 4,
        }),
        ratio('A new file: `codegraph sync` / the daemon', [additions.codegraph, daemonAddMs], {
          atLeast: 20,
        }),
      ]
    : [
        figure('Cold build, ms', builds.own),
        figure('Peak memory, MB', peak, { atMost: 1500 }),
        figure('One file: `ctxd update`, ms', updates.own),
        figure('One file: the daemon, ms', daemonMs),
        figure('After a pause: the daemon, ms', daemonPausedMs),
        figure('A new file: `ctxd update`, ms', additions.own),
        figure('A new file: the daemon, ms', daemonAddMs),
      ];
  results.push(
    ...OTHER_COMMITS.map(({ what }, at) => figure(`${what}: the daemon, ms`, othersMs[at] as number)),
    figure('Cores kept busy by a cold build, %', 100 * cores),
  );
  return {
    results,
    timings: {
      coldMs: builds.own,
      smallerColdMs: builds.smaller,
      daemonMs,
      daemonAddMs,
      othersMs,
    },
  };
}
