import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { secureHeaders } from 'hono/secure-headers';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { CtxdError, errorCode, errorMessage, InputError } from '../../core/api/errors.ts';
import type { Repository } from '../../core/api/git.ts';
import { checkFreshness, refreshQuietly } from '../../core/api/refresh.ts';
import { InvalidTaskError, NoSuchTaskError, TaskUnavailableError } from '../../core/api/tasks.ts';
import { createDebounce } from '../debounce.ts';
import { findDaemon } from '../presence.ts';
import { findEditor } from './editor.ts';
import { ownPageOnly, RefusedError, smallBodiesOnly } from './guards.ts';
import { pageRoutes } from './page-routes.ts';
import type { Refusal } from './protocol.ts';
import { taskApi } from './task-api.ts';

const ADDRESS = '127.0.0.1';
const QUIET_MS = 400;

const HEADERS = secureHeaders({
  strictTransportSecurity: false,
  xFrameOptions: 'DENY',
  contentSecurityPolicy: {
    defaultSrc: ["'none'"],
    scriptSrc: ["'self'"],
    styleSrc: ["'self'"],
    imgSrc: ["'self'"],
    connectSrc: ["'self'"],
    baseUri: ["'none'"],
    formAction: ["'none'"],
    frameAncestors: ["'none'"],
    // With this the browser itself refuses to turn a string into markup.
    requireTrustedTypesFor: ["'script'"],
  },
});

export interface Serving {
  url: string;
  port: number;
  close(): Promise<void>;
}

interface Options {
  /** 0 takes any free port. */
  port: number;
  /** A name or a URL, as `linkEditor` takes it. */
  editor?: string;
  /** For what no answer to a request can report: a bug, or a refresh that failed. */
  onError(error: unknown): void;
}

function pickStatus(error: unknown): ContentfulStatusCode {
  if (error instanceof RefusedError) return error.status;
  if (error instanceof NoSuchTaskError) return 404;
  if (error instanceof InputError || error instanceof TaskUnavailableError) return 409;
  return error instanceof CtxdError ? 400 : 500;
}

const toRefusal = (error: unknown): Refusal => ({
  error: errorMessage(error),
  fix: error instanceof CtxdError ? error.fix : undefined,
  field: error instanceof InvalidTaskError ? error.field : undefined,
});

function createApp(repo: Repository, onTaskChange: () => void, { editor, onError }: Required<Options>): Hono {
  return new Hono()
    .use(HEADERS, ownPageOnly, smallBodiesOnly, (context, next) => {
      context.header('cache-control', 'no-store');
      return next();
    })
    .route('/api/tasks', taskApi(repo, onTaskChange))
    .route('/', pageRoutes(repo, editor))
    .notFound((context) =>
      context.json({ error: `There is no ${context.req.method} ${context.req.path}.` }, 404),
    )
    .onError((error, context) => {
      if (pickStatus(error) === 500) onError(error);
      return context.json(toRefusal(error), pickStatus(error));
    });
}

/** Bundles list the open tasks. A daemon that is running sees the change for itself. */
async function followTasks(repo: Repository): Promise<void> {
  if (findDaemon(repo)) return;
  if ((await checkFreshness(repo)).pending === 'authored-changed') await refreshQuietly(repo);
}

function listenFailure(error: unknown, port: number): unknown {
  const fix = 'Choose another with --port, or let the system choose with --port 0.';
  if (errorCode(error) === 'EADDRINUSE') {
    return new CtxdError(`Port ${port} is already in use, perhaps by another \`ctxd serve\`.`, fix);
  }
  return errorCode(error) === 'EACCES' ? new CtxdError(`You may not listen on port ${port}.`, fix) : error;
}

export async function startServer(repo: Repository, options: Options): Promise<Serving> {
  const { port, onError } = options;
  let following = Promise.resolve();
  const changes = createDebounce(() => {
    following = following.then(() => followTasks(repo)).catch(onError);
  });
  const editor = options.editor ?? (await findEditor(repo));
  const app = createApp(repo, () => changes.touch(QUIET_MS), { ...options, editor });
  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  await once(server.listen(port, ADDRESS), 'listening').catch((error: unknown) => {
    throw listenFailure(error, port);
  });
  const bound = (server.address() as AddressInfo).port;
  return {
    url: `http://${ADDRESS}:${bound}`,
    port: bound,
    async close() {
      changes.cancel();
      server.close().closeAllConnections();
      await following;
    },
  };
}
