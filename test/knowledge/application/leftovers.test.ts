// What an application has left behind, or keeps at its side, is not told as its present.
import { expect, test } from 'vitest';
import { getApplicationLines } from '../../../core/documents/application.ts';
import { getFlows } from '../../../core/knowledge/application/flows.ts';
import { isLibraryTable } from '../../../core/knowledge/application/library-tables.ts';
import { getModels, nameTargets } from '../../../core/knowledge/application/models.ts';
import { getRoutes, nameRoute, tellLegacy } from '../../../core/knowledge/application/routes.ts';
import { codebaseOf } from '../../support/codebase.ts';
import type { Files } from '../../support/repo.ts';

const listModels = async (files: Files) =>
  getModels(await codebaseOf(files)).map((model) =>
    [`${model.name}(${model.columns.map(({ name }) => name).join(' ')})`, ...nameTargets(model)].join(' '),
  );
const listFacts = async (files: Files) =>
  getApplicationLines(await codebaseOf(files)).facts.map(({ text }) => text);

test('a statement without a semicolon ends with its string', async () => {
  const steps = [
    'CREATE TABLE carts (id int, old int); CREATE TABLE bills (id int)',
    'ALTER TABLE carts ADD COLUMN note text',
    'ALTER TABLE bills ADD COLUMN total int, ADD COLUMN tax int',
    'ALTER TABLE carts DROP COLUMN old',
  ].map((sql) => `\tsql = \`${sql}\`\n\trun(sql)\n`);
  expect(await listModels({ 'db/migrations.go': `package db\n\nfunc up() {\n${steps.join('')}}\n` })).toEqual(
    ['bills(id total tax)', 'carts(id note)'],
  );
});

test('a key follows a renamed table, goes with a dropped one, and stays with a copied one', async () => {
  expect(
    await listModels({
      'migrations/1.sql': `CREATE TABLE a (id int); CREATE TABLE b (id int); CREATE TABLE c (id int);
CREATE TABLE lines (x int REFERENCES a, y int REFERENCES b, z int REFERENCES c);`,
      'migrations/2.sql': `ALTER TABLE a RENAME TO carts; DROP TABLE b CASCADE;
ALTER TABLE c RENAME TO old; CREATE TABLE c (id int); DROP TABLE old;`,
    }),
  ).toEqual(['c(id)', 'carts(id)', 'lines(x y z) carts c']);
});

test("a polymorphic association names no model, and a plugin's subclass is one", async () => {
  expect(
    await listModels({
      'app/models/note.rb':
        'class Note < ApplicationRecord\n  belongs_to :subject, polymorphic: true\n  belongs_to :user\nend\n',
      'shop/models.py': 'class Cart(db.Model):\n    id = db.Column(db.Integer)\n',
      'shop/gifts.py':
        'from shop.models import Cart, db\n\nclass Gift(Cart):\n    wish = db.Column(db.Text)\n',
    }),
  ).toEqual(['Cart(id)', 'Gift(wish)', 'Note() User']);
});

test("a stock table is a library's only in that library's stack", () => {
  const table = { name: 'oauth_clients', kind: 'table' as const, line: 1, columns: [], relations: [] };
  expect(['up.php', 'up.sql'].map((path) => isLibraryTable({ ...table, path }))).toEqual([true, false]);
});

test('redirects and deprecated mounts are marked', async () => {
  const codebase = await codebaseOf({
    'config/routes.rb':
      'Rails.application.routes.draw do\n  get "/a", to: redirect("/b", status: 301)\n  get "/c" => redirect { |own| own }\nend\n',
    'routes/web.php': "<?php\nRoute::redirect('/d', '/e');\n",
    'app.js':
      "import carts from './carts.js';\nconst app = express();\napp.use('/new', carts);\napp.use('/old', deprecated(), carts);\n",
    'carts.js': "const router = Router();\nrouter.get('/', show);\nexport default router;\n",
  });
  expect(getRoutes(codebase).map((route) => nameRoute(route) + tellLegacy(route))).toEqual([
    'GET /a (redirects to /b)',
    'GET /c (redirects)',
    'ANY /d (redirects to /e)',
    'GET /new',
    'GET /old (deprecated)',
  ]);
});

test('a group of redirects gives way in BOOT', async () => {
  const lines = [
    ...[...'bcdefghijk'].map((name) => `get "/${name}", to: "pages#show"`),
    ...[...'123456'].map((name) => `get "/a/${name}", to: redirect("/b")`),
  ];
  const [routes] = await listFacts({
    'config/routes.rb': `Rails.application.routes.draw do\n${lines.join('\n')}\nend\n`,
  });
  expect(routes).toContain(': /b, /c, /d, /e, /f, /g, /h, /i, /j, /k, …');
});

test('settings are placed where they are defined, or said only to be read', async () => {
  const names = ['MAIL_HOST', 'MAIL_PORT', 'MAIL_USER'];
  const reader = { 'shop/auth.py': names.map((name) => `use(get_config("${name}"))\n`).join('') };
  const config = names.map((name) => `${name} = config["mail"]["${name}"]\n`).join('');
  expect((await listFacts(reader))[0]).toContain('Settings, read in `shop/auth.py`');
  expect((await listFacts({ ...reader, 'shop/config.py': config }))[0]).toContain(
    'Settings, in `shop/config.py`',
  );
});

test("a program's flow passes its arguments by, and a route's ends in no helper of its model", async () => {
  const body = '    work();\n'.repeat(12);
  const program = await codebaseOf({
    'Cargo.toml': '[package]\nname = "race"\n',
    'src/main.rs':
      'mod cli;\nmod track;\nuse cli::read_args;\nuse track::Track;\nfn main() {\n    let given = read_args();\n    let mut track = Track::new(given);\n    track.race();\n}\n',
    'src/cli.rs': `pub fn read_args() {\n${body.repeat(9)}}\n`,
    'src/track.rs': `pub struct Track;\nimpl Track {\n  pub fn race(&mut self) {\n${body}  }\n}\n`,
  });
  expect(getFlows(program).map(({ steps }) => steps.at(-1)?.name)).toEqual(['Track.race']);
  const server = await codebaseOf({
    'app.js':
      "import { Cart } from './cart.js';\napp.post('/cart', (req, res) => {\n  const cart = new Cart();\n  res.send(cart.trim(req));\n});\n",
    'cart.js': 'export class Cart {\n  trim(keys) {}\n}\n',
  });
  expect(getFlows(server)).toEqual([]);
});
