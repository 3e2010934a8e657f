import { expect, test } from 'vitest';
import { getApplicationLines } from '../../../core/documents/application.ts';
import { getFlows } from '../../../core/knowledge/application/flows.ts';
import { findNamedRoutes } from '../../../core/knowledge/application/match.ts';
import { getRoutes, nameRoute } from '../../../core/knowledge/application/routes.ts';
import { codebaseOf } from '../../support/codebase.ts';

const FILES = {
  'package.json': '{"name":"shop"}',
  'src/root.ts': `import { orders } from './orders';
import { tags, createFeeds } from './tags';
import * as users from './user';
const admin = t.router({ purge: guarded.mutation(purge) });
const health = router({ ping: t.procedure.query(() => 'ok') });
function purge() {}
export const app = mergeRouters(health, router({
  orders,
  admin,
  ...tags,
  feeds: createFeeds(db),
  user: { show: users.showUser, 'on-change': base.subscription(() => {}) },
  late: lazy(() => import('./late').then((m) => m.lateRouter)),
}));`,
  'src/orders.ts': `import * as orderStore from './db/orders';
import { listTags } from './db/tags';
export const orders = createTRPCRouter({
  create: guarded
    .input(z.object({ total: z.number() }))
    .mutation(async ({ ctx, input }) => orderStore.insert(input)),
  lines: createTRPCRouter({
    list: guarded.query(({ ctx }) => ctx.db.query('select 1') && listTags()),
  }),
});`,
  'src/db/orders.ts': 'export function insert(order) {}\n',
  'src/db/tags.ts': 'export function listTags() {\n  a();\n  b();\n  c();\n  d();\n}\n',
  'src/tags.ts': `export const tags = { allTags: open.query(() => []) } satisfies TRPCRouterRecord;
export function createFeeds(db) {
  return router({ list: open.query(() => []) });
}`,
  'src/user.ts': `export const showUser = baseProcedure.input(id).query(() => {});
export const stray = baseProcedure.query(() => {});`,
  'src/late.ts': 'export const lateRouter = router({ run: open.mutation(() => {}) });',
  'src/pages.ts': `import { routes } from './web';
export default createRouter({ history, routes });
const rows = pool.query('select 1');`,
  'src/web.ts': "export const routes = Router();\nroutes.get('/up', (req, res) => res.end());",
};

test('a procedure has its whole dotted path, its kind and its place', async () => {
  const codebase = await codebaseOf(FILES);
  expect(getRoutes(codebase).map((route) => `${nameRoute(route)} ${route.file}:${route.line}`)).toEqual([
    `QUERY \${stray} src/user.ts:2`,
    'GET /up src/web.ts:2',
    'MUTATION admin.purge src/root.ts:4',
    'QUERY allTags src/tags.ts:1',
    'QUERY feeds.list src/tags.ts:3',
    'MUTATION late.run src/late.ts:1',
    'MUTATION orders.create src/orders.ts:4',
    'QUERY orders.lines.list src/orders.ts:8',
    'QUERY ping src/root.ts:5',
    'SUBSCRIPTION user.on-change src/root.ts:12',
    'QUERY user.show src/user.ts:1',
  ]);
  expect(getRoutes(codebase).find(({ path }) => path === 'admin.purge')?.code?.line).toBe(6);
});

test("a client's call and a URL name a procedure, and an everyday word does not", async () => {
  const codebase = await codebaseOf(FILES);
  const text = 'api.orders.create.useMutation() and /api/trpc/user.show?batch=1 fail, but /ping works';
  expect(findNamedRoutes(getRoutes(codebase), text).map(nameRoute)).toEqual([
    'MUTATION orders.create',
    'QUERY user.show',
  ]);
});

test('BOOT gives procedures a line of their own', async () => {
  const codebase = await codebaseOf(FILES);
  const [routes, procedures] = getApplicationLines(codebase)
    .facts.map(({ text }) => text)
    .sort();
  expect(routes).toContain('GET /up');
  expect(procedures).toMatch(/^- tRPC procedures, in .*feeds, late, orders/);
});

test("a procedure's flow does not run on into the next procedure", async () => {
  const codebase = await codebaseOf(FILES);
  expect(getFlows(codebase)).toEqual([
    {
      route: 'MUTATION orders.create',
      steps: [{ path: 'src/orders.ts' }, { path: 'src/db/orders.ts', name: 'insert' }],
    },
  ]);
});
