import { expect, test } from 'vitest';
import { shrinkHeap } from '../../daemon/memory.ts';

test('the pages that dropped objects held go back to the system', async () => {
  const held = Array.from({ length: 2_000_000 }, (_, id) => ({ id }));
  const peak = process.memoryUsage().heapTotal;
  held.length = 0;
  shrinkHeap();
  await expect.poll(() => process.memoryUsage().heapTotal, { timeout: 5000 }).toBeLessThan(peak / 2);
});
