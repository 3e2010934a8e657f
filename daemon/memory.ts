/** Giving memory back slows the next refresh, and in a huge repository takes seconds itself. */
const REFRESHES_PER_SHRINK = 25;
const GROWTH_PER_SHRINK = 1.25;
/**
 * Dead pipes and zlib streams hold native memory that V8 does not count, so it puts off the collection that frees
 * them. The C allocator then keeps the most that it ever held.
 */
const MAX_REFRESHES_PER_SHRINK = 50;

/** The one way to a collection that also gives pages back. The session is in-process, and opens no port. */
export async function shrinkHeap(): Promise<void> {
  if (!process.features.inspector) return;
  const session = new (process.getBuiltinModule('node:inspector').Session)();
  session.connect();
  // V8 is still inside the session when it calls back.
  await new Promise((resolve) => session.post('HeapProfiler.collectGarbage', () => setImmediate(resolve)));
  session.disconnect();
}

export interface Footprint {
  countRefresh(): void;
  /** After many refreshes, or one that took much memory. */
  isWorthShrinking(): boolean;
  /** After so many refreshes that it cannot wait for a pause. */
  isOverdue(): boolean;
  shrink(): Promise<void>;
}

export function watchFootprint(): Footprint {
  let refreshes = 0;
  let shrunk = process.memoryUsage.rss();
  return {
    countRefresh() {
      refreshes++;
    },
    isWorthShrinking: () =>
      refreshes >= REFRESHES_PER_SHRINK ||
      (refreshes > 0 && process.memoryUsage.rss() > shrunk * GROWTH_PER_SHRINK),
    isOverdue: () => refreshes >= MAX_REFRESHES_PER_SHRINK,
    async shrink() {
      refreshes = 0;
      await shrinkHeap();
      shrunk = process.memoryUsage.rss();
    },
  };
}
