// Calls that put one router under another.
import {
  type Call,
  findCalls,
  findChainStart,
  findOption,
  keepPositional,
  readChain,
  readItems,
  readLeadingChain,
  readLiteral,
  readStep,
  type Span,
  spell,
} from '../code.ts';
import type { Source } from '../source.ts';
import type { Mount } from '../types.ts';
import { listLoopItems, listTableRows } from './loops.ts';
import { findHolder } from './parameters.ts';
import { joinRoute } from './paths.ts';
import { GROUP, type Place, type Routers } from './routers.ts';

/** For each call: `prefix first` as in `use('/a', child)`, or `child first` with the prefix as an option. */
export const MOUNTS: Record<string, 'prefix first' | 'child first'> = {
  use: 'prefix first', // Express, Koa
  route: 'prefix first', // Hono
  Mount: 'prefix first', // chi, Fiber
  mount: 'prefix first', // Starlette
  add_router: 'prefix first', // Django Ninja
  register: 'child first', // Fastify
  openapi: 'child first', // Hono
  include_router: 'child first', // FastAPI
  register_blueprint: 'child first', // Flask
  add_namespace: 'child first', // Flask-RESTX
};

const NEW_ROUTER = /^\w+\.(New(Router|ServeMux|Mux)?|Default)\(\)$/;

/** The router or the factory that a value names. */
export function readChild(source: Source, routers: Routers, value: Span): Pick<Mount, 'local' | 'child'> {
  const { tokens } = source;
  const steps = readLeadingChain(tokens, value);
  const [head] = steps;
  // Koa mounts `router.routes()`.
  const isVariable = head && !head.args && (steps.length === 1 || steps[1]?.name === 'routes');
  const binding = isVariable ? source.findBinding(head.name, head.at) : undefined;
  if (!binding || !head) return { child: source.readReference(value) };
  return { local: routers.locate([head]).router, child: source.readReference(binding.value) };
}

/** A value may be a list of routers, or the variable of a loop over routers or over the modules that hold them. */
function readChildren(source: Source, routers: Routers, value: Span): Pick<Mount, 'local' | 'child'>[] {
  const { tokens } = source;
  const looped = listLoopItems(source, value[0]);
  const member = looped && tokens.is(value[0] + 1, '.') ? tokens.text(value[0] + 2) : '';
  const items = looped ?? (tokens.is(value[0], '[') ? readItems(tokens, value) : undefined) ?? [value];
  return items.map((item) => {
    const found = readChild(source, routers, item);
    return member && found.child
      ? { child: { ...found.child, name: `${found.child.name}.${member}` } }
      : found;
  });
}

/** `@fastify/autoload` is given a folder, as in `dir: join(__dirname, 'routes')`. */
function readAutoload(source: Source, { args }: Call, { router, prefix }: Place): Mount[] {
  const { tokens } = source;
  const folder = findOption(tokens, args, 'dir');
  const parts = folder && spell(tokens, folder).match(/(?<=['"`])[\w./-]+(?=['"`])/g);
  const options = findOption(tokens, args, 'options');
  const own = source.readText(findOption(tokens, options ? [options] : args, 'prefix')) ?? '';
  const child = { name: '', path: `./${parts?.join('/')}` };
  return parts ? [{ router, prefix: joinRoute(prefix, own), child, folder: 'nested' }] : [];
}

export function readMount(source: Source, routers: Routers, call: Call): Mount[] {
  const { tokens } = source;
  const args = keepPositional(tokens, call.args);
  const [first = findOption(tokens, call.args, 'router'), last] = [
    args[0],
    findOption(tokens, call.args.slice(1), 'app') ?? args.at(-1),
  ];
  if (!first) return [];
  const place = routers.locateReceiver(call);
  const isDeprecated = args.slice(1, -1).some(([at]) => /deprecat/i.test(tokens.text(at))) || undefined;
  const mount = (prefix: string | undefined, child: Span): Mount[] =>
    readChildren(source, routers, child)
      .filter((found) => found.local || found.child)
      .map((found) => ({
        router: place.router,
        prefix: joinRoute(place.prefix, prefix ?? ''),
        isDeprecated,
        ...found,
      }));
  if (/autoload/i.test(spell(tokens, first).slice(0, 60))) return readAutoload(source, call, place);
  if (MOUNTS[call.name] === 'child first') {
    const option = findOption(
      tokens,
      call.args.filter((arg) => arg !== args[0]),
      'prefix',
      'url_prefix',
      'path',
    );
    const replacesPrefix = (option && !tokens.is(option[0] - 2, 'prefix')) || undefined;
    const written = option ?? (call.name === 'add_namespace' ? args[1] : undefined);
    return mount(source.readText(written), first).map((own) => ({ ...own, replacesPrefix }));
  }
  if (!last || last === first) return call.name === 'use' ? mount('', first) : [];
  const isPrefix = (text = ''): boolean =>
    !/^\$\{[^}]*\}$/.test(text) ||
    (/prefix|path|url|base|[A-Z_]{3}/i.test(text.slice(2, -1)) && !text.includes('('));
  // Among the middleware of one `use` there may be further routers.
  const others = call.name === 'use' ? args.slice(1, -1).filter(([from, to]) => to === from + 1) : [];
  return listTableRows(source, [first, last]).flatMap(([prefixes, child]) =>
    (readItems(tokens, prefixes) ?? [prefixes]).flatMap((prefix) => {
      const text = source.readText(prefix);
      return [...others, child].flatMap((own) =>
        mount(isPrefix(text) || call.name !== 'use' ? text : '', own),
      );
    }),
  );
}

/** `users.Register(api)` and `api.MapUsers()` hand a router to a function that adds routes to it. */
export function findPassings(
  source: Source,
  routers: Routers,
  names: ReadonlySet<string>,
  isRouting: RegExp,
): Mount[] {
  const { tokens } = source;
  const mounts: Mount[] = [];
  const add = ({ router, prefix }: Place, callee: Span, place?: number, isNew?: boolean): void => {
    const child = source.readReference(callee);
    if (!child) return;
    const holder = child.name.split('.').length > 2 ? findHolder(source, callee) : undefined;
    mounts.push({ router, prefix, child: { ...child, holder }, isPassed: true, place, isNew });
  };
  for (let at = 0; at < tokens.count; at++) {
    if (!tokens.isWord(at) || !/^[(,]$/.test(tokens.text(at - 1))) continue;
    const isField = tokens.is(at + 1, '.') && names.has(tokens.text(at + 2)) && !tokens.is(at + 3, '(');
    if (!isField && !names.has(tokens.text(at))) continue;
    const steps = readChain(tokens, at);
    const callee = source.findParent(at) - 1;
    const isRouter = steps.length === (isField ? 2 : 1) || steps.some(({ name }) => GROUP.test(name));
    const isArgument =
      /^[,)]$/.test(tokens.text(steps.at(-1)?.end ?? at)) &&
      tokens.is(callee + 1, '(') &&
      tokens.isWord(callee);
    if (!isRouter || !isArgument || isRouting.test(tokens.text(callee))) continue;
    const { args = [], end } = readStep(tokens, callee);
    const place = args.findIndex(([from]) => from === at);
    add(routers.locate(steps), [findChainStart(tokens, callee), end], place);
  }
  for (const { at, args, end } of findCalls(tokens, /[rR]out/)) {
    const place = args.findIndex((arg) => NEW_ROUTER.test(spell(tokens, arg)));
    if (place !== -1) add({ router: '', prefix: '' }, [findChainStart(tokens, at), end], place, true);
  }
  // chi's `r.Route("/a", addRoutes)`.
  for (const call of findCalls(tokens, /^(Route|Group)$/)) {
    const added = call.args.length === (call.name === 'Route' ? 2 : 1) ? call.args.at(-1) : undefined;
    if (added && tokens.source.includes('go-chi/chi'))
      add(routers.locate([...routers.readReceiver(call), ...(call.name === 'Route' ? [call] : [])]), added);
  }
  for (const call of findCalls(tokens, /^Map[A-Z]/))
    if (!isRouting.test(call.name) && tokens.is(call.at - 1, '.'))
      add(routers.locateReceiver(call), [call.at, call.end]);
  return mounts;
}

/** The route files that Laravel loads: `->group(base_path('routes/a.php'))`, `require`, and `withRouting`. */
export function findLoadedFiles(source: Source, routers: Routers): Mount[] {
  const { tokens } = source;
  const mounts: Mount[] = [];
  for (let at = 0; at < tokens.count; at++) {
    const written = readLiteral(tokens, [at, at + 1]);
    if (!written || !/^[\w./-]+\.php$/.test(written)) continue;
    const path = tokens.is(at - 2, '__DIR__') ? `.${written}` : written;
    const start = path === written ? at - 2 : at - 2 - Number(tokens.is(at - 3, '('));
    const { router, prefix } = routers.locate([{ name: 'Route', at: start, end: start }]);
    let opener = source.findParent(at);
    if (tokens.is(opener - 1, 'base_path')) opener = source.findParent(opener);
    const call = readStep(tokens, opener - 1) as Call;
    const option = call.name === 'withRouting' ? tokens.text(start - 2) : '';
    const own =
      call.name === 'group'
        ? joinRoute(routers.locateReceiver(call).prefix, routers.readPrefix(call))
        : prefix;
    const apiPrefix =
      option === 'api' && (source.readText(findOption(tokens, call.args, 'apiPrefix')) ?? 'api');
    mounts.push({ router, prefix: apiPrefix || own, child: { name: '', path } });
  }
  return mounts;
}
