import { expect, test } from 'vitest';
import { caughtUp, configured, initializedRepo, logOf } from '../../support/hooked.ts';
import { DUMMY_KEY, startMockModel } from '../../support/mock-model.ts';
import { createRepo } from '../../support/repo.ts';
import { spawnCtxd, useEnv } from '../../support/spawn.ts';
import { BILLING, CART, CART_DOC, CHARGE, faithful, SHOP, subjectOf, TOTAL } from './support.ts';

const EAGER = { daemon: { debounceMs: 0, idleExitMs: 300 }, enrich: { debounceMs: 0, concurrency: 1 } };

async function setUp(config: object = EAGER) {
  const mock = await startMockModel(faithful);
  useEnv(mock.env);
  const repo = initializedRepo({ ...SHOP, 'src/cart.ts': null, ...configured(config) });
  /** An idle daemon has done all its chores. */
  const rested = async () => {
    await caughtUp(repo);
    await expect.poll(() => logOf(repo).at(-1)?.msg).toBe('exiting');
  };
  return { mock, repo, rested };
}

test('neither a key nor a tracked file turns it on; --enable does, and --disable stops it', async () => {
  const { mock, repo, rested } = await setUp({
    ...EAGER,
    enrich: { ...EAGER.enrich, enabled: true, baseURL: 'http://127.0.0.1:9' },
  });
  repo.commit({ [CART]: TOTAL });
  await rested();
  expect(mock.requests).toEqual([]);
  expect(repo.exists('.git/ctxd/prose')).toBe(false);

  repo.ctxd('enrich', '--enable', '--model', 'claude-haiku-5-5');
  await expect.poll(() => repo.read(CART_DOC)).toContain('[model] Purpose');
  await rested();
  expect(mock.requests.map(({ body }) => body.model)).toEqual(Array(4).fill('claude-haiku-5-5'));
  expect(repo.json('status')).toMatchObject({
    fresh: true,
    prose: { enabled: true, tokens: { today: 4000 }, waiting: [] },
  });

  mock.requests.length = 0;
  repo.commit({ [BILLING]: `${CHARGE}export const fee = 1;\n` });
  await rested();
  expect(mock.requests.map(subjectOf)).toEqual(['billing', 'delta']);

  repo.ctxd('enrich', '--disable');
  repo.commit({ [BILLING]: `${CHARGE}export const fee = 2;\n` });
  await rested();
  expect(mock.requests).toHaveLength(2);
  expect(repo.ctxd('status')).toContain('waiting: billing, the overview');
  expect(repo.git('status', '--porcelain')).toBe('');
  expect(repo.run('grep', ['-rl', DUMMY_KEY, '.']).stdout).toBe('');
});

test('a model that hangs delays neither a refresh, a push nor the daemon leaving', async () => {
  const { mock, repo } = await setUp();
  mock.respond = () => 'hang';
  repo.addRemote();
  repo.ctxd('enrich', '--enable');
  await expect.poll(() => mock.requests.length).toBe(1);
  repo.commit({ [CART]: 'export const renamed = 1;\n' });
  await caughtUp(repo);
  expect(repo.read(CART_DOC)).toContain('renamed');
  expect(repo.tryGit(['push', '-q', 'origin', 'main']).status).toBe(0);
  repo.ctxd('daemon', 'stop');
  expect(logOf(repo).at(-1)).toMatchObject({ msg: 'exiting', reason: 'stopped' });
  expect(mock.requests).toHaveLength(1);
});

test('after a refused key the background stops asking, until the user runs it', async () => {
  const { mock, repo, rested } = await setUp();
  mock.respond = () => ({ status: 401, message: `invalid key ${DUMMY_KEY}` });
  repo.ctxd('enrich', '--enable');
  await expect.poll(() => mock.requests.length).toBe(1);
  repo.commit({ [CART]: TOTAL });
  await rested();
  expect(mock.requests).toHaveLength(1);
  expect(repo.ctxd('status')).toMatch(
    /Prose error +The API refused the key \(401: invalid key \[redacted\]\)/,
  );
  expect(repo.run('grep', ['-rl', DUMMY_KEY, '.']).stdout).toBe('');

  mock.respond = faithful;
  expect(await spawnCtxd(`${repo.root}/packages`, ['enrich'])).toMatchObject({ status: 0, stderr: '' });
  expect(repo.json('status').prose).toMatchObject({ waiting: [], lastError: null });
});

test('the background comes back after a rate limit, a bounded number of times', async () => {
  const { mock, repo, rested } = await setUp();
  mock.respond = () => ({ status: 429, headers: { 'retry-after': '0' } });
  repo.ctxd('enrich', '--enable');
  await rested();
  expect(mock.requests).toHaveLength(9);
  expect(repo.json('status').prose.lastError).toMatchObject({ kind: 'rate-limited' });
});

test('the command says what is missing or wrong', () => {
  const repo = createRepo(SHOP);
  const dryRun = repo.tryCtxd(['enrich', '--dry-run']);
  expect(dryRun.stdout).toMatch(/^Would send 3 requests to claude-sonnet-5-5, about \d+ input tokens/);
  expect(repo.tryCtxd(['enrich'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('ANTHROPIC_API_KEY'),
  });
  expect(repo.tryCtxd(['enrich', '--enable', '--dry-run']).status).toBe(64);
  const env = { CTXD_DAILY_TOKENS: 'lots' };
  expect(repo.tryCtxd(['enrich'], { env }).stderr).toContain('CTXD_DAILY_TOKENS must be a whole number');
  expect(repo.tryCtxd(['status'], { env })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('CTXD_DAILY_TOKENS'),
  });
});
