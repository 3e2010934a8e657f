import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findLanguage } from '../../../core/syntax/languages/index.ts';
import { edgesOf, resolveAll } from '../../support/resolve.ts';
import { outline, parsed } from '../../support/sources.ts';

const SOURCES = {
  'a.swift': `import Foundation
/// Holds items.
@MainActor public final class Cart<T>: Store where T == Item {
    public private(set) var items: [T] = []
    private let secret = "\\(f("}"))"
    init(items: [T]) { self.items = items }
    class func make()
        async throws -> Cart
    {
        getenv("CART_URL") // FIXME: leaks
    }
}
enum Size { case small, large(by: Int) }
#if os(Linux)
extension Array where Element == Int { func sum() -> Int { #"}"#.count } }
#endif
`,
  'a.dart': `library shop;
/// Holds items.
class Cart<T> extends Store with Log {
  Cart(this.items) : size = 0 { print('\${items['}']}'); }
  factory Cart.empty() => Cart([]);
  final Map<String, List<T>> items;
  void Function(int)? onAdd;
  int get total => Platform.environment['CART_URL']; // FIXME: leaks
  Future<void> _save({int tries = 1}) async {}
}
enum Size { small, large(2); const Size([int n]); }
typedef Id = String;
`,
  'a.scala': `package shop
/** Holds items. */
case class Cart[T](items: List[T])
  extends Store with Log {
  private[shop] def add(item: T): Cart[T] =
    copy(s"\${f("}")}" :: items)
  private def save() = sys.env("CART_URL") // FIXME: leaks
}
enum Size:
  case Small, Large
  def next: Size =
    val local = '}'
    Large
type Id = String
`,
  'a.ex': `defmodule Shop.Cart do
  @moduledoc """
  Holds items.
  """
  @callback price(term) :: integer
  def empty?(:none), do: true
  def empty?(%{items: items}) when is_list(items) do
    Enum.all?(items, fn i -> i.end == ?) end)
  end
  defp save(cart), do: System.get_env("CART_URL") <> ~s(#{f(")")} end) # FIXME: leaks
  defmodule Line do
    defmacro build(a), do: a
  end
end
`,
  'a.lua': `local M = {}
--[[ it's
end ]]

--- Holds items.
function M.new(items,  size)
  if items[1] then return [[ end ]] end
  return os.getenv("CART_URL") -- FIXME: leaks
end
local function save() end
M.limit = 3
return M
`,
  'a.sh': `#!/bin/sh
set -e
# Holds items.
cart-add() {
  case "$1" in a) echo "$(f "}")" $# ;; esac
  cat <<EOT
it's }
EOT
  own=1 OWN=2
  echo "\${CART_URL:-x} \${OWN:-y}" # FIXME: leaks
}
function _save { :; }
`,
};

test.each(
  Object.entries({
    'a.swift': [
      '+ class Cart: public final class Cart<T>: Store where T == Item',
      '+ property Cart.items: public private(set) var items: [T]',
      '+ method Cart.init: init(items: [T])',
      '+ method Cart.make: class func make() async throws -> Cart',
      '+ enum Size: enum Size',
      '+ constant Size.small: case small',
      '+ constant Size.large: case large(by: Int)',
      '+ method Array.sum: func sum() -> Int',
    ],
    'a.dart': [
      '+ class Cart: class Cart<T> extends Store with Log',
      '+ method Cart.constructor: Cart(this.items)',
      '+ method Cart.empty: factory Cart.empty()',
      '+ property Cart.items: final Map<String, List<T>> items',
      '+ property Cart.onAdd: void Function(int)? onAdd',
      '+ property Cart.total: int get total',
      '- method Cart._save: Future<void> _save({int tries = 1})',
      '+ enum Size: enum Size',
      '+ constant Size.small: small',
      '+ constant Size.large: large(2)',
      '+ method Size.constructor: const Size([int n])',
      '+ type Id: typedef Id = String',
    ],
    'a.scala': [
      '+ class Cart: case class Cart[T](items: List[T]) extends Store with Log',
      '+ method Cart.add: private[shop] def add(item: T): Cart[T]',
      '- method Cart.save: private def save()',
      '+ enum Size: enum Size',
      '+ constant Size.Small: case Small',
      '+ constant Size.Large: case Large',
      '+ method Size.next: def next: Size',
      '+ type Id: type Id = String',
    ],
    'a.ex': [
      '+ class Shop.Cart: defmodule Shop.Cart',
      '+ method Shop.Cart.price: @callback price(term) :: integer',
      '+ method Shop.Cart.empty?: def empty?(:none)',
      '- method Shop.Cart.save: defp save(cart)',
      '+ class Shop.Cart.Line: defmodule Line',
      '+ macro Shop.Cart.Line.build: defmacro build(a)',
    ],
    'a.lua': [
      '+ function new: function M.new(items, size)',
      '- function save: local function save()',
      '+ variable limit: M.limit',
    ],
    'a.sh': ['+ function cart-add: cart-add()', '- function _save: function _save'],
  }),
)('reads the symbols, docs, settings and remarks of %s', async (path, expected) => {
  const facts = await parsed(path, SOURCES[path]);
  expect(outline(facts)).toEqual(expected);
  expect(facts.problem).toBeUndefined();
  expect(facts.symbols[0].doc).toBe('Holds items.');
  expect(facts.env.map(({ name }) => name)).toEqual(['CART_URL']);
  expect(facts.remarks).toMatchObject([{ kind: 'fixme', text: 'leaks' }]);
});

test.each(Object.keys(SOURCES))('a damaged %s gives symbols on its own lines', async (path) => {
  const source = SOURCES[path];
  const cut = fc.nat(source.length);
  await fc.assert(
    fc.asyncProperty(cut, cut, async (to, from) => {
      const damaged = source.slice(0, to) + source.slice(from);
      for (const { line, endLine } of (await parsed(path, damaged)).symbols)
        expect(1 <= line && line <= endLine && endLine <= damaged.split('\n').length).toBe(true);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ['a.swift', 'func f(a:Int)->Int{a}', '// why\nfunc f(\n  a: Int,\n) -> Int {\n  a\n}'],
  ['a.dart', 'int f(int a,{int b=1})=>a;', 'int f(\n  int a, {\n  int b = 1,\n}) => a;'],
  ['a.scala', 'def f(a:Int):Int=a', 'def f(\n  a: Int\n): Int =\n  a'],
  ['a.ex', 'def f(a,b), do: a', '@doc "Why."\ndef f(a, b),\n  do: a'],
])('layout changes neither the shape nor the signatures of %s', async (path, tight, loose) => {
  const [before, after] = [await parsed(path, tight), await parsed(path, loose)];
  expect([after.shape, outline(after)]).toEqual([before.shape, outline(before)]);
});

test('a line break in a shell script is a change', async () => {
  expect((await parsed('a.sh', 'rm a\nb')).shape).not.toBe((await parsed('a.sh', 'rm a b')).shape);
});

test.each([
  {
    user: 'Sources/App/Main.swift',
    files: {
      'Package.swift': '.target(name: "App"), .target(name: "Kit"), .target(name: "Other")',
      'Sources/App/Main.swift':
        'import Kit\nimport NIO\nimport Foundation\nlet a = Cart().weigh(Rate.flat, Hidden())',
      'Sources/App/Rate.swift': 'enum Rate { case flat }',
      'Sources/App/Cart+Weight.swift': 'extension Cart { func weigh() {} }',
      'Sources/Kit/Cart.swift': 'public struct Cart {}',
      'Sources/Other/Hidden.swift': 'public struct Hidden {}',
    },
    edges: [
      'Sources/App/Cart+Weight.swift lazy: weigh',
      'Sources/App/Rate.swift lazy: Rate flat',
      'Sources/Kit/Cart.swift lazy: Cart',
    ],
    external: ['NIO'],
  },
  {
    user: 'bin/main.dart',
    files: {
      'pubspec.yaml': 'name: shop',
      'bin/main.dart':
        "import 'dart:io';\nimport 'package:http/http.dart';\nimport 'package:shop/shop.dart';\nimport 'io.dart' if (dart.library.js) 'web.dart' as os;\nimport 'gone.dart';\npart 'main.g.dart';\nvoid main() { Cart(os.open()); }",
      'bin/io.dart': 'void open() {}',
      'bin/web.dart': 'void open() {}',
      'lib/shop.dart': "export 'src/cart.dart';",
      'lib/src/cart.dart': 'class Cart {}\nclass Unused {}',
    },
    edges: ['bin/io.dart: open', 'bin/web.dart: open', 'lib/shop.dart: Cart'],
    external: ['http'],
    broken: ['gone.dart'],
  },
  {
    user: 'App.scala',
    files: {
      'App.scala': 'package shop\npackage web\nimport shop.tax.{Rate => R}\nobject App { new Cart(R.flat) }',
      'Cart.scala': 'package shop\nclass Cart',
      'Rate.scala': 'package shop.tax\nobject Rate { val flat = 1 }',
    },
    edges: ['Cart.scala: Cart', 'Rate.scala: Rate flat'],
  },
  {
    user: 'lib/web.ex',
    files: {
      'mix.exs': '[{:plug, "~> 1.0"}]',
      'lib/web.ex':
        'defmodule Shop.Web do\n  use Plug.Router\n  alias Shop.{Cart}\n  import Shop.Tax\n  def show(c), do: Cart.empty?(c) and rate(Shop.Missing)\nend',
      'lib/cart.ex': 'defmodule Shop.Cart do\n  def empty?(c), do: c\nend',
      'lib/tax.ex': 'defmodule Shop.Tax do\n  def rate(c), do: c\nend',
      'lib/shop.ex': 'defmodule Shop do\nend',
    },
    edges: ['lib/cart.ex lazy: Shop.Cart empty?', 'lib/tax.ex lazy: Shop.Tax rate'],
    external: ['plug'],
  },
  {
    user: 'plugin/main.lua',
    files: {
      'plugin/main.lua':
        'local cart = require "shop.cart"\nlocal json = require("cjson")\nfunction f()\n  require("shop").setup(cart.new())\nend',
      'lua/shop/cart.lua': 'local M = {}\nfunction M.new() end\nfunction M.other() end\nreturn M',
      'lua/shop/init.lua': 'local function setup() end\nreturn { setup = setup }',
    },
    edges: ['lua/shop/cart.lua: new', 'lua/shop/init.lua lazy: setup'],
    external: ['cjson'],
  },
  {
    user: 'bin/main.sh',
    files: {
      'bin/main.sh':
        '. "$(dirname "$0")/../lib/log.sh"\n# ./old.sh\nwarn "$(read_config)"\n"$ROOT"/bin/deploy.sh now\nbuild\n',
      'bin/deploy.sh': 'build() { :; }',
      'bin/old.sh': '',
      'lib/log.sh': 'warn() { :; }',
      'lib/config.sh': 'read_config() { :; }',
    },
    edges: ['bin/deploy.sh lazy', 'lib/config.sh lazy: read_config', 'lib/log.sh: warn'],
  },
])('links $user', async ({ user, files, edges, external = [], broken = [] }) => {
  const resolution = (await resolveAll(findLanguage(user), files))[user];
  expect(edgesOf(resolution)).toEqual(edges);
  expect(resolution.external).toEqual(external);
  expect(resolution.broken.map(({ specifier }) => specifier)).toEqual(broken);
});
