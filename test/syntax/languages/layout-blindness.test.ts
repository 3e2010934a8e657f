import { expect, test } from 'vitest';
import { parsed } from '../../support/sources.ts';

const PAIRS = [
  [
    'a.java',
    'class A { int f(int a,List<B> b) { return a+1; } }',
    'class A\n{\n  // why\n  int f( int a, /* x */\n List< B > b )\n {\n return a + 1; // so\n }\n}',
  ],
  [
    'a.kt',
    'fun f(a:Int,b:B?):Int { return a+1 }',
    '/** Doc. */\nfun f(\n  a: Int,\n  b: B?,\n): Int {\n  return a + 1\n}\n',
  ],
  [
    'a.cs',
    'class A:B { int F(int a)=>a+1; }',
    'class A\n  : B\n{\n  /// Doc\n  int F(int a)\n    => a + 1;\n}',
  ],
  [
    'a.cc',
    '#include <a>\nint* f(char* a) { return a+1; }',
    '#  include <a> // why\nint *\nf (char *a)\n{\n  return a + 1; /* so */\n}',
  ],
  [
    'a.php',
    '<?php function f($a="x") { return $a+1; }',
    "<?php\n# why\nfunction f(\n  $a = 'x',\n) {\n  return $a + 1;\n}\n",
  ],
  ['a.rb', 'def f(a,b="x")\n a+1\nend', "=begin\nit's\n=end\ndef f(a,\n      b = 'x')\n  a + 1 # so\nend\n"],
];

const essence = ({ shape, symbols }) => ({
  shape,
  symbols: symbols.map(({ signature, body }) => [signature, body]),
});

test.each(PAIRS)('%s: layout and comments change nothing, and code does', async (path, tight, loose) => {
  const before = await parsed(path, tight);
  expect(essence(await parsed(path, loose))).toEqual(essence(before));
  const edited = await parsed(path, tight.replace('+1', '+2'));
  expect(edited.shape).not.toBe(before.shape);
  expect(edited.symbols.at(-1).body).not.toBe(before.symbols.at(-1).body);
  expect(edited.symbols.at(-1).signature).toBe(before.symbols.at(-1).signature);
});

test.each(PAIRS)('%s: source cut off anywhere gives facts whose lines exist', async (path, tight, loose) => {
  for (let length = 0; length < loose.length; length++) {
    const source = loose.slice(0, length);
    for (const { line, endLine } of (await parsed(path, source)).symbols) {
      expect(line).toBeGreaterThan(0);
      expect(endLine).toBeGreaterThanOrEqual(line);
      expect(endLine).toBeLessThanOrEqual(source.split('\n').length);
    }
  }
  expect((await parsed(path, tight.slice(0, -3))).problem).toBeDefined();
});
