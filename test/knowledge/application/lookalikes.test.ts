// What only looks like one of the application's routes, models or settings.
import { expect, test } from 'vitest';
import { getApplicationLines } from '../../../core/documents/application.ts';
import { getModuleParts } from '../../../core/documents/module/application.ts';
import { carriesOn } from '../../../core/knowledge/application/flow-steps.ts';
import { getModels, nameTargets } from '../../../core/knowledge/application/models.ts';
import { getRoutes, nameRoute } from '../../../core/knowledge/application/routes.ts';
import { getSettings } from '../../../core/knowledge/application/settings.ts';
import { codebaseOf } from '../../support/codebase.ts';
import type { Files } from '../../support/repo.ts';

async function readLines(files: Files): Promise<string[]> {
  const { facts, recipes } = getApplicationLines(await codebaseOf(files));
  return [...facts, ...recipes].map(({ text }) => text);
}

test('a class is no ASP.NET controller by its name alone', async () => {
  const codebase = await codebaseOf({
    'src/ValveController.cs': 'public class ValveController : IDisposable {\n  public void Open() {}\n}\n',
    'src/PumpController.cs': 'public class PumpController : MotorController {\n  public void Stop() {}\n}\n',
    'src/CartController.cs': 'public class CartController : Controller {\n  public string Show() {}\n}\n',
  });
  expect(getRoutes(codebase).map(nameRoute)).toEqual(['ANY /Cart/Show']);
});

test('a build script and a docstring give no settings', async () => {
  const codebase = await codebaseOf({
    'cake.cs': 'var key = EnvironmentVariable("FEED_KEY");\nvar id = GetEnv("FEED_ID");\n',
    'shop/load.py':
      'def load():\n    """For example:\n\n    from_env("YOUR_FILE")\n    """\n    return from_env("SHOP_FILE")\n',
  });
  expect(getSettings(codebase).map(({ name }) => name)).toEqual(['SHOP_FILE']);
});

test("a base struct, a query's result and a library's type are no models", async () => {
  const codebase = await codebaseOf({
    'go.mod': 'module shop\n',
    'data/base.go': 'package data\n\ntype Base struct {\n\tID string `gorm:"primaryKey"`\n}\n',
    'data/month.go': 'package data\n\ntype Month struct {\n\tBase\n\tName string\n}\n',
    'data/bill.go': `package data

import "time"

type Bill struct {
\tBase
\tDue time.Month
\tPaid Month
}

func count() {
\ttype Row struct {
\t\tSum int \`gorm:"column:sum"\`
\t}
}
`,
  });
  expect(
    getModels(codebase).map((model) => [
      model.name,
      model.columns.map(({ name }) => name),
      nameTargets(model),
    ]),
  ).toEqual([
    ['Bill', ['ID', 'Due'], ['Month']],
    ['Month', ['ID', 'Name'], []],
  ]);
});

test('where nearly all tagged structs are migrated by name, the rest are not stored', async () => {
  const names = ['Bill', 'Buyer', 'Cart', 'Item', 'Shelf', 'Stock'];
  const struct = (name: string) => `type ${name} struct {\n\tSum int \`gorm:"column:sum"\`\n}\n`;
  const codebase = await codebaseOf({
    'go.mod': 'module shop\n',
    'data/all.go': `package data\n\n${[...names, 'Report'].map(struct).join('')}func up() {\n\tdb.AutoMigrate(${names.map((name) => `&${name}{}`).join(', ')})\n}\n`,
  });
  expect(getModels(codebase).map(({ name }) => name)).toEqual(names);
});

test("a library's tables stand apart from the application's", async () => {
  const table = (name: string) => `  create_table "${name}" do |t|\n    t.string "key"\n  end\n`;
  const codebase = await codebaseOf({
    'db/schema.rb': `ActiveRecord::Schema.define do\n${table('active_storage_blobs')}${table('carts_items')}end\n`,
  });
  expect(getModuleParts(codebase, codebase.frame.findOwner('db/schema.rb') ?? '')).toMatchObject({
    models: [{ name: 'carts_items' }],
    libraryTables: ['active_storage_blobs'],
  });
});

test("BOOT keeps two programs' routes apart", async () => {
  const site = (folder: string, pages: string[]) => ({
    [`${folder}/package.json`]: JSON.stringify({ name: folder, dependencies: { next: '15' } }),
    ...Object.fromEntries(
      pages.map((page) => [`${folder}/app/${page}/page.tsx`, 'export default function Page() {}\n']),
    ),
  });
  const [main, other] = await readLines({
    ...site('apps/about', ['prices']),
    ...site('apps/shop', ['bills', 'carts', 'items', 'stock']),
  });
  expect(main).toContain('`apps/shop/app/`: GET /bills, GET /carts, GET /items, GET /stock (');
  expect(other).toBe('- Routes of `apps/about/`: GET /prices');
});

test("BOOT adds the project's own settings to a stock example, and says when a reader lacks some", async () => {
  const reads = (names: string) => `<?php\nreturn [${names.replace(/\w+/g, "env('$&'),")}];\n`;
  const [line] = await readLines({
    'composer.json': JSON.stringify({ name: 'shop' }),
    '.env.example': 'APP_KEY=\nAPP_URL=\nDB_HOST=\nWORKERS=\n',
    'config/app.php': reads('APP_KEY APP_URL DB_HOST'),
    'config/shop.php': reads('SHOP_TAX SHOP_UNIT SHOP_ZONE'),
  });
  expect(line).toContain(
    'some read in `config/app.php`: DB_HOST, APP_KEY, APP_URL, SHOP_TAX, SHOP_UNIT, SHOP_ZONE',
  );
});

test('a migration is named with its down file and its copies', async () => {
  const paths = ['mysql', 'sqlite'].flatMap((kind) =>
    ['1_carts.up', '1_carts.down', '2_bills.up', '2_bills.down'].map((name) => [
      `migrations/${kind}/${name}.sql`,
      '',
    ]),
  );
  expect(await readLines(Object.fromEntries(paths))).toEqual([
    '- Migration: like `migrations/mysql/2_bills.up.sql`, with a down file, and the same in `migrations/sqlite/`',
  ]);
});

test('a flow follows the resource, and not its owner', () => {
  const follows = (parent: string, name: string) =>
    carriesOn('POST /buyers/{buyer}/carts', ['Handler.Post'], {
      path: 'store.go',
      symbol: { name, parent, kind: 'method', exported: true, signature: '', line: 1, endLine: 9 },
    });
  expect([follows('Buyers', 'Update'), follows('Carts', 'Insert')]).toEqual([false, true]);
});
