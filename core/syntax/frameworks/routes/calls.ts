// Routes that are added by calling a router: Express, Fastify, Hono, Flask, FastAPI, Laravel, ASP.NET's minimal APIs,
// net/http, gin, chi and echo.

import { compose } from '../../../base/text/compose.ts';
import {
  type Call,
  findCalls,
  findOption,
  keepPositional,
  readChain,
  readItems,
  readLeadingChain,
  readLiteral,
  readPair,
  readTypeName,
  readWords,
  type Span,
  type Step,
  spell,
} from '../code.ts';
import type { Source } from '../source.ts';
import type { Declarations, Endpoint, Mount, Reference } from '../types.ts';
import { findLoadedFiles, findPassings, MOUNTS, readChild, readMount } from './mounts.ts';
import { isCallersPath, listTypedRouters } from './parameters.ts';
import { joinRoute, KEPT_SLASH, keepMethods, orAny } from './paths.ts';
import { readLaravelResource } from './resources.ts';
import { GROUP, type Place, Routers } from './routers.ts';
import { type CallStyle, findChainedPath } from './styles.ts';
import { isSpread, skipAppliedMiddleware, unwrap } from './wrappers.ts';

const RESOURCES = /(?:api)?(?:[rR]esource|[sS]ingleton)s?/;
const METHOD_AND_PATH = /^(?:\$\{http\.Method)?([A-Z][A-Za-z]+)\}? +(.*)/; // "GET /a", http.MethodGet + " /a"
/** In `adapt(deps, api.HandleLogin, limit)` and `adapt(api.HandleLogin(), limit)`. */
const NAMED_HANDLER = /^(\w+\.)*[hH]andle[A-Z]\w*$|^(\w+\.)+Handle[A-Z]\w*\(/;
const WRAPPER = /HandlerFunc|^handler?$|^adapt|wrap|async.|.async|auth|^with|^require/i;
const MAKES_ROUTER = /(Router|Blueprint|ServeMux)$|^(NewMux|Api|express|[fF]astify|Hono)$/;
const MAKES_SERVER = /^(gin|echo|fiber)\.(New|Default)\(/;
const RESOURCE = compose()`^${RESOURCES}$`;

/** `[UserController::class, 'show']`, `'UserController@show'`, or a name inside wrappers such as `auth(show)`. */
function readHandler(source: Source, value: Span | undefined, { controller }: Place): Reference | undefined {
  const { tokens } = source;
  if (!value || tokens.find('=', ...value) < value[1] || tokens.is(value[1] - 1, '}')) return undefined;
  if (isSpread(tokens, value)) return undefined;
  const [owner, action] = readItems(tokens, value) ?? [];
  if (owner && spell(tokens, owner).endsWith('::class'))
    return { name: `${readTypeName(tokens, owner)}.${readLiteral(tokens, action) ?? '__invoke'}` };
  if (spell(tokens, value).endsWith('::class')) return { name: readTypeName(tokens, value) ?? '' };
  const text = readLiteral(tokens, value);
  if (text?.includes('@')) return { name: text.replace(/.*\\/, '').replace('@', '.') };
  if (text !== undefined) return controller ? { name: `${controller}.${text}` } : undefined;
  const last = readLeadingChain(tokens, value).at(-1);
  const args = last?.args?.filter((arg) => !isSpread(tokens, arg));
  const adapted = args?.find((arg) => NAMED_HANDLER.test(spell(tokens, arg)));
  if (adapted) return source.readReference(adapted);
  // The handler may come before a wrapper's options: `allow(users.list, 'admin')`.
  const wrapped = args?.findLast((arg) => source.readReference(arg));
  const inner = source.readReference(wrapped)?.name ?? '';
  const isFunction = source.symbols.some(({ name, kind }) => kind === 'function' && name === inner);
  const isWrapper =
    last &&
    wrapped &&
    inner &&
    /[A-Z.]/.test(spell(tokens, wrapped)) &&
    (WRAPPER.test(last.name) ||
      (last.at === value[0] && /^[a-z]\w*\.\w+$/.test(inner) && !/^(cfg|conf\w*|opt\w*)\./.test(inner)));
  // A function after several values is an option of a factory: `serveFile("a.json", "text/json", noop)`.
  const isFactory = tokens.isString(last?.args?.[0]?.[0] ?? -1) && (last?.args?.length ?? 0) > 2;
  if ((isFunction && !isFactory) || isWrapper)
    return readHandler(source, wrapped, { router: '', prefix: '' });
  const reference = source.readReference(value);
  return reference && { ...reference, name: reference.name.replace(/\.(bind|as_view)$/, '') };
}

/** The name that nested calls are given first, as in `cached(pages.signedIn(showOrder))`. */
function readWrapped(source: Source, value: Span | undefined): Reference | undefined {
  const inner = value && unwrap(source.tokens, value);
  return inner && inner !== value && /^[\w.]+$/.test(spell(source.tokens, inner))
    ? source.readReference(inner)
    : undefined;
}

function findDecorated({ tokens }: Source, { end }: Call): Reference | undefined {
  const keyword = tokens.find('def', end, tokens.count);
  const at = Math.min(keyword, tokens.find('class', end, keyword));
  return at < tokens.count ? { name: tokens.text(at + 1) } : undefined;
}

function readEndpoints(
  source: Source,
  style: CallStyle,
  call: Call,
  receiver: readonly Step[],
  place: Place,
): Endpoint[] {
  const { tokens } = source;
  const args = keepPositional(tokens, call.args);
  const named = keepMethods([call.name]);
  // Methods may come before the path or after it: `Match([]string{"GET"}, "/a", show)`.
  const listed =
    named.length > 0
      ? undefined
      : args.slice(0, 2).find((arg) => keepMethods(readWords(tokens, arg)).length > 0);
  const rest = args.filter((arg) => arg !== listed);
  // Flask-RESTful takes the class, and then any number of paths.
  const resource = call.name === 'add_resource' ? rest.shift() : undefined;
  const option = (...keys: string[]): Span | undefined =>
    findOption(
      tokens,
      named.length > 0 ? call.args.filter((arg) => !readItems(tokens, arg)) : call.args,
      ...keys,
    );
  const isChained =
    receiver.some((step) => /^(route|Path)$/.test(step.name) && step.args?.length === 1) &&
    !tokens.isString(rest[0]?.[0] ?? -1);
  const written =
    option('url', 'path', 'rule', 'pattern') ??
    (isChained ? undefined : (findChainedPath(source, call, receiver) ?? rest.shift()));
  const paths = written
    ? (readItems(tokens, written) ?? [written, ...(resource ? rest : [])]).flatMap(
        (item) => source.readText(item) ?? [],
      )
    : isChained
      ? ['']
      : [];
  const chain = readChain(tokens, call.at);
  const following = [...receiver, ...chain].find(({ name }) => name === 'Methods')?.args ?? [];
  // Laravel's `Route::get(…)->prefix('a')`.
  const prefix = joinRoute(
    source.readText(chain.find(({ name }) => name === 'prefix')?.args?.[0]) ?? '',
    place.prefix,
  );
  const stated = [listed, option('method', 'methods'), ...following].flatMap((value) =>
    keepMethods(readWords(tokens, value)),
  );
  const isDecorator = tokens.is((receiver[0]?.at ?? 0) - 1, '@');
  const value =
    resource ??
    findOption(tokens, call.args, 'handler', 'view_func') ??
    skipAppliedMiddleware(tokens, rest.at(style.takesHandlerFirst?.test(tokens.source) ? 0 : -1));
  const handler = isDecorator ? findDecorated(source, call) : readHandler(source, value, place);
  const wrapped = isDecorator ? undefined : readWrapped(source, value);
  const usual = /socket|^ws$/i.test(call.name)
    ? 'WS'
    : style.pages?.test(call.name)
      ? 'GET'
      : resource
        ? undefined
        : style.usual;
  return paths.flatMap((pattern) => {
    const [, inPattern, path = pattern] = METHOD_AND_PATH.exec(pattern) ?? [];
    const methods = [...named, ...stated, ...(inPattern ? [inPattern.toUpperCase()] : [])];
    // A decorator's slash is part of the URL, since those frameworks redirect to it.
    const full = isDecorator && path === '/' && !place.prefix ? KEPT_SLASH : joinRoute(prefix, path);
    return orAny(methods.length > 0 || !usual ? methods : [usual]).map((method) => ({
      router: place.router,
      method,
      path: full,
      line: tokens.line(call.at),
      host: place.host,
      handler,
      ...(style.redirects?.test(call.name) && { redirect: source.readText(rest[0]) ?? '' }),
      ...(wrapped && wrapped.name !== handler?.name && { wrapped }),
      ...(style.usual && methods.length === 0 && { asksView: 'methods' as const }),
    }));
  });
}

/** `foreach ($pages as $path => $controller)` over a literal array adds one route for each entry. */
function unrollLoop(source: Source, call: Call, endpoint: Endpoint): Endpoint[] {
  const { tokens } = source;
  const [hole, key] = /\{\$(\w+)\}|\$\{\$(\w+)\}/.exec(endpoint.path)?.filter(Boolean) ?? [];
  const table = key && new RegExp(String.raw`foreach \(\$(\w+) as \$${key} =>`).exec(tokens.source)?.[1];
  const value = table ? source.findBinding(table, call.at)?.value : undefined;
  const pairs = ((value && readItems(tokens, value)) ?? []).map((item) => readPair(tokens, item));
  if (!hole || pairs.length === 0) return [endpoint];
  return pairs.flatMap((pair) =>
    pair
      ? [
          {
            ...endpoint,
            path: endpoint.path.replace(hole, pair[0]),
            line: tokens.line(pair[1][0]),
            handler: readHandler(source, pair[1], { router: '', prefix: '' }),
          },
        ]
      : [],
  );
}

/** A router's own `GET(path, handler)` only passes on what its callers declare. */
function isForwarded(source: Source, call: Call): boolean {
  const { name, signature = '' } = source.findFunction(call.at) ?? {};
  const [first] = call.args;
  const path = first && spell(source.tokens, first);
  return keepMethods([name ?? '']).length > 0 && signature.split(/\W+/).includes(path ?? '-');
}

/** In net/http a pattern that ends in a slash hands its whole subtree to the handler, which may be another mux. */
function readSubtree(source: Source, routers: Routers, call: Call, place: Place, otherwise: Endpoint): Mount {
  const { tokens } = source;
  const value = call.args.at(-1) as Span;
  const [stripped, inner = value] = findCalls(tokens, /^StripPrefix$/, value)[0]?.args ?? [];
  const prefix = joinRoute(place.prefix, source.readText(stripped) ?? '');
  // Middleware may wrap it: `logged(api)`.
  let child = inner;
  for (let at = inner[0]; at < inner[1]; at++) {
    const made = tokens.isWord(at) && source.findBinding(tokens.text(at), at)?.value;
    if (made && /^\w+\.New(ServeMux|Router)\(/.test(spell(tokens, made))) child = [at, at + 1];
  }
  return { router: place.router, prefix, ...readChild(source, routers, child), otherwise };
}

/** `Static("/assets", "./public")` answers below its path, and `StaticFile` at it. */
function readFileServer(source: Source, { name, at, args }: Call, { router, prefix }: Place): Endpoint[] {
  const own = args.length > 1 ? source.readText(args[0]) : undefined;
  if (!own?.startsWith('/')) return [];
  const wildcard = source.tokens.source.includes('gin-gonic') ? '*filepath' : '*';
  const below = name.includes('File') || own.includes('*') ? '' : wildcard;
  const path = joinRoute(joinRoute(prefix, own), below);
  return [{ router, method: 'GET', path, line: source.tokens.line(at) }];
}

/** Laravel's `withRouting(health: '/up')`. */
const readHealthRoute = (source: Source): Endpoint[] =>
  findCalls(source.tokens, /^withRouting$/).flatMap(({ args }) => {
    const value = findOption(source.tokens, args, 'health');
    const path = readLiteral(source.tokens, value);
    return value && path ? [{ router: '', method: 'GET', path, line: source.tokens.line(value[0]) }] : [];
  });

export function readRouteCalls(source: Source, style: CallStyle): Declarations {
  const { tokens } = source;
  const routers = new Routers(source);
  const endpoints: Endpoint[] = [];
  const mounts: Mount[] = [];
  const variables = new Set(listTypedRouters(source));
  const mounting = new RegExp(Object.keys(MOUNTS).join('|'));
  const isRouting = compose()`^(?:${style.adds}|${mounting}|createRoute|${RESOURCES})$|${style.servesFiles ?? RESOURCE}|${GROUP}`;
  const adds = compose()`^(?:${style.adds})$`;
  for (const call of findCalls(tokens, isRouting)) {
    const receiver = routers.readReceiver(call);
    const assigned = source.findAssigned(receiver[0]?.at ?? call.at);
    if (call.name === 'createRoute') {
      const place = { router: assigned ? routers.nameBinding(assigned) : '', prefix: '' };
      const outer = source.findParent(call.at) - 1;
      const inline = tokens.is(outer, 'openapi') ? routers.locateReceiver({ ...call, at: outer }) : place;
      if (findOption(tokens, call.args, 'method'))
        endpoints.push(...readEndpoints(source, style, call, [], inline));
    }
    if (!receiver[0] || call.args.length === 0) continue;
    const count = endpoints.length + mounts.length;
    if (RESOURCE.test(call.name)) {
      const place = receiver[0].name === 'Route' && routers.locate(receiver);
      if (place)
        endpoints.push(
          ...readLaravelResource(source, call, place).map((own) => ({ ...own, host: place.host })),
        );
    } else if (adds.test(call.name) && style.isRoute(source, call, receiver) && !isForwarded(source, call)) {
      const place = routers.locate(receiver);
      for (const endpoint of readEndpoints(source, style, call, receiver, place)) {
        const isSubtree = call.name === 'Handle' && /\/\*?$/.test(source.readText(call.args[0]) ?? '');
        if (isSubtree) mounts.push(readSubtree(source, routers, call, place, endpoint));
        else if (!isCallersPath(source, endpoint.path, call.at))
          endpoints.push(...unrollLoop(source, call, endpoint));
      }
    } else if (style.servesFiles?.test(call.name))
      endpoints.push(...readFileServer(source, call, routers.locate(receiver)));
    else if (Object.hasOwn(MOUNTS, call.name)) mounts.push(...readMount(source, routers, call));
    if (GROUP.test(call.name) && assigned) variables.add(assigned.name);
    if (GROUP.test(call.name) || endpoints.length + mounts.length > count) variables.add(receiver[0].name);
  }
  // Other files may add the routes of a router that is only made here.
  for (const binding of [...source.getBindings().values()].flat()) {
    const isRouter = readLeadingChain(tokens, binding.value).some(
      ({ name }) => GROUP.test(name) || MAKES_ROUTER.test(name),
    );
    if (!isRouter && !MAKES_SERVER.test(spell(tokens, binding.value))) continue;
    routers.locateBinding(binding);
    variables.add(binding.name);
  }
  mounts.push(...findPassings(source, routers, variables, isRouting));
  if (tokens.source.includes('Route::') || tokens.source.includes('withRouting')) {
    mounts.push(...findLoadedFiles(source, routers));
    endpoints.push(...readHealthRoute(source));
  }
  return {
    endpoints,
    mounts,
    routers: [...routers.declared.values()],
    parameters: [...routers.parameters.values()],
  };
}
