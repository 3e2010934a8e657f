import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import type { Checkout } from './checkout.ts';
import { run, treeOf } from './measure.ts';
import { figure, megabytes, type Result, ratio } from './result.ts';

/** The daemon gives memory back after three seconds, and V8 may collect once more within 100. */
const SETTLE_MS = 120_000;
const IDLE_MS = 30_000;
/** Enough to compile the code and to fill DELTA's window of commits. */
const WARM_UP = 100;

function cpuMs(pid: number): number {
  const file = `/proc/${pid}/stat`;
  if (existsSync(file)) {
    const [user, system] = readFileSync(file, 'utf8').split(') ')[1]?.split(' ').slice(11) ?? [];
    return 10 * (Number(user) + Number(system));
  }
  const clock = run('.', ['ps', '-o', 'time=', '-p', `${pid}`]).split(':');
  return 1000 * clock.reduce((seconds, part) => 60 * seconds + Number(part), 0);
}

export function measureIdle(checkout: Checkout, refreshes: number): Promise<Result[]> {
  return checkout.withDaemon(async (pid) => {
    const idleSizeAfter = async (count: number): Promise<number> => {
      for (let done = 0; done < count; done++) {
        checkout.commitEdit();
        await checkout.refreshed();
      }
      await delay(SETTLE_MS);
      return treeOf(pid).megabytes;
    };
    const early = await idleSizeAfter(WARM_UP);
    const late = await idleSizeAfter(refreshes);
    const before = cpuMs(pid);
    await delay(IDLE_MS);
    return [
      ratio(`Idle memory after / before ${refreshes} refreshes`, [late, early], { atMost: 1.05 }, megabytes),
      figure(`CPU in ${IDLE_MS / 1000} s of idling, ms`, cpuMs(pid) - before, { atMost: 0 }),
      figure('Child processes while idle', treeOf(pid).processes - 1, { atMost: 0 }),
    ];
  });
}
