import type { Program } from './model.ts';

const MAX_DEPTH = 250;
/** Types that refer to each other can take exponential time, so one question gets this many computations. */
const MAX_STEPS = 5000;

class Pending {
  readonly depth: number;
  constructor(depth: number) {
    this.depth = depth;
  }
}

/** Ends a question that is too costly, which then gets its fallback. */
const TOO_COSTLY = new Error('The types are too intricate to follow.');

/** What was computed from a fallback holds only inside its cycle, so it is not remembered. */
export function createMemory(): Program['remember'] {
  let [depth, steps, cycleDepth] = [0, 0, Number.POSITIVE_INFINITY];
  return <T>(table: Map<unknown, unknown>, key: unknown, fallback: T, compute: () => T): T => {
    const known = table.get(key);
    if (known instanceof Pending) {
      cycleDepth = Math.min(cycleDepth, known.depth);
      return fallback;
    }
    if (known !== undefined || table.has(key)) return known as T;
    if (depth === 0) steps = 0;
    if (depth >= MAX_DEPTH || ++steps > MAX_STEPS) throw TOO_COSTLY;
    const outerCycle = cycleDepth;
    cycleDepth = Number.POSITIVE_INFINITY;
    table.set(key, new Pending(++depth));
    let isKept = false;
    try {
      const result = compute();
      isKept = cycleDepth >= depth;
      if (isKept) table.set(key, result);
      return result;
    } catch (error) {
      // A RangeError is a stack that overflowed on types which expand for ever.
      if (depth === 1 && (error === TOO_COSTLY || error instanceof RangeError)) return fallback;
      throw error;
    } finally {
      if (!isKept) table.delete(key);
      cycleDepth = Math.min(outerCycle, cycleDepth < depth ? cycleDepth : Number.POSITIVE_INFINITY);
      depth--;
    }
  };
}
