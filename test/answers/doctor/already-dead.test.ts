import { expect, test } from 'vitest';
import { findOld } from '../../support/drift.ts';

test.each([
  ['a common name', 'Settings are in `config.py`.', 'config.py'],
  ['a place for new things', 'Add settings to `lib/config.py`.', 'lib/config.py'],
])('%s warns only if it was written while the file was there', async (_, text, name) => {
  const [file, gone, document] = [{ 'lib/config.py': 'x = 1' }, { lib: null }, { 'AGENTS.md': text }];
  expect(await findOld({ ...file, ...document }, gone)).toEqual([
    `warning AGENTS.md:1 \`${name}\` was removed`,
  ]);
  expect(await findOld(file, gone, document)).toEqual([]);
});

test('removed entries tie their list to the project', async () => {
  const start = { 'AGENTS.md': '- `api/`\n- `jobs/`\n- `mail/`\n', 'api/a.py': 'a', 'jobs/b.py': 'b' };
  expect(await findOld(start, { api: null, jobs: null })).toContain(
    'warning AGENTS.md:3 `mail/` does not exist',
  );
});

test('a list with few live entries counts where their folder exists', async () => {
  const names = ['src/app.ts', 'src/auth.ts', 'src/jobs/', 'web/mail/', 'web/forms/'];
  expect(await findOld({ 'AGENTS.md': names.map((name) => `- \`${name}\`\n`).join('') })).toEqual([
    'warning AGENTS.md:3 `src/jobs/` does not exist',
  ]);
});

test("a listed symbol warns among the project's own, and not among a library's", async () => {
  const text = 'Ours:\n- `CartStore`\n- `MailStore`\n\nTheirs:\n- `TypeError`\n- `RangeError`\n';
  const source = 'export class CartStore {}\nthrow new TypeError();\n';
  expect(await findOld({ 'AGENTS.md': text, 'src/cart.ts': source })).toEqual([
    expect.stringContaining('AGENTS.md:3 `MailStore` is in no source file'),
  ]);
});

test('a removed data file is nothing while the code names it', async () => {
  const start = {
    'AGENTS.md': 'It reads `shop.json` and `tax.json`.',
    'shop.json': '{}',
    'tax.json': '[]',
  };
  expect(
    await findOld({ ...start, 'src/load.ts': "read('shop.json');" }, { 'shop.json': null, 'tax.json': null }),
  ).toEqual(['warning AGENTS.md:1 `tax.json` was removed']);
});

const LIST = '- `src/app.ts`\n- `src/auth.ts`\n- `src/cart.ts`\n';

test.each([
  `## Layout (planned)\n\n${LIST}`,
  `# Shop\n\n# Example output\n\n${LIST}`,
  `Um exemplo:\n\n${LIST}`,
  '```\n❌ Wrong:\napp.ts\nauth.ts\nAuth.ts\n```',
  `Each part typically has:\n${LIST}`,
  `${LIST.trim()} (if using a cart)`,
  'Handlers go in `src/handlers/`.',
  'Keep the rates in `src/app.ts` or `src/rates.ts`.',
  'The keys are in `src/keys.ts`.',
  'See `src/a.ts`, `web/b.ts`, `web/c.ts`, `web/d.ts` and `web/e.ts`.',
])('is nothing in a sketch, a place to fill, a made file or a borrowed page: %j', async (text) => {
  expect(await findOld({ 'AGENTS.md': text, 'setup.ts': "write('src/keys.ts');\n" })).toEqual([]);
});

test.each([
  [`# Sample shop\n\n${LIST}`, 5],
  [`## Examples\n\n## Layout\n${LIST}`, 6],
  ['## `src/app.ts`\n## `src/auth.ts`\n## `src/cart.ts`', 3],
  ['Products and addresses are in `src/cart.ts`.', 1],
])('warns outside a sketch: %j', async (text, line) => {
  expect(await findOld({ 'AGENTS.md': text })).toEqual([
    `warning AGENTS.md:${line} \`src/cart.ts\` does not exist`,
  ]);
});

test.each([
  ['a field', 'The store has `itemsById`.', 'itemsById'],
  ['a path in a sample', '```ts\n// lib/cart.ts\n```', 'lib/cart.ts'],
  ['a glob', 'Tests are `*.spec.js`.', '*.spec.js'],
  ['a line with words of the past', 'Old carts are moved by `lib/cart.ts`.', 'lib/cart.ts'],
  ['a sentence in another script', '购物车在 `lib/cart.ts` 中', 'lib/cart.ts'],
])('%s warns if it was written before the removal, and not after', async (_, text, name) => {
  const source = 'export function openCart() {\n  return {\n    itemsById: {},\n  };\n}\n';
  const files = { 'lib/cart.ts': source, 'lib/cart.spec.js': 'run();\n' };
  const [gone, document] = [{ lib: null }, { 'AGENTS.md': text }];
  expect(await findOld({ ...files, ...document }, gone)).toEqual([expect.stringContaining(`\`${name}\` `)]);
  expect(await findOld(files, gone, document)).toEqual([]);
});

test('a listed symbol is dead though it starts a longer name, and alive in another case', async () => {
  const text = '- `send_mail`\n- `read_mail`\n- `get_mail`\n- `ListMail`\n';
  const source = ['send_mail', 'read_mail', 'get_mail_id', 'list_mail'].map(
    (name) => `def ${name}(): pass\n`,
  );
  expect(await findOld({ 'AGENTS.md': text, 'mail.py': source.join('') })).toEqual([
    expect.stringContaining('AGENTS.md:3 `get_mail` is in no source file'),
  ]);
});

test("another program's names are nothing", async () => {
  const text =
    'Call `login()`. Git reads `core.hooksPath`.\n\nVHS has `keyDelay` in `ffmpeg.go`. See `MAX_TRIES` and `cartTotal`.';
  const source = 'export const core = 1, cartTotal = 2;\nexport const hooks = MAX_TRIES;\n';
  expect(await findOld({ 'AGENTS.md': text, 'src/cart.ts': source })).toEqual([]);
});

test.each([
  ['- **App** (`src/app.ts`)\n- **Auth** (`src/auth.ts`)\n- **Jobs** (`src/jobs/`)', 'src/jobs/'],
  ['The parts are `app.ts`, `auth.ts` and `cart.ts`.', 'cart.ts'],
  ['```yaml\n├── 📄 app.ts\n├── auth.ts\n└── cart.ts The cart\n```', 'cart.ts'],
])('a dead name stands out among its siblings: %j', async (text, name) => {
  expect(await findOld({ 'AGENTS.md': text })).toEqual([
    expect.stringContaining(`\`${name}\` does not exist`),
  ]);
});

test.each([
  ['Tools are in `lib/tools/`.', 'the nearest is `lib/shop/tools`'],
  ['Forms are in `src/shop/tools`.', 'the nearest is `lib/shop/tools`'],
  ['Update build_docs.sh too.', 'the nearest is `build-docs.sh`'],
  ['Run `npm test cart-total-simple.ts`.', 'the nearest is `lib/shop/tools/cart-total.ts`'],
  ['They are `lib/shop/tools/*-total.js`.', 'matches no file'],
  ['Call `this.openCart()` before `this.sumCart()`.', '`openCart` is in no source file'],
])('a near miss shows that the text means this tree: %j', async (text, words) => {
  const files = {
    'lib/shop/tools/cart-total.ts': 'this.sumCart();\n',
    'build-docs.sh': 'true\n',
  };
  expect(await findOld({ ...files, 'AGENTS.md': text })).toEqual([expect.stringContaining(words)]);
});

test('what is written under a dead folder is the same finding', async () => {
  const text = '- `src/app.ts`\n- `src/auth.ts`\n- `src/data`\n- `src/data/repo`\n';
  expect(await findOld({ 'AGENTS.md': text })).toEqual([
    'warning AGENTS.md:3 AGENTS.md:4 `src/data` does not exist',
  ]);
});

test('a name that the code looks for outlives the files that bore it', async () => {
  const plugins = { 'plugins/a/hooks.py': 'a = 1', 'plugins/b/hooks.py': 'b = 2' };
  const start = { ...plugins, 'AGENTS.md': 'Each plugin has a `hooks.py`.', 'load.py': "find('hooks.py')" };
  expect(await findOld(start, { plugins: null })).toEqual([]);
});
