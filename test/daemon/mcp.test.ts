import { expect, test } from 'vitest';
import { SHOP } from '../support/agent-project.ts';
import { connect } from '../support/mcp.ts';
import { createRepo, temporaryFolder } from '../support/repo.ts';

test('the tools answer through the official client, and follow HEAD', async () => {
  const repo = createRepo(SHOP);
  const { client, call } = await connect(temporaryFolder(), '--root', repo.root);
  const { tools } = await client.listTools();
  expect(tools.slice(0, 4).map(({ name, annotations }) => [name, annotations.readOnlyHint])).toEqual([
    ['context', true],
    ['find', true],
    ['impact', true],
    ['add_note', false],
  ]);

  const [context, found, impact] = await Promise.all([
    call('context', { paths: [`${repo.root}/cart/total.ts`] }),
    call('find', { query: 'rounding to whole cents' }),
    call('impact', { paths: ['money/round.ts'], limit: 1 }),
  ]);
  expect(context.text).toMatch(/# BOOT_CONTEXT[\s\S]*# Module: cart/);
  expect(found.data.results[0].path).toBe('money/round.ts');
  expect(impact.data).toMatchObject({
    dependents: ['cart/total.ts'],
    tests: ['cart/total.test.ts'],
    totals: { dependents: 2 },
  });

  repo.write({
    'cart/server.ts': "const app = express();\napp.get('/cart', show);\napp.post('/pay', pay);\n",
  });
  expect((await call('list', { kind: 'routes', containing: 'PAY' })).text).toBe(
    'POST /pay  cart/server.ts:3  pay',
  );
  expect((await call('list', { kind: 'routes', limit: 1 })).text).toMatch(/^GET \/cart .*\n… and 1 more/);
  repo.write({ 'cart/server.ts': null });

  repo.write({ 'money/round.ts': null });
  expect((await call('check', {})).text).toMatch(/^1 error.*\n\nErrors\n {2}cart\/total.ts:1/);
  repo.git('restore', '.');

  await call('add_note', { text: 'Totals include tax.', module: 'cart' });
  repo.commit({ 'cart/coupon.ts': 'export const redeemCoupon = 1;\n' });
  const { text } = await call('context', { paths: ['cart'], boot: false });
  expect(text).toContain('Totals include tax.');
  expect(text).toContain('redeemCoupon');

  for (const [name, input, message] of [
    ['find', { query: ' ' }, 'nothing to search for'],
    ['find', { text: 'x' }, 'query: is missing'],
    ['impact', {}, 'either paths or base'],
    ['impact', { paths: ['no/such.ts'] }, 'no/such.ts is not a file'],
    ['context', { paths: ['../elsewhere'] }, 'outside this repository'],
    ['add_note', { text: 'Soon.', module: 'refunds' }, 'no module "refunds"'],
  ]) {
    expect(await call(name, input)).toMatchObject({ isError: true, text: expect.stringContaining(message) });
  }
});

test('outside a repository the server starts, and each tool says why it cannot answer', async () => {
  const { call } = await connect(temporaryFolder(), '--root', '${workspaceFolder}');
  expect(await call('context')).toMatchObject({
    isError: true,
    text: expect.stringContaining('git work tree'),
  });
});

test('a pointer stands for its file, unless a file has that name', async () => {
  const repo = createRepo({ ...SHOP, 'cart/log:12': 'text\n' });
  const { call } = await connect(repo.root);
  for (const lines of [':L171', ':L171-180', ':171', ':171:5', ':171:5:', '#L171', '#L171-L180']) {
    const paths = [`money/round.ts${lines}`];
    expect((await call('impact', { paths })).data.paths, lines).toEqual(['money/round.ts']);
    expect((await call('context', { paths, boot: false })).text, lines).not.toContain(lines);
  }
  expect(repo.json('impact', 'cart/log:12', 'cart/total.ts:L1-2').paths).toEqual([
    'cart/log:12',
    'cart/total.ts',
  ]);
  const { stdout } = repo.tryCtxd(['context', 'cart/total.ts:L1', 'round.ts:2', '--json'], { cwd: 'money' });
  expect(JSON.parse(stdout).paths).toMatchObject([
    { path: 'cart/total.ts', type: 'file' },
    { path: 'money/round.ts', type: 'file' },
  ]);
});
