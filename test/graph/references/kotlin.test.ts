import { test } from 'vitest';
import { expectUses } from '../../support/references.ts';

test('a method is found through properties and companions, and is possible under an unknown receiver', () =>
  expectUses('shop/Cart.kt#Cart.add', {
    'shop/Cart.kt': `package shop
class Cart {
  fun add(n: Int, m: Int = 0): Cart = this
  companion object {
    fun make() = Cart()
  }
}
`,
    'app/User.kt': `package app
import shop.Cart as Basket
class User(val cart: Basket) {
  fun run(numbers: MutableList<Int>) {
    cart.add(1).add(m = 1, n = 2) // => call call
    Basket.make().add(1) // => call
    cart.apply { add(1) } // => call?
    numbers.add(1)
  }
}
`,
  }));

test('an extension is possible on any receiver', () =>
  expectUses('Text.kt#shout', {
    'Text.kt': 'fun String.shout() = this\nfun run(text: String) {\n  text.shout() // => call?\n}\n',
  }));

test("a call of a class may be one of its companion's invoke", () =>
  expectUses('Tag.kt#Tag', {
    'Tag.kt':
      'class Tag(a: Int, b: Int) {\n  companion object {\n    operator fun invoke(a: Int) = 1\n  }\n}\n',
    'Use.kt': 'fun run() {\n  Tag(1) // => new?\n}\n',
  }));

test("Java's accessors are possibly used as Kotlin's properties", () =>
  expectUses('shop/Cart.java#Cart.getTotal', {
    'shop/Cart.java':
      'package shop;\npublic class Cart {\n  private int total;\n  public int getTotal() { return total; }\n}\n',
    'shop/Use.kt': `package shop
class Bill(val total: Int)
fun run(cart: Cart, bill: Bill) {
  println(cart.total) // => read?
  println(bill.total)
}
`,
  }));

test.each([
  ['Cart.total', 'cart.getTotal(); cart.setTotal(1); // => call? call?'],
  ['round', 'CartKt.round(1); // => call?'],
])('%s is possibly used from Java', (symbol, line) =>
  expectUses(`shop/Cart.kt#${symbol}`, {
    'shop/Cart.kt': 'package shop\nclass Cart {\n  var total = 0\n}\nfun round(n: Int) = n\n',
    'shop/Use.java': `package shop;\nclass Use {\n  void run(Cart cart) {\n    ${line}\n  }\n}\n`,
  }),
);

test('a constructor on the line after its class leaves the uses sure', () =>
  expectUses('Cart.kt#Cart.add', {
    'Cart.kt': `class Cart
internal constructor(val size: Int) {
  fun add() {}
  fun fill() {
    add() // => call
  }
}
`,
  }));
