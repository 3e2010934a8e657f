// Links each HTTP call in front-end code to the back-end route that answers it.

import { extName } from '../../../base/text/path.ts';
import type { Connection } from '../../../graph/types.ts';
import type { Frame } from '../../../source/snapshot/types.ts';
import { createRouteMatcher, PARAMETER, splitUrl } from '../../application/match.ts';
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
const LOCAL_HOST = /^(localhost|127\.0\.0\.1|0\.0\.0\.0|[\w-]+)(:|$)/;

/** Splits a URL; nothing for another site's. An unknown start is the host, and an unknown end the query. */
function segmentsOfUrl(url: string): string[] {
  const [, host, path = url] = /^(?:https?:)?\/\/([^/]*)(.*)/s.exec(url) ?? [];
  if (host && !host.includes(UNKNOWN) && !LOCAL_HOST.test(host)) return [];
  const parts = splitUrl(path.replace(/[?#].*/s, '')).filter((part) => part !== '.');
  const start = parts.findIndex((part) => part.replaceAll(UNKNOWN, '') !== '');
  return (start === -1 ? [] : parts.slice(start)).map((part, at, all) => {
    const known = part.split(UNKNOWN).filter(Boolean);
    const isEdge = at === 0 || (at === all.length - 1 && /^\w+$/.test(known[0] ?? '') && part[0] !== UNKNOWN);
    return !part.includes(UNKNOWN) || (isEdge && known.length === 1) ? known.join('') : PARAMETER;
  });
}

function joinCalls(
  calls: ReadonlyMap<string, Call[]>,
  routes: readonly Route[],
  prefix: string[],
): Connection[] {
  const match = createRouteMatcher(routes, prefix);
  const answering = ({ urls, method }: Call): Route[] =>
    urls.map((url) => match(segmentsOfUrl(url), method)).find((found) => found.length > 0) ?? [];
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
  const prefix = splitUrl(backend.routePrefix ?? DEFAULT_PREFIXES[backend.framework]);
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
