// Which routes answer a URL.
import { groupBy } from '../../base/text/order.ts';
import { isRpc } from '../../syntax/frameworks/routes/paths.ts';

/** A segment that a route takes as a parameter, or whose value a caller does not spell out. */
export const PARAMETER = '*';

type Pattern = { method: string; path: string };

export const splitUrl = (path: string): string[] => path.toLowerCase().split('/').filter(Boolean);

const toSegment = (part: string): string => (/[:{*<[]/.test(part) ? PARAMETER : part);

function withoutPrefix(segments: readonly string[], prefix: readonly string[]): readonly string[] {
  return prefix.every((part, at) => segments[at] === part) ? segments.slice(prefix.length) : segments;
}

/** Gives the routes that agree with the most of a URL's segments, as a router would choose. `prefix` may be left out. */
export function createRouteMatcher<Route extends Pattern>(
  routes: readonly Route[],
  prefix: readonly string[] = [],
): (url: readonly string[], method?: string) => Route[] {
  const patterns = routes.flatMap((route) => {
    if (isRpc(route)) return [];
    const parts = withoutPrefix(splitUrl(route.path), prefix);
    const segments = parts.map(toSegment);
    // A route whose last parameter is optional answers with and without it.
    const shorter = /\?\}?$/.test(parts.at(-1) ?? '') ? [{ route, segments: segments.slice(0, -1) }] : [];
    // A prefix that is not known may be empty.
    const bare = parts[0]?.startsWith('${') ? [{ route, segments: segments.slice(1) }] : [];
    return [{ route, segments }, ...shorter, ...bare];
  });
  const byLength = groupBy(patterns, ({ segments }) => segments.length);
  return (url, method) => {
    const wanted = withoutPrefix(url, prefix);
    const scored = (byLength.get(wanted.length) ?? []).map(({ route, segments }) => {
      const fits =
        (!method || route.method === 'ANY' || method === route.method) &&
        segments.every((part, at) => part === PARAMETER || part === wanted[at]);
      return { route, score: fits ? segments.filter((part) => part !== PARAMETER).length : 0 };
    });
    const best = scored.reduce((most, { score }) => Math.max(most, score), 1);
    return scored.flatMap(({ route, score }) => (score === best ? [route] : []));
  };
}

const REQUEST =
  /(?:\b(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS) +|(?<![\w./-]))(?:https?:\/\/[\w.:-]+)?(\/[\w/.:{}<>[\]$@*-]*[\w}>\]*])/g;

/** The routes that a text names, as `POST /api/orders`, `/api/orders/12`, a whole URL, or a procedure's `orders.list`. */
export function findNamedRoutes<Route extends Pattern>(routes: readonly Route[], text: string): Route[] {
  const match = createRouteMatcher(routes);
  const requested = [...text.matchAll(REQUEST)].flatMap(([, method, url = '']) =>
    match(splitUrl(url), method),
  );
  const chains = text.match(/\b\w+(\.\w+)+/g) ?? [];
  const called = routes.filter(
    (route) =>
      isRpc(route) &&
      route.path.includes('.') &&
      chains.some((chain) => `.${chain}.`.includes(`.${route.path}.`)),
  );
  return [...new Set([...requested, ...called])];
}
