import { expect, test } from 'vitest';
import { checkAfter, replaceIn } from './support.ts';

const CART = {
  'cart.ts': `export const LIMIT = 10;
export class Cart {
  constructor(readonly size: number) {}
  copy(): Cart {
    return new Cart(this.size);
  }
  private round(n: number) {
    return Math.round(n);
  }
}
export function count(n: number): number {
  return n > 0 ? count(n - 1) : 0;
}
`,
};

test.each([
  ['a class', /Cart/g, 'Basket', ['renamed Basket Cart']],
  ['a function that calls itself', /count/g, 'tally', ['renamed tally count']],
  ['a constant', 'LIMIT', 'MOST', ['renamed MOST LIMIT']],
  ['a value', '= 10', '= 11', ['body LIMIT']],
  ['a private body', 'Math.round', 'Math.floor', ['body Cart.round']],
  ['a signature', 'copy()', 'copy(deep: boolean)', ['signature Cart.copy']],
  ['an export', 'export function', 'function', ['unexported count']],
  ['a comment', 'export class', '// Holds things.\nexport class', ['formatted cart.ts']],
  ['a class with its members', /export class[\s\S]*?\n}\n/, '', ['removed Cart']],
])('an edit to %s is one change', async (_, old, now, expected) => {
  expect((await checkAfter(CART, replaceIn(CART, 'cart.ts', old, now))).changed).toEqual(expected);
});

test('a class that is renamed and edited shows the rename and the edit', async () => {
  const edited = CART['cart.ts'].replace(/Cart/g, 'Basket').replace('Math.round', 'Math.ceil');
  expect((await checkAfter(CART, { 'cart.ts': edited })).changed).toEqual([
    'renamed Basket Cart',
    'body Basket.round',
  ]);
});

test('a renamed Go type takes its methods in other files with it', async () => {
  const files = (name) => ({
    'go.mod': 'module example.com/shop\n',
    'a.go': `package shop\n\ntype ${name} struct{ n int }\n`,
    'b.go': `package shop\n\nfunc (c *${name}) Size() int { return c.n }\n`,
  });
  const { changed, found } = await checkAfter(files('Cart'), files('Basket'));
  expect(changed).toEqual(['renamed Basket Cart', 'edited b.go']);
  expect(found).toEqual([]);
});

test('a Java class that is renamed with its file is one rename', async () => {
  const file = (name) => ({
    [`${name}.java`]: `class ${name} {\n  ${name}() {}\n  ${name} copy() { return new ${name}(); }\n  int size() { return 1; }\n}\n`,
  });
  const { changed } = await checkAfter(file('Cart'), { 'Cart.java': null, ...file('Basket') });
  expect(changed).toEqual(['renamed Basket.java Cart.java', 'renamed Basket Cart']);
});

test('a class that moves is one move', async () => {
  const [moved] = /export class[\s\S]*?\n}\n/.exec(CART['cart.ts']);
  const { changed } = await checkAfter(CART, {
    'cart.ts': CART['cart.ts'].replace(moved, ''),
    'basket.ts': moved,
  });
  expect(changed.toSorted()).toEqual(['added basket.ts', 'edited cart.ts', 'moved Cart cart.ts']);
});
