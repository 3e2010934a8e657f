import { Anthropic } from '@anthropic-ai/sdk';
import { zodOutputFormat } from '@anthropic-ai/sdk/helpers/zod';
import type * as z from 'zod/mini';
import { CtxdError, errorCode } from '../../base/errors.ts';
import { clip, plain } from '../../base/text/markdown.ts';
import { REDACTED } from '../../base/text/secrets.ts';
import { ModelError } from './failure.ts';
import type { ModelSettings } from './settings.ts';

export interface Request {
  system: string;
  text: string;
  schema: z.ZodMiniType;
  maxTokens: number;
}

/** One request, with no retry after a failure. */
export type Send = (request: Request, signal?: AbortSignal) => Promise<Anthropic.Message>;

/** Left to itself a model thinks at high effort, which can use up `max_tokens` before the answer starts. */
const EFFORT = 'medium';
/** The API reports these as a 400, like a fault of the request. Only the wording tells them apart. */
const ACCOUNT_FAULT =
  /credit balance|billing|(?:usage|spend(?:ing)?) limit|(?:account|organization) .*disabled/i;

/** Older models have no such setting. */
const refusesEffort = (error: unknown): boolean =>
  error instanceof Anthropic.BadRequestError && /\beffort\b/i.test(error.message);

function endpoint(): string | undefined {
  const url = process.env.ANTHROPIC_BASE_URL?.trim();
  if (!url || (URL.canParse(url) && /^https?:/i.test(url))) return url || undefined;
  throw new CtxdError('ANTHROPIC_BASE_URL is not an http or https URL.', 'Correct it, or unset it.');
}

function readRetryAfter(headers: Headers | undefined): number | undefined {
  const value = headers?.get('retry-after');
  if (!value) return undefined;
  const ms = /^[\d.]+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isFinite(ms) ? Math.max(ms, 0) : undefined;
}

function rootCause(error: unknown): unknown {
  return error instanceof Error && error.cause ? rootCause(error.cause) : error;
}

function toFailure(error: unknown, key: string, { model, timeoutMs }: ModelSettings): ModelError {
  if (error instanceof Anthropic.APIConnectionTimeoutError) {
    return new ModelError('timeout', `The model did not answer within ${timeoutMs / 1000} s.`);
  }
  if (error instanceof SyntaxError) return new ModelError('invalid', "The API's reply is not JSON.");
  if (!(error instanceof Anthropic.APIError) || error.status === undefined) {
    const code = errorCode(rootCause(error));
    return new ModelError('unreachable', `The model's API cannot be reached${code ? ` (${code})` : ''}.`);
  }
  const { status } = error;
  const said = (error.error as { error?: { message?: unknown } } | undefined)?.error?.message;
  const detail = typeof said === 'string' ? `: ${clip(plain(said.replaceAll(key, REDACTED)), 200)}` : '';
  const cause = `(${status}${detail})`;
  const wait = readRetryAfter(error.headers);
  if (status >= 401 && status <= 403)
    return new ModelError('unauthorized', `The API refused the key ${cause}.`);
  if (status === 400 && ACCOUNT_FAULT.test(String(said)))
    return new ModelError('unauthorized', `The API refused the key's account ${cause}.`);
  if (status === 404) return new ModelError('unknown-model', `The API has no model "${model}" ${cause}.`);
  if (status === 429)
    return new ModelError('rate-limited', `The API's rate limit is reached ${cause}.`, wait);
  if (status >= 500 || status === 408 || status === 409) {
    return new ModelError('overloaded', `The API is overloaded or failing ${cause}.`, wait);
  }
  return new ModelError('rejected', `The API rejected the request ${cause}.`);
}

export function createTransport(key: string, settings: ModelSettings): Send {
  const client = new Anthropic({
    apiKey: key,
    baseURL: endpoint(),
    timeout: settings.timeoutMs,
    // The SDK would obey a retry-after of any length, and its debug log prints the code that is sent.
    maxRetries: 0,
    logLevel: 'off',
    // A redirect would carry the key to another host.
    fetchOptions: { redirect: 'error' },
  });
  let takesEffort = true;
  const create = async (
    body: Anthropic.MessageCreateParamsNonStreaming,
    signal: AbortSignal,
  ): Promise<Anthropic.Message> => {
    if (takesEffort) {
      try {
        const config = { ...body.output_config, effort: EFFORT } as const;
        return await client.messages.create({ ...body, output_config: config }, { signal });
      } catch (error) {
        if (!refusesEffort(error)) throw error;
        takesEffort = false;
      }
    }
    return client.messages.create(body, { signal });
  };
  return async ({ system, text, schema, maxTokens }, signal) => {
    const format = zodOutputFormat(schema as never);
    const body: Anthropic.MessageCreateParamsNonStreaming = {
      model: settings.model,
      max_tokens: maxTokens,
      system: [{ type: 'text', text: system, cache_control: { type: 'ephemeral' } }],
      messages: [{ role: 'user', content: text }],
      output_config: { format: { type: format.type, schema: format.schema } },
    };
    // The SDK's own time limit ends when the headers arrive.
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const timer = setTimeout(abort, settings.timeoutMs);
    signal?.addEventListener('abort', abort);
    try {
      signal?.throwIfAborted();
      return await create(body, stop.signal);
    } catch (error) {
      signal?.throwIfAborted();
      throw toFailure(stop.signal.aborted ? new Anthropic.APIConnectionTimeoutError() : error, key, settings);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  };
}
