// What is listed is what the running application serves and stores.
import { expect, test } from 'vitest';
import { getApplicationLines } from '../../../core/documents/application.ts';
import { getModels } from '../../../core/knowledge/application/models.ts';
import { getRoutes, nameRoute } from '../../../core/knowledge/application/routes.ts';
import { codebaseOf } from '../../support/codebase.ts';
import type { Files } from '../../support/repo.ts';

const listRoutes = async (files: Files) =>
  getRoutes(await codebaseOf(files)).map((route) => `${nameRoute(route)} ${route.handler}`);

const tellBoot = async (files: Files) =>
  getApplicationLines(await codebaseOf(files))
    .facts.map(({ text }) => text)
    .join('\n');

const django = (views: string, urls: string): Files => ({
  'shop/__init__.py': '',
  'shop/views.py': `import rest_framework\n\n${views}`,
  'shop/urls.py': `from shop import views\n\n${urls}\n`,
});

const action = (name: string, detail = 'True') =>
  `    @action(detail=${detail})\n    def ${name}(self, request):\n        pass\n`;

test('an action lies under the view set that inherits it, and is no route without one', async () => {
  const views = `class Carts(GenericViewSet):\n${action('pay')}${action('empty')}${action('open', 'False')}
class Baskets(Carts):\n    lookup_field = "code"\n    def empty(self):\n        pass\n
class Spare(GenericViewSet):\n${action('lost')}`;
  const urls =
    'router = DefaultRouter()\nrouter.register("baskets", views.Baskets)\nurlpatterns = router.urls';
  expect(await listRoutes(django(views, urls))).toEqual([
    'GET /baskets/<code>/pay/ Carts.pay',
    'GET /baskets/open/ Carts.open',
  ]);
});

test('a view answers no method that it leaves out or refuses', async () => {
  const views = `class Pay(RedirectView):\n    http_method_names = ["post"]\n    def post(self, request):\n        pass\n
class Hook(Foreign):\n    http_method_names = ["put"]\n
class Tags(ListCreateAPIView):\n    def post(self, request):\n        """Closed."""\n        return Response(status=405)\n
class Notes(View):\n    def post(self, request):\n        if request.old:\n            return Response(status=405)\n`;
  const patterns = ['Pay', 'Hook', 'Tags', 'Notes'].map((name) => `path("${name}", views.${name}.as_view())`);
  expect(await listRoutes(django(views, `urlpatterns = [${patterns}]`))).toEqual([
    'PUT /Hook views.Hook',
    'POST /Notes views.Notes.post',
    'POST /Pay views.Pay.post',
    'GET /Tags views.Tags',
  ]);
});

test("a view is found inside decorators, and behind a router's own method", async () => {
  const urls = `class Extra(DefaultRouter):
    def add_page(self, place, label, *args):
        self.more.append(path(place, *args))

router = Extra()
router.add_page("me", "own", views.Home.as_view())
urlpatterns = [
    path("", signed_in(cache_page(60)(csrf(views.Home.as_view())))),
    path("spec", make_spec(title="Shop")),
    path("api/", include(router.urls)),
]`;
  expect(await listRoutes(django('class Home(TemplateView):\n    pass\n', urls))).toEqual([
    'GET / views.Home',
    'GET /api/me views.Home',
    'ANY /spec make_spec',
  ]);
});

test('a Go handler is found inside any number of wrappers', async () => {
  const main = `package main

import "github.com/labstack/echo/v4"

func (a *App) Show(c echo.Context) error { return nil }
func (a *App) check(next echo.HandlerFunc, keys ...string) echo.HandlerFunc { return next }
func (a *App) routes(e *echo.Echo) {
\te.GET("/a", hide(a.check(a.check(a.Show), "id")), a.log)
\te.GET("/b", allow(zip.With(9)(a.Show), "read"))
}
`;
  expect(await listRoutes({ 'go.mod': 'module shop\n', 'main.go': main })).toEqual([
    'GET /a a.Show',
    'GET /b a.Show',
  ]);
});

test.each([
  ['Regex.Replace(text, "([a-z])([A-Z])", "$1-$2").ToLowerInvariant()', '/gift-card/top-up'],
  ['Translate(text)', `/\${Speller(GiftCard)}/\${Speller(TopUp)}`],
])('ASP.NET respells names by %s', async (rule, path) => {
  expect(
    await listRoutes({
      'Program.cs': 'options.Conventions.Add(new RouteTokenTransformerConvention(new Speller()));\n',
      'Speller.cs': `class Speller : IOutboundParameterTransformer {\n  public string TransformOutbound(object text) => ${rule};\n}\n`,
      'GiftCardController.cs':
        '[Route("[controller]/[action]")]\npublic class GiftCardController : Controller {\n  [HttpPost]\n  public void TopUp() {}\n}\n',
    }),
  ).toEqual([`POST ${path} GiftCardController.TopUp`]);
});

test.each([
  ['', '/Cart?handler=Clear'],
  [' "{handler?}"', '/Cart/Clear'],
])('a named handler of a page with @page%s answers at %s', async (template, path) => {
  expect(
    await listRoutes({
      'Web/Pages/Cart.cshtml': `@page${template}\n`,
      'Web/Pages/Cart.cshtml.cs':
        'class Cart : PageModel {\n  public void OnGet() {}\n  public void OnPostAsync() {}\n  public void OnPostClearAsync() {}\n}\n',
    }),
  ).toEqual(['GET /Cart OnGet', 'POST /Cart OnPostAsync', `POST ${path} OnPostClearAsync`]);
});

test('constants, managers and proxies are no columns', async () => {
  const models = `import sqlalchemy

class Cart(Base):
    __tablename__ = "carts"
    LIMIT: int = 5
    depth: Final[int] = 2
    objects: CartManager = CartManager()
    shop_id: Proxy[int] = association_proxy("user", "shop_id")
    SKU: Mapped[str] = mapped_column()
    total: Mapped[int]
`;
  const [cart] = getModels(await codebaseOf({ 'shop/models.py': models }));
  expect(cart?.columns.map(({ name }) => name)).toEqual(['SKU', 'total']);
});

test("BOOT puts an API's largest version first", async () => {
  const paths = [...'abcdefgh'].map((name) => `/v1/carts/${name}`).concat('/v2/carts');
  const others = [...'abcdefghi'].map((name) => `/v1/${name}`);
  const calls = [...paths, ...others].map((path) => `app.get('${path}', show);`);
  const line = await tellBoot({ 'src/app.js': `const app = express();\n${calls.join('\n')}\n` });
  expect(line).toMatch(/\/v1\/carts, .*…/);
  expect(line).not.toContain('/v2/carts');
});

test('BOOT names settings that share a prefix with an underscore, and a database that the example lacks', async () => {
  const reads = ['_SH_DIR', '_SH_AGE', '_SH_ECHO', '_INNER'].map((name) => `os.getenv("${name}")\n`);
  expect(await tellBoot({ 'shop/config.py': `import os\n${reads.join('')}` })).toContain(
    ': _SH_DIR, _SH_AGE, _SH_ECHO (',
  );
  expect(
    await tellBoot({
      '.env.example': 'SECRET_KEY_BASE=\n',
      'config/database.yml': '# ENV["OLD_URL"]\nproduction:\n  url: <%= ENV["DATABASE_URL"] %>\n',
    }),
  ).toContain(': DATABASE_URL, SECRET_KEY_BASE (');
});
