import { expect, test } from 'vitest';
import { findWorkingSets } from '../../../core/knowledge/features/working-sets.ts';
import { sectionOf } from '../../documents/shop.ts';
import { followed } from '../../publish/refresh/following.ts';
import { codebaseOf } from '../../support/codebase.ts';
import { createRepo } from '../../support/repo.ts';

const BOOT = '.claude/compiled/BOOT_CONTEXT.md';
const schema = (fields = '') =>
  `model Order {\n  id Int @id\n${fields}  user User\n}\nmodel User {\n  orders Order[]\n}\n`;
const app = (prefix: string) =>
  `import { orders } from './routes/orders.ts';\nimport { API } from './paths.ts';\nconst app = express();\napp.use(API + '${prefix}', orders);\n`;
const routes = (more = '') => `import { addOrder, showOrder } from '../orders/handlers.ts';
export const orders = Router();
${more}orders.post('/', addOrder);
orders.get('/:id', showOrder);
`;
const command = (name: string) => [`src/commands/${name}.ts`, `export function ${name}() {}\n`];

const SHOP = {
  'package.json': JSON.stringify({ name: 'shop', dependencies: { express: '5' } }),
  '.env.example': '# Where the data is kept, required\nDATABASE_URL=\n',
  'prisma/schema.prisma': schema(),
  'prisma/migrations/9_init/migration.sql': 'SELECT 1;',
  'prisma/migrations/10_users/migration.sql': 'SELECT 2;',
  'src/paths.ts': "export const API = '/api';\n",
  'src/app.ts': app('/orders'),
  'src/routes/orders.ts': routes(),
  'src/orders/handlers.ts': `import { saveOrder } from './store.ts';
export function addOrder(request, mailer) {
  mailer.sendOrder(request);
  saveOrder(request);
}
export function showOrder() {}
`,
  'src/orders/store.ts': 'export function saveOrder() {}\nexport function sendOrder() {\n\n\n\n}\n',
  'src/orders/handlers.test.ts': "import { addOrder } from './handlers.ts';\naddOrder();\n",
  ...Object.fromEntries(['seed', 'sweep', 'sync'].map(command)),
  'src/cli.ts': ['seed', 'sweep', 'sync']
    .map((name) => `import { ${name} } from './commands/${name}.ts';\n`)
    .join(''),
};

test('BOOT names the routes, data and settings, where a new one goes, and only sure calls', () => {
  const repo = createRepo(SHOP);
  repo.ctxd('build');
  const boot = repo.read(BOOT);
  expect(sectionOf(boot, 'Routes, Data and Settings')?.split('\n')).toEqual([
    '- Routes, in `src/routes/orders.ts`: POST /api/orders, GET /api/orders/:id (`ctxd list routes`)',
    '- Models, in `prisma/schema.prisma`: Order (→ User), User (→ Order) (`ctxd list models`)',
    '- Settings, in `.env.example`: DATABASE_URL (`ctxd list env`)',
  ]);
  expect(sectionOf(boot, 'Where a New One Goes')?.split('\n')).toEqual([
    '- Route: like `src/orders/handlers.ts`, registered in `src/routes/orders.ts`',
    '- Migration: like `prisma/migrations/10_users/migration.sql`',
    '- Command: like `src/commands/seed.ts`, also named in `src/cli.ts`',
  ]);
  expect(sectionOf(boot, 'Key Flows')).toBe(
    '- POST /api/orders: addOrder (`src/orders/handlers.ts`) → saveOrder (`src/orders/store.ts`)',
  );
  const module = repo.ctxd('route', 'src/orders/handlers.ts');
  expect(repo.read(`.context/modules/${module}.md`)).toContain(
    '- GET /api/orders/:id → showOrder `src/orders/handlers.ts:L6`',
  );

  repo.commit({ 'src/routes/orders.ts': routes('\n\n'), 'prisma/schema.prisma': schema('  total Int\n') });
  repo.ctxd('update');
  expect(repo.read(BOOT)).toBe(boot);
});

test('list, check, show and find answer for the files as saved', () => {
  const repo = createRepo(SHOP);
  repo.write({ 'src/app.ts': app('/sales') });
  expect(repo.json('list', 'routes').items[0]).toMatchObject({
    name: 'POST /api/sales',
    path: 'src/routes/orders.ts',
    line: 3,
  });
  expect(repo.json('list', 'routes', '--rev', 'HEAD').items[0].name).toBe('POST /api/orders');
  expect(repo.json('check').findings).toContainEqual(
    expect.objectContaining({
      code: 'endpoint-changed',
      severity: 'note',
      file: 'src/routes/orders.ts',
      line: 3,
      message: 'New endpoint: `POST /api/sales`.',
    }),
  );
  expect(repo.tryCtxd(['list', 'things']).status).toBe(64);
  expect(repo.json('show', 'GET /api/sales/12')).toMatchObject({
    symbols: [{ name: 'showOrder' }],
    routes: [{ path: '/api/sales/:id' }],
  });
  const shown = repo.ctxd('show', 'Order', 'DATABASE_URL');
  expect(shown).toContain('Relations: user → User');
  expect(shown).toContain('DATABASE_URL, at .env.example:2');
  expect(repo.json('find', 'A 500 from http://localhost:3000/api/sales/7').results[0]).toMatchObject({
    path: 'src/orders/handlers.ts',
    reasons: expect.arrayContaining(['handles GET /api/sales/:id']),
    symbols: [{ name: 'showOrder' }],
  });
});

test('DELTA tells of endpoints, columns and settings, and not of lines that only moved', () => {
  const repo = createRepo(SHOP);
  repo.ctxd('build');
  const readDelta = (files) => {
    repo.commit(files);
    repo.ctxd('update');
    return repo.read('.claude/compiled/DELTA_CONTEXT.md').match(/^- (New \w+|\w+ (added|removed)):.*/gm);
  };
  expect(
    readDelta({
      'src/app.ts': `import './first.ts';\n${app('/orders')}`,
      'src/routes/orders.ts': routes("orders.delete('/:id', showOrder);\n"),
      'prisma/schema.prisma': schema('  total Int\n'),
      '.env.example': 'DATABASE_URL=\nTAX_RATE=\n',
    }),
  ).toEqual([
    '- New endpoint: DELETE /api/orders/:id.',
    '- Column added: Order.total.',
    '- New setting: TAX_RATE.',
  ]);
  expect(readDelta({ 'src/app.ts': '', 'src/routes/orders.ts': null })?.[0]).toBe(
    '- Endpoint removed: POST /api/orders, GET /api/orders/:id.',
  );
});

test('incremental equals full as prefixes, handlers, schemas and settings change', async () => {
  const { project, follow } = await followed(SHOP);
  const steps = [
    [{ 'src/paths.ts': "export const API = '/v2';\n" }, 'POST /v2/orders'],
    [{ 'src/app.ts': app('/sales') }, 'POST /v2/sales'],
    [
      { 'src/orders/handlers.ts': `\n\n${SHOP['src/orders/handlers.ts']}` },
      'showOrder `src/orders/handlers.ts:L8`',
    ],
    [
      {
        'src/orders/store.ts':
          "import { sync } from '../commands/sync.ts';\nexport function saveOrder() { sync(); insertOrder(); }\nfunction insertOrder() {}\n",
      },
      '→ insertOrder',
    ],
    [
      { 'prisma/schema.prisma': null, 'db/schema.sql': 'CREATE TABLE carts (id int);' },
      'Tables, in `db/schema.sql`: carts',
    ],
    [{ '.env.example': 'PORT=1\n' }, ': PORT'],
    [
      {
        'package.json': '{"name":"shop","dependencies":{"next":"15"}}',
        'src/app/faq/page.tsx': 'export default 1;',
      },
      'GET /faq',
    ],
    [{ 'package.json': SHOP['package.json'], 'src/app.ts': null }, ': POST /, GET /:id ('],
  ] as const;
  for (const [files, expected] of steps) {
    project.commit(files);
    expect((await follow()).results.documents.join('\n')).toContain(expected);
  }
});

test('an edit that declares nothing joins no routes or models again', async () => {
  const { project, follow } = await followed({ ...SHOP, 'lib/sum.ts': 'export const sum = 1;\n' });
  project.commit({ 'lib/sum.ts': 'export const sum = 2;\n' });
  const { keysRun } = await follow();
  expect(keysRun('moduleDeclarations')).toHaveLength(1);
  expect(['httpRoutes', 'models', 'settings'].flatMap(keysRun)).toEqual([]);
});

test('a proposed feature is a route group or an entity, with its code and tests', async () => {
  const codebase = await codebaseOf({
    ...SHOP,
    'src/routes/users.ts': "const router = Router();\nrouter.get('/users', list);\n",
    'src/mail/order-of-sending.ts': 'export const first = 1;\n',
    'test/users.test.ts': "fetch('/users');\n",
  });
  expect(
    findWorkingSets(codebase).map(({ name, description, files, tests }) => [
      name,
      description,
      files.map(({ path }) => path),
      tests,
    ]),
  ).toEqual([
    [
      'orders',
      'The routes under /api/orders, and the Order model.',
      ['src/orders/handlers.ts', 'prisma/schema.prisma', 'src/orders/store.ts'],
      ['src/orders/handlers.test.ts'],
    ],
    [
      'users',
      'The routes under /users, and the User model.',
      ['src/routes/users.ts', 'prisma/schema.prisma'],
      ['test/users.test.ts'],
    ],
  ]);
});
