import { expect, test } from 'vitest';
import { openProject } from '../../support/references.ts';

const SHAPES = {
  'shape.ts': `export abstract class Shape {
  abstract area(unit: string, exact?: boolean, ...rest: number[]): number
  describe() { return format(this.area('m')) }
}
export function format(n: number) { return n }`,
  'square.ts': `import { Shape } from './shape'
export class Square extends Shape { area() { return 1 } }`,
  'tile.ts': `import { Square } from './square'
export class Tile extends Square { area() { return 2 } }
export class Field { area() { return 3 } }`,
};

const qualify = ({ name, parent }: { name: string; parent?: string }) =>
  parent ? `${parent}.${name}` : name;

test('subtypes and overrides are found at any depth, in both directions', async () => {
  const { references, find } = await openProject(SHAPES);
  const list = async (question: 'findImplementations' | 'findOverridden', symbol: string) =>
    (await references[question](find(symbol))).map(qualify);
  expect(await list('findImplementations', 'shape.ts#Shape')).toEqual(['Square', 'Tile']);
  expect(await list('findImplementations', 'shape.ts#Shape.area')).toEqual(['Square.area', 'Tile.area']);
  expect(await list('findOverridden', 'tile.ts#Tile.area')).toEqual(['Shape.area', 'Square.area']);
  expect(await references.findReferences([find('tile.ts#Tile.area')])).toMatchObject([
    {
      path: 'shape.ts',
      line: 3,
      column: 35,
      sure: false,
      through: { parent: 'Shape' },
      in: { name: 'describe' },
    },
  ]);
});

test("a symbol's callees are the calls of the graph that lie in it", async () => {
  const { references, find } = await openProject(SHAPES);
  const callees = await references.findReferencesFrom('shape.ts', find('shape.ts#Shape.describe'));
  expect(callees.map(({ to }) => qualify(to))).toEqual(['format', 'Shape.area']);
  const calls: unknown[] = [];
  for await (const batch of references.listCalls()) calls.push(...batch);
  expect(calls).toEqual(callees);
});

test('a contract and a call say what is taken and what is passed', async () => {
  const { references, find } = await openProject({
    ...SHAPES,
    'a.py':
      'class A:\n    def f(self, a, /, b=1, *, c, **rest): pass\nA().f(1, c=2, **{})\nA.f(A(), 1, c=2)\n',
  });
  expect(await references.readContract(find('shape.ts#Shape.area'))).toMatchObject({
    isAbstract: true,
    signatures: [{ parameters: [{ name: 'unit' }, { isOptional: true }, { isVariadic: true }] }],
  });
  expect((await references.readContract(find('a.py#A.f')))?.signatures[0]?.parameters).toEqual([
    { name: 'a', passing: 'positionalOnly' },
    { name: 'b', isOptional: true },
    { name: 'c', passing: 'namedOnly' },
    { name: 'rest', isVariadic: true, passing: 'namedOnly' },
  ]);
  expect((await references.findReferences([find('a.py#A.f')])).map(({ call }) => call)).toEqual([
    { arguments: 1, named: ['c'], isSpread: true },
    { arguments: 1, named: ['c'], isSpread: false },
  ]);
});

test('the uses of a name that is gone say where it was looked for', async () => {
  const { references } = await openProject({
    'a.ts': 'export class A {}\ngone()',
    'b.ts': "import { A, gone } from './a'\nnew A().gone()\nexport const f = (x: any) => x.gone()",
    'c.ts': 'export function gone() { gone() }',
  });
  expect(
    (await references.findUnresolved('gone')).map(({ path, line, sure, owner }) => [path, line, sure, owner]),
  ).toEqual([
    ['a.ts', 2, true, undefined],
    ['b.ts', 1, true, { path: 'a.ts' }],
    ['b.ts', 2, true, { path: 'a.ts', name: 'A' }],
    ['b.ts', 3, false, undefined],
  ]);
});

test('a question parses only the files that it needs, and none a second time', async () => {
  const others = Object.fromEntries(
    Array.from({ length: 30 }, (_, at) => [`other${at}.ts`, `export const value${at} = ${at}`]),
  );
  const { references, open, find } = await openProject({ ...SHAPES, ...others });
  const found = await references.findReferences([find('shape.ts#format')]);
  expect(references.parsedCount()).toBe(1);
  const again = open();
  expect(await again.findReferences([find('shape.ts#format')])).toEqual(found);
  expect(again.parsedCount()).toBe(0);
});
