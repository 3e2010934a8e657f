import { expect, test } from 'vitest';
import { arrangeTiers } from '../../../daemon/serve/tiers.ts';

const namesOf = (graph: Record<string, Record<string, number>>) =>
  arrangeTiers(
    Object.entries(graph).map(([name, uses]) => ({
      name,
      summary: '',
      files: 1,
      uses: Object.entries(uses).map(([module, strength]) => ({ module, strength })),
    })),
  ).map((tier) => tier.map(({ name }) => name));

test('a module stands above those it uses, and a cycle gives way at its weakest link', () => {
  expect(namesOf({ core: { cli: 1 }, cli: { api: 3, core: 4 }, api: { core: 3 } })).toEqual([
    ['cli'],
    ['api'],
    ['core'],
  ]);
});

test('a long chain keeps its order in seven tiers', () => {
  const names = Array.from({ length: 40 }, (_, index) => `m${index}`);
  const tiers = namesOf(Object.fromEntries(names.map((name, index) => [name, { [`m${index + 1}`]: 1 }])));
  const tierOf = (name: string) => tiers.findIndex((tier) => tier.includes(name));
  expect(tiers).toHaveLength(7);
  expect(tiers.flat().sort()).toEqual(names.toSorted());
  expect(names.map(tierOf)).toEqual(names.map(tierOf).sort());
});
