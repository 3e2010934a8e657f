/** Joins with one slash. A path that is empty or only a slash adds nothing to a prefix. */
export function joinRoute(prefix: string, path: string): string {
  if (!prefix || !path) return prefix || path;
  return path === '/' ? prefix : `${prefix.replace(/\/$/, '')}/${path.replace(/^\//, '')}`;
}

/** Stands for a path of `/` that ends the URL in a slash, which `joinRoute` would drop. */
export const KEPT_SLASH = '/.';

const VERB = /^(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)$/;

/** The HTTP methods among words such as `get`, `MethodPost` or `HttpPut`. */
export const keepMethods = (words: readonly string[]): string[] =>
  words
    .map((word) => word.replace(/^(Method|METHOD_|Http|Map)|Mapping$/, '').toUpperCase())
    .filter((word) => VERB.test(word));

export const orAny = (methods: readonly string[]): readonly string[] =>
  methods.length > 0 ? methods : ['ANY'];

/** A remote procedure has a kind for its method, and a dotted name such as `orders.list` for its path. */
export const isRpc = ({ method }: { method: string }): boolean =>
  /^(QUERY|MUTATION|SUBSCRIPTION)$/.test(method);

const NAMED_GROUP = /\(\?P<(\w+)>(?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)/g; // (?P<slug>[\w-]+)
const CONSTRAINED = /(?<!\$)\{(\w+):(?=[^{}]*[[\\|+])(?:[^{}]|\{[^{}]*\})*\}/g; // {id:[0-9]{4}}, but not {id:int}

/** Leaves each parameter its name, without the regex that it must match. */
export const dropPatterns = (path: string): string =>
  path.replace(NAMED_GROUP, '<$1>').replace(CONSTRAINED, '{$1}');
