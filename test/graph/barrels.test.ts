import { expect, test } from 'vitest';
import { createTracer } from '../../core/graph/trace.ts';

const star = (to: number | string) => ({ to: `${to}`, line: 1, reexport: true, names: [{ name: '*' }] });
const named = (to: number | string, name: string) => ({ to: `${to}`, line: 1, names: [{ name }] });

/** File `n` exports `vn`. Gives each file's uses, and how much was read and logged on the way. */
function traceAll(links) {
  const facts = new Map(
    Object.keys(links).map((path) => [path, { symbols: [{ name: `v${path}`, exported: true }] }]),
  );
  let work = 0;
  const trace = createTracer({
    getFacts: (path) => ++work && facts.get(path),
    getLinks: (path) => links[path],
  });
  const uses = {};
  for (const path of facts.keys()) {
    const reads = new Set<string>();
    uses[path] = trace(links[path], reads).filter(({ reexport }) => !reexport);
    work += reads.size;
  }
  return { uses, work };
}

const range = (size: number) => Array.from({ length: size }, (_, at) => at);

test.each([
  ['import from it', () => []],
  ['also pass it on', () => [star('index')]],
])('a barrel whose members %s takes linear work', (_, listMore) => {
  const [small, large] = [500, 2000].map((size) =>
    traceAll({
      index: range(size).map(star),
      ...range(size).map((at) => [named('index', `v${(at + 1) % size}`), ...listMore()]),
    }),
  );
  expect(large.uses[1998]).toEqual([{ path: '1999', symbol: 'v1999' }]);
  expect(large.work).toBeLessThan(small.work * 4.1);
});

test.each([
  ['stars', star],
  ['names', (to: number) => ({ ...named(to, to ? 'v19999' : 'v0'), reexport: true })],
])('a long ring of %s does not overflow the stack', (_, link) => {
  const ring = range(20_000).map((at) => [link((at + 1) % 20_000)]);
  const trace = createTracer({
    getFacts: (path) => ({ symbols: [{ name: `v${path}`, exported: true }] }),
    getLinks: (path) => ring[path],
  });
  expect(trace([named(0, 'v19999'), named(0, 'missing')], new Set())).toEqual([
    { path: '19999', symbol: 'v19999' },
  ]);
});
