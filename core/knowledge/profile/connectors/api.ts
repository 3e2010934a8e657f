// Links each HTTP call in front-end code to the back-end route that answers it.

import { groupBy } from '../../../base/text/order.ts';
import { extName } from '../../../base/text/path.ts';
import type { Connection } from '../../../graph/types.ts';
import type { Frame } from '../../../source/snapshot/types.ts';
import { getRoutes, type Route } from '../../application/routes.ts';
import type { ApiEndpoints } from '../schema.ts';
import { type Call, findCalls, UNKNOWN } from './calls.ts';
import { type Connector, type End, filesUnder, placeMatcher } from './connector.ts';

/** What a back end's routes start with and its callers may leave to their base URL. */
export const DEFAULT_PREFIXES = { dotnet: 'api', spring: 'api', express: '', fastapi: '' };

const EDGE_KIND = 'API_ENDPOINT';
const FRONT_END_EXTENSIONS = [
  '.ts',
  '.mts',
  '.cts',
  '.js',
  '.mjs',
  '.cjs',
  '.tsx',
  '.jsx',
  '.vue',
  '.svelte',
];
const PARAMETER = '*';
const LOCAL_HOST = /^(localhost|127\.0\.0\.1|0\.0\.0\.0|[\w-]+)(:|$)/;

type Indexed = Route & { segments: string[] };

const split = (path: string): string[] => path.toLowerCase().split('/').filter(Boolean);

function withoutPrefix(segments: string[], prefix: readonly string[]): string[] {
  return prefix.every((part, at) => segments[at] === part) ? segments.slice(prefix.length) : segments;
}

/** Splits a URL; nothing for another site's. An unknown start is the host, and an unknown end the query. */
function segmentsOfUrl(url: string): string[] {
  const [, host, path = url] = /^(?:https?:)?\/\/([^/]*)(.*)/s.exec(url) ?? [];
  if (host && !host.includes(UNKNOWN) && !LOCAL_HOST.test(host)) return [];
  const parts = split(path.replace(/[?#].*/s, '')).filter((part) => part !== '.');
  const start = parts.findIndex((part) => part.replaceAll(UNKNOWN, '') !== '');
  return (start === -1 ? [] : parts.slice(start)).map((part, at, all) => {
    const known = part.split(UNKNOWN).filter(Boolean);
    const isEdge = at === 0 || (at === all.length - 1 && /^\w+$/.test(known[0] ?? '') && part[0] !== UNKNOWN);
    return !part.includes(UNKNOWN) || (isEdge && known.length === 1) ? known.join('') : PARAMETER;
  });
}

/** A route whose last parameter is optional answers with and without it. */
function indexed(route: Route, prefix: readonly string[]): Indexed[] {
  const parts = withoutPrefix(split(route.path), prefix);
  const segments = parts.map((part) => (/[:{*<[]/.test(part) ? PARAMETER : part));
  const shorter = /\?\}?$/.test(parts.at(-1) ?? '') ? [{ ...route, segments: segments.slice(0, -1) }] : [];
  return [{ ...route, segments }, ...shorter];
}

/** The routes that agree with the most of a URL's fixed segments, as a router would choose. */
function bestRoutes(routes: readonly Indexed[], wanted: readonly string[], method?: string): Indexed[] {
  const scoreRoute = (route: Indexed): number => {
    if (method && route.method !== 'ANY' && method !== route.method) return 0;
    const fits = route.segments.every((part, at) => part === PARAMETER || part === wanted[at]);
    return fits ? route.segments.filter((part) => part !== PARAMETER).length : 0;
  };
  const best = routes.reduce((most, route) => Math.max(most, scoreRoute(route)), 0);
  return best === 0 ? [] : routes.filter((route) => scoreRoute(route) === best);
}

function joinCalls(
  calls: ReadonlyMap<string, Call[]>,
  routes: readonly Route[],
  prefix: string[],
): Connection[] {
  const byLength = groupBy(
    routes.flatMap((route) => indexed(route, prefix)),
    ({ segments }) => segments.length,
  );
  const answering = ({ urls, method }: Call): Indexed[] =>
    urls
      .map((url) => withoutPrefix(segmentsOfUrl(url), prefix))
      .map((wanted) => bestRoutes(byLength.get(wanted.length) ?? [], wanted, method))
      .find((found) => found.length > 0) ?? [];
  return [...calls].flatMap(([from, own]) =>
    own.flatMap((call) =>
      answering(call).map(({ file, line, method, path }) => ({
        from,
        line: call.line,
        to: file,
        toLine: line,
        kind: EDGE_KIND,
        key: `${method} /${path.split('/').filter(Boolean).join('/')}`,
      })),
    ),
  );
}

export function apiConnector(frame: Frame, { enabled, frontend, backend }: ApiEndpoints): Connector[] {
  if (enabled === false || !frontend || !backend) return [];
  const callers: End<Call> = {
    id: 'calls',
    at: ['graphConnectors', 'apiEndpoints', 'frontend'],
    paths: filesUnder(frame, frontend.paths).filter(
      (path) =>
        FRONT_END_EXTENSIONS.includes(extName(path)) &&
        frame.map.getRole(path) !== 'test' &&
        !path.includes('.min.'),
    ),
    scan: findCalls,
  };
  const isServed = placeMatcher(backend.paths);
  const prefix = split(backend.routePrefix ?? DEFAULT_PREFIXES[backend.framework]);
  return [
    {
      name: 'apiEndpoints',
      ends: [callers],
      join: (scans, codebase) =>
        joinCalls(
          scans.of(callers),
          getRoutes(codebase).filter(({ file }) => isServed(file)),
          prefix,
        ),
    },
  ];
}
