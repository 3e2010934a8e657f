import { expect, test } from 'vitest';
import { referencesInMarkdown } from '../../../core/answers/drift/markdown.ts';
import { fence, findings, findOld, page } from '../../support/drift.ts';
import { createRepo } from '../../support/repo.ts';

const SHOP = {
  'src/shop/cart/total.ts':
    'export const addUp = () => 1;\nexport const roundUp = () => 2;\nexport const taxOf = () => 3;\n',
  'src/shop/cart/parts/index.ts': 'export const splitBill = () => 4;\n',
  'src/shop/till.ts': 'export const openTill = () => 5;\n',
  'docs/source/guide.md': '# Guide\n',
};

test('a drawn entry must be in the very folder that it is drawn in', async () => {
  const drawing = [
    'shop/',
    '├── docs/',
    '└── src',
    '    └── shop',
    '        ├── till.ts',
    '        ├── total.ts',
  ];
  const more = [
    '        └── cart/',
    '            ├── total.ts',
    '            ├── parts/',
    '            └── index.ts',
  ];
  expect(await findOld({ ...SHOP, ...page(fence('', ...drawing, ...more)) })).toEqual([
    'warning AGENTS.md:7 `total.ts` is not in `shop/`; the nearest is `src/shop/cart/total.ts`',
    'warning AGENTS.md:11 `index.ts` is not in `cart/`; the nearest is `src/shop/cart/parts/index.ts`',
  ]);
});

test('several entries that one drawn folder lacks are one finding', async () => {
  const drawing = [
    'src/',
    '└── shop/',
    '    ├── till.ts',
    '    ├── cart/',
    '    ├── safe.ts',
    '    ├── door.ts',
    '    └── sign.ts',
  ];
  expect(await findOld({ ...SHOP, ...page(fence('', ...drawing)) })).toEqual([
    'warning AGENTS.md:6 AGENTS.md:7 AGENTS.md:8 `safe.ts` is not in `shop/`',
  ]);
});

test('a pattern with an escaped dot is no path', async () => {
  const start = { 'Shop/a.ts': 'export const a = 1;\n', ...page('Include `Shop\\\\..*`.') };
  expect(await findOld(start, { 'Shop/a.ts': null })).toEqual([]);
});

test('a drawing with no fence is read as one', async () => {
  const drawing = [
    '├── src/',
    '│   └── shop/',
    '│       ├── cart/',
    '│       ├── till.ts',
    '│       └── safe.ts',
  ];
  expect(await findOld({ ...SHOP, ...page(drawing.join('\n')) })).toEqual([
    'warning AGENTS.md:5 `safe.ts` is not in `shop/`',
  ]);
});

test('patterns to copy, and what only looks like a path, raise no warning', async () => {
  const entries = ['├── till.ts', '├── total.ts', '└── helpers.ts'];
  const text = page(
    fence('', 'ComponentName/', ...entries),
    `- Keep it flat\n- Example structure:\n${fence('', 'src/shop/', '├── cart/', ...entries)}`,
    '`npm run migration:create -- src/shop/AddPrices` and `cargo test --features src/fast`.',
    '- `till/total.ts` - both of them\n- `src/shop/till.ts` - the till\n- `src/shop/cart/` - the cart',
    'See `@.claude/style.md` and `@/docs/source/guide.md`.',
  );
  expect(await findOld({ ...SHOP, '.claude/style.md': 'Be brief.\n', ...text })).toEqual([]);
});

test('a path is dead where it is a slip away from a live one, or among the sources', async () => {
  const text = page(
    '`src/shop/till.ts`, `src/shop/cart/total.ts` and `src/shop/cart/parts/` and `docs/source/` and `src/shop/`.',
    'Update `docs/sources/guide.md` when you add a command.',
    'Handlers are in `src/shop/handlers/{name}.ts`.',
    'Read `src/shop/{cart,orders}/`.',
    'Sign in at `/src/login`.',
    'Create `src/shop/cart/totals.ts` for that.',
    '`src/setup@v4` is an action, and `docs/source/RULE10x.md` any rule.',
  );
  expect(await findOld({ ...SHOP, ...text })).toEqual([
    'warning AGENTS.md:3 `docs/sources/guide.md` does not exist; the nearest is `docs/source/guide.md`',
    'warning AGENTS.md:5 `src/shop/handlers/` does not exist',
    'warning AGENTS.md:7 `src/shop/orders/` does not exist',
  ]);
});

test('what a command copies or runs must be there, in a workflow too', async () => {
  const text = page(
    fence('sh', 'cp .env.example .env', 'node tools/seed.ts', 'node script.ts'),
    fence('yaml', '- run: node src/shop/seed-all.ts', '- run: node src/shop/till.ts'),
  );
  expect(await findOld({ ...SHOP, ...text })).toEqual([
    'warning AGENTS.md:2 `.env.example` does not exist',
    'warning AGENTS.md:3 `tools/seed.ts` does not exist',
    'warning AGENTS.md:8 `src/shop/seed-all.ts` does not exist',
  ]);
});

test('a bare name is dead once its file moves only where a command gives its place', async () => {
  const seed = 'console.log("seeding the shop");\n';
  const start = { ...SHOP, 'seed.ts': seed, ...page('Run `node seed.ts`.', '- `seed.ts` - fills the shop') };
  expect(await findOld(start, { 'seed.ts': null, 'src/seed.ts': seed })).toEqual([
    'warning AGENTS.md:1 `seed.ts` was renamed to `src/seed.ts`',
  ]);
});

test("a workflow's step in a sample refuses no push", async () => {
  const repo = createRepo({ ...SHOP, ...page(fence('yaml', '- run: node src/shop/till.ts')) });
  repo.commit({ 'src/shop/till.ts': null });
  expect(await findings(repo, 'HEAD~')).toEqual(['warning AGENTS.md:2 `src/shop/till.ts` was removed']);
});

test("the gate's reading leaves out samples and symbols with no backticks", () => {
  const text = [
    'The PriceFeed calls `openTill()`.',
    fence('ts', "import { addUp } from '@/shop';"),
    fence('yaml', '- run: node src/seed.ts', '└── till.ts'),
  ].join('\n');
  const read = (brief) => referencesInMarkdown('AGENTS.md', text, { brief }).map((found) => found.text);
  expect(read(false)).toEqual(['openTill', 'PriceFeed', 'addUp', 'src/seed.ts', 'till.ts']);
  expect(read(true)).toEqual(['openTill', 'till.ts']);
});

test('a name is dead where the file or module that it is put in lacks it', async () => {
  const text = page(
    '- `src/shop/cart/total.ts`: `addUp`, `roundUp`, `openTill`, `taxOf`',
    'Change the `splitBill` function in `src/shop/till.ts`.',
    fence('ts', "import { addUp, addDown } from '@/shop/cart/total';", "import { useThing } from 'library';"),
    fence('ts', "import { FancyCard } from '@/shop/cart';"),
  );
  expect(await findOld({ ...SHOP, ...text })).toEqual([
    'warning AGENTS.md:1 `openTill` is not in `src/shop/cart/total.ts`',
    'warning AGENTS.md:3 `splitBill` is not in `src/shop/till.ts`',
    'warning AGENTS.md:6 `addDown` is not in `@/shop/cart/total`',
  ]);
});

test("a name is dead where the project's package lacks it, unless a library's has that name too", async () => {
  const code = {
    'config/load.go': 'package config\n\nfunc Load() {}\n',
    'web/http/serve.go':
      'package http\n\nimport (\n\t"net/http"\n)\n\ntype Service struct{ h http.Handler }\n',
    'src/com/shop/Failure.java': 'package com.shop;\n\npublic class Failure {}\n',
    'src/com/shop/cli/Main.java': 'package com.shop.cli;\n\npublic class Main { Failure last; }\n',
  };
  const live = '`config.Load()`, `http.Client`, `com.shop.Failure`, `java.util.List`.';
  const text = page('Go through `config.Service`.', 'Throw `com.shop.cli.Failure`.', live);
  expect(await findOld({ ...code, ...text })).toEqual([
    'warning AGENTS.md:1 `Service` is not in `config`',
    'warning AGENTS.md:3 `Failure` is not in `com.shop.cli`',
  ]);
});

test('a type that is named like many of the project is its own, and so is one that it once had', async () => {
  const jobs = ['SyncJob', 'ImportJob', 'MailJob', 'PriceFeed'];
  const code = Object.fromEntries(jobs.map((name) => [`src/${name}.ts`, `export class ${name} {}\n`]));
  const text = page(
    '`SyncJob` and `ImportJob` run at night, and `MailJob` hourly.',
    'Prices come from `RefreshPricesJob`.',
    'The PriceFeed is polled, on GitHub and by TypeScript.',
    '- `STRIPE_KEY` - the key',
  );
  expect(await findOld({ ...code, ...text }, { 'src/PriceFeed.ts': null })).toEqual([
    'warning AGENTS.md:3 `RefreshPricesJob` is in no source file',
    'warning AGENTS.md:5 `PriceFeed` was removed',
  ]);
});

test('a glob that looks like a symbol refuses no push', async () => {
  const repo = createRepo({
    'src/a.ts': 'export const shopSettings = 1;\n',
    ...page('Keys are `shopSettings.*`.'),
  });
  repo.commit({ 'src/a.ts': null });
  expect(await findings(repo, 'HEAD~')).toEqual(['warning AGENTS.md:1 `shopSettings` was removed']);
});
