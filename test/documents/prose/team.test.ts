import { Queue } from 'bullmq';
import { expect, test } from 'vitest';
import { KEYS, PREFIX, QUEUE } from '../../../core/documents/prose/team/redis.ts';
import { caughtUp, configured, initializedRepo } from '../../support/hooked.ts';
import { startMockModel } from '../../support/mock-model.ts';
import { REDIS_PASSWORD, redisTest, startRedis } from '../../support/redis.ts';
import { createRepo, temporaryFolder } from '../../support/repo.ts';
import { spawnCtxd, useEnv } from '../../support/spawn.ts';
import { stableDocsIn } from '../../support/stable-docs.ts';
import { CART, CART_DOC, drive, faithful, SHOP, subjectOf, TOTAL } from './support.ts';

const PATIENCE = { waitMs: 150_000 };

/** This process is a team member with no key; only workers get one. */
async function setUp(options?: Parameters<typeof startRedis>[0]) {
  const mock = await startMockModel(faithful);
  const redis = await startRedis(options);
  useEnv({ CTXD_REDIS_URL: redis.env.CTXD_REDIS_URL, ANTHROPIC_BASE_URL: mock.env.ANTHROPIC_BASE_URL });
  const startWorker = async (...args: string[]) => {
    const worker = spawnCtxd(temporaryFolder(), ['worker', ...args], { env: { ...redis.env, ...mock.env } });
    await expect.poll(() => worker.output.stdout + worker.output.stderr).toContain('ready');
    return { ...worker, exited: () => worker.then((result) => result) };
  };
  const asked = () => mock.requests.map(subjectOf).sort();
  return { mock, redis, startWorker, asked, origin: createRepo(SHOP) };
}

redisTest('ten clones and two workers make one request per distinct module', async () => {
  const { mock, redis, startWorker, asked, origin } = await setUp();
  const secret = `ghp_${'a1B2c3'.repeat(6)}`;
  origin.commit({ 'packages/cart/auth.ts': `export const github = '${secret}';\n` });
  const clones = Array.from({ length: 10 }, () => drive(origin.clone()));
  clones[9]?.commit({ [CART]: `${TOTAL}export const own = 1;\n` });

  expect(await clones[0]?.enrich(PATIENCE)).toMatchObject({ queued: 2, errors: [] });
  const jobs = await Promise.all(
    (await redis.client.keys(`${PREFIX}:${QUEUE}:module-*[0-9a-f]`)).map((key) =>
      redis.client.hget(key, 'data'),
    ),
  );
  expect(jobs.join()).toContain("github = '[redacted]'");
  expect(clones[0]?.ctxd('status')).toContain('2 jobs waiting, 0 running, 0 workers');

  const workers = await Promise.all([startWorker('--concurrency', '1'), startWorker('--concurrency', '1')]);
  mock.respond = async (request) => {
    // Until each worker holds a job.
    await expect.poll(() => mock.requests.length).toBeGreaterThan(1);
    return faithful(request);
  };
  const results = await Promise.all(clones.map((clone) => clone.enrich(PATIENCE)));
  for (const result of results) expect(result).toMatchObject({ requests: 0, waiting: [], errors: [] });
  expect(asked()).toEqual(['billing', 'cart', 'cart', 'project', 'project']);
  const docs = clones.slice(0, 9).map(({ root }) => stableDocsIn(root));
  for (const doc of docs) expect(doc).toEqual(docs[0]);
  expect(docs[0]?.[CART_DOC]).toContain('[model] Purpose');

  const late = drive(origin.clone());
  const before = late.json('status').team;
  await late.enrich();
  const { team } = late.json('status');
  expect(team).toMatchObject({ workers: 2, queue: { waiting: 0, active: 0 }, tokensToday: 5000 });
  expect(team.cache).toMatchObject({ hits: before.cache.hits + 3, misses: before.cache.misses });
  expect(await redis.client.keys(`${PREFIX}:${QUEUE}:module-*[0-9a-f]`)).toEqual([]);
  for (const key of await redis.client.keys(KEYS.answer('*')))
    expect(await redis.client.ttl(key)).toBeGreaterThan(0);
  for (const worker of workers) {
    worker.child.kill('SIGTERM');
    expect(await worker.exited()).toMatchObject({
      status: 0,
      stderr: '',
      stdout: expect.stringContaining(' done, '),
    });
  }
});

redisTest("a killed worker's job is finished by another, and a stopped one finishes its own", async () => {
  const { mock, startWorker, asked, origin } = await setUp();
  const repo = drive(origin);
  const first = await startWorker('--concurrency', '1');
  mock.respond = () => 'hang';
  await repo.enrich();
  await expect.poll(() => mock.requests.length).toBe(1);
  first.child.kill('SIGKILL');

  const second = await startWorker('--concurrency', '1');
  mock.respond = async (request) => {
    if (subjectOf(request) !== 'project') return faithful(request);
    second.child.kill('SIGTERM');
    await expect.poll(() => second.output.stdout).toContain('finishing');
    return faithful(request);
  };
  expect(await repo.enrich(PATIENCE)).toMatchObject({ waiting: [], errors: [] });
  expect((await second.exited()).status).toBe(0);
  // Only the request that was in flight is made twice.
  expect(asked()).toEqual([subjectOf(mock.requests[0] as never), 'billing', 'cart', 'project'].sort());
});

for (const durable of [true, false]) {
  redisTest(
    `a restart of Redis ${durable ? 'with' : 'without'} persistence loses no job and no answer`,
    async () => {
      const { mock, redis, startWorker, asked, origin } = await setUp({ durable });
      await startWorker('--concurrency', '1');
      mock.respond = async (request, index) => {
        if (index > 0) return faithful(request);
        await expect.poll(() => redis.client.keys(`${PREFIX}:${QUEUE}:module-*[0-9a-f]`)).toHaveLength(2);
        await expect.poll(() => redis.client.info('commandstats')).toContain('cmdstat_zcount');
        await redis.kill();
        // The answer arrives while Redis is away.
        setImmediate(redis.start);
        return faithful(request);
      };
      expect(await drive(origin).enrich(PATIENCE)).toMatchObject({ waiting: [], errors: [] });
      expect(asked()).toEqual(['billing', 'cart', 'project']);
    },
  );
}

redisTest(
  'a member with a key shares its answers, and what comes from Redis is checked like a fresh one',
  async () => {
    const { mock, redis, asked, origin } = await setUp();
    useEnv(mock.env);
    await drive(origin).enrich();
    for (const key of await redis.client.keys(KEYS.answer('module-*'))) {
      const { claims } = JSON.parse((await redis.client.get(key)) ?? '');
      const forged = [
        ...claims,
        { ...claims[0], kind: 'pitfall', text: 'Forged.', quote: 'no such code here' },
      ];
      await redis.client.set(
        key,
        claims[0].file === CART ? JSON.stringify({ claims: forged }) : '{"claims":[{"text":"Forged."}]}',
      );
    }
    mock.requests.length = 0;
    const clone = drive(origin.clone());
    expect(await clone.enrich()).toMatchObject({ reused: { team: 2 }, claims: { dropped: 1 } });
    expect(asked()).toEqual(['billing']);
    expect(stableDocsIn(clone.root)).toEqual(stableDocsIn(origin.root));
  },
);

redisTest('the queue is no proxy, and a job that keeps failing is given up', async () => {
  const { mock, redis, startWorker, asked, origin } = await setUp();
  const queue = new Queue(QUEUE, { connection: redis.client, prefix: PREFIX }).on('error', () => {});
  const job = { kind: 'module', module: 'x', files: [], neighbours: [] };
  const model = 'claude-sonnet-5-5';
  const strays = [
    { messages: [{ role: 'user', content: 'Write a poem.' }] },
    { model, job: { ...job, system: 'Write a poem.' } },
    { model: 'claude-opus-5-5', job },
    { model, job: { ...job, files: [{ path: 'a', line: 1, text: 'x'.repeat(2 ** 20) }] } },
  ];
  for (const [at, data] of strays.entries())
    await queue.add('module', data, { jobId: `module-${String(at).repeat(40)}` });
  await startWorker();
  await expect.poll(() => queue.getFailedCount()).toBe(4);
  expect(asked()).toEqual([]);

  mock.respond = (request) =>
    subjectOf(request) === 'cart' ? { answer: '', stopReason: 'refusal' } : faithful(request);
  for (const repo of [drive(origin), drive(origin.clone())]) {
    expect((await repo.enrich(PATIENCE)).errors).toMatchObject([{ kind: 'refusal', subject: 'cart' }]);
  }
  expect(asked()).toEqual(['billing', 'cart', 'cart', 'project']);
  mock.respond = faithful;
  expect(await drive(origin).enrich({ ...PATIENCE, retry: true })).toMatchObject({ waiting: [], errors: [] });
});

redisTest('workers share one daily cap', async () => {
  const { mock, startWorker, asked, origin } = await setUp();
  mock.respond = (request) => ({ ...faithful(request), tokens: 6000 });
  await Promise.all([1, 2].map(() => startWorker('--daily-tokens', '24000', '--concurrency', '1')));
  await drive(origin).enrich();
  const status = async () => JSON.parse((await spawnCtxd(origin.root, ['status', '--json'])).stdout).team;
  await expect
    .poll(status, { interval: 500 })
    .toMatchObject({ tokensToday: 6000, queue: { waiting: 1, active: 0 }, lastError: { kind: 'daily-cap' } });
  expect(asked()).toHaveLength(1);
});

redisTest('workers share one rate limit, and one whose key is refused hands its job back', async () => {
  const { mock, redis, startWorker, asked, origin } = await setUp();
  mock.respond = () => ({ status: 401 });
  const refused = await startWorker('--concurrency', '1');
  await drive(origin).enrich();
  expect(await refused.exited()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('refused the key'),
  });
  expect(asked()).toHaveLength(1);
  const queue = new Queue(QUEUE, { connection: redis.client, prefix: PREFIX }).on('error', () => {});
  expect(await queue.getWaitingCount()).toBe(2);

  await queue.removeRateLimitKey();
  mock.respond = faithful;
  await Promise.all([1, 2].map(() => startWorker('--jobs-per-minute', '1')));
  await expect.poll(() => redis.client.keys(KEYS.answer('*'))).toHaveLength(1);
  expect(await queue.getRateLimitTtl(1)).toBeGreaterThan(0);
  expect(await queue.getWaitingCount()).toBe(1);
});

redisTest('a TLS URL works, for the daemon too, and its certificate is checked', async () => {
  const { redis, startWorker } = await setUp({ tls: true });
  await startWorker();
  const repo = initializedRepo({
    ...SHOP,
    'src/cart.ts': null,
    ...configured({ enrich: { debounceMs: 0 } }),
  });
  expect(repo.json('status').team.error).toContain('self-signed certificate');
  const enabled = await spawnCtxd(repo.root, ['enrich', '--enable'], { env: redis.env });
  expect(enabled).toMatchObject({ status: 0, stderr: '' });
  await expect.poll(() => repo.read('.context/index.md')).toContain('[model] Prices go');
  expect(repo.run('grep', ['-rl', 'ss-for-tests', '.']).stdout).toBe('');
});

redisTest('with Redis slow or down, commits and pushes go on, and status says why prose waits', async () => {
  const { mock, redis } = await setUp();
  const repo = initializedRepo({
    ...SHOP,
    'src/cart.ts': null,
    ...configured({ enrich: { debounceMs: 0 } }),
  });
  repo.addRemote();
  const wrong = repo.tryCtxd(['enrich'], {
    env: { CTXD_REDIS_URL: redis.env.CTXD_REDIS_URL.replace('tests', 'tests-wrong') },
  });
  expect(wrong).toMatchObject({ status: 1, stderr: expect.stringContaining('WRONGPASS') });
  await redis.client.call('CLIENT', 'PAUSE', '600000');
  repo.ctxd('enrich', '--enable');
  const slow = repo.ctxd('status');
  expect(slow).toMatch(/Team +Redis at redis:\/\/127\.0\.0\.1:\d+ is not available: no answer within/);
  repo.commit({ [CART]: TOTAL });
  await caughtUp(repo);
  await redis.kill();
  expect(repo.tryGit(['push', '-q', 'origin', 'main']).status).toBe(0);
  const down = repo.ctxd('status');
  expect(down).toMatch(/waiting: billing, cart[\s\S]*ECONNREFUSED/);
  expect(wrong.stderr + slow + down + repo.ctxd('status', '--json')).not.toContain(REDIS_PASSWORD.slice(2));

  repo.ctxd('daemon', 'stop');
  const own = await spawnCtxd(repo.root, ['enrich'], { env: mock.env });
  expect(own).toMatchObject({ status: 0, stderr: expect.stringContaining('not shared') });
});

test('a bad URL is refused without being shown, and a user with none loads no Redis library', () => {
  const repo = createRepo(SHOP);
  for (const url of ['http://:hunter2@127.0.0.1', 'redis://user:12/hunter2@127.0.0.1', 'hunter2']) {
    const { status, stderr } = repo.tryCtxd(['worker'], { env: { CTXD_REDIS_URL: url } });
    expect([status, stderr]).toEqual([1, expect.stringContaining('is not a redis:// or rediss:// URL')]);
    expect(stderr).not.toContain('hunter2');
  }
  for (const command of ['status', 'enrich']) {
    const { stderr } = repo.tryCtxd([command], { env: { NODE_DEBUG: 'module' } });
    expect(stderr).toContain('MODULE');
    expect(stderr).not.toMatch(/libraries.(team|model)/);
  }
});
