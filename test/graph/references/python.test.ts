import { test } from 'vitest';
import { expectUses } from '../../support/references.ts';

test('a method is found through annotations, assignments, properties, loops and narrowing', () =>
  expectUses('shop/cart.py#Cart.add', {
    'shop/__init__.py': 'from .cart import Cart as Basket, Other',
    'shop/cart.py': `class Cart:
    def add(self, n):
        return self
    @classmethod
    def make(cls):
        return cls()
    def __enter__(self) -> "Cart":
        return self.add(1)  # => call
class Big(Cart):
    def more(self):
        super().add(1)  # => call
class Other:
    def add(self, n): pass
`,
    'user.py': `from typing import Dict, List, Optional
import shop
from shop import Basket, Other
class Till:
    def __init__(self, cart: "Optional[Basket]"):
        self.cart = cart
    @property
    def last(self) -> Basket: ...
def run(till: Till, carts: Dict[str, List[Basket]], thing):
    till.cart.add(1)  # => call
    till.last.add(1).add(2)  # => call call
    for cart in carts["a"]:
        cart.add(1)  # => call
    with shop.Basket.make() as entered:
        entered.add(1)  # => call
    one = Other()
    one.add(1)
    if thing:
        one = Basket()
        one.add(1)  # => call
    one.add(1)  # => call?
    if isinstance(thing, Basket):
        thing.add(1)  # => call
    thing.add(1)  # => call?
    set().add(1)
    maybe = None
    if thing:
        maybe = Basket()
    maybe.add(1)  # => call
`,
  }));

test('a function is found through modules, stars, decorators and aliases', () =>
  expectUses('pkg/tools.py#wrap', {
    'pkg/__init__.py': 'from . import tools\nfrom .tools import *',
    'pkg/tools.py': 'def wrap(f): return f',
    'user.py': `import pkg.tools
from pkg import wrap as around, tools  # => import
import textwrap
pkg.tools.wrap(1)  # => call
map(tools.wrap, [])  # => read
textwrap.wrap("a")
@around  # => call
def own(wrap):
    wrap()
`,
  }));

test('brackets in strings do not hide a file', () =>
  expectUses('a.py#show', {
    'a.py': 'def show(text): pass',
    'b.py': `import a\na.show("${'['.repeat(1100)}")  # => call`,
  }));

test('a method that returns the type of its receiver keeps the subclass', () =>
  expectUses('a.py#Child.run', {
    'a.py': `from typing import TypeVar
T = TypeVar("T", bound="Base")
class Base:
    def __enter__(self: T) -> T: ...
    def run(self): ...
class Child(Base):
    def run(self): ...
with Child() as child:
    child.run()  # => call
`,
  }));

test("a library's variable may stand for an instance, and its module or class does not", () =>
  expectUses('models.py#User.follow', {
    'models.py': 'class User:\n    def follow(self):\n        pass\n',
    'routes.py': `import flask
from flask_login import current_user, LoginManager
from os import path
current_user.follow()  # => call?
flask.g.user.follow()  # => call?
flask.follow()
LoginManager.follow()
path.follow()
`,
  }));

test('a type variable is found in generic classes, in functions and where it is imported', () =>
  expectUses('kinds.py#T', {
    'kinds.py': `import typing as t
T = t.TypeVar("T", covariant=True)
U = t.TypeVar("U", bound=int, default=T)  # => type
Pair = t.Tuple[T, T]  # => type type
def first(items: list[T]) -> "T": ...  # => type type
class Box(t.Generic[T]):  # => type
    item: T  # => type
    def get(self) -> T:  # => type
        return t.cast("T", self.item)  # => type
    class Lid(t.Generic[T]):  # => type
        under: T  # => type
class Crate(Box[T], t.Protocol[T], t.Generic[T]): ...  # => type type type
class Own[T]:
    def get(self) -> T: ...
def own[T](item: T) -> T: ...
type Twice[T] = tuple[T, T]
`,
    'bag.py': `from typing import Generic
import kinds
from kinds import T as Item  # => import
class Bag(Generic[Item]):  # => type
    def take(self) -> Item: ...  # => type
def pick(item: kinds.T): ...  # => type
`,
    'other.py': `from typing import Generic, TypeVar
T = TypeVar("T")
class Other(Generic[T]):
    item: T
`,
  }));

test('a ParamSpec is found where it stands for a list of parameters', () =>
  expectUses('a.py#P', {
    'a.py': `from typing import Callable, Concatenate, Generic, ParamSpec
P = ParamSpec("P")
def wrap(run: Callable[P, int]) -> "Callable[Concatenate[str, P], int]": ...  # => type type
class Job(Generic[P]):  # => type
    run: Callable[P, None]  # => type
    def start(self, *args: P.args, **kwargs: P.kwargs): ...  # => read read
def own[**P](run: Callable[P, int]): ...
`,
  }));

test('a TypeVarTuple is found however it is unpacked', () =>
  expectUses('a.py#Ts', {
    'a.py': `from typing import Generic, TypeVarTuple, Unpack
Ts = TypeVarTuple("Ts")
class Row(Generic[*Ts]):  # => read
    def cells(self) -> tuple[*Ts]: ...  # => read
    def fill(self, *cells: "*Ts"): ...  # => type
class Old(Generic[Unpack[Ts]]):  # => type
    def fill(self, *cells: Unpack[Ts]): ...  # => type
def own[*Ts](*cells: *Ts): ...
`,
  }));

test("a generic class and a generic alias pass their arguments on, and a type variable's bound may come last", () =>
  expectUses('a.py#Cart.add', {
    'a.py': `from typing import Generic, TypeVar
class Cart:
    def add(self): ...
T = TypeVar("T")
C = TypeVar("C", covariant=True, bound=Cart)
class Box(Generic[T]):
    def get(self) -> T: ...
type Boxed[V] = Box[V]
def fill(box: Box[Cart], boxed: Boxed[Cart], cart: C):
    box.get().add()  # => call
    boxed.get().add()  # => call
    cart.add()  # => call
`,
  }));
