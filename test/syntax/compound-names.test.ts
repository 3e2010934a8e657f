import { expect, test } from 'vitest';
import { createRepo } from '../support/repo.ts';

test.each([
  ['Shop.Cart', ['web.ex:2', 'web.ex:3']],
  ['empty?', ['web.ex:3']],
  ['cart-add', ['main.sh:2']],
])('refs finds %s, whose name is more than a word', (name, expected) => {
  const repo = createRepo({
    'cart.ex': 'defmodule Shop.Cart do\n  def empty?(cart), do: cart\nend\n',
    'web.ex': 'defmodule Shop.Web do\n  alias Shop.{Cart}\n  def show(c), do: Cart.empty?(c)\nend\n',
    'lib.sh': 'cart-add() { :; }\n',
    'main.sh': '. ./lib.sh\ncart-add one\n',
  });
  expect(repo.json('refs', name).references.map(({ path, line }) => `${path}:${line}`)).toEqual(expected);
});
