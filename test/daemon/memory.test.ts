import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shrinkHeap, watchFootprint } from '../../daemon/memory.ts';
import { initializedRepo } from '../support/hooked.ts';
import { temporaryFolder } from '../support/repo.ts';

test('the pages that dropped objects held go back to the system', async () => {
  const held = Array.from({ length: 2_000_000 }, (_, id) => ({ id }));
  const peak = process.memoryUsage().heapTotal;
  held.length = 0;
  await shrinkHeap();
  await expect.poll(() => process.memoryUsage().heapTotal, { timeout: 5000 }).toBeLessThan(peak / 2);
});

test('memory is given back after many refreshes or much growth, and then not again', async () => {
  const footprint = watchFootprint();
  footprint.countRefresh();
  expect(footprint.isWorthShrinking()).toBe(false);
  const held = Buffer.alloc(process.memoryUsage.rss(), 1);
  expect(footprint.isWorthShrinking()).toBe(true);
  await footprint.shrink();
  for (let count = 0; count < 24; count++) footprint.countRefresh();
  expect([footprint.isWorthShrinking(), held[0]]).toEqual([false, 1]);
  footprint.countRefresh();
  expect(footprint.isWorthShrinking()).toBe(true);
});

test("the daemon starts without V8's memory reducer, which would wake it when idle", () => {
  const repo = initializedRepo();
  const spy = join(temporaryFolder(), 'spy.cjs');
  const record = "require('fs').writeFileSync(__filename + process.pid, process.execArgv.join())";
  writeFileSync(spy, record);
  const { stdout } = repo.tryCtxd(['daemon', 'start', '--json'], {
    env: { NODE_OPTIONS: `--require ${spy}` },
  });
  expect(readFileSync(spy + JSON.parse(stdout).pid, 'utf8')).toBe('--no-memory-reducer');
});
