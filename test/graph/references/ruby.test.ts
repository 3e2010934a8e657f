import { test } from 'vitest';
import { expectUses } from '../../support/references.ts';

test('a method is found through self, instance variables and subclasses, and a symbol may name it', () =>
  expectUses('lib/cart.rb#Cart.add', {
    'lib/cart.rb': `class Cart
  def add(price)
    self
  end

  def fill
    add(1) # => call
  end
end`,
    'lib/user.rb': `class User
  def initialize
    @cart = Cart.new
  end

  def add; end

  def run(any)
    @cart.add(1).add 2 # => call call
    any.add(1) # => call?
    any.each(&:add) # => read?
    add
  end
end`,
    'lib/crate.rb': 'class Crate < Cart\n  def pack\n    add 1 # => call\n  end\nend',
  }));
