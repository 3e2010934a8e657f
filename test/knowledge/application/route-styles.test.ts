// The ways to declare, prefix, group and mount routes that each framework documents, beyond the first that it teaches.
import { expect, test } from 'vitest';
import { getRoutes, nameRoute } from '../../../core/knowledge/application/routes.ts';
import { codebaseOf } from '../../support/codebase.ts';
import type { Files } from '../../support/repo.ts';

const go = (imported: string, body: string, name = 'main') =>
  `package ${name}\n\nimport "${imported}"\n\n${body}\n`;
const GO_MOD = { 'go.mod': 'module shop\n' };

const CASES: Record<string, [Files, string]> = {
  'Rails: a namespace without a path, on a subdomain': [
    {
      'config/routes.rb': `Rails.application.routes.draw do
  constraints subdomain: "api" do
    namespace :api, path: nil do
      namespace :v2 do
        resources :devices, only: :create
      end
    end
  end
end`,
    },
    'POST /v2/devices',
  ],
  'Django: patterns put together from constants': [
    {
      'shop/patterns.py': 'SLUG = r"/s/(?P<slug>[-\\w]*)"\n',
      'shop/urls.py': `from shop import patterns
BOOK = r"^book/(?P<id>\\d+)"
urlpatterns = [re_path(rf"^{BOOK}{patterns.SLUG}/?$", show)]`,
    },
    'ANY /book/<id>/s/<slug>/',
  ],
  'routegroup: a mount without a child is a group': [
    {
      ...GO_MOD,
      'main.go': go(
        'github.com/go-pkgz/routegroup',
        'func routes() {\n api := router.Mount("/api")\n api.Group().Route(func(open *routegroup.Bundle) {\n open.HandleFunc("GET /find", find)\n })\n}',
      ),
    },
    'GET /api/find',
  ],
  "gorilla/mux: a parameter's regex is left out": [
    {
      ...GO_MOD,
      'main.go': go(
        'github.com/gorilla/mux',
        'func main() {\n r.HandleFunc("/posts/{id:[a-z]{10}}", show)\n}',
      ),
    },
    'ANY /posts/{id}',
  ],
  'Express: factories, lists and several routers in one mount': [
    {
      'app.ts': `import express from 'express';
import { createOrders } from './orders';
import { cart, wishes } from './lists';
import addHealth from './health';
const app = express();
const api = express.Router();
app.use('/api', api);
api.use('/orders', createOrders(db));
api.use('/me', cart, wishes);
app.use(['/a', '/b'], [cart]);
addHealth(api);
app.get(['/x', '/y'], (req, res) => res.end());`,
      'orders.ts': `export function createOrders(db) {\n  const router = Router({ mergeParams: true });\n  router.get('/:id', show);\n  return router;\n}`,
      'lists.ts': `export const cart = Router();\nexport const wishes = Router();\ncart.get('/cart', a);\nwishes.get('/wishes', b);`,
      'health.ts': `export default (app) => {\n  app.get('/health', (req, res) => res.end());\n};`,
    },
    'GET /a/cart, GET /api/health, GET /api/me/cart, GET /api/me/wishes, GET /api/orders/:id, GET /b/cart, GET /x, GET /y',
  ],
  'Express: classes and CommonJS': [
    {
      'app.js': `const express = require('express');
const { UserRoutes } = require('./users');
const routes = require('./routes');
const app = express();
app.use('/users', new UserRoutes().router);
app.use('/pets', routes.pets);
require('./legacy')(app);`,
      'users.js': `class UserRoutes {\n  router = Router();\n  constructor() {\n    this.router.get('/:id', this.show);\n  }\n}\nmodule.exports = { UserRoutes };`,
      'routes/index.js': `module.exports = { pets: require('./pets') };`,
      'routes/pets.js': `const router = require('express').Router();\nrouter.post('/', add);\nmodule.exports = router;`,
      'legacy.js': `module.exports = (app) => {\n  const router = require('express').Router();\n  router.get('/', list);\n  app.use('/old', router);\n};`,
    },
    'GET /old, POST /pets, GET /users/:id',
  ],
  'Fastify: inline imports, type providers and nested plugins': [
    {
      'app.ts': `import Fastify from 'fastify';
import v1 from './v1.ts';
const app = Fastify();
await app.register(import('./pets.ts'), { prefix: '/pets' });
app.register(v1, { prefix: '/v1' });
app.withTypeProvider<Zod>().get('/ping', { schema }, async () => 'pong');`,
      'pets.ts': `export default async function (fastify) {\n  fastify.get('/:id', { handler: show });\n}`,
      'v1.ts': `import { users } from './users.ts';\nexport default async function v1(instance: FastifyInstance) {\n  instance.register(users, { prefix: '/users' });\n}`,
      'users.ts': `export const users: FastifyPluginAsync = async (server) => {\n  server.withTypeProvider<Zod>().route({ method: 'POST', url: '/', handler: add });\n};`,
    },
    'GET /pets/:id, GET /ping, POST /v1/users',
  ],
  'Hono: chained paths, lists and a loop of mounts': [
    {
      'index.ts': `import { Hono } from 'hono';
import a from './a.ts';
import b from './b.ts';
const app = new Hono();
app.get('/item', (c) => c.text('a')).post((c) => c.text('b')).delete((c) => c.text('c'));
app.on(['PUT', 'DELETE'], '/post', (c) => c.text(''));
const routes = [a, b] as const;
routes.forEach((route) => {
  app.route('/api', route);
});`,
      'a.ts': `const app = new Hono().basePath('/a');\napp.get('/', list);\nexport default app;`,
      'b.ts': `const app = new Hono();\napp.get('/b', list);\nexport default app;`,
    },
    'GET /api/a, GET /api/b, GET /item, POST /item, DELETE /item, PUT /post, DELETE /post',
  ],
  'NestJS: module prefixes, exclusions and versions of a method': [
    {
      'main.ts': `app.setGlobalPrefix('api', { exclude: [{ path: 'health', method: RequestMethod.GET }, 'up'] });\napp.enableVersioning();`,
      'jobs/main.ts': `app.setGlobalPrefix('jobs');`,
      'app.module.ts': `import { AdminModule } from './admin.module';
import { StatsModule } from './stats.module';
@Module({ imports: [RouterModule.register([{ path: 'admin', module: AdminModule, children: [{ path: 'stats', module: StatsModule }] }])] })
export class AppModule {}`,
      'admin.module.ts': `import { UsersController } from './users';\n@Module({ controllers: [UsersController] })\nexport class AdminModule {}`,
      'stats.module.ts': `import { DaysController } from './days';\n@Module({ controllers: [DaysController] })\nexport class StatsModule {}`,
      'users.ts': `@Controller('users')\nexport class UsersController {\n  @Get()\n  list() {}\n  @Version('2')\n  @Post()\n  add() {}\n}`,
      'days.ts': `@Controller({ path: 'days', version: ['1', '2'] })\nexport class DaysController {\n  @Get()\n  list() {}\n}`,
      'health.ts': `@Controller()\nexport class HealthController {\n  @Get('health')\n  check() {}\n  @Get('up')\n  up() {}\n}`,
    },
    'GET /api/admin/users, GET /api/v1/admin/stats/days, GET /api/v2/admin/stats/days, POST /api/v2/admin/users, GET /health, GET /up',
  ],
  'Next.js: destructured handlers ': [
    {
      'package.json': '{"name":"shop","dependencies":{"next":"1"}}',
      'app/api/auth/[...all]/route.ts': 'export const { GET, POST } = handlers;',
      'app/api/trpc/route.ts': 'const handler = () => {};\nexport { handler as GET, handler as POST };',

      'app/test/page.tsx': 'export default function Page() {}',
    },
    'GET /api/auth/[...all], POST /api/auth/[...all], GET /api/trpc, POST /api/trpc, GET /test',
  ],
  'Django: methods from the views': [
    {
      'shop/__init__.py': '',
      'shop/urls.py': `from django.urls import path
from shop import views
urlpatterns = [
    path("plain/", views.plain),
    path("pay/", views.pay),
    path("edit/", views.edit),
    path("feed/", views.feed),
    path("cart/", views.Cart.as_view()),
    path("books/", views.Books.as_view()),
    path("book/", views.Book.as_view()),
    path("mine/", views.Mine.as_view()),
    path("set/", views.Tags.as_view({"get": "list", "post": "create"})),
    path("about/", TemplateView.as_view(template_name="a.html")),
]`,
      'shop/views.py': `from django.views import View
def plain(request): pass
@login_required
@require_POST
def pay(request): pass
@require_http_methods(["GET", "POST"])
def edit(request): pass
@api_view(["GET"])
def feed(request): pass
class Cart(View):
    def get(self, request): pass
    def delete(self, request): pass
class Books(LoginRequiredMixin, generic.ListView):
    model = Book
class Book(generics.RetrieveDestroyAPIView):
    model = Book
class Mine(Cart):
    def post(self, request): pass
class Tags(viewsets.ModelViewSet):
    pass`,
    },
    `GET /about/, GET /book/, DELETE /book/, GET /books/, GET /cart/, DELETE /cart/, GET /edit/, POST /edit/, GET /feed/,
     GET /mine/, POST /mine/, DELETE /mine/, POST /pay/, ANY /plain/, GET /set/, POST /set/`,
  ],
  'Django: view sets, other lists and Ninja': [
    {
      'shop/__init__.py': '',
      'shop/urls.py': `from django.urls import include, path
from shop import views
from shop.api import api
router = SimpleRouter(trailing_slash=False)
router.register("tags", views.Tags)
router.register(prefix="notes", viewset=views.Notes)
extra = [path("a/", views.a)]
urlpatterns = [path("v1/", include(router.urls)), path("ninja/", api.urls), *extra]
urlpatterns += i18n_patterns(path("x/", include((extra, "x"), namespace="x")))
if settings.DEBUG:
    urlpatterns.append(path("debug/", views.a))`,
      'shop/views.py': `from rest_framework import viewsets
def a(request): pass
class Tags(viewsets.ReadOnlyModelViewSet):
    lookup_field = "slug"
class Notes(mixins.CreateModelMixin, viewsets.GenericViewSet):
    def destroy(self, request, pk): pass`,
      'shop/api.py': `from ninja import NinjaAPI\nfrom shop.events import router\napi = NinjaAPI()\napi.add_router("/events/", router)\n@api.get("/hello")\ndef hello(request): pass`,
      'shop/events.py': `from ninja import Router\nrouter = Router()\n@router.get("/{id}")\ndef show(request, id): pass`,
    },
    `ANY /a/, ANY /debug/, GET /ninja/events/{id}, GET /ninja/hello, POST /v1/notes, DELETE /v1/notes/<pk>, GET /v1/tags,
     GET /v1/tags/<slug>, ANY /x/a/`,
  ],
  'Flask: nested blueprints, a factory and views in other files': [
    {
      'app/__init__.py': `from flask import Flask, Blueprint
def create_app():
    app = Flask(__name__)
    from . import auth
    from .views import Item
    parent = Blueprint("parent", __name__, url_prefix="/parent")
    parent.register_blueprint(auth.bp)
    app.register_blueprint(parent)
    app.add_url_rule("/item", view_func=Item.as_view("item"))
    api = Api(app, prefix="/v1")
    api.add_resource(Item, "/a", "/b")
    return app`,
      'app/auth.py': `from flask import Blueprint\nbp = Blueprint("auth", __name__, url_prefix="/auth")\n@bp.route("/login", methods=("GET", "POST"))\ndef login(): pass`,
      'app/views.py': `from flask.views import MethodView\nclass Item(MethodView):\n    def put(self): pass`,
    },
    'PUT /item, GET /parent/auth/login, POST /parent/auth/login, PUT /v1/a, PUT /v1/b',
  ],
  'FastAPI: loops, aliases and keywords': [
    {
      'app/__init__.py': '',
      'app/main.py': `from fastapi import FastAPI
from app import items, users
from app.admin import router as admin_router
app = FastAPI()
for router in (items.router, users.router):
    app.include_router(router, prefix="/api")
app.include_router(router=admin_router, prefix="/admin")
app.add_api_route("/ping", ping, methods=["POST"])`,
      'app/items.py': `from fastapi import APIRouter\nrouter = APIRouter(prefix="/items")\n@router.get(path="/{id}")\ndef show(id): pass`,
      'app/users.py': `import fastapi\nrouter = fastapi.APIRouter(prefix="/users")\n@router.post("")\ndef add(): pass`,
      'app/admin.py': `from fastapi import APIRouter\nrouter = APIRouter()\n@router.websocket("/live")\nasync def live(ws): pass`,
    },
    'WS /admin/live, GET /api/items/{id}, POST /api/users, POST /ping',
  ],
  'Rails: options of scopes and resources': [
    {
      'config/routes.rb': `Rails.application.routes.draw do
  scope "(:locale)", locale: /en|nl/ do
    resources :books, only: [] do
      get :preview, on: :member
      get :pages
      resource :cover, only: :show
    end
  end
  resources :photos, only: %i[new edit], path_names: { new: "make", edit: "change" }
  with_options only: :index do
    resources :tags
  end
  namespace :api, defaults: { format: :json } do
    resources :a, :b, only: [:index]
  end
  %w[about terms].each do |page|
    get page, to: "pages#show"
  end
  authenticate :user, ->(u) { u.admin? } do
    mount Sidekiq::Web, at: "/jobs"
  end
  match "/404", to: "errors#show", via: :all
end`,
    },
    `GET /(:locale)/books/:book_id/cover, GET /(:locale)/books/:book_id/pages, GET /(:locale)/books/:id/preview, ANY /404,
     GET /about, GET /api/a, GET /api/b, ANY /jobs, GET /photos/:id/change, GET /photos/make, GET /tags, GET /terms`,
  ],
  'Laravel: singletons, arrow functions and chains': [
    {
      'routes/web.php': `<?php
Route::singleton('profile', ProfileController::class)->except('update');
Route::apiSingleton('photos.cover', CoverController::class)->creatable()->only('store', 'destroy');
Route::middleware('auth')->prefix('admin')->name('admin.')->group(fn () => Route::get('/', Home::class));
Route::prefix('a')->get('b', fn () => 1);
Route::get('c', fn () => 1)->prefix('d');
Route::group(['prefix' => 'v1'], function () {
    Route::match(['get', 'post'], 'x', ['uses' => 'X@y']);
    Route::middleware('auth')->apiResource('tags', TagController::class)->only(['index']);
});
Volt::route('settings', 'settings.profile');
Route::livewire('inbox', 'pages::inbox');`,
    },
    `GET /a/b, GET /admin, GET /d/c, GET /inbox, POST /photos/{photo}/cover, DELETE /photos/{photo}/cover, GET /profile,
     GET /profile/edit, GET /settings, GET /v1/tags, GET /v1/x, POST /v1/x`,
  ],
  'Spring: interfaces and constants': [
    {
      'src/main/java/shop/Api.java': `package shop;\npublic interface Api {\n  @GetMapping("/{id}")\n  Pet show(long id);\n}`,
      'src/main/java/shop/Pets.java': `package shop;\n@RestController\n@RequestMapping(Paths.BASE + "/pets")\npublic class Pets implements Api {\n  public Pet show(long id) { return null; }\n  @RequestMapping(path = {"/a", "/b"}, method = {RequestMethod.PUT})\n  void put() {}\n}`,
      'src/main/java/shop/Paths.java': `package shop;\npublic class Paths {\n  public static final String ROOT = "/api";\n  public static final String BASE = ROOT + "/v1";\n}`,
    },
    'PUT /api/v1/pets/a, PUT /api/v1/pets/b, GET /api/v1/pets/{id}',
  ],
  'ASP.NET: areas, action names and groups': [
    {
      'Shop.csproj': '<Project Sdk="Microsoft.NET.Sdk.Web"></Project>',
      'Users.cs': `[Area("Admin")]\n[Route("[area]/[controller]/[action]")]\npublic class UsersController : Controller {\n  [HttpPost, ActionName("Delete")]\n  public IActionResult DeleteConfirmed() { return null; }\n  [AcceptVerbs("GET", "PUT")]\n  public IActionResult Check() { return null; }\n}`,
      'Logs.cs': `[Area("Admin")]\npublic class LogsController : Controller {\n  [HttpGet]\n  public IActionResult Index() { return null; }\n}`,
      'Program.cs': `var app = builder.Build();\nvar v1 = app.MapGroup("/v1").RequireAuthorization();\nv1.MapGroup("/todos").MapTodos().WithTags("a");\nvar orgs = v1.MapGroup("orgs");\norgs.MapMethods("{id}", new[] { "HEAD" }, () => 1);\napp.Map("/any", () => 1);`,
      'Todos.cs': `public static class Todos {\n  public static RouteGroupBuilder MapTodos(this RouteGroupBuilder group) {\n    group.MapGet("/{id}", Show);\n    return group;\n  }\n}`,
    },
    `GET /Admin/Logs/Index, GET /Admin/Users/Check, PUT /Admin/Users/Check, POST /Admin/Users/Delete, ANY /any,
     HEAD /v1/orgs/{id}, GET /v1/todos/{id}`,
  ],
  'gin: groups in blocks, fields and arguments': [
    {
      ...GO_MOD,
      'main.go': go(
        'github.com/gin-gonic/gin',
        `func main() {
	r := gin.Default()
	{
		v1 := r.Group("/v1")
		v1.Handle(http.MethodPut, "/a", put)
		addUsers(v1)
	}
	{
		v1 := r.Group("/v2", auth())
		v1.Group("b").Use(x).GET("", show)
	}
}`,
      ),
      'users.go': go(
        'github.com/gin-gonic/gin',
        `func addUsers(rg *gin.RouterGroup) {\n\tusers := rg.Group("/users")\n\tusers.GET("/:id", show)\n}`,
      ),
    },
    'PUT /v1/a, GET /v1/users/:id, GET /v2/b',
  ],
  'chi: named subrouters and methods that give a router': [
    {
      ...GO_MOD,
      'main.go': go(
        'github.com/go-chi/chi/v5',
        `func main() {
	r := chi.NewRouter()
	r.Route("/books", bookRoutes)
	r.Mount("/todos", todos{}.Routes())
	r.Route("/a", func(r chi.Router) {
		r.Group(func(r chi.Router) {
			r.With(paginate).Get("/b", list)
			r.Method("PUT", "/c", h)
		})
	})
}

func bookRoutes(r chi.Router) {
	r.Get("/{id}", show)
}`,
      ),
      'todos.go': go(
        'github.com/go-chi/chi/v5',
        `type todos struct{}\n\nfunc (t todos) Routes() chi.Router {\n\tr := chi.NewRouter()\n\tr.Post("/", t.Add)\n\treturn r\n}`,
      ),
    },
    'GET /a/b, PUT /a/c, GET /books/{id}, POST /todos',
  ],
  'echo, gorilla and net/http': [
    {
      ...GO_MOD,
      'a/a.go': go(
        'github.com/labstack/echo/v4',
        `const (\n\tadmin = "/admin"\n)\n\nfunc Start() {\n\te := echo.New()\n\tg := e.Group(admin, auth)\n\tg.Add(http.MethodPost, "/x", add)\n\tg.GET("/y", show).Name = "y"\n}`,
        'a',
      ),
      'b/b.go': go(
        'github.com/gorilla/mux',
        `func Start() {\n\tr := mux.NewRouter()\n\ts := r.PathPrefix("/shop").Subrouter()\n\ts.HandleFunc("/{key}", show).Methods("GET")\n\ts.Methods("POST").Path("/new").HandlerFunc(add)\n}`,
        'b',
      ),
      'c/c.go': go(
        'net/http',
        `func Start() {\n\tapi := http.NewServeMux()\n\tapi.HandleFunc("GET /items/{id}", show)\n\tapi.HandleFunc(http.MethodPost+" /items", add)\n\thttp.Handle("/api/", http.StripPrefix("/api", logged(api)))\n}`,
        'c',
      ),
    },
    'POST /admin/x, GET /admin/y, POST /api/items, GET /api/items/{id}, POST /shop/new, GET /shop/{key}',
  ],
};

test.each(Object.entries(CASES))('%s', async (_, [files, expected]) => {
  expect(getRoutes(await codebaseOf(files)).map(nameRoute)).toEqual(expected.split(/,\s+/));
});

test('middleware that is made and then applied is not the handler', async () => {
  const main = go('net/http', 'func main() {\n\tmux.Handle("/a", guard.Protect(key)(showCart))\n}');
  expect(getRoutes(await codebaseOf({ ...GO_MOD, 'main.go': main }))[0]?.handler).toBe('showCart');
});

test('a handler is found inside an adapter', async () => {
  const main = go(
    'net/http',
    'func main() {\n\tmux.HandleFunc("GET /a", adapt(deps, api.HandleA, shared...))\n}',
  );
  expect(getRoutes(await codebaseOf({ ...GO_MOD, 'main.go': main }))[0]?.handler).toBe('api.HandleA');
});

const listRoutes = async (files: Files) =>
  getRoutes(await codebaseOf(files))
    .map((route) => `${nameRoute(route)} ${route.handler ?? ''}`.trim())
    .sort();

test("Spring's functional routes, in Java and in Kotlin", async () => {
  const imported = 'import org.springframework.web.reactive.function.server.RouterFunction';
  expect(
    await listRoutes({
      'src/main/java/Routes.java': `${imported};
class Routes {
  RouterFunction<ServerResponse> people(PersonHandler people) {
    return route().path("/people", a -> a.nest(accept(JSON), b -> b.GET("/{id}", people::show).GET(people::list))
      .POST("/new", accept(JSON), people::add)).build();
  }
  RouterFunction<ServerResponse> old(PersonHandler people) {
    return nest(path("/v1"), route(GET("/a").and(accept(JSON)), people::list).andRoute(PUT("/b"), r -> ok()));
  }
}`,
      'src/main/kotlin/Cats.kt': `${imported}
fun cats(cats: CatHandler) = coRouter {
  "/cats".nest {
    accept(JSON).nest { GET("/{id}", cats::show) }
    ("/old" and accept(JSON)).nest { DELETE("/all") { ok() } }
  }
}`,
    }),
  ).toEqual([
    'DELETE /cats/old/all',
    'GET /cats/{id} CatHandler.show',
    'GET /people PersonHandler.list',
    'GET /people/{id} PersonHandler.show',
    'GET /v1/a PersonHandler.list',
    'POST /people/new PersonHandler.add',
    'PUT /v1/b',
  ]);
});

test('Razor pages with and without a model, and Blazor components', async () => {
  expect(
    await listRoutes({
      'Web/Pages/About.cshtml': '\ufeff@page\r\n<h1>About</h1>\r\n',
      'Web/Pages/Shop/Index.cshtml': '@page "{id:int}"\n',
      'Web/Pages/_Row.cshtml': '<tr></tr>\n',
      'Web/Pages/Cart.cshtml': '@page "/basket"\n@model CartModel\n',
      'Web/Pages/Cart.cshtml.cs': 'public class CartModel : PageModel { public void OnGet() {} }\n',
      'Web/Components/Counter.razor': '@page "/count"\n<p>0</p>\n',
    }),
  ).toEqual(['GET /About', 'GET /Shop/{id:int}', 'GET /basket OnGet', 'GET /count']);
});

test("a Go handler is found inside its adapter, and before echo's middleware", async () => {
  expect(
    await listRoutes({
      ...GO_MOD,
      'a.go': go('github.com/gin-gonic/gin', 'func a(r *gin.Engine) { r.GET("/a", web.Handle(users.show)) }'),
      'c.go': go('shop/gist', 'func (r *Router) GET(path string, h Handler) { r.inner.GET(path, h) }'),
      'b.go': go(
        'shop/gist',
        'func (s *Server) b() { g := s.echo.SubGroup("/b"); g.GET("", gist.Create, logged) }',
      ),
    }),
  ).toEqual(['GET /a users.show', 'GET /b gist.Create']);
});

test('a Go router that is only made, mounted and handed on gives its prefix', async () => {
  const chi = 'github.com/go-chi/chi';
  const handler = (name: string) =>
    go(
      chi,
      `type ${name}Handler struct{}\nfunc New${name}Handler() *${name}Handler { return nil }\nfunc (h *${name}Handler) Register(r chi.Router) {\n r.Get("/${name}", h.Get)\n}`,
      'routes',
    );
  const routes = await listRoutes({
    ...GO_MOD,
    'routes/cart.go': handler('Cart'),
    'routes/home.go': handler('Home'),
    'main.go': go(
      `${chi}"\nimport "shop/routes`,
      `func main() {
 cart := routes.NewCartHandler()
 home := routes.NewHomeHandler()
 root := chi.NewRouter()
 api := chi.NewRouter()
 root.Mount("/api", api)
 cart.Register(api)
 home.Register(root)
}`,
    ),
  });
  expect(routes.map((route) => route.split(' ')[1])).toEqual(['/Home', '/api/Cart']);
});

test('the handler is the function that a wrapper is given, if that takes a request', async () => {
  const codebase = await codebaseOf({
    ...GO_MOD,
    'main.go': go(
      'net/http',
      'func main() {\n http.HandleFunc("/a", pages.Public(listPosts))\n http.HandleFunc("/b", report(openStore))\n}',
    ),
    'posts.go': go(
      'net/http',
      'func listPosts(r *http.Request) {}\nfunc openStore() {}\nfunc report(open any) {}',
    ),
  });
  expect(getRoutes(codebase).map(({ code }) => code?.name)).toEqual(['listPosts', 'report']);
});
