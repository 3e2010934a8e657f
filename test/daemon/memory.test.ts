import { readFileSync, writeFileSync } from 'node:fs';
import { Session } from 'node:inspector';
import { join } from 'node:path';
import { pino } from 'pino';
import { expect, test, vi } from 'vitest';
import { openRepository } from '../../core/api/git.ts';
import { createDrainer } from '../../daemon/drain.ts';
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

test('refreshes that never pause give memory back after every 50', async () => {
  const repo = initializedRepo();
  const shrinks = vi.spyOn(Session.prototype, 'post');
  const drainer = createDrainer(openRepository(repo.root), pino({ enabled: false }));
  const countAfter = async (refreshes) => {
    for (let count = 0; count < refreshes; count++) {
      drainer.force();
      expect(await drainer.drain()).toBe(true);
    }
    return shrinks.mock.calls.length;
  };
  expect([await countAfter(49), await countAfter(1), await countAfter(1)]).toEqual([0, 1, 1]);
  await drainer.close();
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
