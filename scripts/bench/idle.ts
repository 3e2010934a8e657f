import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import type { Checkout } from './checkout.ts';
import { measureTree, run } from './measure.ts';
import { figure, type Result } from './result.ts';

/** The daemon gives memory back after three seconds. */
const SETTLE_MS = 10_000;
/** Long enough to catch V8's late collections, which can come 100 s apart. */
const IDLE_MS = 300_000;
/** Enough to compile the code and to fill DELTA's window of commits. */
const WARM_UP = 100;
/** Readings of a steady daemon differ by this much, as its allocators keep or free their last pages. */
const NOISE_KB = 1024;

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
      return measureTree(pid).megabytes;
    };
    const early = await idleSizeAfter(WARM_UP);
    const late = await idleSizeAfter(refreshes);
    const before = cpuMs(pid);
    await delay(IDLE_MS);
    return [
      {
        ...figure(`Idle memory's growth over ${refreshes} refreshes, KB`, 1024 * (late - early), {
          atMost: NOISE_KB,
        }),
        measured: `${early.toFixed(1)} MB, then ${late.toFixed(1)} MB`,
      },
      figure(`CPU in ${IDLE_MS / 1000} s of idling, ms`, cpuMs(pid) - before, { atMost: 0 }),
      figure('Child processes while idle', measureTree(pid).processes - 1, { atMost: 0 }),
    ];
  });
}
