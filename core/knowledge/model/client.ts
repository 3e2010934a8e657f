import { setTimeout as delay } from 'node:timers/promises';
import type Anthropic from '@anthropic-ai/sdk';
import type * as z from 'zod/mini';
import type { Repository } from '../../base/git/repository.ts';
import { countTokens } from '../../base/text/tokens.ts';
import { ModelError } from './failure.ts';
import { localMeter, type Meter, today } from './meter.ts';
import { type Redacted, redact } from './redact.ts';
import { apiKey, type ModelSettings, modelSettings, readChoices } from './settings.ts';
import type { Request, Send } from './transport.ts';

export interface Question<T> {
  /** The instructions. The API caches them, so they should be the same for every question of a kind. */
  system: string;
  /** The data. A string is redacted as prose first. */
  text: string | Redacted;
  /** Must describe an object and have no transforms, since the API gets it as a JSON Schema. */
  schema: z.ZodMiniType<T>;
  maxTokens?: number;
  signal?: AbortSignal;
}

export interface ModelReply<T> {
  value: T;
  /** Input and output tokens, cached ones included. */
  tokens: number;
  /** The lines of the text on which a secret was withheld. */
  withheld: number[];
}

export interface ModelClient {
  model: string;
  /** A complete answer that fits the schema, or a `ModelError`. */
  ask<T>(question: Question<T>): Promise<ModelReply<T>>;
}

/** Thinking counts against it. The longest answer takes about 3,000, and the rest is room to think. */
const DEFAULT_MAX_TOKENS = 20_000;
const MAX_TRIES = 3;
const FIRST_BACKOFF_MS = 500;
const MAX_RETRY_AFTER_MS = 60_000;
/** Real tokenizers count more than the estimate does, most of all in code. */
const ESTIMATE_MARGIN = 1.5;

function countUsage(message: Anthropic.Message | undefined): number | undefined {
  const usage = message?.usage;
  if (!usage) return undefined;
  return [
    usage.input_tokens,
    usage.output_tokens,
    usage.cache_creation_input_tokens,
    usage.cache_read_input_tokens,
  ]
    .map((count) => (Number.isSafeInteger(count) ? Math.max(count ?? 0, 0) : 0))
    .reduce((sum, count) => sum + count);
}

function parseReply<T>(message: Anthropic.Message | undefined, schema: z.ZodMiniType<T>): T {
  if (!Array.isArray(message?.content)) throw new ModelError('invalid', "The API's reply is not a message.");
  if (message.stop_reason === 'refusal') throw new ModelError('refusal', 'The model refused to answer.');
  if (message.stop_reason !== 'end_turn') throw new ModelError('cut', "The model's answer was cut short.");
  try {
    return schema.parse(
      JSON.parse(message.content.map((part) => (part.type === 'text' ? part.text : '')).join('')),
    );
  } catch {
    throw new ModelError('invalid', "The model's answer is not in the form that was asked for.");
  }
}

/** Wraps `send` so that it stays within the daily token cap. */
function addMeter(send: Send, meter: Meter): Send {
  const inFlight = new Set<Promise<unknown>>();
  const settled = async (day: string, booked: number, reply: Promise<Anthropic.Message>) => {
    // A request that timed out or was abandoned may still be billed, so its booking stands.
    let used = booked;
    try {
      const message = await reply;
      used = countUsage(message) ?? booked;
      return message;
    } catch (error) {
      if (error instanceof ModelError && error.kind !== 'timeout') used = 0;
      throw error;
    } finally {
      await meter.adjust(day, used - booked);
    }
  };
  return async (request, signal) => {
    const day = today();
    const worst = Math.ceil(countTokens(request.system + request.text) * ESTIMATE_MARGIN) + request.maxTokens;
    while (!(await meter.book(day, worst))) {
      if (inFlight.size === 0) {
        throw new ModelError(
          'daily-cap',
          `The daily cap of ${meter.cap} tokens leaves no room for a request of up to ${worst}.`,
        );
      }
      // Requests in flight usually spend fewer tokens than they booked, so wait for one to finish.
      await Promise.race(inFlight);
    }
    const reply = settled(day, worst, send(request, signal));
    const over: Promise<unknown> = reply.catch(() => {}).finally(() => inFlight.delete(over));
    inFlight.add(over);
    return reply;
  };
}

async function sendWithRetries(
  send: Send,
  request: Request,
  signal?: AbortSignal,
): Promise<Anthropic.Message> {
  for (let tries = 1; ; tries++) {
    try {
      return await send(request, signal);
    } catch (error) {
      if (!(error instanceof ModelError) || !error.isTransient || tries === MAX_TRIES) throw error;
      const wait = error.retryAfterMs ?? FIRST_BACKOFF_MS * 2 ** (tries - 1) * (1 + Math.random() / 2);
      if (wait > MAX_RETRY_AFTER_MS) throw error;
      await delay(wait, undefined, { signal });
    }
  }
}

export function requireKey(): string {
  const key = apiKey();
  if (!key) throw new ModelError('no-key', 'There is no key for the model.');
  return key;
}

/** Throws `no-key` at once, before anything is loaded or sent. */
export async function createModelClient(settings: ModelSettings, meter: Meter): Promise<ModelClient> {
  const key = requireKey();
  const { createTransport } = await import('./transport.ts');
  const send = addMeter(createTransport(key, settings), meter);
  return {
    model: settings.model,
    async ask({ system, text: given, schema, maxTokens = DEFAULT_MAX_TOKENS, signal }) {
      const { text, withheld } = typeof given === 'string' ? await redact(given, 'prose') : given;
      const message = await sendWithRetries(send, { system, text, schema, maxTokens }, signal);
      return { value: parseReply(message, schema), tokens: countUsage(message) ?? 0, withheld };
    },
  };
}

/**
 * A client with this clone's model and cap. Typing a command is consent for that run; whatever runs
 * unasked checks `readChoices(repo).enabled` first.
 */
export function openModelClient(repo: Repository): Promise<ModelClient> {
  const settings = modelSettings(readChoices(repo));
  return createModelClient(settings, localMeter(repo, settings.dailyTokens));
}
