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
