import { CtxdError, errorMessage } from '../../../base/errors.ts';
import { REDACTED } from '../../../base/text/secrets.ts';

export interface RedisAddress {
  /** With the password: never to be printed. */
  url: URL;
  /** Without it. */
  shown: string;
}

export class TeamError extends CtxdError {
  readonly kind = 'redis';
}

/** Undefined unless `CTXD_REDIS_URL` is set. */
export function redisAddress(): RedisAddress | undefined {
  const text = process.env.CTXD_REDIS_URL?.trim();
  if (!text) return undefined;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // A password with an unescaped mark spills into the host and the path, so those must look right too.
  const isSound = url?.hostname && /^(\/\d*)?$/.test(url.pathname) && !url.hash && !url.search.includes('@');
  if (url && isSound && /^rediss?:$/.test(url.protocol))
    return { url, shown: `${url.protocol}//${url.host}${url.pathname}` };
  throw new TeamError(
    'CTXD_REDIS_URL is not a redis:// or rediss:// URL.',
    'Write it as redis://[user:password@]host[:port][/db], with the password percent-encoded.',
  );
}

export function teamError({ url, shown }: RedisAddress, error: unknown): TeamError {
  if (error instanceof TeamError) return error;
  const cause = errorMessage(error instanceof AggregateError ? error.errors[0] : error);
  const secrets = [
    url.password,
    new URLSearchParams(`p=${url.password}`).get('p'),
    url.searchParams.get('password'),
  ];
  const clean = secrets.reduce<string>(
    (text, secret) => (secret ? text.replaceAll(secret, REDACTED) : text),
    cause,
  );
  return new TeamError(
    `Redis at ${shown} is not available: ${clean.replace(/\.$/, '')}.`,
    'Check the server and CTXD_REDIS_URL.',
  );
}
