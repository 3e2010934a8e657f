// Routes, models and settings whose plainest reading is the wrong one.
import { expect, test } from 'vitest';
import { getModels, nameTargets } from '../../../core/knowledge/application/models.ts';
import { getRoutes, nameRoute } from '../../../core/knowledge/application/routes.ts';
import { getSettings } from '../../../core/knowledge/application/settings.ts';
import { codebaseOf } from '../../support/codebase.ts';
import type { Files } from '../../support/repo.ts';

const describeModels = async (files: Files): Promise<string[]> =>
  getModels(await codebaseOf(files)).map((model) =>
    [`${model.name}:`, ...model.columns.map(({ name }) => name), ...nameTargets(model)].join(' '),
  );

test("chi's root router has no unknown prefix, and middleware is no handler", async () => {
  const codebase = await codebaseOf({
    'go.mod': 'module shop\n',
    'web/routes.go': `package web

import "github.com/go-chi/chi/v5"

func addRoutes(r *chi.Mux) {
\tr.Route("/v2", func(r chi.Router) {
\t\tr.Get("/carts", errs.ToHandlerFunc(shop.ListCarts(), signedIn...))
\t\tr.Get("/orders", errs.ToHandlerFunc(shop.ListOrders(), append(signedIn, s.limit)...))
\t\tr.Post("/pay", errs.ToHandlerFunc(shop.HandlePay(banks...), s.limit))
\t})
}
`,
  });
  expect(getRoutes(codebase).map((route) => [nameRoute(route), route.handler])).toEqual([
    ['GET /v2/carts', 'shop.ListCarts'],
    ['GET /v2/orders', 'shop.ListOrders'],
    ['POST /v2/pay', 'shop.HandlePay'],
  ]);
});

test("Nuxt leaves a folder named index out of a page's path", async () => {
  const codebase = await codebaseOf({
    'package.json': '{ "name": "shop", "dependencies": { "nuxt": "3" } }',
    'pages/cart/index/pay.vue': '<template><p /></template>\n',
    'pages/reindex/all.vue': '<template><p /></template>\n',
  });
  expect(getRoutes(codebase).map(nameRoute)).toEqual(['GET /cart/pay', 'GET /reindex/all']);
});

test("Peewee's base, Pydantic's heir and a Django model's plain attribute are not stored", async () => {
  expect(
    await describeModels({
      'shop/models.py':
        'import peewee\n\nclass BaseModel(peewee.Model):\n    pass\n\nclass Cart(BaseModel):\n    total = peewee.IntegerField()\n',
      'feed/models.py': 'from pydantic import BaseModel\n\nclass Offer(BaseModel):\n    price: int\n',
      'blog/models.py':
        'from django.db import models\n\nclass Post(models.Model):\n    title: str = models.TextField()\n    views: int = 0\n',
    }),
  ).toEqual(['Cart: total', 'Post: title']);
});

test("Eloquent's relations name only classes, and a builder may rename its table", async () => {
  expect(
    await describeModels({
      'app/Models/Component.php': `<?php
namespace App\\Models;
use Illuminate\\Database\\Eloquent\\Model;
class Component extends Model {
  public function parts() { return $this->hasMany(__CLASS__); }
  public function maker() { return $this->belongsTo(config('shop.maker')); }
}
`,
      'app/View/Basket.php':
        '<?php\nnamespace App\\View;\nuse Illuminate\\Database\\Eloquent\\Builder;\nuse Illuminate\\View\\Component;\nclass Basket extends Component {}\n',
      'database/migrations/1_bins.php': `<?php
Schema::create('bins', function ($table) { $table->string('label'); });
Schema::table('bins', function ($table) { $table->rename('crates'); });
`,
    }),
  ).toEqual(['Component: Component[]', 'crates: label']);
});

test('an association through another leads to the model at its end', async () => {
  expect(
    await describeModels({
      'app/models/book.rb':
        'class Book < ApplicationRecord\n  has_many :loans\n  has_many :borrowers, through: :loans\n  has_many :places, through: :loans\nend\n',
      'app/models/loan.rb':
        'class Loan < ApplicationRecord\n  belongs_to :borrower, class_name: "Person"\n  belongs_to :place, polymorphic: true\nend\n',
      'app/models/person.rb': 'class Person < ApplicationRecord\nend\n',
    }),
  ).toEqual(['Book: Loan[] Person[]', 'Loan: Person', 'Person:']);
});

test("a key to a model's usual table is the relation to that model", async () => {
  expect(
    await describeModels({
      'go.mod': 'module shop\n',
      'db/models.go':
        'package db\n\ntype Buyer struct {\n\tID int `gorm:"primaryKey"`\n}\n\ntype Cart struct {\n\tID int `gorm:"primaryKey"`\n\tBuyer Buyer\n}\n',
      'db/migrate.go':
        'package db\n\nconst create = `CREATE TABLE carts (id integer, buyer_id integer references buyers(id));`\n',
    }),
  ).toEqual(['Buyer: ID', 'Cart: ID Buyer']);
});

test("go-arg's tags and every key of a schema are settings", async () => {
  const codebase = await codebaseOf({
    'go.mod': 'module shop\n',
    'cli/args.go':
      'package cli\n\ntype Args struct {\n\tHost string `arg:"env:SHOP_HOST"`\n\tPort int `arg:"--port,env:SHOP_PORT"`\n\tHelp bool `arg:"-h"`\n}\n',
    'src/config.ts': `const schema = z.object({
  WEB_URL: z
    .string(),
  WEB_OPEN: flag('no'),
});
const codes = {
  NOT_FOUND: flag('no'),
};
export const config = schema.parse(process.env);
`,
  });
  expect(getSettings(codebase).map(({ name }) => name)).toEqual([
    'SHOP_HOST',
    'SHOP_PORT',
    'WEB_OPEN',
    'WEB_URL',
  ]);
});
