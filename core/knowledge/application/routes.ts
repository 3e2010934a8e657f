// The application's routes, each with its full path and its handler.

import { query } from '../../base/query/query.ts';
import { byText, groupBy, ranked, step } from '../../base/text/order.ts';
import { packageFolder } from '../../graph/rank/entries.ts';
import { CODEBASE, type Codebase } from '../../graph/types.ts';
import { dropPatterns, isRpc, joinRoute } from '../../syntax/frameworks/routes/paths.ts';
import type { Endpoint, Reference } from '../../syntax/frameworks/types.ts';
import { createRespeller, listActionPaths } from './actions.ts';
import { fillConstants } from './constants.ts';
import { type Declared, getDeclared } from './declarations.ts';
import { type Declaration, findDeclaration } from './locate.ts';
import { RouterTree } from './routers.ts';
import { splitByView } from './views.ts';

export interface Route {
  /** Upper case; `ANY` where the declaration names none. A procedure has its kind, such as `QUERY`. */
  method: string;
  /** Parameters are as the framework spells them, and `${name}` is a part that only the running program knows. */
  path: string;
  /** The only host that it answers on, as `api.*` for a subdomain. */
  host?: string;
  /** Where it is declared. */
  file: string;
  line: number;
  /** As the declaration names it; absent for an inline function. */
  handler?: string;
  /** It only sends the client on, to this path; '' where code computes that. */
  redirect?: string;
  isDeprecated?: boolean;
  /** Where the handler is declared. */
  code?: { path: string; name: string; parent?: string; line: number; endLine: number };
  /** The other file that mounts its router. */
  registrar?: string;
  /** The folder of the package that serves it, which may mount it from another. */
  servedBy: string;
}

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

export const nameRoute = ({ method, path }: Route): string => `${method} ${path}`;

/** What follows a path that only one host serves. */
export const tellHost = ({ host }: Route): string => (host ? ` (host ${host})` : '');

/** It is kept for old links and clients, so it is no way into the application. */
export const isLegacy = ({ redirect, isDeprecated }: Route): boolean =>
  redirect !== undefined || isDeprecated === true;

/** What follows such a route. */
export function tellLegacy({ redirect, isDeprecated }: Route): string {
  if (redirect !== undefined) return redirect ? ` (redirects to ${redirect})` : ' (redirects)';
  return isDeprecated ? ' (deprecated)' : '';
}

/** A group's rank: its size in coarse steps, to which legacy routes add nothing. */
export const rateGroup = (routes: readonly Route[]): number =>
  step(routes.filter((route) => !isLegacy(route)).length);

/** A resource has routes for the actions that its controller inherits or lacks, too. Only their class is found. */
export const lacksAction = ({ code, handler }: Route): boolean =>
  code !== undefined && handler?.includes(`${code.name}.`) === true && !handler.endsWith(`.${code.name}`);

/** Nothing of it is written out, as in a framework's code for adding its users' routes. `${Slug(Cart)}` names something. */
export const isPathUnknown = (path: string): boolean => /^(\/\$\{(?!\w+\(\w)[^/]*)+(\/<[^/]*)?$/.test(path);

/** NestJS's prefix and version, once for each version that the route has. */
function listGlobalPrefixes(
  codebase: Codebase,
  declared: Declared,
  from: string,
  versions: string[],
  path: string,
): string[] {
  const home = packageFolder(codebase.frame, from);
  // Of several programs in one package, the main one lies highest.
  const globals = [...declared]
    .filter(([file, own]) => own.globals && packageFolder(codebase.frame, file) === home)
    .sort(([a], [b]) => a.split('/').length - b.split('/').length)
    .flatMap(([file, { globals = [] }]) =>
      globals.map((one) => ({ ...one, prefix: one.prefix && fillConstants(codebase, file, one.prefix) })),
    );
  const { prefix = '', excluded = [] } = globals.find((one) => one.prefix) ?? {};
  const trim = (text: string): string => text.replace(/^\/|\/$/g, '');
  const isExcluded = excluded.some((pattern) => {
    const [start = '', wildcard] = pattern.split(/[{(.]*\*/);
    return wildcard === undefined ? trim(start) === trim(path) : trim(path).startsWith(trim(start));
  });
  const usual = globals.find(({ version }) => version !== undefined)?.version;
  return (usual !== undefined && versions.length > 0 ? versions : [usual ?? '']).map((version) =>
    joinRoute(isExcluded ? '' : prefix, /^\d/.test(version) ? `v${version}` : ''),
  );
}

const TAKES_REQUEST = /\(.*(\breq\b|Request\b|\b(gin|echo)\.Context\b|\bfiber\.Ctx\b)/;

function findHandler(
  codebase: Codebase,
  file: string,
  { handler, wrapped }: Endpoint,
): [Reference | undefined, Declaration | undefined] {
  const inner = wrapped && findDeclaration(codebase, file, wrapped);
  if (inner && TAKES_REQUEST.test(inner.symbol.signature)) return [wrapped, inner];
  return [handler, handler && findDeclaration(codebase, file, handler)];
}

export function resolveRoutes(codebase: Codebase, declared: Declared): Route[] {
  const tree = new RouterTree(codebase, declared);
  const respell = createRespeller(codebase, declared);
  const endpoints = [
    ...[...declared].flatMap(([file, { endpoints = [] }]) =>
      endpoints
        .flatMap((own) => splitByView(codebase, declared, file, own))
        .map((endpoint) => ({ file, endpoint })),
    ),
    // A subtree at a path that only a setting gives is the application's base path.
    ...tree.loose.flatMap(({ file, mount: { otherwise } }) =>
      otherwise &&
      !isPathUnknown(joinRoute('/', fillConstants(codebase, file, otherwise.path)).replace(/\/\*?$/, ''))
        ? [{ file, endpoint: otherwise }]
        : [],
    ),
  ];
  const routes = new Map<string, Route>();
  for (const { file, endpoint } of endpoints) {
    const { method, line, global, host, redirect } = endpoint;
    const id = { file, name: endpoint.router };
    if (endpoint.extra && !tree.isPlaced(id)) continue;
    const own = fillConstants(codebase, file, endpoint.path);
    const listOuter = (path: string): string[] =>
      global ? listGlobalPrefixes(codebase, declared, file, global.versions, path) : [''];
    const paths = endpoint.action
      ? listActionPaths(tree, id, { ...endpoint, path: own }, respell)
      : tree
          .listPrefixes(id)
          .map((prefix) => joinRoute(prefix, own))
          .flatMap((path) => listOuter(path).map((outer) => joinRoute(outer, path)));
    const [handler, found] = findHandler(codebase, file, endpoint);
    const code = found && {
      path: found.path,
      name: found.symbol.name,
      parent: found.symbol.parent,
      line: found.symbol.line,
      endLine: found.symbol.endLine,
    };
    for (const written of paths) {
      // A procedure that no router is seen to hold has only its variable's name.
      const path = isRpc(endpoint)
        ? written.replaceAll('/', '.') || `\${${endpoint.router}}`
        : `/${dropPatterns(written)
            .replace(/^\/+/, '')
            .replace(/(^|\/)\.$/, '$1')}`;
      // The files of one SvelteKit page declare it twice.
      const key = `${method} ${host}${path} ${endpoint.router === '#file' ? packageFolder(codebase.frame, file) : file + handler?.name}`;
      if (!routes.has(key))
        routes.set(key, {
          method,
          path,
          host,
          file,
          line,
          handler: handler?.name || undefined,
          redirect,
          isDeprecated: tree.isDeprecated(id, path) || undefined,
          code,
          registrar: tree.findRegistrar(id),
          servedBy: packageFolder(codebase.frame, tree.findRoot(id)),
        });
    }
  }
  if ([...routes.values()].every(({ path }) => isPathUnknown(path))) return [];
  const rank = ({ method }: Route): number =>
    METHODS.includes(method) ? METHODS.indexOf(method) : METHODS.length;
  return [...routes.values()].sort((a, b) => byText(a.path, b.path) || rank(a) - rank(b));
}

/** Sorted by path, then method. */
export const getRoutes = query(CODEBASE, 'httpRoutes', (codebase) =>
  resolveRoutes(codebase, getDeclared(codebase)),
);

/** The packages of a monorepo may be separate programs. By folder, the one with the most routes first. */
export const groupByPackage = (routes: readonly Route[]): [string, Route[]][] =>
  ranked(
    groupBy(routes, ({ servedBy }) => servedBy),
    ([, own]) => step(own.length),
    ([folder]) => folder,
  );

const PLAIN_SEGMENT = /^[a-z][\w.-]*$/i;
const LEAD_IN = /^(api|rest|v\d+|_\w*)$/i;

/** A path up to its first telling segment: `/api/v1/orders` for `/api/v1/orders/:id`, `orders` for `orders.list`. */
export function findRouteGroup({ method, path }: Route): string {
  if (isRpc({ method })) return path.replace(/\..*/, '');
  const parts = path.replace(/\?handler=.*/, '').split('/');
  const end = parts.findIndex((part) => PLAIN_SEGMENT.test(part) && !LEAD_IN.test(part));
  return end === -1 ? path : parts.slice(0, end + 1).join('/');
}
