// The table of how each language's frameworks spell a route, and how to tell one from a request.

import { compose } from '../../../base/text/compose.ts';
import { type Call, findOption, readLeadingChain, readWords, type Span, type Step, spell } from '../code.ts';
import type { Source } from '../source.ts';
import { keepMethods } from './paths.ts';

/** How one language's frameworks spell a route. */
export interface CallStyle {
  /** The calls that add a route. One that is named after no method takes its methods from an argument. */
  adds: RegExp;
  /** Those of them that show a page, and so answer GET. */
  pages?: RegExp;
  /** Those of them that only send the client to their second path. */
  redirects?: RegExp;
  /** Tells a route from a client's request or a map's `get`. */
  isRoute(source: Source, call: Call, receiver: readonly Step[]): boolean;
  /** The methods of a route that names none. */
  usual?: string;
  /** The calls that serve a folder or a file. */
  servesFiles?: RegExp;
  /** Echo takes the handler before the middleware. */
  takesHandlerFirst?: RegExp;
}

const VERBS = /get|post|put|patch|delete|head|options/;
const SERVER_NAME = /^(app|server|fastify|r|\w*[rR]outer|\w*[rR]outes?)$/;
const SERVER_MAKER = /^(express|[fF]astify|\w*Hono|\w*Router|Elysia|create\w*App)$/;
const SERVER_IMPORT = /['"](express|fastify|hono|koa|@fastify\/|@hono\/|@koa\/)|Fastify(Instance|Plugin)/;
const CLIENT_NAME =
  /^(axios|https?|got|ky|request|superagent|cy|\w*(?:[cC]lient|[cC]ache|[mM]ap|[hH]eaders|[pP]arams))$/;
const TAKES_REQUEST = /^(async\s*)?(function\b[^(]*)?\(?\s*_?(req|request|c|ctx)\b/;

/** Whether the first argument that is text may be a path. */
function hasPath(source: Source, { args }: Call, start: RegExp): boolean {
  const { tokens } = source;
  return args
    .slice(0, 2)
    .some(([from, to]) =>
      start.test(source.readText(tokens.is(from, '[') ? [from + 1, from + 2] : [from, to]) ?? '-'),
    );
}

/** Hono's `get('/a', show).post(add)` gives the second the path of the first. */
export const findChainedPath = (
  { tokens }: Source,
  call: Call,
  receiver: readonly Step[],
): Span | undefined =>
  tokens.isString(call.at + 2) || !tokens.source.includes('Hono')
    ? undefined
    : receiver.findLast(({ name, at }) => keepMethods([name]).length > 0 && tokens.isString(at + 2))
        ?.args?.[0];

function isScriptRoute(source: Source, call: Call, receiver: readonly Step[]): boolean {
  const { tokens } = source;
  const variable = receiver.findLast(({ args }) => !args);
  const value = variable && source.findBinding(variable.name, variable.at)?.value;
  const isMadeHere = [...receiver, ...(value ? readLeadingChain(tokens, value) : [])].some(
    ({ name, args }) => args && SERVER_MAKER.test(name),
  );
  const isNamed = isMadeHere || SERVER_NAME.test(variable?.name ?? '');
  if (call.name === 'route') return Boolean(findOption(tokens, call.args, 'method'));
  if (
    call.name === 'on' &&
    !/^\[?\s*['"](GET|POST|PUT|PATCH|DELETE)/.test(
      tokens.source.slice(tokens.start(call.at + 2), tokens.start(call.at + 2) + 12),
    )
  )
    return false;
  if (receiver.some(({ name, args }) => name === 'route' && args?.length === 1)) return isNamed;
  if (isNamed && findChainedPath(source, call, receiver)) return true;
  const last = call.args.at(-1);
  if (!last || call.args.length < 2 || CLIENT_NAME.test(variable?.name ?? '')) return false;
  // A client's last argument is its data, and a server's a handler.
  if (tokens.is(last[0], '{') && !findOption(tokens, [last], 'handler')) return false;
  if (isNamed)
    return hasPath(source, call, /^([/*]|\$\{|$)/) || (isMadeHere && hasPath(source, call, /^[\w:]/));
  const isAwaited = /^(await|=)$/.test(tokens.text((receiver[0]?.at ?? 0) - 1));
  return (
    hasPath(source, call, /^\//) &&
    !isAwaited &&
    (SERVER_IMPORT.test(tokens.source) || TAKES_REQUEST.test(spell(tokens, last).slice(0, 60)))
  );
}

export const SCRIPT_CALLS: CallStyle = { adds: compose()`${VERBS}|all|on|route`, isRoute: isScriptRoute };

export const PYTHON_CALLS: CallStyle = {
  adds: compose()`${VERBS}|route|api_route|websocket|add_url_rule|add_api_(?:websocket_)?route|add_resource`,
  usual: 'GET',
  isRoute: ({ tokens }, { name }, [head]) =>
    name.startsWith('add_') ||
    (tokens.is((head?.at ?? 0) - 1, '@') && !/^(mock|unittest|responses)$/.test(head?.name ?? '')),
};

export const GO_CALLS: CallStyle = {
  adds: /GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS|Get|Post|Put|Patch|Delete|Head|Options|Any|All|Add|Match|Handler?(?:Func)?|Method(?:Func)?/,
  servesFiles: /^Static(File)?(FS)?$/,
  takesHandlerFirst: /labstack\/echo|\.echo\./,
  isRoute(source, call, receiver) {
    const { tokens } = source;
    // gorilla's `r.Path("/a").HandlerFunc(show)`.
    if (call.name.startsWith('Handler') && call.args.length === 1)
      return receiver.some(({ name, args }) => args && name === 'Path');
    if (call.name === 'Add' && keepMethods(readWords(tokens, call.args[0])).length === 0) return false;
    // A client's result is used, and a route's seldom is.
    const isUsed = /^(=|return|\()$/.test(tokens.text((receiver[0]?.at ?? 0) - 1));
    if (/^[A-Z]+$/.test(call.name))
      return hasPath(source, call, /^(?!http|-)/) && (!isUsed || call.args.length > 1);
    const isClient = CLIENT_NAME.test(receiver.at(-1)?.name ?? '') && !call.name.startsWith('Handle');
    return call.args.length > 1 && !isUsed && !isClient && hasPath(source, call, /^(\S+ +)?(\$\{[^}]*\})?\//);
  },
};

export const LARAVEL_CALLS: CallStyle = {
  adds: compose()`${VERBS}|any|match|view|inertia|redirect|permanentRedirect|livewire|route`,
  isRoute: (_source, { name, args }, [head]) =>
    (name === 'route' ? /^Volt$/ : /^(Route|router)$/).test(head?.name ?? '') && args.length > 1,
  pages: /^(view|inertia|livewire|route)$/,
  redirects: /^(redirect|permanentRedirect)$/,
};

export const MINIMAL_API_CALLS: CallStyle = {
  adds: /Map(?:Get|Post|Put|Patch|Delete|Methods|HealthChecks|Hub)?/,
  pages: /^MapHealthChecks$/,
  isRoute: (source, call) => call.name !== 'Map' || hasPath(source, call, /^\//),
};
