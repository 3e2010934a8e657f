import { test } from 'vitest';
import { expectUses } from '../../support/references.ts';

test('a method is found through properties, chains, aliases and its interface', () =>
  expectUses('src/Cart.php#Cart.add', {
    'src/Sink.php': '<?php\nnamespace Shop;\ninterface Sink { function add(int $n); }',
    'src/Cart.php': `<?php
namespace Shop;
class Cart implements Sink {
  function add(int $n): static { return $this; }
  static function make(): self { return (new Cart())->add(1); } // => call
}`,
    'app/User.php': `<?php
namespace App;
use Shop\\{Cart as Basket, Sink};
class User {
  function __construct(private Basket $cart) {}
  function add() {}
  function run(Sink $sink, $any) {
    $this->cart->add(1)->add(n: 2); // => call call
    \\Shop\\Cart::make()->add(1); // => call
    $sink->add(1); // => call?
    $any->add(1); // => call?
    $callable = [Basket::class, 'add']; // => read?
    $this->add();
  }
}`,
  }));

test("a value of a library's type may be a subclass, also one that renames a trait's method", () =>
  expectUses('User.php#User.greet', {
    'User.php': `<?php
use Lib\\{Account, Roles};
class User extends Account {
  use Roles { has as hasRole; }
  function greet() {}
}
function run(Account $user) { $user->greet(); } // => call?`,
  }));

test('a name in another letter case is a possible use', () =>
  expectUses('Cart.php#Cart.addItem', {
    'Cart.php': '<?php\nclass Cart {\n  function addItem() {}\n}\n',
    'use.php': `<?php
function run(Cart $cart) {
  $cart->ADDITEM(); // => call?
  return $cart->additem;
}
`,
  }));
