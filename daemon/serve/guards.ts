import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Context, MiddlewareHandler } from 'hono';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { MAX_AUTHORED_BYTES } from '../../core/api/config.ts';
import { CtxdError } from '../../core/api/errors.ts';
import type { Repository } from '../../core/api/git.ts';
import { isRecord, parseExactly, parseJsonObject } from '../../core/api/json.ts';
import type { Fields } from '../../core/api/task-format.ts';

declare module 'hono' {
  interface ContextVariableMap {
    /** The request's text, which `smallBodiesOnly` has read. */
    body: string;
  }
}

export class RefusedError extends CtxdError {
  readonly status: ContentfulStatusCode;

  constructor(status: ContentfulStatusCode, message: string, fix?: string) {
    super(message, fix);
    this.status = status;
  }
}

/** Any port will do, so that one forwarded over SSH works. The name is what defeats DNS rebinding. */
const LOOPBACK = /^(?:localhost|127\.0\.0\.1|\[::1\])(:\d{1,5})?$/i;

/** Loopback keeps other machines out; this keeps out the other sites in the user's browser. */
export const ownPageOnly: MiddlewareHandler = async ({ req }, next) => {
  const host = LOOPBACK.exec(req.header('host') ?? '');
  if (!host) throw new RefusedError(403, 'The Host is not this machine.', 'Use localhost or 127.0.0.1.');
  const origin = req.header('origin');
  const sender = origin?.startsWith('http://') ? LOOPBACK.exec(origin.slice('http://'.length)) : null;
  // An image or a script sends no Origin. Another site may link to the page, and do no more.
  const isEmbedded = req.path !== '/' && /^(cross|same)-site$/.test(req.header('sec-fetch-site') ?? '');
  if (isEmbedded || (origin !== undefined && (!sender || sender[1] !== host[1]))) {
    throw new RefusedError(403, 'The request comes from another Origin.');
  }
  await next();
};

function requireSmall(bytes: number): void {
  if (bytes > MAX_AUTHORED_BYTES)
    throw new RefusedError(413, `The body is larger than ${MAX_AUTHORED_BYTES / 1024} KiB.`);
}

function brokeOff(): never {
  throw new RefusedError(400, 'The body broke off.');
}

/** Hono's own `bodyLimit` copies the request, which fails unless the global `Request` is replaced. */
export const smallBodiesOnly: MiddlewareHandler = async (context, next) => {
  requireSmall(Number(context.req.header('content-length') ?? 0));
  // Never cancelled, since that would close the socket before the refusal is sent.
  const reader = context.req.raw.body?.getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; reader; ) {
    const { done, value } = await reader.read().catch(brokeOff);
    if (done) break;
    size += value.length;
    requireSmall(size);
    chunks.push(value);
  }
  context.set('body', new TextDecoder().decode(Buffer.concat(chunks)));
  await next();
};

function isRoot({ root }: Repository, path: unknown): boolean {
  try {
    return typeof path === 'string' && realpathSync.native(resolve(root, path)) === root;
  } catch {
    return false;
  }
}

export function requireOwnProject(repo: Repository, projectPath: unknown): void {
  if (projectPath === undefined || isRoot(repo, projectPath)) return;
  throw new RefusedError(
    403,
    `projectPath is not the repository that this server serves, ${repo.root}.`,
    'Run `ctxd serve --port N` in the other one.',
  );
}

function strictlyParsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The body's fields, without its `projectPath`. Requiring the type rules out a plain HTML form. */
export function readBody(repo: Repository, context: Context): Fields {
  const { req } = context;
  if (!/^application\/json\s*(;|$)/i.test(req.header('content-type') ?? '')) {
    throw new RefusedError(415, 'The body must be JSON.', 'Send it with Content-Type: application/json.');
  }
  const text = context.get('body');
  if (!isRecord(strictlyParsed(text))) throw new RefusedError(400, 'The body is not a JSON object.');
  const body = parseExactly(text, parseJsonObject);
  if (!body) throw new RefusedError(400, 'The body is nested too deeply.');
  const { projectPath, ...fields } = body;
  requireOwnProject(repo, projectPath);
  return fields;
}
