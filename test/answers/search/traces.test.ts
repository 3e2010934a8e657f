import { expect, test } from 'vitest';
import { parseQuery } from '../../../core/answers/search/query.ts';

const placesOf = (text: string) => parseQuery(`Title\n${text}`).places;

test.each([
  ['Python', '  File "/app/shop/cart.py", line 12, in total', 'shop/cart.py', 'total'],
  ['IPython', 'File ~/app/shop/cart.py:12, in Cart.total(self)', 'shop/cart.py', 'total'],
  ['pytest', 'shop/cart.py:12: in total', 'shop/cart.py', 'total'],
  ['V8', '    at async Cart.total (file:///app/shop/cart.js:12:5)', 'shop/cart.js', 'total'],
  ['V8 on Windows', '    at total (C:\\app\\shop\\cart.ts:12:5)', 'shop/cart.ts', 'total'],
  ['Firefox', 'total@http://localhost:5173/shop/cart.ts?t=1:12:5', 'shop/cart.ts', 'total'],
  ['Go', '\t/app/shop/cart.go:12 +0x1d', 'shop/cart.go', undefined],
  ['Rust', "thread 'main' panicked at shop/cart.rs:12:5:", 'shop/cart.rs', undefined],
  ['the JVM', '\tat com.shop.Cart$Line.total(Cart.java:12)', 'shop/Cart.java', 'total'],
  ['.NET', '   at Shop.Cart.Total(Int32 n) in C:\\app\\shop\\Cart.cs:line 12', 'shop/Cart.cs', 'Total'],
  ['Ruby', "/app/shop/cart.rb:12:in 'Cart#total'", 'shop/cart.rb', 'total'],
  ['PHP', '#0 /app/shop/Cart.php(12): Cart->total()', 'shop/Cart.php', 'total'],
])('reads a frame of %s', (_, text, path, symbol) => {
  const [{ parts, ...frame }] = placesOf(text);
  expect(parts.slice(-2).join('/')).toBe(path);
  expect(frame).toEqual({ isFile: true, line: 12, symbol, depth: 0 });
});

test('the innermost frame comes first, whichever way the runtime lists them', () => {
  const names = (text: string) => placesOf(text).map(({ parts }) => parts.at(-1));
  expect(names('File "outer.py", line 1, in a\nFile "inner.py", line 1, in b')).toEqual([
    'inner.py',
    'outer.py',
  ]);
  expect(names('at b (inner.js:1:1)\nat a (outer.js:1:1)')).toEqual(['inner.js', 'outer.js']);
});

test("an issue template's comments, check boxes and versions are no part of the query", () => {
  const { terms } = parseQuery(
    'Cart\r\n<!-- describe\r\nit -->\r\n- [x] I searched\r\npandas: 1.0.3\r\nvoucher',
  );
  expect([...terms.keys()]).toEqual(['cart', 'voucher']);
});

test('of a huge log, the title and the last frames are kept', () => {
  const { titleTerms, places } = parseQuery(`Cart\n${'noise\n'.repeat(200_000)}File "last.py", line 1, in a`);
  expect([...titleTerms.keys()]).toEqual(['cart']);
  expect(places).toMatchObject([{ parts: ['last.py'] }]);
});
