// A router that is handed to other code keeps its prefix, or the path says that its start is not known.
import { expect, test } from 'vitest';
import { findNamedRoutes } from '../../../core/knowledge/application/match.ts';
import { getRoutes, nameRoute, tellHost } from '../../../core/knowledge/application/routes.ts';
import { codebaseOf } from '../../support/codebase.ts';
import type { Files } from '../../support/repo.ts';

const go = (name: string, body: string, ...imports: string[]) =>
  `package ${name}\n\nimport (\n${['"github.com/gin-gonic/gin"', ...imports].map((own) => `\t${own}\n`).join('')})\n\n${body}\n`;
const part = (name: string, path: string) =>
  go(
    name,
    `type Part struct{}\n\nfunc New() *Part { return nil }\n\nfunc (p *Part) Attach(group *gin.RouterGroup) {\n\tgroup.GET("${path}", p.show)\n}`,
  );
const GO_MOD = { 'go.mod': 'module shop\n' };
const PARTS = {
  ...GO_MOD,
  'carts/part.go': part('carts', '/carts'),
  'bills/part.go': part('bills', '/bills'),
};

const CASES: Record<string, [Files, string]> = {
  "the receiver is a field of another file's struct": [
    {
      ...PARTS,
      'parts.go': go(
        'main',
        'type parts struct {\n\tone *carts.Part\n\ttwo *bills.Part\n}',
        '"shop/carts"',
        '"shop/bills"',
      ),
      'main.go': go(
        'main',
        'func serve(r *gin.Engine, all *parts) {\n\tall.one.Attach(r.Group("/api"))\n\tall.two.Attach(r.Group("/office"))\n}',
      ),
    },
    'GET /api/carts, GET /office/bills',
  ],
  "the receiver comes from a package's alias": [
    {
      ...PARTS,
      'main.go': go(
        'main',
        'func serve(r *gin.Engine) {\n\tone := a.New()\n\ttwo := b.New()\n\tone.Attach(r.Group("/api"))\n\ttwo.Attach(r.Group("/office"))\n}',
        'a "shop/carts"',
        'b "shop/bills"',
      ),
    },
    'GET /api/carts, GET /office/bills',
  ],
  'every call that may reach it passes the same router': [
    {
      ...PARTS,
      'main.go': go(
        'main',
        'func serve(r *gin.Engine) {\n\tapi := r.Group("/api")\n\tfor _, one := range all {\n\t\tone.Attach(api)\n\t}\n}',
      ),
    },
    'GET /api/bills, GET /api/carts',
  ],
  'the calls that may reach it pass different routers': [
    {
      ...PARTS,
      'main.go': go(
        'main',
        'func serve(r *gin.Engine) {\n\tone.Attach(r.Group("/api"))\n\ttwo.Attach(r.Group("/office"))\n}',
      ),
    },
    'GET /${group}/bills, GET /${group}/carts',
  ],
  'two routers are passed, through a function that adds no route': [
    {
      ...GO_MOD,
      'main.go': go('main', 'func main() {\n\tr := gin.New()\n\twire(r.Group("/open"), r.Group("/api"))\n}'),
      'wire.go': go('main', 'func wire(a *gin.RouterGroup, b *gin.RouterGroup) {\n\tadd(b, a)\n}'),
      'add.go': go(
        'main',
        'func add(api, open *gin.RouterGroup) {\n\tapi.GET("/a", show)\n\topen.GET("/b", show)\n}',
      ),
    },
    'GET /api/a, GET /open/b',
  ],
  'nothing is seen to pass a group, to a function, a closure or a field': [
    {
      ...GO_MOD,
      'a.go': go(
        'main',
        'func a(r *gin.Engine, v1 *gin.RouterGroup) {\n\tr.GET("/up", show)\n\tv1.GET("/a", show)\n}',
      ),
      'b.go': go(
        'main',
        'func init() {\n\thook(func(v2 *gin.RouterGroup) {\n\t\tv2.GET("/b", show)\n\t})\n}',
      ),
      'c.go': go(
        'main',
        'type C struct {\n\tv3 *gin.RouterGroup\n}\n\nfunc (c *C) add() {\n\tc.v3.GET("/c", show)\n}',
      ),
    },
    'GET /${v1}/a, GET /${v2}/b, GET /${v3}/c, GET /up',
  ],
  'Express: a router that nothing is seen to pass, beside the application': [
    {
      'a.js': "export function addCarts(router) {\n  router.get('/carts', (req, res) => {});\n}\n",
      'b.js': "export function addHealth(app) {\n  app.get('/up', (req, res) => {});\n}\n",
      'c.js': "const app = express();\napp.use('/api', load());\n",
    },
    'GET /${router}/carts, GET /up',
  ],
  'no router of the program has a prefix': [
    {
      ...GO_MOD,
      'a.go': go(
        'main',
        'func add(r *kit.Mux) {\n\tg := r.Group()\n\tg.Get("/a", show)\n\tg.Static("/f/*name", "f")\n}',
      ),
    },
    'GET /a, GET /f/*name',
  ],
  'the router is made in the call, in a file without routes': [
    {
      ...GO_MOD,
      'main.go': 'package main\n\nfunc main() {\n\tserve(addRoutes(kit.New()))\n}\n',
      'a.go': go('main', 'func addRoutes(r *kit.Mux) {\n\tr.Get("/a", show)\n\taddMore(r.Group("/v1"))\n}'),
    },
    'GET /a',
  ],
  'a base path and a helper that is given its path are no routes': [
    {
      ...GO_MOD,
      'main.go': go(
        'main',
        'func main() {\n\tm.HandleFunc("GET /a", show)\n\tm.Handle(base+"/", http.StripPrefix(base, all))\n}',
      ),
      'files.py':
        'def add_folder(app, folder):\n    rule = "/" + folder + "/<path:name>"\n    app.add_url_rule(rule=rule, view_func=send)\n\ndef add_file(app, name):\n    rule = "/" + name\n    app.add_url_rule(rule=rule, view_func=send)\n',
    },
    'GET /a',
  ],
  'two functions keep their paths in variables of one name': [
    {
      'pages.py': ['a', 'b']
        .map(
          (name) =>
            `def add_${name}(app):\n    rule = "/${name}"\n    app.add_url_rule(rule, view_func=show)\n`,
        )
        .join('\n'),
    },
    'GET /a, GET /b',
  ],
  'the application itself is passed as a router': [
    {
      ...GO_MOD,
      'main.go': go('main', 'func main() {\n\tr := gin.Default()\n\tadd(r)\n}'),
      'add.go': go('main', 'func add(r gin.IRouter) {\n\tr.GET("/a", show)\n}'),
      'web/main.ts': "import { addCarts } from './carts.ts';\nconst web = Fastify();\naddCarts(web);\n",
      'web/carts.ts': "export function addCarts(app: FastifyInstance) {\n  app.get('/carts', show);\n}\n",
      'Bills.cs':
        'static class Bills {\n  public static void MapBills(this IEndpointRouteBuilder all) {\n    all.MapGet("/bills", Show);\n  }\n}\n',
    },
    'GET /a, GET /bills, GET /carts',
  ],
  'Rails: a subdomain': [
    {
      'config/routes.rb': `Rails.application.routes.draw do
  constraints subdomain: "api" do
    get "carts", to: "carts#index"
  end
  get "carts", to: "carts#index"
  get "help", to: "help#show", constraints: { subdomain: "docs" }
end`,
    },
    'GET /carts (host api.*), GET /carts, GET /help (host docs.*)',
  ],
  'Laravel: a domain': [
    {
      'routes/web.php':
        "<?php\nRoute::domain('pay.shop.test')->group(function () {\n  Route::get('/bills', Bills::class);\n});\n",
    },
    'GET /bills (host pay.shop.test)',
  ],
};

test.each(Object.entries(CASES))('%s', async (_, [files, expected]) => {
  const routes = getRoutes(await codebaseOf(files));
  expect(routes.map((route) => nameRoute(route) + tellHost(route))).toEqual(expected.split(', '));
});

test('a URL finds a route with or without the prefix that is not known', () => {
  const routes = [{ method: 'GET', path: '/${group}/carts' }];
  for (const url of ['/api/carts', '/carts']) expect(findNamedRoutes(routes, url)).toEqual(routes);
});
