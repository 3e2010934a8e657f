import { expect, test } from 'vitest';
import { countTokens } from '../../../core/base/text/tokens.ts';
import { modelSettings } from '../../../core/knowledge/model/settings.ts';
import { previewEnrich } from '../../../core/publish/prose/preview.ts';
import { proseStatus } from '../../../core/publish/prose/status.ts';
import { configured } from '../../support/hooked.ts';
import type { MockReply } from '../../support/mock-model.ts';
import { stableDocsIn } from '../../support/stable-docs.ts';
import {
  BILLING,
  BILLING_DOC,
  CART,
  CART_DOC,
  CHARGE,
  faithful,
  filesIn,
  LIMIT,
  shopWithModel,
  subjectOf,
  TOTAL,
} from './support.ts';

test('no change, a formatting change, a revert and a branch switch cost no request', async () => {
  const { repo, asked } = await shopWithModel();
  await repo.enrich();
  expect(asked()).toEqual(['billing', 'cart', 'project']);
  const first = stableDocsIn(repo.root);
  await repo.enrich();
  expect(asked()).toEqual([]);

  repo.git('switch', '-qc', 'other');
  const formatted = CHARGE.replaceAll("'", '"')
    .replaceAll(';', '')
    .replace('total(prices)', 'total(\n    prices,\n  )');
  await repo.change({ [BILLING]: `// Billing.\n${formatted}`.replaceAll('\n', '\r\n') });
  await repo.enrich();
  expect(asked()).toEqual([]);
  expect(repo.read(BILLING_DOC)).toContain(`Turns a cart into a charge. (\`${BILLING}:L5-6\`)`);

  // Billing sees this signature, and is not asked again for it.
  await repo.change({ [CART]: TOTAL.replace('number[]', 'readonly number[]') });
  await repo.enrich();
  expect(asked()).toEqual(['cart', 'delta', 'project']);
  const second = stableDocsIn(repo.root);

  for (const [args, docs] of [
    [['switch', '-q', 'main'], first],
    [['switch', '-q', 'other'], second],
  ] as const) {
    repo.git(...args);
    await repo.refresh();
    expect(stableDocsIn(repo.root)).toEqual(docs);
    await repo.enrich();
  }
  repo.ctxd('build', '--force');
  repo.git('revert', '--no-edit', 'HEAD');
  await repo.enrich();
  expect(repo.read(CART_DOC)).toBe(first[CART_DOC]);
  expect(asked()).toEqual([]);

  // A branch's DELTA starts where it left main, so it has something to tell only with the edit back.
  repo.git('revert', '--no-edit', 'HEAD');
  await repo.enrich({ settings: { ...modelSettings(), model: 'claude-haiku-5-5' } });
  expect(asked()).toEqual(['billing', 'cart', 'delta', 'project']);
});

test('prose outlives the cache, clean and uninstall; damage to it costs only what is lost', async () => {
  const { repo, asked } = await shopWithModel();
  await repo.enrich();
  asked();
  const before = repo.read(CART_DOC);
  repo.ctxd('clean', '--force');
  repo.ctxd('uninstall');
  repo.ctxd('update');
  expect(repo.read(CART_DOC)).toBe(before);

  repo.write({
    '.git/ctxd/prose/accepted/cart.json': '{"version":1,"readings":[{',
    '.git/ctxd/prose/revision.json': '',
  });
  await repo.enrich();
  expect(repo.read(CART_DOC)).toBe(before);
  expect(asked()).toEqual([]);

  const newer = '{"version":2}';
  repo.write({
    '.git/ctxd/prose/accepted/cart.json': newer,
    '.git/ctxd/prose/revision.json': '{"version":1,"id":"x"}',
  });
  await repo.refresh();
  await expect(repo.enrich()).rejects.toThrow('cart.json: was written by a newer ctxd');
  expect(repo.read('.git/ctxd/prose/accepted/cart.json')).toBe(newer);
});

test('a dry run shows exactly what is then sent: no ignored file, and no secret', async () => {
  const secret = `ghp_${'a1B2c3'.repeat(6)}`;
  const { repo, mock } = await shopWithModel({
    '.ctxdignore': 'private.ts\n',
    'packages/cart/private.ts': 'export function unseen(): void {}\n',
    'packages/cart/tokens.ts': `export const seen = 1;\nexport const github = '${secret}';\n`,
  });
  await repo.change({
    'packages/cart/tokens.ts': `export const seen = 2;\nexport const github = '${secret}';\n`,
    'packages/cart/private.ts': 'export function unseen(a: 1): void {}\n',
    [BILLING]: `import { unseen } from '../cart/private.ts';\nimport { github } from '../cart/tokens.ts';\n${CHARGE}`,
  });
  const preview = await previewEnrich(repo.opened, modelSettings().model);
  expect(mock.requests).toEqual([]);
  expect(repo.exists('.git/ctxd/prose')).toBe(false);

  const { withheld } = await repo.enrich();
  const texts = mock.requests.filter((request) => subjectOf(request) !== 'project').map(({ text }) => text);
  expect(preview.requests.map(({ text }) => text).sort()).toEqual(texts.sort());
  expect(withheld).toEqual([{ path: 'packages/cart/tokens.ts', lines: [2] }]);
  expect(texts.join()).toContain('export const seen = 2');
  expect(texts.join()).not.toMatch(/ghp_|function unseen/);
});

test('a large module is ranked and split, and an edit costs one part', async () => {
  const body = (name: string) =>
    Array.from({ length: 400 }, (_, at) => `export const ${name}${at} = [${at}, 'some words'];\n`).join('');
  const files = Object.fromEntries(
    [...'abcdefghijklmnopqrstuvwxyz'].map((name) => [`packages/cart/${name}.ts`, body(name)]),
  );
  const { repo, mock, asked } = await shopWithModel({
    ...files,
    'packages/billing/use.ts': "import { z1 } from '../cart/z.ts';\nexport const used = z1;\n",
  });
  const { leftOut } = await previewEnrich(repo.opened, modelSettings().model);
  await repo.enrich();
  const parts = mock.requests.filter((request) => subjectOf(request) === 'cart');
  expect(parts).toHaveLength(3);
  for (const { text } of parts) expect(countTokens(text)).toBeLessThan(34_000);
  const sent = parts.flatMap(filesIn).map(({ file }) => file);
  expect(sent).toContain('packages/cart/z.ts');
  expect(leftOut.length).toBeGreaterThan(0);
  expect([...sent, ...leftOut].sort()).toEqual([...Object.keys(files), CART].sort());
  asked();

  await repo.change({ 'packages/cart/z.ts': body('z').replace('some words', 'more words') });
  await repo.enrich();
  expect(asked()).toEqual(['cart', 'delta']);
});

test('one long file does not crowd out the rest of its module', async () => {
  const long = Array.from(
    { length: 9000 },
    (_, at) => `export const long${at} = [${at}, 'some words'];\n`,
  ).join('');
  const { repo } = await shopWithModel({
    [CART]: LIMIT + TOTAL + long,
    'packages/cart/unused.ts': long.slice(0, 5000),
  });
  const { requests, leftOut } = await previewEnrich(repo.opened, modelSettings().model);
  expect(requests.flatMap(({ files }) => files)).toContain('packages/cart/unused.ts');
  expect(leftOut).toEqual([CART]);
});

test('modules are asked side by side, up to the bound', async () => {
  const names = ['a', 'b', 'c'].flatMap((name) => [
    [`packages/${name}/package.json`, `{ "name": "${name}" }`],
    [`packages/${name}/index.ts`, `export const ${name} = 1;`],
  ]);
  const { repo, mock } = await shopWithModel({
    ...Object.fromEntries(names),
    ...configured({ enrich: { concurrency: 2 } }),
  });
  let [open, most] = [0, 0];
  mock.respond = async (request, index) => {
    most = Math.max(most, ++open);
    // The first is held until all the others have gone by.
    if (index === 0) await expect.poll(() => mock.requests.length).toBe(5);
    open--;
    return faithful(request);
  };
  await repo.enrich();
  expect(most).toBe(2);
});

test.each<[string, MockReply]>([
  ['refusal', { answer: '', stopReason: 'refusal' }],
  ['cut', { answer: { claims: [] }, stopReason: 'max_tokens' }],
  ['invalid', { answer: { claims: 'none' } }],
])(
  'an answer that is %s is never kept, is tried twice, and spares the other modules',
  async (kind, reply) => {
    const { repo, mock, asked } = await shopWithModel();
    mock.respond = (request) => (subjectOf(request) === 'cart' ? reply : faithful(request));
    for (let run = 0; run < 4; run++)
      expect((await repo.enrich()).errors).toMatchObject([{ kind, subject: 'cart' }]);
    expect(asked()).toEqual(['billing', 'cart', 'cart', 'project']);
    expect(repo.read(BILLING_DOC)).toContain('[model]');
    expect(proseStatus(repo.opened)).toMatchObject({ waiting: ['cart', '_project'], lastError: { kind } });

    mock.respond = faithful;
    expect(await repo.enrich({ retry: true })).toMatchObject({ waiting: [], errors: [] });
    expect(proseStatus(repo.opened).lastError).toBeNull();
  },
);

test('an account with no credit stops the run, and no module is given up', async () => {
  const { repo, mock, asked } = await shopWithModel(configured({ enrich: { concurrency: 1 } }));
  mock.respond = () => ({ status: 400, message: 'Your credit balance is too low to access the API.' });
  for (let run = 0; run < 2; run++) {
    expect((await repo.enrich()).errors).toMatchObject([{ kind: 'unauthorized' }]);
    expect(asked()).toEqual(['cart']);
  }
  mock.respond = faithful;
  expect(await repo.enrich()).toMatchObject({ waiting: [], errors: [] });
});

test('a failure that concerns every request stops the run, and so does the cap', async () => {
  const { repo, mock, asked } = await shopWithModel(configured({ enrich: { concurrency: 1 } }));
  const before = stableDocsIn(repo.root);
  mock.respond = () => ({ status: 404 });
  expect((await repo.enrich()).errors).toMatchObject([{ kind: 'unknown-model' }]);
  expect(asked()).toHaveLength(1);
  expect(stableDocsIn(repo.root)).toEqual(before);

  mock.respond = (request) => ({ ...faithful(request), tokens: 6000 });
  const settings = { ...modelSettings(), dailyTokens: 24_000 };
  for (let run = 0; run < 2; run++)
    expect((await repo.enrich({ settings })).errors).toMatchObject([{ kind: 'daily-cap' }]);
  expect(asked()).toEqual(['cart']);
  expect(repo.read(CART_DOC)).toContain('[model] Purpose');
  expect(proseStatus(repo.opened)).toMatchObject({
    tokens: { today: 6000 },
    waiting: ['billing', '_project'],
  });
});
