import { expect, test } from 'vitest';
import { getFlows } from '../../../core/knowledge/application/flows.ts';
import { codebaseOf } from '../../support/codebase.ts';

test('a flow keeps to its subject, and another route stands in for one that only calls helpers', async () => {
  const codebase = await codebaseOf({
    'app.js': `import { writeCookie } from './cookies.js';
import { placeOrder } from './orders.js';
import { Cart } from './cart.js';
app.post('/session', (req, res) => writeCookie(res));
app.post('/cart', (req, res) => {
  const cart = new Cart();
  res.send(cart.total());
});
app.post('/orders', (req, res) => writeCookie(res));
app.put('/orders/:id', (req, res) => placeOrder(req));`,
    'cookies.js': 'export function writeCookie(res) {}\n',
    'cart.js': 'export class Cart {\n  total() {}\n}\n',
    'orders.js':
      "import { writeCookie } from './cookies.js';\nexport function placeOrder(req) {\n  writeCookie(req);\n}\n",
  });
  expect(getFlows(codebase)).toEqual([
    { route: 'PUT /orders/:id', steps: [{ path: 'app.js' }, { path: 'orders.js', name: 'placeOrder' }] },
  ]);
});

test("a flow leaves out a handler's side branch, and a server's wiring", async () => {
  const codebase = await codebaseOf({
    'package.json': '{"scripts":{"start":"node main.js"}}',
    'main.js': "#!/usr/bin/env node\nimport { takeLock } from './store.js';\ntakeLock();\n",
    'app.js': `import { Check, insertCart } from './store.js';
function updateTimeout(req) {
  Check.createFlip(req);
}
function addCart(req) {
  insertCart(req);
}
app.post('/checks/timeout', updateTimeout);
app.post('/carts', addCart);`,
    'store.js': `export class Check {
  static createFlip(req) {}
}
export function insertCart(req) {
  updateCart(req);
}
function updateCart(req) {}
export function takeLock() {}`,
  });
  expect(getFlows(codebase).map(({ steps }) => steps.map(({ name }) => name))).toEqual([
    ['addCart', 'insertCart'],
  ]);
});
