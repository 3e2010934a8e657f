import { expect, onTestFinished, test, vi } from 'vitest';
import { buildPages } from '../../../core/documents/prose/jobs/pages.ts';
import { fetchJob, submitAnswer } from '../../../core/publish/prose/agent-jobs.ts';
import { connect } from '../../support/mcp.ts';
import { spawnCtxd } from '../../support/spawn.ts';
import { BILLING, BOOT, CART, CART_DOC, CHARGE, faithful, LIMIT, shopWithModel, TOTAL } from './support.ts';

const CENTS = { kind: 'purpose', text: 'Sums in cents.', file: CART, quote: 'Math.round(price * 100)' };
const FIFTY = { kind: 'invariant', text: 'The page has fifty rows.', file: CART, quote: 'MAX_ITEMS = 50' };

/** Answers every job, and returns their subjects. */
async function answerAll(opened) {
  const subjects: string[] = [];
  for (let next = await fetchJob(opened); next.job; next = await fetchJob(opened)) {
    const text = next.text.slice(next.text.search(/^(Module: |<before|<module)/m));
    subjects.push(next.job.id.split('.')[0]);
    const receipt = await submitAnswer(opened, { job: next.job.id, ...faithful({ text }).answer });
    expect(receipt.rejected).toEqual([]);
  }
  return subjects;
}

test('an agent writes all the prose, which is pinned and is not bought again', async () => {
  const { repo, asked } = await shopWithModel();
  expect(await answerAll(repo.opened)).toEqual(['cart', 'billing', '_project']);
  expect(repo.read(CART_DOC)).toContain('[model] Purpose: Sums in cents');
  expect(repo.read(BOOT)).toContain('A shopper pays.');
  expect(await repo.enrich()).toMatchObject({ requests: 0, waiting: [] });
  expect(asked()).toEqual([]);

  await repo.change({ [CART]: LIMIT + TOTAL.replace('/ 100', '/ 10') });
  expect(repo.read(CART_DOC)).not.toContain('Sums in cents');
  expect(await answerAll(repo.opened)).toEqual(['cart', '_delta']);
  expect(repo.read(CART_DOC)).toContain('Sums in cents');
});

test('what the API wrote is no job', async () => {
  const { repo } = await shopWithModel();
  await repo.enrich();
  expect(await fetchJob(repo.opened)).toEqual({ job: null, text: expect.stringContaining('up to date') });
});

test('a rejected claim comes back with its reason and can be corrected, and no secret passes', async () => {
  const secret = `lin_api_${'a1B2c3D4e5'.repeat(4)}`;
  const { repo } = await shopWithModel({ [CART]: `${LIMIT}${TOTAL}const service = "${secret}";\n` });
  const { job, text } = await fetchJob(repo.opened);
  expect(text).not.toContain(secret);
  const submit = (claims, more = {}) => submitAnswer(repo.opened, { job: job.id, claims, ...more });
  const bad = [
    [{ quote: 'MAX_ITEMS = 60' }, `not in ${CART}`],
    [{ quote: secret }, `not in ${CART}`],
    [{ quote: 'const service = "[redacted]"' }, 'withheld'],
    [{ quote: '50' }, 'too short'],
    [{ file: 'index.ts' }, `is in ${CART}`],
    [{ file: BILLING, quote: 'const amount = total(prices)' }, 'not in this job'],
    [{ kind: 'flow' }, 'one of purpose'],
    [{ text: 'Long. '.repeat(60) }, '360 characters'],
  ];
  expect(await submit(bad.map(([change]) => ({ ...FIFTY, ...change })))).toMatchObject({
    accepted: 0,
    rejected: bad.map(([, words], index) => ({ claim: index + 1, reason: expect.stringContaining(words) })),
    waiting: expect.arrayContaining(['cart']),
  });

  await submit([{ ...CENTS, text: `Sums in cents for ${secret}.` }]);
  await submit([FIFTY]);
  expect(repo.read(CART_DOC)).toMatch(/Sums in cents for .*redacted.*\n.*fifty rows/);
  await submit([FIFTY], { replace: true });
  expect(repo.read(CART_DOC)).not.toContain('Sums in cents');

  await expect(submitAnswer(repo.opened, [FIFTY])).rejects.toThrow('not in the form');
  await repo.change({ [CART]: LIMIT });
  await expect(submit([FIFTY])).rejects.toThrow('its code may have changed');
});

test('a lease expires unless a page is read', async () => {
  const { repo } = await shopWithModel();
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const [first, second] = [await fetchJob(repo.opened), await fetchJob(repo.opened)];
  expect(await fetchJob(repo.opened)).toEqual({ job: null, text: expect.stringContaining('No job is free') });
  vi.setSystemTime(Date.now() + 10 * 60_000);
  await fetchJob(repo.opened, { job: first.job.id });
  vi.setSystemTime(Date.now() + 10 * 60_000);
  expect((await fetchJob(repo.opened)).job.id).toBe(second.job.id);
  await expect(fetchJob(repo.opened, { job: first.job.id, page: 2 })).rejects.toThrow('no page 2');
  await expect(fetchJob(repo.opened, { job: '../settings' })).rejects.toThrow('No job');
});

test('pages are short, lose nothing, and name the file that they continue', () => {
  const text = `${CHARGE.repeat(300)}${'x'.repeat(30_000)}`;
  const files = [{ path: BILLING, line: 1, text }];
  const pages = buildPages('id', { kind: 'module', module: 'billing', neighbours: [], files });
  const continued = `(continued: <file path="${BILLING}" line="1">)\n`;
  expect(Math.max(...pages.map(({ length }) => length))).toBeLessThanOrEqual(24_000);
  expect(pages[0]).toContain(`This job holds ${BILLING}.`);
  expect(pages.slice(1).every((page) => page.startsWith(continued))).toBe(true);
  expect(pages.join('').replaceAll(continued, '')).toContain(text);
});

test('with no key, the command and MCP take different jobs at once, and either submits', async () => {
  const { repo } = await shopWithModel();
  const run = (args, input?) =>
    spawnCtxd(repo.root, ['enrich', ...args], { input, env: { ANTHROPIC_API_KEY: '' } });
  const { call } = await connect(repo.root);
  const [typed, called] = await Promise.all([run(['--next', '--json']), call('enrich_next')]);
  const [billing, cart] = [JSON.parse(typed.stdout).job.id, /^Job (\S+),/.exec(called.text)[1]].sort();
  expect([billing, cart]).toEqual([expect.stringMatching(/^billing\./), expect.stringMatching(/^cart\./)]);

  const answer = JSON.stringify({ job: cart, claims: [CENTS, { ...FIFTY, quote: 'MAX_ITEMS = 60' }] });
  expect(await run(['--submit', '-'], answer)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Accepted 1 of 2.*\nClaim 2 is rejected/),
  });
  expect((await call('enrich_submit', { job: cart, claims: [FIFTY] })).text).toContain('Accepted 1 of 1');
  expect(repo.read(CART_DOC)).toMatch(/Sums in cents.*\n.*fifty rows/);
});

test("a doc keeps the writer's order, and the context of a file has the claims that it cuts", async () => {
  const { repo } = await shopWithModel();
  const { job } = await fetchJob(repo.opened);
  const claims = Array.from({ length: 15 }, (_, rank) => ({
    ...FIFTY,
    kind: rank === 0 ? 'bug' : 'invariant',
    text: `Rank ${rank}: ${'the page depends on this limit, '.repeat(9)}and so on.`,
  }));
  await submitAnswer(repo.opened, { job: job.id, claims: [...claims, CENTS] });
  const listRanks = (text) => Array.from(text.matchAll(/Rank (\d+)/g), ([, rank]) => Number(rank));
  const doc = repo.read(CART_DOC);
  expect(doc).toMatch(/Purpose: Sums in cents.*\n.*Likely bug: Rank 0/);
  expect(listRanks(doc).length).toBeLessThan(claims.length);
  expect(listRanks(repo.ctxd('context', CART, '--no-boot'))).toEqual([...claims.keys()]);
});
