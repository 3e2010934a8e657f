import { byText } from '../text/order.ts';
import type { ParseJob } from './worker.ts';

const MIN_BATCH_BYTES = 150_000;
const MAX_BATCH_BYTES = 3_000_000;
/** What a file costs to parse, however small. */
const OVERHEAD_BYTES = 200;

/** Jobs sorted by language. Taken from opposite ends, they spare each process some grammars. */
export interface Backlog {
  takeFirst(): ParseJob[] | undefined;
  takeLast(): ParseJob[] | undefined;
}

/** Each batch costs a git run, so they start large; they shrink so that the processes finish together. */
export function createBacklog(jobs: readonly ParseJob[], processes: number): Backlog {
  const sorted = jobs.toSorted((a, b) => byText(a.extension, b.extension));
  let left = jobs.reduce((sum, { size }) => sum + size + OVERHEAD_BYTES, 0);
  let [first, last] = [0, sorted.length - 1];

  const take = (next: () => number): ParseJob[] | undefined => {
    const share = processes === 1 ? left : Math.max(left / (2 * processes), MIN_BATCH_BYTES);
    const until = left - Math.min(share, MAX_BATCH_BYTES);
    const batch: ParseJob[] = [];
    while (first <= last && left > until) {
      const job = sorted[next()] as ParseJob;
      batch.push(job);
      left -= job.size + OVERHEAD_BYTES;
    }
    return batch.length > 0 ? batch : undefined;
  };

  return { takeFirst: () => take(() => first++), takeLast: () => take(() => last--) };
}
