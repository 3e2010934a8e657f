import { append } from '../base/text/order.ts';

/** What the scan needs to know of a file. */
export interface StarSources {
  /** The names that it exports or passes on by name. */
  listNames(path: string): Iterable<string>;
  /** The files from which it passes on everything. */
  listStars(path: string): readonly string[];
}

/** A breadth-first walk below one barrel, which stops at each answer and goes on for the next. */
interface Scan {
  queue: string[];
  seen: Set<string>;
  next: number;
  providers: Map<string, string[]>;
}

/** In a ring every file is a barrel of all the others, so the scans are dropped once they hold this much. */
const MAX_ENTRIES = 500_000;

/**
 * Gives the `nth` file that offers a name through a barrel's `export *`, the nearest first. A barrel's files are
 * visited once for all names, so that its members can import from it in linear time.
 */
export function createStarFinder({
  listNames,
  listStars,
}: StarSources): (barrel: string, name: string, nth: number) => string | undefined {
  const scans = new Map<string, Scan>();
  let entries = 0;

  const enqueueStars = ({ queue, seen }: Scan, path: string): void => {
    for (const target of listStars(path)) {
      if (seen.has(target)) continue;
      seen.add(target);
      queue.push(target);
      entries++;
    }
  };

  const start = (barrel: string): Scan => {
    if (entries > MAX_ENTRIES) {
      scans.clear();
      entries = 0;
    }
    const scan: Scan = { queue: [], seen: new Set([barrel]), next: 0, providers: new Map() };
    enqueueStars(scan, barrel);
    scans.set(barrel, scan);
    return scan;
  };

  return (barrel, name, nth) => {
    if (listStars(barrel).length === 0) return undefined;
    const scan = scans.get(barrel) ?? start(barrel);
    while (scan.providers.get(name)?.[nth] === undefined && scan.next < scan.queue.length) {
      const path = scan.queue[scan.next++] as string;
      for (const offered of listNames(path)) {
        append(scan.providers, offered, path);
        entries++;
      }
      enqueueStars(scan, path);
    }
    return scan.providers.get(name)?.[nth];
  };
}
