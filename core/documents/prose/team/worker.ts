import { randomUUID } from 'node:crypto';
import { Queue, type Job as QueuedJob, UnrecoverableError, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import * as z from 'zod/mini';
import { createModelClient, type ModelClient } from '../../../knowledge/model/client.ts';
import { ModelError } from '../../../knowledge/model/failure.ts';
import type { ModelSettings } from '../../../knowledge/model/settings.ts';
import {
  type Answer,
  asAnswer,
  type Job,
  jobSchema,
  lineShown,
  MAX_ATTEMPTS,
  MAX_JOB_BYTES,
} from '../jobs/job.ts';
import { buildQuestion } from '../jobs/prompts.ts';
import { toTrouble } from '../journal.ts';
import { type RedisAddress, teamError } from './address.ts';
import {
  connect,
  DAY_SECONDS,
  KEYS,
  PREFIX,
  QUEUE,
  serverTime,
  sharedAnswers,
  sharedMeter,
  WORKER_LIFE_MS,
  withTimeout,
} from './redis.ts';

const CONNECT_MS = 10_000;
const BEAT_MS = WORKER_LIFE_MS / 4;
/** A killed worker's job is taken over after about the sum of these. */
const LOCK_MS = 15_000;
const STALLED_CHECK_MS = 3000;
const CAP_PAUSE_MS = 30_000;
const LONGEST_PAUSE_MS = 60 * 60_000;

export interface WorkerOptions {
  settings: ModelSettings;
  concurrency: number;
  jobsPerMinute: number;
  /** Takes no more jobs, and finishes those in hand. */
  signal: AbortSignal;
  log(line: string): void;
}

interface WorkerContext {
  redis: Redis;
  queue: Queue;
  client: ModelClient;
  log(line: string): void;
  /** This worker cannot do any job. */
  resign(error: ModelError): void;
}

const payloadSchema = z.strictObject({ model: z.string().check(z.maxLength(200)), job: jobSchema });

/** A job can only fill in one of ctxd's own prompts. */
function parseJob({ id = '', data }: QueuedJob, model: string): Job | ModelError {
  if (Buffer.byteLength(JSON.stringify(data ?? '')) > MAX_JOB_BYTES) {
    return new ModelError('rejected', `The job is larger than ${MAX_JOB_BYTES / 1024} KiB.`);
  }
  const payload = payloadSchema.safeParse(data).data;
  if (!payload || !new RegExp(`^${payload.job.kind}-[0-9a-f]{40}$`).test(id)) {
    return new ModelError('rejected', "The job is not one of ctxd's.");
  }
  return payload.model === model
    ? payload.job
    : new ModelError(
        'rejected',
        `The team's workers use ${model}; run \`ctxd enrich --model ${model} --retry\`.`,
      );
}

/** Text that cites nothing in the job goes no further. Each clone still checks the rest against its own blobs. */
function keepCited(job: Job, { claims }: Answer): Answer {
  const summaries = job.kind === 'project' ? job.modules.map(({ summary }) => summary).join('\n') : '';
  const cited = claims.filter((claim) =>
    'quote' in claim
      ? lineShown(job, claim.file, claim.quote) !== undefined
      : claim.evidence.some((id) => summaries.includes(`[${id.replace(/[[\]]/g, '')}]`)),
  );
  return { claims: cited } as Answer;
}

async function fail(
  context: WorkerContext,
  queued: QueuedJob,
  error: ModelError,
  isLast: boolean,
): Promise<never> {
  const { redis, queue, log } = context;
  const record = JSON.stringify(toTrouble(error));
  log(`${JSON.stringify(queued.id)} failed: ${error.message}`);
  await redis.set(KEYS.trouble, record, 'EX', DAY_SECONDS);
  if (!error.isTransient && !error.isOfQuestion) {
    // The job is not at fault, and goes back with no try counted.
    if (error.kind === 'daily-cap') await queue.rateLimit(CAP_PAUSE_MS);
    else context.resign(error);
    throw Worker.RateLimitError();
  }
  if (error.retryAfterMs) await queue.rateLimit(Math.ceil(Math.min(error.retryAfterMs, LONGEST_PAUSE_MS)));
  if (!isLast) throw error;
  // After an outage it is worth queueing again soon; after a bad answer it is not.
  await redis.set(
    KEYS.failure(queued.id ?? ''),
    record,
    'EX',
    error.isOfQuestion || error.kind === 'timeout' ? 30 * DAY_SECONDS : 600,
  );
  throw new UnrecoverableError(error.message);
}

async function work(context: WorkerContext, queued: QueuedJob): Promise<void> {
  const { redis, client, log } = context;
  const key = queued.id ?? '';
  const job = parseJob(queued, client.model);
  if (job instanceof ModelError) return fail(context, queued, job, true);
  const answers = sharedAnswers(redis);
  // It may have been queued just as another worker finished it, or gave it up.
  if (asAnswer(job.kind, await answers.get(key)) || (await redis.exists(KEYS.failure(key)))) return;
  try {
    const { value, tokens } = await client.ask(buildQuestion(job));
    await answers.put(key, keepCited(job, value));
    await redis.del(KEYS.trouble);
    log(`${key} done, ${tokens} tokens`);
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    await fail(context, queued, error, queued.attemptsMade + 1 >= MAX_ATTEMPTS);
  }
}

/** Says that this worker is alive until the returned function is called. */
function announce(redis: Redis): () => Promise<unknown> {
  const id = randomUUID();
  const beat = async (): Promise<void> => {
    if (redis.status !== 'ready') return;
    const now = await serverTime(redis);
    await redis
      .multi()
      .zadd(KEYS.workers, now, id)
      .zremrangebyscore(KEYS.workers, 0, now - WORKER_LIFE_MS)
      .expire(KEYS.workers, DAY_SECONDS)
      .exec();
  };
  let last = beat().catch(() => {});
  const timer = setInterval(() => {
    last = beat().catch(() => {});
  }, BEAT_MS);
  return () => {
    clearInterval(timer);
    return withTimeout(
      BEAT_MS,
      last.then(() => redis.zrem(KEYS.workers, id)),
    ).catch(() => {});
  };
}

/** Answers the team's jobs until `signal`. It outlasts Redis going away, and throws if its key or model is refused. */
export async function runWorker(address: RedisAddress, options: WorkerOptions): Promise<void> {
  const { settings, signal, log } = options;
  // Commands wait for Redis to come back, so that an answer which was paid for is never dropped.
  const redis = await connect(address, CONNECT_MS, {
    maxRetriesPerRequest: null,
    retryStrategy: (tries) => Math.min(tries * 200, 2000),
  });
  try {
    const client = await createModelClient(settings, sharedMeter(redis, settings.dailyTokens));
    const queue = new Queue(QUEUE, { connection: redis, prefix: PREFIX }).on('error', () => {});
    let end: (error?: ModelError) => void = () => {};
    const ended = new Promise<ModelError | undefined>((resolve) => {
      end = resolve;
    });
    signal.addEventListener('abort', () => end());
    if (signal.aborted) end();
    const context: WorkerContext = { redis, queue, client, log, resign: end };
    const worker = new Worker(QUEUE, (queued) => work(context, queued), {
      connection: redis,
      prefix: PREFIX,
      concurrency: options.concurrency,
      limiter: { max: options.jobsPerMinute, duration: 60_000 },
      lockDuration: LOCK_MS,
      stalledInterval: STALLED_CHECK_MS,
      maxStalledCount: 5,
      runRetryDelay: 1000,
    });
    let lastComplaint = '';
    worker.on('error', (error) => {
      const { message } = teamError(address, error);
      if (message !== lastComplaint) log(message);
      lastComplaint = message;
    });
    const retire = announce(redis);
    log(`ready on ${address.shown} with ${settings.model}`);
    const refusal = await ended;
    log('finishing the jobs in hand');
    const isAway = redis.status !== 'ready';
    await Promise.all([
      retire(),
      withTimeout(isAway ? BEAT_MS : 4 * settings.timeoutMs, worker.close(isAway)).catch(() => {}),
    ]);
    if (refusal) throw refusal;
  } finally {
    redis.disconnect();
  }
}
