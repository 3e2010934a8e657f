const give = (names: string, result: string): string =>
  names.replace(/(\w+) ?/g, `    def $1(self) -> ${result}: ...\n`);
const alias = (names: string, type: string): string => names.replace(/(\w+) ?/g, `$1 = ${type}\n`);

export const PRELUDE = `
class str:
${give('join format replace strip lstrip rstrip lower upper title capitalize ljust rjust center expandtabs', 'str')}
${give('__getitem__ encode translate zfill casefold removeprefix removesuffix', 'str')}
${give('split rsplit splitlines partition rpartition', 'list[str]')}
${give('startswith endswith find rfind index count isdigit isspace isalpha', 'int')}
class int: ...
class Iterable[T]:
${give('__iter__ __aiter__', 'Iterable[T]')}
${give('__next__ __anext__ __enter__ __aenter__', 'T')}
class list[T](Iterable[T]):
    def __init__(self, items: Iterable[T]): ...
${give('__getitem__ pop popleft', 'T')}
${give('copy', 'list[T]')}
${give('append appendleft extend insert remove clear sort reverse index count', 'int')}
class set[T](Iterable[T]):
    def __init__(self, items: Iterable[T]): ...
${give('pop', 'T')}
${give('add discard remove update clear copy union difference intersection', 'set[T]')}
class dict[K, V](Iterable[K]):
${give('__getitem__ get pop setdefault', 'V')}
${give('copy update clear', 'dict[K, V]')}
${give('keys', 'Iterable[K]')}
${give('values', 'Iterable[V]')}
${give('items', 'Iterable[tuple[K, V]]')}
${alias('List Sequence MutableSequence Deque deque', 'list')}
${alias('Set FrozenSet AbstractSet frozenset', 'set')}
${alias('Dict Mapping MutableMapping DefaultDict defaultdict OrderedDict', 'dict')}
${alias('Iterator Collection Generator AsyncIterable AsyncIterator AsyncGenerator ContextManager', 'Iterable')}
${alias('float bool', 'int')}
def iter[T](items: Iterable[T]) -> Iterable[T]: ...
def reversed[T](items: Iterable[T]) -> Iterable[T]: ...
def sorted[T](items: Iterable[T]) -> list[T]: ...
def next[T](items: Iterable[T]) -> T: ...
def enumerate[T](items: Iterable[T]) -> Iterable[tuple[int, T]]: ...
def zip[T, U](first: Iterable[T], second: Iterable[U]) -> Iterable[tuple[T, U]]: ...
def repr(value) -> str: ...
`;
