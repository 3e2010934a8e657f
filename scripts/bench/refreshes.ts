// Cold builds and one-file refreshes, beside the peers where there are any.
import { type Checkout, ctxd } from './checkout.ts';
import { type Command, inTurns, median, peakMegabytes, run, time } from './measure.ts';
import type { Peers } from './peers.ts';
import { figure, megabytes, type Result, ratio } from './result.ts';

/** The first refreshes of a daemon also compile its code. */
const DAEMON_REFRESHES = 15;

export interface Timings {
  coldMs: number;
  peakMegabytes: number;
  updateMs: number;
  daemonMs: number;
}

export interface Refreshes {
  timings: Timings;
  results: Result[];
}

async function timeDaemon(checkout: Checkout): Promise<number> {
  const times: number[] = [];
  for (let count = 0; count < DAEMON_REFRESHES; count++) {
    checkout.commitEdit();
    times.push((await checkout.refreshed()).ms);
  }
  return median(times);
}

export async function measureRefreshes(checkout: Checkout, runs: number, peers?: Peers): Promise<Refreshes> {
  const { root } = checkout;
  const cold = (command: Command | undefined) => (): number => {
    if (command) checkout.reset();
    return command ? time(root, command) : Number.NaN;
  };
  const builds = inTurns(runs, {
    own: cold(ctxd('build')),
    codegraph: cold(peers?.index),
    repomix: cold(peers?.pack),
  });
  checkout.reset();
  const peerPeak = peers ? await peakMegabytes(root, peers.index) : Number.NaN;
  const peak = await peakMegabytes(root, ctxd('build'));
  const updates = inTurns(2 * runs + 1, {
    own() {
      checkout.commitEdit();
      return time(root, ctxd('update'));
    },
    codegraph: () => (peers ? time(root, peers.sync) : Number.NaN),
  });
  const daemonMs = await checkout.withDaemon(() => timeDaemon(checkout));
  run(root, ctxd('doctor'));
  const results = peers
    ? [
        ratio('Cold build: CodeGraph / ctxd', [builds.codegraph, builds.own], { atLeast: 4 }),
        ratio('Cold build: repomix / ctxd', [builds.repomix, builds.own], { atLeast: 2 }),
        ratio('Peak memory: CodeGraph / ctxd', [peerPeak, peak], { atLeast: 2 }, megabytes),
        ratio('One file: `codegraph sync` / `ctxd update`', [updates.codegraph, updates.own], { atLeast: 4 }),
        ratio('One file: `codegraph sync` / the daemon', [updates.codegraph, daemonMs], { atLeast: 20 }),
      ]
    : [
        figure('Cold build, ms', builds.own),
        figure('Peak memory, MB', peak, { atMost: 1500 }),
        figure('One file: `ctxd update`, ms', updates.own),
        figure('One file: the daemon, ms', daemonMs),
      ];
  return { results, timings: { coldMs: builds.own, peakMegabytes: peak, updateMs: updates.own, daemonMs } };
}
