// The connection, and what clients and workers keep in Redis.
import { isIP } from 'node:net';
import { Redis, type RedisOptions } from 'ioredis';
import { parseJsonObject } from '../../../base/text/json.ts';
import { clip, plain } from '../../../base/text/markdown.ts';
import { isFailureKind } from '../../../knowledge/model/failure.ts';
import type { Meter } from '../../../knowledge/model/meter.ts';
import { type AnswerCache, PROMPT_VERSION } from '../jobs/job.ts';
import type { Trouble } from '../journal.ts';
import { type RedisAddress, teamError } from './address.ts';

/** Its version is that of everything under it, so another format never meets this one. */
export const PREFIX = 'ctxd:v1';
/** A worker only ever sees jobs for the prompts that it has. */
export const QUEUE = `prose-${PROMPT_VERSION}`;
export const DAY_SECONDS = 24 * 60 * 60;
export const WORKER_LIFE_MS = 20_000;

const ANSWER_SECONDS = 90 * DAY_SECONDS;
const MAX_ANSWER_LENGTH = 256 * 1024;

export const KEYS = {
  answer: (key: string): string => `${PREFIX}:answer:${key}`,
  failure: (key: string): string => `${PREFIX}:failure:${key}`,
  tokens: (day: string): string => `${PREFIX}:tokens:${day}`,
  lookups: `${PREFIX}:lookups`,
  workers: `${PREFIX}:workers:${PROMPT_VERSION}`,
  trouble: `${PREFIX}:trouble`,
};

export async function withTimeout<T>(timeoutMs: number, work: Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`no answer within ${timeoutMs / 1000} s`)), timeoutMs);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

export async function connect(
  address: RedisAddress,
  timeoutMs: number,
  options: RedisOptions,
): Promise<Redis> {
  const { href, protocol, hostname } = address.url;
  // Hosted servers choose their certificate by this name, which ioredis does not send by itself.
  const servername = isIP(hostname.replace(/[[\]]/g, '')) ? undefined : hostname;
  const tls = protocol === 'rediss:' ? { tls: { servername } } : {};
  let redis: Redis | undefined;
  let cause: unknown;
  try {
    redis = new Redis(href, { lazyConnect: true, disconnectTimeout: 0, ...tls, ...options });
    redis.on('error', (error) => {
      cause ??= error;
    });
    await withTimeout(timeoutMs, redis.connect());
    return redis;
  } catch (error) {
    redis?.disconnect();
    throw teamError(address, cause ?? error);
  }
}

export function sharedAnswers(redis: Redis): AnswerCache {
  return {
    async get(key) {
      const text = await redis.get(KEYS.answer(key));
      return text && text.length <= MAX_ANSWER_LENGTH ? parseJsonObject(text) : undefined;
    },
    async put(key, answer) {
      await redis.set(KEYS.answer(key), JSON.stringify(answer), 'EX', ANSWER_SECONDS);
    },
  };
}

/** What a worker recorded. Anyone on the team can write there, so it is read as text from outside. */
export function asTrouble(text: string | null): Trouble | undefined {
  const { kind, message, at } = parseJsonObject(text ?? undefined) ?? {};
  if (!isFailureKind(kind) || typeof message !== 'string') return undefined;
  return { kind, message: plain(clip(message, 400)), at: plain(clip(String(at), 30)) };
}

const ADD_WITHIN_CAP = `
  local total = math.max(0, tonumber(redis.call('GET', KEYS[1]) or '0') + tonumber(ARGV[1]))
  if ARGV[2] ~= '' and total > tonumber(ARGV[2]) then return 0 end
  redis.call('SET', KEYS[1], string.format('%d', total), 'EX', ARGV[3])
  return 1`;

/** One count for all workers. */
export function sharedMeter(redis: Redis, cap: number): Meter {
  const add = (day: string, tokens: number, limit: number | ''): Promise<unknown> =>
    redis.eval(ADD_WITHIN_CAP, 1, KEYS.tokens(day), tokens, limit, 2 * DAY_SECONDS);
  return {
    cap,
    book: async (day, tokens) => (await add(day, tokens, cap)) === 1,
    adjust: async (day, tokens) => void (await add(day, tokens, '')),
  };
}

/** By the server's clock, since those of the machines may differ. */
export async function serverTime(redis: Redis): Promise<number> {
  return Number((await redis.time())[0]) * 1000;
}
