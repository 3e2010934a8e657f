import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  type Column,
  createColumn,
  encodeColumn,
  type GetCell,
  indexPaths,
} from '../../core/graph/checkpoint/column.ts';
import { createKeyIndex } from '../../core/graph/key-index.ts';

const PATHS = ['a.ts', 'b.ts', 'café.ts', 'd/e.ts', 'line\nbreak.ts'];
const KEYS = ['a', 'ab', 'b', 'é', 'a\nb', '日本'];

function saved(paths: string[], cellOf: GetCell, earlier?: Column) {
  const places = paths.map(indexPaths(earlier?.paths ?? []));
  const { parts, ends } = encodeColumn(paths, cellOf, earlier, places);
  return createColumn(paths, indexPaths(paths), Buffer.concat(parts), ends);
}

const step = fc.oneof(
  fc.record({ path: fc.constantFrom(...PATHS), keys: fc.subarray(KEYS) }),
  fc.constant('save'),
);

test('a key index answers as a plain map does, through any records and saves', () => {
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
      const plain = new Map<string, string[]>();
      let column: Column | undefined;
      let index = createKeyIndex();
      for (const each of steps) {
        if (typeof each === 'string') {
          const present = PATHS.filter((path) => plain.get(path)?.length);
          column = saved(present, index.getCell, column);
          index = createKeyIndex(column);
        } else {
          plain.set(each.path, each.keys);
          index.record(each.path, each.keys);
        }
        for (const path of PATHS) expect(index.listKeys(path)).toEqual(plain.get(path) ?? []);
        for (const key of KEYS)
          expect(index.pathsWith(key)).toEqual(PATHS.filter((path) => plain.get(path)?.includes(key)));
      }
    }),
    { seed: 5, numRuns: 200 },
  );
});

test('text that spans two cells is in neither', () => {
  const column = saved(['a', 'b', 'c'], (path) => ({ a: 'one', b: '', c: 'two, net' })[path]);
  expect(column.pathsWith('net')).toEqual(['c']);
  expect(column.pathsWith('etw')).toEqual([]);
});
