import { expect, test } from 'vitest';
import { decodeText } from '../../../core/base/text/decode.ts';
import { fitSignature } from '../../../core/documents/module/signature.ts';
import { linked, outline, parsed } from '../../support/sources.ts';

test.each([
  ['a\r\r\nb\r\r\n', 'a\nb\n'],
  ['a\rb\nc\nd\n', 'a b\nc\nd\n'],
  ['a\rb\rc\n', 'a\nb\nc\n'],
])('the lines of %j are those of %j', (saved, text) => {
  expect(decodeText(Buffer.from(saved))).toBe(text);
});

test("an arrow function's signature is shown whole", async () => {
  const { symbols } = await parsed('a.ts', 'export const make = () => 1;');
  expect(fitSignature(symbols[0])).toBe('`const make = () => …`');
});

test('Kotlin keeps type bodies that stand on one line', async () => {
  const source =
    'interface Door { fun open() }\ninterface Lid { val a: Int }\nobject B { class C { fun d() {} } }\nclass E';
  const { symbols } = await parsed('a.kt', source);
  expect(symbols.map(({ parent = '', name }) => `${parent}.${name}`).join(' ')).toBe(
    '.Door Door.open .Lid Lid.a .B B.C C.d .E',
  );
});

test("reads Rust's unsafe extern blocks", async () => {
  const source =
    'unsafe extern "C" {\n    pub safe fn abs(x: i32) -> i32;\n    pub unsafe static N: u8;\n}\npub fn after() {}\n';
  const facts = await parsed('a.rs', source);
  expect(facts.problem).toBeUndefined();
  expect(outline(facts)).toContain('+ function after: pub fn after()');
  expect(facts.symbols.map(({ name }) => name)).toContain('abs');
});

test('a PHP file that is looked for first may be missing', async () => {
  const source =
    "<?php\nif (file_exists(__DIR__ . '/a.php')) require __DIR__ . '/a.php';\nrequire __DIR__ . '/b.php';\n";
  expect((await linked({ 'src/main.php': source }))('src/main.php').broken).toEqual(['./b.php']);
});

test('Python resolves from a folder with no project file, and takes no neighbour for a library', async () => {
  const links = await linked({
    'api/requirements.txt': '',
    'api/db.py': 'def connect(): pass\n',
    'api/views/a.py': 'from db import connect\n',
    'lab/jobs/mail.py': 'def send(): pass\n',
    'lab/redis.py': '',
    'lab/views/b.py': 'import redis\nfrom jobs.mail import send\n',
  });
  expect(links('api/views/a.py').uses).toEqual({ 'api/db.py': 'connect' });
  expect(links('lab/views/b.py')).toMatchObject({
    uses: { 'lab/jobs/mail.py': 'send' },
    external: ['redis'],
  });
});

test('links Razor pages and C# extension blocks', async () => {
  const links = await linked({
    'Shop.csproj': '<Project/>',
    '_Imports.razor': '@using Shop.Services\n',
    'Services/Basket.cs': 'namespace Shop.Services;\npublic class Basket { public int Size() => 1; }\n',
    'Services/Order.cs': 'namespace Shop.Services;\npublic class Order {}\n',
    'Weights.cs':
      'namespace Shop;\npublic static class Weights {\n  extension<T>(List<T> all) where T : class {\n    public int Weigh() => 1;\n  }\n}\n',
    'Parts/Badge.razor': '<b/>\n',
    'Pages/Home.razor.cs': 'namespace Shop.Pages;\npublic partial class Home {}\n',
    'Pages/Home.razor':
      '@inject Basket B\n<p title="Order">Your Order</p>\n<Badge Count="@B.Size()" />\n@code {\n  List<int> all;\n  int W => all.Weigh();\n}\n',
  });
  expect(links('Pages/Home.razor').uses).toEqual({
    'Pages/Home.razor.cs': '',
    'Parts/Badge.razor': '',
    'Services/Basket.cs': 'Basket Size',
    'Weights.cs': 'Weigh Weights',
  });
});
