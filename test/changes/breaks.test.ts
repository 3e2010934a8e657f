import { describe, expect, test } from 'vitest';
import { checkAfter, replaceIn } from './support.ts';

const edit = (start, path, old, now, more = {}) =>
  checkAfter(start, { ...replaceIn(start, path, old, now), ...more });

describe('TypeScript', () => {
  const START = {
    'cart.ts': `export interface Store {
  get(key: string): number;
}
export class Cart {
  add(n: number) { return n; }
  toString() { return 'cart'; }
}
export function total(a: number) { return a; }
function structuredClone(a: number) { return a; }
export const copy = () => structuredClone(1);
`,
    'index.ts': "export { total } from './cart';\n",
    'make.ts': "import { Cart } from './cart';\nexport function make(): Cart { return new Cart(); }\n",
    'buy.ts': "import { make } from './make';\nmake().add(1);\nmake().add(2);\nmake().toString();\n",
    'sum.ts': "import { total } from './index';\ntotal(1);\n",
    'disk.ts':
      "import type { Store } from './cart';\nexport class Disk implements Store {\n  get() { return 1; }\n}\n",
  };

  test('each call is judged, in an edited file too', async () => {
    const fixed = replaceIn(START, 'buy.ts', 'add(1)', "add(1, 'kg')");
    const { found, findings, ok } = await edit(
      START,
      'cart.ts',
      'n: number',
      'n: number, unit: string',
      fixed,
    );
    expect(found).toEqual(['error call-mismatch buy.ts:3']);
    expect(findings[0].message).toBe('This call of `Cart.add` (`cart.ts:L5`) lacks `unit`.');
    expect(ok).toBe(false);
  });

  test.each([
    ['a renamed method', 'add(', 'put(', ['symbol-gone buy.ts:2', 'symbol-gone buy.ts:3']],
    ['a lost parameter', 'total(a: number) { return a', 'total() { return 0', ['call-mismatch sum.ts:2']],
    [
      'a new constructor',
      'class Cart {',
      'class Cart { constructor(size: number) {}',
      ['call-mismatch make.ts:2'],
    ],
    ['a new required method', 'number;\n}', 'number;\n  drop(): void;\n}', ['method-missing disk.ts:2']],
  ])('%s is an error', async (_, old, now, expected) => {
    expect((await edit(START, 'cart.ts', old, now)).found).toEqual(expected.map((text) => `error ${text}`));
  });

  test.each([
    ['removed', 'cart.ts', /export function total.*/, ''],
    ['made private', 'cart.ts', 'export function total', 'function total'],
    ['no longer passed on', 'index.ts', /export.*/, 'export {};'],
  ])('a function that is %s breaks who imports it through a front file', async (_, path, old, now) => {
    expect((await edit(START, path, old, now)).found).toContain('error symbol-gone sum.ts:1');
  });

  test.each([
    ['an optional parameter', 'n: number', 'n: number, unit?: string'],
    ['another type', 'n: number', 'n: bigint'],
    ['an optional method', 'number;\n}', 'number;\n  drop?(): void;\n}'],
  ])('%s is no finding', async (_, old, now) => {
    expect((await edit(START, 'cart.ts', old, now)).found).toEqual([]);
  });

  test.each([
    ['every object has', / {2}toString.*/, ''],
    ['the platform has', /function structuredClone.*/, ''],
    ['is now made another way', /export function total.*/, 'export const { total } = build();'],
  ])('removing what %s is no error', async (_, old, now) => {
    expect((await edit(START, 'cart.ts', old, now)).ok).toBe(true);
  });

  test('a parameter that changes its place warns of the calls that were not touched', async () => {
    const start = { ...START, ...replaceIn(START, 'cart.ts', 'n: number', 'n?: number') };
    const fixed = replaceIn(START, 'buy.ts', 'add(1)', "add('kg', 1)");
    expect((await edit(start, 'cart.ts', 'n?', 'unit: string, n?', fixed)).found).toEqual([
      'warning call-mismatch buy.ts:3',
    ]);
  });

  test('a call that expects its error is none', async () => {
    const start = {
      ...START,
      'sum.ts': START['sum.ts'].replace('total(1)', '// @ts-expect-error\ntotal(1)'),
    };
    expect((await edit(start, 'cart.ts', 'total(a: number', 'total(a: number, b: number')).ok).toBe(true);
  });

  test('a deleted file is one error for each importer, and an import that was broken before is none', async () => {
    const start = { ...START, 'old/a.ts': "import './make';\n" };
    expect((await checkAfter(start, { 'make.ts': null })).found).toEqual([
      'error import-unresolved buy.ts:1',
    ]);
  });

  test('an import into a folder that is gone is an error', async () => {
    const start = { 'lib/a.ts': 'export const a = 1;\n', 'b.ts': "import { a } from './lib/a';\n" };
    expect((await checkAfter(start, { lib: null })).found).toEqual(['error import-unresolved b.ts:1']);
  });

  test('a file that a build now writes breaks no importer', async () => {
    expect((await checkAfter(START, { 'make.ts': null, '.gitignore': 'make.ts\n' })).ok).toBe(true);
  });

  test('a half-typed file is unread, and breaks nobody', async () => {
    const { found, unread } = await edit(START, 'cart.ts', 'total(a: number) {', 'total(a: {');
    expect(found).toEqual([expect.stringMatching(/^warning syntax-error cart.ts/)]);
    expect(unread).toEqual(['cart.ts']);
  });
});

test.each([
  ['export default function f() {}', 'export function f() {}', 'f'],
  ['const f = 1;\nexport { f as g };', 'const f = 1;\nexport { f as h };', '{ g }'],
  ["export * from './c';", 'export {};', '{ c }'],
])('an import breaks when %j becomes %j', async (old, now, imported) => {
  const start = { 'a.ts': old, 'b.ts': `import ${imported} from './a';\n`, 'c.ts': 'export const c = 1;\n' };
  expect((await checkAfter(start, { 'a.ts': now })).found).toEqual(['error symbol-gone b.ts:1']);
});

test('in JavaScript a missing argument is a warning', async () => {
  const start = { 'a.js': 'export function f(a) {}\n', 'b.js': "import { f } from './a.js';\nf(1);\n" };
  expect((await edit(start, 'a.js', '(a)', '(a, b)')).found).toEqual(['warning call-mismatch b.js:2']);
});

describe('Java', () => {
  const START = {
    'shop/Store.java': 'package shop;\npublic interface Store {\n  int get(String key);\n}\n',
    'shop/Disk.java':
      'package shop;\npublic class Disk implements Store {\n  @Override\n  public int get(String key) { return 1; }\n  int size() { return 0; }\n}\n',
    'shop/Use.java': 'package shop;\nclass Use {\n  int run(Disk disk) { return disk.size(); }\n}\n',
  };
  test.each([
    ['shop/Disk.java', 'size()', 'size(int unit)', 'error call-mismatch shop/Use.java:3'],
    ['shop/Disk.java', 'size()', 'count()', 'error symbol-gone shop/Use.java:3'],
    ['shop/Disk.java', /@Override\n.*/, '', 'error method-missing shop/Disk.java:2'],
    ['shop/Disk.java', 'String key', '', expect.stringMatching(/^error method-missing shop.Disk/)],
    ['shop/Store.java', 'key);', 'key);\n  void drop();', 'error method-missing shop/Disk.java:2'],
    [
      'shop/Store.java',
      'String key',
      'String key, int at',
      expect.stringMatching(/^error method-missing shop.Disk/),
    ],
  ])('in %s, %s becomes %s', async (path, old, now, expected) => {
    expect((await edit(START, path, old, now)).found).toEqual([expected]);
  });

  test.each([
    ['implements Store, java.io.Serializable', 'error'],
    ['extends java.util.Date implements Store', 'warning'],
  ])('a method that left a class which %s is an %s', async (bases, severity) => {
    const start = { ...START, ...replaceIn(START, 'shop/Disk.java', 'implements Store', bases) };
    expect((await edit(start, 'shop/Disk.java', 'size()', 'count()')).found).toEqual([
      `${severity} symbol-gone shop/Use.java:3`,
    ]);
  });

  test('a class that leaves its package breaks those who used it without an import', async () => {
    const moved = START['shop/Disk.java'].replace('package shop;', 'package io;\nimport shop.Store;');
    const { found } = await checkAfter(START, { 'shop/Disk.java': null, 'io/Disk.java': moved });
    expect(found).toContain('error symbol-gone shop/Use.java:3');
  });

  test('a renamed class breaks a file that imports nothing else of its package', async () => {
    const start = { ...START, 'app/App.java': 'package app;\nimport shop.Disk;\nclass App {}\n' };
    expect((await edit(start, 'shop/Disk.java', 'class Disk', 'class Drive')).found).toContain(
      'error symbol-gone app/App.java:2',
    );
  });

  test.each([
    ['A.kt', 'package shop\nclass Disk\n', 'B.kt', 'package app\nimport shop.Disk\nfun run(d: Disk) {}\n'],
    ['A.cs', 'namespace Shop;\npublic class Disk {}\n', 'B.cs', 'using Shop;\nclass B { Disk d; }\n'],
    [
      'A.php',
      '<?php namespace Shop;\nclass Disk {}\n',
      'B.php',
      '<?php namespace App;\nuse Shop\\Disk;\nnew Disk();\n',
    ],
  ])('and so it does in %s', async (home, text, user, use) => {
    const { findings } = await edit({ [home]: text, [user]: use }, home, 'Disk', 'Drive');
    expect(findings.map(({ file }) => file)).toContain(user);
  });

  test('a lost overload warns its own calls, if another takes as many arguments', async () => {
    const start = {
      'A.java': 'class A {\n  void put(int n) {}\n  void put(String s) {}\n}\n',
      'B.java': 'class B {\n  void run(A a) {\n    a.put(1);\n    a.put("x");\n  }\n}\n',
    };
    expect((await edit(start, 'A.java', 'void put(String s) {}', '')).found).toEqual([
      'warning call-mismatch B.java:4',
    ]);
  });

  test('a default method asks nothing of implementations', async () => {
    expect((await edit(START, 'shop/Store.java', 'key);', 'key);\n  default void drop() {}')).found).toEqual(
      [],
    );
  });
});

describe('Go', () => {
  const START = {
    'go.mod': 'module example.com/shop\n',
    'a.go':
      'package shop\n\ntype Store interface {\n\tGet() int\n}\n\nfunc Make(a int) int { return a }\n\nfunc one() int { return 1 }\n\nfunc wrap(a int) {}\n\nfunc max(a, b int) int { return a }\n',
    'b.go':
      'package shop\nimport "io"\ntype disk struct{}; type held struct{ io.Reader }\n\nfunc (d disk) Get() int { return Make(max(1, 2)) + Make(1) }\n\nfunc run() { wrap(one()) }\n',
  };
  test.each([
    [/func Make.*/, '', ['error symbol-gone b.go:5']],
    [/func max.*/, '', ['warning symbol-gone b.go:5']],
    ['Make(a int', 'Make(a, b, c int', ['error call-mismatch b.go:5']],
    ['wrap(a int', 'wrap(a int, err error', ['warning call-mismatch b.go:7']],
    ['Get() int', 'Get() int\n\tDrop()', ['warning method-missing b.go:3']],
  ])('%s becomes %j', async (old, now, expected) => {
    expect((await edit(START, 'a.go', old, now)).found).toEqual(expected);
  });
});

describe('a Go type that no longer implements an interface', () => {
  const START = {
    'go.mod': 'module example.com/shop\n',
    'store.go':
      'package shop\n\ntype Store interface {\n\tGet() int\n}\n\ntype App struct{ store Store }\n\nfunc Serve(s Store) {}\n',
    'disk.go': 'package shop\n\ntype Disk struct{}\n\nfunc (d *Disk) Get() int { return 1 }\n',
  };
  const using = (text) => ({ ...START, 'use.go': `package shop\n${text}\n` });
  const addMethod = (start) => edit(start, 'store.go', 'Get() int', 'Get() int\n\tDrop()');

  test.each([
    'var _ Store = (*Disk)(nil)',
    'func open() (Store, error) { return &Disk{}, nil }',
    'func run() { d := new(Disk); Serve(d) }',
    'var app = App{store: &Disk{}}',
    'var all = []Store{&Disk{}}',
    'func set(app *App, d *Disk) { app.store = d }',
  ])('is an error given `%s`', async (text) => {
    expect((await addMethod(using(text))).found).toEqual([
      'error method-missing disk.go:3',
      'error method-missing use.go:2',
    ]);
  });

  test.each(['func open() (*Disk, Store) { return &Disk{}, nil }', 'func show(v any) { show(&Disk{}) }'])(
    'is a warning given only `%s`',
    async (text) =>
      expect((await addMethod(using(text))).found).toEqual(['warning method-missing disk.go:3']),
  );

  test.each([
    ['disk.go', /func.*/, '', 3],
    ['disk.go', 'Get()', 'Get(n int)', 5],
    ['store.go', 'Get()', 'Get(n int)', 5],
  ])('is an error when in %s, %s becomes %j', async (path, old, now, line) => {
    expect((await edit(using('var _ Store = &Disk{}'), path, old, now)).found).toEqual([
      `error method-missing disk.go:${line}`,
      'error method-missing use.go:2',
    ]);
  });

  test('is no finding where it lost a method, and is never used as the interface', async () => {
    expect((await edit(START, 'disk.go', /func.*/, '')).found).toEqual([]);
  });
});

describe('Rust', () => {
  const START = {
    'Cargo.toml': '[package]\nname = "shop"\n',
    'src/lib.rs': `pub trait Store {
    fn get(&self) -> u8;
    fn size(&self) -> u8 { 0 }
}
pub struct Disk;
impl Store for Disk {
    fn get(&self) -> u8 { 1 }
    fn size(&self) -> u8 { 2 }
}
impl Drop for Disk {
    fn drop(&mut self) { let _ = 1; }
}
`,
  };
  test.each([
    ['fn get(&self) -> u8 { 1 }', '', ['error method-missing src/lib.rs:5']],
    ['fn get(&self) -> u8 { 1 }', 'getters!();', ['warning method-missing src/lib.rs:5']],
    ['fn size(&self) -> u8 { 2 }', '', []],
    ['size(&self) -> u8 { 2', 'size(&self, n: u8) -> u8 { 2', ['warning method-missing src/lib.rs:8']],
    ['fn drop(', 'fn close(', ['warning method-missing src/lib.rs:11']],
    [/fn drop.*/, '', ['warning method-missing src/lib.rs:5']],
  ])('%s becomes %j', async (old, now, expected) => {
    expect((await edit(START, 'src/lib.rs', old, now)).found).toEqual(expected);
  });
});

test('a call on a value of unknown type warns, in a typed language too', async () => {
  const start = {
    'a.rs': 'struct A;\nimpl A {\n    fn size(&self) {}\n}\nfn run() { all().each(|a| a.size()); }\n',
  };
  expect((await edit(start, 'a.rs', '&self', '&self, n: u8')).found).toEqual([
    'warning call-mismatch a.rs:5',
  ]);
});

describe('Python', () => {
  const START = {
    'cart.py':
      'class Cart:\n    def add(self, n, unit=None):\n        return n\n\n    def fill(self):\n        self.add(1)\n\nclass Big(Cart):\n    def size(self):\n        return Cart.add(self, 1)\n',
    'buy.py': 'from cart import Cart\n\nCart().add(1, unit="kg")\n',
  };
  test.each([
    ['unit=None', 'measure=None', ['error call-mismatch buy.py:3']],
    ['unit=None', '**options', []],
    ['n, unit', 'n, *, unit', []],
    [
      'def add',
      'def put',
      ['error symbol-gone buy.py:3', 'error symbol-gone cart.py:6', 'error symbol-gone cart.py:10'],
    ],
  ])('%s becomes %s', async (old, now, expected) => {
    expect((await edit(START, 'cart.py', old, now)).found).toEqual(expected);
  });

  test('an override that asks for more warns the calls through its base', async () => {
    const start = {
      'a.py':
        'class A:\n    def f(self): ...\n    def g(self):\n        self.f()\nclass B(A):\n    def f(self): pass\n',
    };
    expect((await edit(start, 'a.py', 'f(self): pass', 'f(self, n): pass')).found).toEqual([
      'warning call-mismatch a.py:4',
      'warning method-missing a.py:6',
    ]);
  });

  test('a method that a subclass or __getattr__ now supplies is no error', async () => {
    expect((await edit(START, 'cart.py', 'def add', 'def __getattr__')).ok).toBe(true);
    const lowered = START['cart.py'].replace('def add', 'def put').replace('def size', 'def add');
    expect((await checkAfter(START, { 'cart.py': lowered })).ok).toBe(true);
  });
});

test('a removed Ruby method is found where it is still called', async () => {
  const start = {
    'cart.rb': 'class Cart\n  def total_price\n    1\n  end\nend\n',
    'buy.rb': "require_relative 'cart'\nCart.new.total_price\n",
  };
  const { found } = await checkAfter(start, { 'cart.rb': 'class Cart\nend\n' });
  expect(found).toEqual([expect.stringMatching(/ symbol-gone buy.rb:2$/)]);
});

test('many uses of a common name that cannot be traced are one warning, but for the files that name its type', async () => {
  const start = {
    'a.py': 'class A:\n    def path(self): pass\n',
    'b.py': `def f(x):\n${'    x.path()\n'.repeat(11)}`,
    'c.py': 'from a import A\ndef g(x):\n    x.path()\n',
  };
  const { findings } = await checkAfter(start, { 'a.py': 'class A: pass\n' });
  expect(findings).toMatchObject([
    { severity: 'warning', file: 'b.py', message: expect.stringMatching(/11 uses of its name in 1 file/) },
    { severity: 'warning', file: 'c.py', line: 3 },
  ]);
});
