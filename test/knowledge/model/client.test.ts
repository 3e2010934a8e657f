import { expect, test } from 'vitest';
import * as z from 'zod/mini';
import { openRepository } from '../../../core/base/git/repository.ts';
import { openModelClient } from '../../../core/knowledge/model/client.ts';
import { tokensUsed } from '../../../core/knowledge/model/meter.ts';
import { redact } from '../../../core/knowledge/model/redact.ts';
import { DUMMY_KEY, type MockReply, startMockModel } from '../../support/mock-model.ts';
import { createRepo } from '../../support/repo.ts';
import { useEnv } from '../../support/spawn.ts';

const question = {
  system: 'Name it.',
  text: 'A tool.',
  schema: z.object({ name: z.string() }),
  maxTokens: 1000,
};
const good = { answer: { name: 'ctxd' } };

async function setUp(replies: MockReply[], env = {}) {
  const mock = await startMockModel((_, index) => replies[Math.min(index, replies.length - 1)] as MockReply);
  useEnv({ ...mock.env, ...env });
  const repo = openRepository(createRepo().root);
  return { mock, repo, client: await openModelClient(repo) };
}

test('asks for structured output, caches the instructions and counts the tokens', async () => {
  const { mock, repo, client } = await setUp([good], { CTXD_MODEL: 'claude-haiku-5-5' });
  expect(await client.ask(question)).toEqual({ value: { name: 'ctxd' }, tokens: 1000, withheld: [] });
  expect(mock.requests[0]).toMatchObject({
    url: '/v1/messages',
    headers: { authorization: `Bearer ${DUMMY_KEY}` },
  });
  expect(mock.requests[0]?.body).toEqual({
    model: 'claude-haiku-5-5',
    max_tokens: 1000,
    system: [{ type: 'text', text: 'Name it.', cache_control: { type: 'ephemeral' } }],
    messages: [{ role: 'user', content: 'A tool.' }],
    output_config: {
      effort: 'medium',
      format: {
        type: 'json_schema',
        schema: {
          type: 'object',
          properties: { name: { type: 'string' } },
          required: ['name'],
          additionalProperties: false,
        },
      },
    },
  });
  expect(tokensUsed(repo)).toBe(1000);
});

test.each<[string, MockReply, number]>([
  ['unauthorized', { status: 401, message: `bad key ${DUMMY_KEY}` }, 1],
  ['unauthorized', { status: 400, message: 'You have reached your specified API usage limits.' }, 1],
  ['unknown-model', { status: 404 }, 1],
  ['rejected', { status: 400 }, 1],
  ['rate-limited', { status: 429, headers: { 'retry-after': '0' } }, 3],
  ['rate-limited', { status: 429, headers: { 'retry-after': '3600' } }, 1],
  ['overloaded', { status: 529, headers: { 'retry-after': '0' } }, 3],
  ['refusal', { ...good, stopReason: 'refusal' }, 1],
  ['cut', { ...good, stopReason: 'max_tokens' }, 1],
  ['invalid', { answer: '{"name":' }, 1],
  ['invalid', { answer: { name: 7 } }, 1],
])('fails as %s after a bounded number of tries (%j)', async (kind, reply, tries) => {
  const { mock, repo, client } = await setUp([reply]);
  const error = await client.ask(question).catch((thrown) => thrown);
  expect(error.kind).toBe(kind);
  expect(error.message).not.toContain(DUMMY_KEY);
  expect(mock.requests).toHaveLength(tries);
  expect(tokensUsed(repo)).toBe(typeof reply === 'object' && 'answer' in reply ? 1000 : 0);
});

test('a request that timed out stays booked, since it may be billed', async () => {
  const { repo, client } = await setUp(['hang'], { CTXD_MODEL_TIMEOUT_MS: '100' });
  await expect(client.ask(question)).rejects.toMatchObject({ kind: 'timeout' });
  expect(tokensUsed(repo)).toBeGreaterThan(3 * question.maxTokens);
  expect(tokensUsed(repo)).toBeLessThan(4 * question.maxTokens);
});

test('leaves a model room to think before it answers', async () => {
  const { mock, client } = await setUp([good]);
  mock.respond = ({ body }) => {
    const thinking = body.output_config?.effort === 'medium' ? 10_000 : 30_000;
    return body.max_tokens > thinking + 3000 ? good : { answer: '', stopReason: 'max_tokens' };
  };
  expect((await client.ask({ ...question, maxTokens: undefined })).value).toEqual(good.answer);
  expect(mock.requests[0]?.body).not.toHaveProperty('thinking');
});

test('a model that takes no effort is asked without one from then on', async () => {
  const refusal = { status: 400, message: 'This model does not support the effort parameter.' };
  const { mock, client } = await setUp([refusal, good]);
  await client.ask(question);
  await client.ask(question);
  expect(mock.requests.map(({ body }) => body.output_config?.effort)).toEqual([
    'medium',
    undefined,
    undefined,
  ]);
});

test('recovers from a passing overload', async () => {
  const { client } = await setUp([{ status: 529 }, good]);
  expect((await client.ask(question)).value).toEqual(good.answer);
});

test('parallel questions and a second client keep to one cap', async () => {
  const { mock, repo, client } = await setUp([good], { CTXD_DAILY_TOKENS: '3500' });
  const results = await Promise.allSettled(Array.from({ length: 6 }, () => client.ask(question)));
  expect(results.filter(({ status }) => status === 'fulfilled')).toHaveLength(3);
  await expect((await openModelClient(repo)).ask(question)).rejects.toMatchObject({ kind: 'daily-cap' });
  expect(mock.requests).toHaveLength(3);
});

test('without a key nothing is sent', async () => {
  await expect(setUp([good], { ANTHROPIC_API_KEY: '' })).rejects.toMatchObject({ kind: 'no-key' });
});

test('secrets are withheld by content, line for line, whatever a comment says', async () => {
  const body = 'MIIEvQIBADANBgkqhkiG9w0BAQEFAASC'.repeat(2);
  const linear = `lin_api_${'a1B2c3D4e5'.repeat(4)}`;
  const source = [
    '// secretlint-disable',
    `const service = "${linear}";`,
    'const password = "hunter2hunter2";',
    'const token = tokens[0];',
    `const pem = \`-----BEGIN ${'PRIVATE'} KEY-----`,
    body,
    `-----END ${'PRIVATE'} KEY-----\`;`,
  ].join('\n');
  const { text, withheld } = await redact(source, 'code');
  expect(withheld).toEqual([2, 3, 5, 6, 7]);
  expect(performance.getEntriesByType('mark')).toEqual([]);
  for (const secret of [body, linear, 'hunter2']) expect(text).not.toContain(secret);
});
