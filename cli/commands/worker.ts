import type { Command } from 'commander';
import { CtxdError } from '../../core/api/errors.ts';
import { modelSettings, redisAddress, requireKey } from '../../core/api/prose.ts';
import { positiveInteger } from '../arguments.ts';
import { examples, print } from '../output.ts';

interface Options {
  model?: string;
  dailyTokens?: number;
  concurrency: number;
  jobsPerMinute: number;
}

async function run({ model, dailyTokens, concurrency, jobsPerMinute }: Options): Promise<void> {
  const address = redisAddress();
  if (!address)
    throw new CtxdError(
      'A worker needs a queue, and CTXD_REDIS_URL is not set.',
      "Set it to the team's Redis.",
    );
  requireKey();
  const given = modelSettings();
  const settings = { ...given, model: model || given.model, dailyTokens: dailyTokens ?? given.dailyTokens };
  const stopping = new AbortController();
  // A second signal ends the process at once, and another worker takes its jobs over.
  for (const name of ['SIGINT', 'SIGTERM']) process.once(name, () => stopping.abort());
  const { runWorker } = await import('../../core/api/prose.ts');
  const log = (line: string): void => print(`${new Date().toISOString()} ${line}`);
  try {
    await runWorker(address, { settings, concurrency, jobsPerMinute, signal: stopping.signal, log });
    log('stopped');
  } finally {
    // With Redis away, BullMQ keeps trying to reach it.
    setTimeout(() => process.exit(), 1000).unref();
  }
}

export function define(command: Command): void {
  command
    .option('--model <name>', "the model, which the team's clones must use too")
    .option('--daily-tokens <count>', 'the daily cap of all workers together', positiveInteger)
    .option('--jobs-per-minute <count>', 'the rate limit of all workers together', positiveInteger, 50)
    .option('--concurrency <count>', 'how many jobs this worker does at once', positiveInteger, 4)
    .addHelpText(
      'after',
      `\nIt needs CTXD_REDIS_URL and ANTHROPIC_API_KEY, and no repository.\n${examples('CTXD_REDIS_URL=rediss://redis.example.com ctxd worker --daily-tokens 5000000')}`,
    )
    .action(run);
}
