import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import type { Checkout } from './checkout.ts';
import { median, run, treeOf } from './measure.ts';
import { figure, megabytes, type Result, ratio } from './result.ts';

/** V8 collects garbage for a while after the work ends. */
const SETTLE_MS = 40_000;
const IDLE_MS = 30_000;
const SAMPLES = 100;

function cpuMs(pid: number): number {
  const file = `/proc/${pid}/stat`;
  if (existsSync(file)) {
    const [user, system] = readFileSync(file, 'utf8').split(') ')[1]?.split(' ').slice(11) ?? [];
    return 10 * (Number(user) + Number(system));
  }
  const clock = run('.', ['ps', '-o', 'time=', '-p', `${pid}`]).split(':');
  return 1000 * clock.reduce((seconds, part) => 60 * seconds + Number(part), 0);
}

/** Memory saws with each collection, so it compares the medians of the second fifth and the last. */
export function measureIdle(checkout: Checkout, refreshes: number): Promise<Result[]> {
  return checkout.withDaemon(async (pid) => {
    const sizes: number[] = [];
    for (let count = 0; count < refreshes; count++) {
      checkout.commitEdit();
      await checkout.refreshed();
      if (count % Math.ceil(refreshes / SAMPLES) === 0) sizes.push(treeOf(pid).megabytes);
    }
    const fifth = Math.ceil(sizes.length / 5);
    const sizesCompared: [number, number] = [
      median(sizes.slice(-fifth)),
      median(sizes.slice(fifth, 2 * fifth)),
    ];
    await delay(SETTLE_MS);
    const before = cpuMs(pid);
    await delay(IDLE_MS);
    return [
      ratio(`Memory late / early in ${refreshes} refreshes`, sizesCompared, { atMost: 1.05 }, megabytes),
      figure(`CPU in ${IDLE_MS / 1000} s of idling, ms`, cpuMs(pid) - before, { atMost: 0 }),
      figure('Child processes while idle', treeOf(pid).processes - 1, { atMost: 0 }),
    ];
  });
}
