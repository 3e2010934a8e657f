import { expect, test } from 'vitest';
import { openRepository } from '../../../core/base/git/repository.ts';
import { createScanCache } from '../../../core/knowledge/profile/connectors/scanner.ts';
import { loadFrame } from '../../../core/source/snapshot/snapshot.ts';
import { codebaseOf } from '../../support/codebase.ts';
import { createRepo, type Files } from '../../support/repo.ts';
import { busRule, PROFILE, profileWith } from './support.ts';

async function edgesOf(files: Files, graphConnectors: object) {
  const { connections = [] } = await codebaseOf({ ...files, [PROFILE]: profileWith({ graphConnectors }) });
  return connections
    .map(({ from, line, to, toLine, key }) => `${from}:${line} ${key} ${to}:${toLine}`)
    .sort();
}

const apiEdges = (framework: string, files: Files) =>
  edgesOf(files, {
    apiEndpoints: {
      frontend: { framework: 'generic', paths: ['web'] },
      backend: { framework, paths: ['api/'] },
    },
  });

test('express: mounted routers, chains, methods and the most exact route', async () => {
  const edges = await apiEdges('express', {
    'api/app.js':
      "const users = require('./users');\nimport v1 from './v1.js';\napp.use('/api/users', auth(), users);\napp.use('/v1', v1);\n",
    'api/users.js':
      "router.get('/:id', one);\nrouter.get('/me', me);\nrouter.route('/')\n  .get(all)\n  .post(add);\n// router.delete('/:id', drop);\n",
    'api/v1.js': "export default r;\nr.put('/tags/:tag', put);\n",
    'web/a.ts': [
      "const BASE = '/api/users';",
      'fetch(`${BASE}/${id}?full=1`);',
      "axios.get(BASE + '/me');",
      "fetch(BASE, { method: 'POST' });",
      'axios.delete(`${BASE}/${id}`);',
      'client.put(`${env.HOST}/v1/tags/${tag}`);',
      "fetch('https://other.example/api/users');",
      "// fetch('/api/users');",
    ].join('\n'),
  });
  expect(edges).toEqual([
    'web/a.ts:2 GET /api/users/:id api/users.js:1',
    'web/a.ts:3 GET /api/users/me api/users.js:2',
    'web/a.ts:4 POST /api/users api/users.js:5',
    'web/a.ts:6 PUT /v1/tags/:tag api/v1.js:2',
  ]);
});

test('fastapi: router prefixes, and those given where a router is included', async () => {
  const edges = await apiEdges('fastapi', {
    'api/__init__.py': '',
    'api/main.py':
      'from . import items, users\napp.include_router(items.router, prefix="/v2")\napp.include_router(users.router)\n',
    'api/items.py':
      'router = APIRouter(prefix="/items", dependencies=[Depends(x)])\n@router.get("/{id}")\ndef one(): pass\n',
    'api/users.py': 'router = APIRouter()\n@router.post(\n  "/users")\ndef add(): pass\n',
    'web/A.vue':
      "<script>\nuseFetch(`/v2/items/${id}`)\n$fetch('/users', { method: 'POST' })\nfetch('/items/1')\n</script>",
  });
  expect(edges).toEqual([
    'web/A.vue:2 GET /v2/items/{id} api/items.py:2',
    'web/A.vue:3 POST /users api/users.py:2',
  ]);
});

test('spring: class mappings, with the prefix on either side', async () => {
  const edges = await apiEdges('spring', {
    'api/Pets.java':
      '@RequestMapping("/pets")\n@RestController\npublic class Pets {\n  @GetMapping\n  List all() {}\n  @RequestMapping(value = "/{id}", method = RequestMethod.PUT)\n  void put() {}\n}\n',
    'web/a.ts':
      "this.http.get<Pet[]>('/api/pets');\nthis.http.put('api/pets/' + id, pet);\nthis.http.post('/api/pets', pet);\n",
  });
  expect(edges).toEqual([
    'web/a.ts:1 GET /pets api/Pets.java:4',
    'web/a.ts:2 PUT /pets/{id} api/Pets.java:6',
  ]);
});

test('dotnet: inherited and templated routes, minimal APIs, and a service with a base URL', async () => {
  const edges = await apiEdges('dotnet', {
    'api/Base.cs': '[Route("api/[controller]")]\npublic abstract class ApiBase : ControllerBase {}\n',
    'api/Cart.cs':
      'public class CartController : ApiBase {\n  [HttpPost]\n  [Route("save")]\n  public async Task<A> Save(B b) {}\n  [HttpGet("/health")]\n  public A Health() {}\n}\n',
    'api/Tax.cs': 'public class TaxController : ApiBase {\n  [HttpPost("save")]\n  public A Save() {}\n}\n',
    'api/Program.cs': 'var notes = app.MapGroup("/api/notes");\nnotes.MapDelete("/{id:int}", Drop);\n',
    'web/cart.ts':
      "class A {\n  get apiUrl(): string { return `${this.config.host}/api/Cart`; }\n  save() { return this.post<R>('/save', x); }\n}\n",
    'web/other.ts': "fetch('/health');\nhttp.delete(`/api/notes/${id}`);\n",
  });
  expect(edges).toEqual([
    'web/cart.ts:3 POST /api/Cart/save api/Cart.cs:2',
    'web/other.ts:1 GET /health api/Cart.cs:5',
    'web/other.ts:2 DELETE /api/notes/{id:int} api/Program.cs:2',
  ]);
});

test('implicit connections match keys within their paths', async () => {
  const files = {
    'src/a.ts': "publish('order');\n",
    'src/b.ts': "\nsubscribe('order');\n",
    'src/c.ts': "subscribe('order.paid');\n",
    'old/d.ts': "subscribe('order');\n",
  };
  const edges = (matchBy: string) =>
    edgesOf(files, { implicitConnections: [busRule({ paths: ['src/'], matchBy })] });
  expect(await edges('key-equals')).toEqual(['src/a.ts:1 order src/b.ts:2']);
  expect(await edges('key-contains')).toEqual(['src/a.ts:1 order src/b.ts:2', 'src/a.ts:1 order src/c.ts:1']);
});

test('each blob is read once for each rule, across processes', async () => {
  const repo = createRepo({ 'a.ts': 'a', 'b.ts': 'b' });
  const opened = openRepository(repo.root);
  const read = async (id: string) => {
    const texts: string[] = [];
    const { tree } = await loadFrame(opened, { kind: 'worktree' });
    createScanCache(opened)(tree, [{ id, paths: tree.paths, scan: (text) => [texts.push(text)] }]);
    return texts.sort();
  };
  expect(await read('one')).toEqual(['a', 'b']);
  repo.commit({ 'b.ts': 'edited', 'copy.ts': 'a' });
  expect(await read('one')).toEqual(['edited']);
  expect(await read('two')).toContain('a');
});
