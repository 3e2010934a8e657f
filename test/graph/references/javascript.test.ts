import { test } from 'vitest';
import { expectUses } from '../../support/references.ts';

test('a function is followed through aliases, re-exports, namespaces and defaults', () =>
  expectUses('add.ts#add', {
    'add.ts': `export function add(a: number) { return a }
export const twice = () => add(add(1)) // => call call
export default add // => import`,
    'barrel.ts': `export { add as plus } from './add' // => import
export * from './add'
export * as math from './add'`,
    'user.ts': `import { plus as sum, math } from './barrel' // => import
import * as all from './barrel'
sum(1) // => call
math.add(1) // => call
;[1].map(all.add) // => read
function own(add: () => void) { add() }
async function later() {
  const { add } = await import('./add') // => read
  add(2) // => call
}`,
    'default.ts': `import whatever from './add' // => import
whatever(1) // => call`,
    'other.ts': `import { add } from 'a-library'\nadd(1)\nnew Set().add(1)`,
  }));

test('a method is told from its namesakes by the types that the code states', () =>
  expectUses('cart.ts#Cart.add', {
    'cart.ts': `export interface Sink { add(n: number): unknown }
export class Cart implements Sink {
  add(n: number): this { return this }
  fill() { this.add(1) } // => call
}
export class Big extends Cart { more() { super.add(1) } } // => call
export class Other { add(n: number) {} }
export const make = () => new Cart()
export class Shop<T> { constructor(public item: T) {} get cart(): Cart { return make() } on(visit: (cart: Cart) => void) {} }`,
    'user.ts': `import { Big, type Cart, make, Other, Shop, type Sink } from './cart'
make().add(1).add(2) // => call call
new Big().add(1) // => call
new Other().add(1)
new Shop(make()).item.add(1) // => call
new Shop(new Other()).item.add(1)
new Shop(1).cart?.add(1) // => call
new Shop(1).on((cart) => cart.add(1)) // => call
export async function run(carts: Map<string, Cart[]>, later: Promise<Cart>, byName: Record<string, Cart>, sink: Sink, thing: any, value: unknown) {
  for (const cart of carts.get('a')!) cart.add(1) // => call
  ;(await later).add(1) // => call
  if (value instanceof Big) value.add(1) // => call
  byName.first.add(1) // => call
  sink.add(1) // => call?
  thing.add(1) // => call?
  new Set<number>().add(1)
}`,
  }));

test('a class is used by construction, inheritance, annotation and JSX', () =>
  expectUses('box.tsx#Box', {
    'box.tsx': 'export class Box {}',
    'user.tsx': `import { Box } from './box' // => import
const a: Box = new Box() // => type new
class Crate extends Box {} // => extends
const page = <Box><div /></Box> // => jsx
const generic = <Box,>(value: Box) => value`,
  }));

test('a constructor is run by `new`, by a subclass without one, and by `super`', () =>
  expectUses('a.ts#Base.constructor', {
    'a.ts': `export class Base { constructor(n: number) {} }
export class Plain extends Base {}
export class Own extends Base { constructor() { super(1) } } // => call`,
    'b.ts': `import { Own, Plain } from './a'
new Plain(1) // => new
new Own()`,
  }));

test('CommonJS exports and prototypes are followed', async () => {
  await expectUses('a.js#add', {
    'a.js': 'function add() {}\nmodule.exports = { add } // => read',
    'b.js': `const { add } = require('./a') // => import
const all = require('./a')
add() // => call
all.add() // => call`,
  });
  await expectUses('a.js#Cart.add', {
    'a.js': `function Cart() {}
Cart.prototype.add = function () {}
Cart.prototype.fill = function () { this.add() } // => call
module.exports = Cart`,
    'b.js': `const Basket = require('./a')\nnew Basket().add() // => call`,
  });
});

test('names in a template or in a file that does not parse are possible', () =>
  expectUses('a.ts#add', {
    'a.ts': 'export const add = () => 1',
    'b.vue': `<script setup>
import { add } from './a' // => import
</script>
<template>{{ add() }}</template> <!-- => call? -->`,
    'c.ts': 'function ( { add(1) // => call?',
  }));

test('types and re-exports that refer to themselves end', () =>
  expectUses('a.ts#Link.next', {
    'a.ts': `export * from './b'
type Loop<T> = Loop<Loop<T>>
class A extends B {}
class B extends A {}
export class Link { next(): Link { return this } }
declare const loop: Loop<Link>
loop.next() // => call?
new A().next() // => call?`,
    'b.ts': `export * from './a'
import { gone, Link } from './a'
gone.next() // => call?
new Link().next() // => call`,
  }));

test('a chain of bases too long to follow leaves the call possible', () =>
  expectUses('a.ts#C0.run', {
    'a.ts': [
      'export class C0 { run() {} }',
      ...Array.from({ length: 400 }, (_, at) => `class C${at + 1} extends C${at} {}`),
      'new C400().run() // => call?',
    ].join('\n'),
  }));

test('a field is a possible base of a method only if its stated type may be a function', () =>
  expectUses('a.ts#Req.header', {
    'a.ts': `export class Req { header(name: string) {} }
type Read = (name: string) => void
interface Callable { (name: string): void }
interface Named { header: string }
class Box { size = 1 }
export function skip(a: { header: string } | { header?: never }, b: Named, c: { header: 'x' | number[] }, d: { header: Box }) {
  return [a.header, b.header, c.header, d.header]
}
export function keep<T>(a: { header: Read }, b: { header: string | Callable }, c: { header: any }, d: { header: Function }, e: { header: T }) {
  a.header('x') // => call?
  b.header('x') // => call?
  c.header('x') // => call?
  d.header('x') // => call?
  return e.header // => read?
}`,
  }));
