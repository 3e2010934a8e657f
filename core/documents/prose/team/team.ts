// A clone's view of the team's cache and queue. Every call has a time limit, and fails as a `TeamError`.
import { Queue } from 'bullmq';
import { today } from '../../../knowledge/model/meter.ts';
import { type AnswerCache, type Job, MAX_ATTEMPTS, MAX_JOB_BYTES } from '../jobs/job.ts';
import type { Trouble } from '../journal.ts';
import { type RedisAddress, teamError } from './address.ts';
import {
  asTrouble,
  connect,
  DAY_SECONDS,
  KEYS,
  PREFIX,
  QUEUE,
  serverTime,
  sharedAnswers,
  WORKER_LIFE_MS,
  withTimeout,
} from './redis.ts';

export interface TeamStatus {
  queue: { waiting: number; active: number };
  workers: number;
  cache: { hits: number; misses: number; hitRate: number | null };
  /** What the workers have spent today. */
  tokensToday: number;
  lastError: Trouble | null;
}

export interface Team extends AnswerCache {
  countLookup(isHit: boolean): Promise<void>;
  enqueue(key: string, model: string, job: Job): Promise<void>;
  /** Whether a job is on the queue, or why the workers gave it up. */
  readState(key: string): Promise<'queued' | 'absent' | Trouble>;
  forgive(key: string): Promise<void>;
  status(): Promise<TeamStatus>;
  isConnected(): boolean;
  close(): Promise<void>;
}

// A job holds source code, so it goes as soon as it is over.
const JOB_OPTIONS = {
  attempts: MAX_ATTEMPTS,
  backoff: { type: 'exponential', delay: 2000 },
  removeOnComplete: true,
  removeOnFail: true,
  sizeLimit: MAX_JOB_BYTES,
};

export async function openTeam(address: RedisAddress, timeoutMs: number): Promise<Team> {
  const redis = await connect(address, timeoutMs, { retryStrategy: () => null, enableOfflineQueue: false });
  const queue = new Queue(QUEUE, {
    connection: redis,
    prefix: PREFIX,
    skipMetasUpdate: true,
    skipVersionCheck: true,
  });
  // Each failure also rejects the call that met it.
  queue.on('error', () => {});
  const answers = sharedAnswers(redis);
  const guarded =
    <Args extends unknown[], T>(work: (...args: Args) => Promise<T>) =>
    (...args: Args): Promise<T> =>
      withTimeout(timeoutMs, work(...args)).catch((error: unknown) => {
        redis.disconnect();
        throw teamError(address, error);
      });

  return {
    get: guarded(answers.get),
    put: guarded(answers.put),
    countLookup: guarded(async (isHit: boolean) => {
      await redis
        .multi()
        .hincrby(KEYS.lookups, isHit ? 'hits' : 'misses', 1)
        .expire(KEYS.lookups, 30 * DAY_SECONDS)
        .exec();
    }),
    enqueue: guarded(async (key: string, model: string, job: Job) => {
      await queue.add(job.kind, { model, job }, { ...JOB_OPTIONS, jobId: key });
    }),
    readState: guarded(async (key: string) => {
      if (await redis.exists(queue.toKey(key))) return 'queued';
      return asTrouble(await redis.get(KEYS.failure(key))) ?? 'absent';
    }),
    forgive: guarded(async (key: string) => void (await redis.del(KEYS.failure(key)))),
    status: guarded(async () => {
      const [counts, lookups, [tokens, trouble], now] = await Promise.all([
        queue.getJobCounts('waiting', 'delayed', 'active'),
        redis.hmget(KEYS.lookups, 'hits', 'misses'),
        redis.mget(KEYS.tokens(today()), KEYS.trouble),
        serverTime(redis),
      ]);
      const [hits = 0, misses = 0] = lookups.map((count) => Number(count) || 0);
      return {
        queue: { waiting: (counts.waiting ?? 0) + (counts.delayed ?? 0), active: counts.active ?? 0 },
        workers: await redis.zcount(KEYS.workers, now - WORKER_LIFE_MS, '+inf'),
        cache: { hits, misses, hitRate: hits + misses > 0 ? hits / (hits + misses) : null },
        tokensToday: Number(tokens) || 0,
        lastError: asTrouble(trouble ?? null) ?? null,
      };
    }),
    isConnected: () => redis.status === 'ready',
    async close() {
      redis.disconnect();
      await withTimeout(timeoutMs, queue.close()).catch(() => {});
    },
  };
}
