import { expect, test } from 'vitest';
import { getRoutes, nameRoute } from '../../../core/knowledge/application/routes.ts';
import { codebaseOf } from '../../support/codebase.ts';
import type { Files } from '../../support/repo.ts';

/** Each route with its handler, and the handler's file where that was found in another. */
async function listRoutes(files: Files) {
  return getRoutes(await codebaseOf(files)).map((route) =>
    [nameRoute(route), route.handler, route.code?.path !== route.file && route.code?.path]
      .filter(Boolean)
      .join(' '),
  );
}

const npm = (name: string) => JSON.stringify({ name: 'shop', dependencies: { [name]: '1' } });

const symfony = (body: string) => `<?php\nuse Symfony\\Component\\Routing\\Attribute\\Route;\n${body}\n`;

const CASES: Record<string, [Files, string[]]> = {
  Symfony: [
    {
      'config/routes.yaml': `pages:
  resource: { path: ../src/Controller/, namespace: App }
  prefix: /{_locale}
api:
  resource: ../src/Controller/Api/
  prefix: /api
up:
  path: /up
  methods: GET|HEAD
  controller: App\\Controller\\Home
`,
      'src/Controller/Home.php': symfony(
        "#[Route('/home', methods: 'GET')]\nclass Home {\n  public function __invoke() {}\n}",
      ),
      'src/Controller/Api/Tags.php': symfony(`#[Route(path: '/tags')]
final class Tags extends AbstractController {
  #[Route('/', name: 'tags')]
  public function all(): Response {}
  #[OA\\Delete(description: 'Removes one')]
  #[Route(methods: ['PUT', 'DELETE'], path: '/{id}', requirements: ['id' => '\\d+'])]
  public function change(int $id): Response {}
  #[Route(path: ['en' => '/new', 'nl' => '/nieuw'], methods: [Request::METHOD_POST])]
  public function add(): Response {}
}`),
    },
    [
      'ANY /api/tags/ Tags.all',
      'POST /api/tags/new Tags.add',
      'POST /api/tags/nieuw Tags.add',
      'PUT /api/tags/{id} Tags.change',
      'DELETE /api/tags/{id} Tags.change',
      'GET /up Home.__invoke src/Controller/Home.php',
      'HEAD /up Home.__invoke src/Controller/Home.php',
      'GET /{_locale}/home Home.__invoke',
    ],
  ],
  'what a framework or a gem serves itself': [
    {
      'config/routes.rb':
        'Rails.application.routes.draw do\n  use_doorkeeper\n  devise_for :users\n  namespace :hooks do\n    post "bank"\n  end\nend\n',
      'bootstrap/app.php': "<?php\nreturn Application::configure()->withRouting(health: '/up');\n",
      'main.go':
        'package main\n\nimport "github.com/gin-gonic/gin"\n\nfunc keep() {}\n\nfunc main() {\n r := gin.New()\n r.Static("/img", dir)\n r.GET("/a.json", serve("a.json", "text/json", keep))\n}\n',
    },
    [
      'GET /a.json serve',
      'POST /hooks/bank HooksController.bank',
      'GET /img/*filepath',
      'ANY /oauth Doorkeeper',
      'GET /up',
      'ANY /users Devise',
    ],
  ],
  Express: [
    {
      'app.js': `const express = require('express');
const app = express();
const table = [{ path: '/users', router: require('./users') }];
table.forEach((row) => app.use(row.path, row.router));
app.use('/admin', guard(), require('./users'));
app.get('env');
axios.get('/remote', config);
// app.get('/old', old);
app.get(/^\\/a'(/, any);
app.all('/health', (req, res) => res.end());`,
      'users.js': `const handlers = require('./handlers');
const router = Router();
router.route('/:id').get(auth, handlers.show).delete(catchAsync(handlers.drop));
module.exports = router;`,
      'handlers.js': 'exports.show = () => {};\nexports.drop = () => {};\n',
      'client.js': "api.get('/users', { params });\napi.post('/users', user);\n",
      'app.test.js': "app.get('/test', (req, res) => {});\n",
    },
    [
      'GET /admin/:id show handlers.js',
      'DELETE /admin/:id drop handlers.js',
      'ANY /health',
      'GET /users/:id show handlers.js',
      'DELETE /users/:id drop handlers.js',
    ],
  ],
  Fastify: [
    {
      'src/app.ts': `import users from './users.ts';
export default async function build(fastify: FastifyInstance) {
  fastify.register(users, { prefix: '/users' });
  fastify.register(async (inner) => { inner.get('/stats', stats); }, { prefix: '/admin' });
  fastify.register(autoload, { dir: join(import.meta.dirname, 'routes'), options: { prefix: '/api' } });
}`,
      'src/users.ts': `export default async function users(app: FastifyInstance) {
  app.route({ method: ['GET', 'PUT'], url: '/:id', handler: show });
}`,
      'src/routes/tasks/_id/index.ts': `const plugin = async (fastify) => {\n  fastify.post<Body>('/', { schema }, async () => {});\n};\nexport default plugin;`,
    },
    ['GET /admin/stats stats', 'POST /api/tasks/:id', 'GET /users/:id show', 'PUT /users/:id show'],
  ],
  Hono: [
    {
      'index.ts': `import { books } from './books.ts';\nconst app = new Hono<Env>().basePath('/api');\napp.route('/books', books).on('PURGE', '/x', purge);`,
      'books.ts': `export const books = new Hono()\n  .get('/', list)\n  .post('/:id', check('json'), (c) => c.json({}));`,
    },
    ['GET /api/books list', 'POST /api/books/:id'],
  ],
  NestJS: [
    {
      'main.ts': `app.setGlobalPrefix('api');\napp.enableVersioning({ type: VersioningType.URI, defaultVersion: '1' });`,
      'cats.ts': `@Controller({ path: 'cats', version: '2' })
export class Cats {
  constructor(private readonly cats: Store) {}
  @Get() all(): Promise<{ a: Cat[] }> { return []; }
  @ApiOk({ type: Cat })
  @Patch(':id')
  async update(@Param('id') id: string) {}
}
@Controller()
export class Home { @Get('ping') ping() {} }`,
    },
    ['GET /api/v1/ping Home.ping', 'GET /api/v2/cats Cats.all', 'PATCH /api/v2/cats/:id Cats.update'],
  ],
  'Next.js': [
    {
      'package.json': npm('next'),
      'src/app/(shop)/docs/[slug]/page.tsx': 'export default function Page() {}',
      'src/app/api/test/route.ts':
        'export async function POST() {}\nconst read = () => {};\nexport { read as GET };',
      'src/app/_parts/page.tsx': 'export default function Part() {}',
      'src/pages/api/old/index.ts': 'export default function handle() {}',
      'src/pages/_app.tsx': 'export default function App() {}',
    },
    ['ANY /api/old handle', 'GET /api/test read', 'POST /api/test POST', 'GET /docs/[slug] Page'],
  ],
  SvelteKit: [
    {
      'package.json': npm('@sveltejs/kit'),
      'src/routes/+page.svelte': '<p>Home</p>',
      'src/routes/(app)/login/+page.svelte': '<form></form>',
      'src/routes/(app)/login/+page.server.ts': 'export const load = () => {};\nexport const actions = {};',
      'src/routes/api/[id]/+server.ts': 'export const DELETE = () => {};',
    },
    ['GET /', 'DELETE /api/[id] DELETE', 'GET /login load', 'POST /login actions'],
  ],
  Django: [
    {
      'site_/__init__.py': '',
      'site_/urls.py': `urlpatterns = [path("admin/", admin.site.urls), path("shop/", include("shop.urls")), path("oauth/", include("allauth.urls"))]`,
      'shop/__init__.py': '',
      'shop/urls.py': `from shop import views
router = DefaultRouter()
router.register(r"carts", views.Carts)
extra = [re_path(r"^(?P<year>[0-9]{4})/$", login_required(views.year))]
urlpatterns = [
    path("items/", include([path("<int:pk>", views.Item.as_view())])),
    path("archive/", include(extra)),
]
urlpatterns += router.urls
`,
      'shop/views.py': `def year(request): pass
class Item(View): pass
class Carts(ViewSet):
    def list(self, request): pass
    @action(detail=True, methods=["post"])
    def pay(self, request): pass
`,
    },
    [
      'ANY /admin/ admin.site.urls',
      'ANY /oauth/ allauth.urls',
      'ANY /shop/archive/<year>/ views.year shop/views.py',
      'GET /shop/carts/ views.Carts.list shop/views.py',
      'POST /shop/carts/<pk>/pay/ Carts.pay',
      'ANY /shop/items/<int:pk> views.Item shop/views.py',
    ],
  ],
  Flask: [
    {
      'app/__init__.py': `def create_app():\n    app = Flask(__name__)\n    from app.auth import bp as auth\n    app.register_blueprint(auth, url_prefix="/auth")\n`,
      'app/auth/__init__.py': `bp = Blueprint("auth", __name__, url_prefix="/unused")\n`,
      'app/auth/routes.py': `from app.auth import bp\n@bp.route("/login", methods=["GET", "POST"])\n@limit(5)\ndef login(): pass\n@mock.patch("/a")\ndef other(): pass\n`,
    },
    ['GET /auth/login login', 'POST /auth/login login'],
  ],
  'Flask-RESTX': [
    {
      'api/__init__.py':
        'from api.keys import keys\nbp = Blueprint("api", __name__, url_prefix="/api")\nv1 = Api(bp)\nv1.add_namespace(keys, "/keys")\n',
      'api/keys.py':
        'keys = Namespace("keys")\n@keys.route("/<id>")\nclass Key(Resource):\n    def get(self): pass\n    def delete(self): pass\n',
    },
    ['GET /api/keys/<id> Key.get', 'DELETE /api/keys/<id> Key.delete'],
  ],
  'routers behind a barrel': [
    {
      'app.js':
        "const routes = require('./routes');\napp.use('/', routes.pages);\napp.use('/api', routes.api);",
      'routes/index.js': "module.exports = require('./all');",
      'routes/all.js':
        "const a = Router();\nconst b = Router();\na.get('/a', one);\nb.get(path.join('/b', 'c'), allow(users.list, 'admin'));\nmodule.exports = { pages: a, api: b };",
    },
    ['GET /a one', 'GET /api/b/c users.list'],
  ],
  FastAPI: [
    {
      'app/__init__.py': '',
      'app/config.py': 'class Settings:\n    API: str = "/api/v1"\nsettings = Settings()\n',
      'app/main.py': `from app import items\nfrom app.config import settings\napp = FastAPI()\napp.include_router(items.router, prefix=settings.API)\n`,
      'app/items.py': `router = APIRouter(prefix="/items")\n@router.get("/")\nasync def test_all(): pass\n@router.websocket(f"/{{id}}/live")\ndef live(): pass\n`,
    },
    ['GET /api/v1/items/ test_all', 'WS /api/v1/items/{id}/live live'],
  ],
  Rails: [
    {
      'config/routes.rb': `Rails.application.routes.draw do
  root "pages#home"
  concern :likeable do
    post :like, on: :member
  end
  if Rails.env.development?
    mount Sidekiq::Web => "/jobs"
  end
  namespace :admin do
    resources :categories, only: %i[index], concerns: :likeable do
      resource :icon, only: [:show,
                             :destroy]
      collection { get "top" }
    end
  end
  scope "/v1", module: :api do
    draw :api
  end
  match "old/:id" => "pages#old", via: :all
end
`,
      'config/routes/api.rb': 'resources :keys, only: :create\n',
      'app/controllers/pages_controller.rb': 'class PagesController\n  def home\n  end\nend\n',
    },
    [
      'GET / PagesController.home app/controllers/pages_controller.rb',
      'GET /admin/categories Admin::CategoriesController.index',
      'GET /admin/categories/:category_id/icon Admin::IconsController.show',
      'DELETE /admin/categories/:category_id/icon Admin::IconsController.destroy',
      'POST /admin/categories/:id/like Admin::CategoriesController.like',
      'GET /admin/categories/top Admin::CategoriesController.top',
      'ANY /jobs Sidekiq::Web',
      'ANY /old/:id PagesController.old app/controllers/pages_controller.rb',
      'POST /v1/keys KeysController.create',
    ],
  ],
  Laravel: [
    {
      'routes/api.php': `<?php
Route::prefix('v1')->middleware('auth')->group(function () {
    Route::apiResource('albums.songs', SongController::class)->only(['index', 'show']);
    Route::controller(CartController::class)->group(function () { Route::post('cart', 'add'); });
    Route::group(['prefix' => 'me'], function () { require __DIR__.'/me.php'; });
});`,
      'routes/me.php': `<?php\nRoute::get('/', [MeController::class, 'show']);`,
      'routes/web.php': `<?php\n$pages = ['faq' => Faq::class];\nforeach ($pages as $page => $class) { Route::get("help/{$page}", $class); }`,
    },
    [
      'GET /api/v1/albums/{album}/songs SongController.index',
      'GET /api/v1/albums/{album}/songs/{song} SongController.show',
      'POST /api/v1/cart CartController.add',
      'GET /api/v1/me MeController.show',
      'GET /help/faq Faq',
    ],
  ],
  Spring: [
    {
      'src/Pets.java': `@RestController
@RequestMapping(Pets.BASE + "/pets")
class Pets {
  static final String BASE = "/api";
  record Form(String name) {}
  @GetMapping({"", "/all"})
  public Map<String, List<Pet>> all() throws Gone { return null; }
  @RequestMapping(path = "/{id}", method = RequestMethod.PUT)
  void put(@PathVariable("id") int id) {}
}`,
      'src/Remote.java': '@FeignClient("x")\ninterface Remote {\n  @GetMapping("/remote") Pet get();\n}',
      'src/Vets.kt':
        '@RestController\nclass Vets(val store: Store) {\n  @GetMapping("/vets")\n  fun all() = store.all()\n  @PostMapping("/vets")\n  fun add(vet: Vet): Vet { return vet }\n}',
    },
    [
      'GET /api/pets Pets.all',
      'GET /api/pets/all Pets.all',
      'PUT /api/pets/{id} Pets.put',
      'GET /vets Vets.all',
      'POST /vets Vets.add',
    ],
  ],
  'ASP.NET': [
    {
      'Base.cs': '[Route("api/[controller]")]\npublic abstract class ApiController : ControllerBase {}',
      'Carts.cs': `namespace Shop
{
  public class CartsController : ApiController
  {
    public int Limit { get; set; } = 3;
    [Authorize, HttpGet("{id}")]
    public async Task<ActionResult<Cart>> GetAsync(int id) => await Find(id);
    public void Helper() {}
  }
  public class HomeController : Controller { public IActionResult About() { return View(); } }
}`,
      'Program.cs': 'var app = builder.Build();\napp.MapGroup("/todos").MapTodos();',
      'Todos.cs':
        'public static class Todos {\n  public static void MapTodos(this RouteGroupBuilder group) {\n    group.MapPost("/{id}", async (Db db) => await db.Save());\n  }\n}',
    },
    [
      'ANY /Home/About HomeController.About',
      'GET /api/Carts/{id} CartsController.GetAsync',
      'POST /todos/{id}',
    ],
  ],
  'net/http, gin, chi and echo': [
    {
      'go.mod': 'module shop\n',
      'main.go': `package main
import ("shop/admin"; "shop/users")
func show() {}
func main() {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /items/{id}", logged(show))
	mux.Handle("/admin/", http.StripPrefix("/admin", admin.Routes()))
	resp, err := client.Get("/remote", nil)
	g := gin.New()
	v1 := g.Group("/v1")
	users.Register(v1.Group("/users"))
}`,
      'admin/routes.go': `package admin
func Routes() http.Handler {
	r := chi.NewRouter()
	r.Route("/keys", func(r chi.Router) {
		r.With(auth).Delete("/{id}", drop)
	})
	r.Get("/", home)
	return r
}`,
      'users/routes.go': `package users\nimport "github.com/labstack/echo/v4"\nfunc Register(g *echo.Group) {\n\tg.POST("", create, auth)\n}`,
      'users/create.go': 'package users\nfunc create() {}\n',
    },
    [
      'GET /admin home',
      'DELETE /admin/keys/{id} drop',
      'GET /items/{id} show',
      'POST /v1/users create users/create.go',
    ],
  ],
};

test.each(Object.entries(CASES))('%s', async (_name, [files, expected]) => {
  expect(await listRoutes(files)).toEqual(expected);
});

test('routers that mount each other, and half-written files, give what there is', async () => {
  const routes = await listRoutes({
    'a.js':
      "const a = Router();\nconst b = Router();\na.use('/b', b);\nb.use('/a', a);\nb.get('/x', x);\na.get('/y', (",
    'config/routes.rb':
      'Rails.application.routes.draw do\n  concern :a do\n    concerns :a\n  end\n  concerns :a\n  get "ok", to: "a#b"\n  resources',
    'A.java': '@RequestMapping(\nclass {',
  });
  expect(routes).toEqual(['GET /b/x x', 'GET /ok AController.b']);
});

test("a handler that calls another file's namesake is still its own", async () => {
  const routes = await listRoutes({
    'package.json': npm('next'),
    'app/send/route.ts': 'export function POST() {}',
    'app/batch/route.ts': "import * as send from '../send/route';\nexport function POST() { send.POST(); }",
  });
  expect(routes).toEqual(['POST /batch POST', 'POST /send POST']);
});
