import { test } from 'vitest';
import { expectUses } from '../../support/references.ts';

test('a method is found through pointers, fields and chains, and is possible in a macro', () =>
  expectUses('cart.cc#Cart.add', {
    'cart.h': 'class API Cart {\n public:\n  Cart& add(int n);\n  void fill();\n};\n',
    'cart.cc': `#include "cart.h"
Cart& Cart::add(int n) { return *this; }
void Cart::fill() { add(1); } // => call
`,
    'user.cc': `#include "cart.h"
#define FILL(cart) cart.add(1) /* no scope */ // => call?
struct Other { Cart* cart; void add(int n) {} };
void run(Other other, std::unique_ptr<Cart> owned) {
  other.cart->add(1).add(2); // => call call
  owned->add(1); // => call
  other.add(1);
}
`,
  }));

test("a function is found as a call and as a value, and another file's static one is left out", () =>
  expectUses('sum.c#sum', {
    'sum.h': 'int sum(int a); // => import\n',
    'sum.c': '#include "sum.h"\nint sum(int a) { return a; }\n',
    'own.c': 'static int sum(void) { return 0; }\nint own(void) { return sum(); }\n',
    'main.c':
      '#include "sum.h"\nint main(void) {\n  apply(sum); // => read\n  return sum(1); // => call\n}\n',
  }));

test('a call of an overloaded name is possible', () =>
  expectUses('put.cc#put', {
    'put.cc': 'void put(int n) {}\nvoid put(char c) {}\nvoid run() { put(1); } // => call?\n',
  }));

test("a bare call in a test macro's body may be the fixture's method", () =>
  expectUses('fix.cc#repair', {
    'fix.cc': 'void repair(int n) {}\nTEST_F(Suite, Mends) {\n  repair(); // => call?\n}\n',
  }));

test('a prototype is listed with the calls of its function', () =>
  expectUses('cart.c#add', {
    'cart.c': `static int add(int n); // => import
int run(void) { return add(1); } // => call
static int add(int n) { return n; }
`,
  }));

test('a name on a line that a macro makes unparsable is a possible use', () =>
  expectUses('cart.h#cart_cb', {
    'cart.h': `typedef void (*cart_cb)(int);
struct request {
  REQUEST_FIELDS
  cart_cb cb; // => read?
};
`,
  }));
