// Django's URL lists, and the routers and view sets of Django REST framework.

import {
  type Call,
  findCalls,
  findChainStart,
  findOption,
  keepPositional,
  readItems,
  readLeadingChain,
  readLiteral,
  readPair,
  readStep,
  readWords,
  type Span,
  spell,
  splitStatements,
} from '../code.ts';
import type { Source } from '../source.ts';
import type { Declarations, Endpoint, Mount } from '../types.ts';
import { findParameter } from './parameters.ts';
import { dropPatterns, joinRoute, keepMethods } from './paths.ts';
import { unwrap } from './wrappers.ts';

const PATTERN = /^(path|re_path|url)$/;

/** A regex as a path, with `<name>` for each named group. */
const simplify = (pattern: string): string =>
  dropPatterns(pattern)
    .replace(/^\^+|\$$|\\Z$/g, '')
    .replace(/\\([./-])/g, '$1')
    .replace(/\/\?$/, '/');

/** The function that passes its first parameter and a view on to this pattern, so that its callers declare the routes. */
function findForwarder(source: Source, { at, args }: Call): string | undefined {
  const [path, view] = args.map((arg) => spell(source.tokens, arg).replace(/^\*|\.as_view\(.*/s, ''));
  const isGiven = (name = ''): boolean => /^\w+$/.test(name) && findParameter(source, name, at) !== undefined;
  const isFirst = path && isGiven(path) && findParameter(source, path, at)?.place === 0;
  return isFirst && (isGiven(view) || view === 'args') ? source.findFunction(at)?.name : undefined;
}

/** Each pattern, with the calls to a forwarder in that one's place. Those take the view last, and may be a router's. */
function findPatterns(source: Source): (Call & { receiver?: string })[] {
  const { tokens } = source;
  return findCalls(tokens, PATTERN).flatMap((pattern) => {
    const forwarder = findForwarder(source, pattern);
    if (!forwarder) return pattern;
    return findCalls(tokens, new RegExp(`^${forwarder}$`)).flatMap(({ at, args, end }) => {
      const [path, ...rest] = keepPositional(tokens, args);
      const view = rest.findLast((arg) => source.readReference(arg));
      const receiver = tokens.is(at - 1, '.') ? tokens.text(findChainStart(tokens, at)) : undefined;
      return path && view && tokens.isString(path[0])
        ? { name: pattern.name, at, args: [path, view], end, receiver }
        : [];
    });
  });
}

export function readUrlPatterns(source: Source): Declarations {
  const { tokens } = source;
  const endpoints: Endpoint[] = [];
  const mounts: Mount[] = [];
  const statements = splitStatements(tokens, [0, tokens.count]);
  const findStatement = (at: number): Span => statements.find(([, to]) => at < to) ?? [at, at];
  const readPattern = ({ name, args }: Call): string => {
    const text = source.readText(args[0]) ?? '';
    return name === 'path' ? text : simplify(text);
  };
  /** The patterns around an inline `include([…])`. */
  const readOuter = (at: number): string => {
    const parent = source.findParent(at);
    if (parent === -1) return '';
    const isPattern = tokens.is(parent, '(') && PATTERN.test(tokens.text(parent - 1));
    return readOuter(parent) + (isPattern ? readPattern(readStep(tokens, parent - 1) as Call) : '');
  };
  const readChild = (value: Span): Pick<Mount, 'local' | 'child'> => {
    const specifier = readLiteral(tokens, value);
    if (specifier) return { child: { name: 'urlpatterns', path: specifier.replaceAll('.', '/') } };
    const name = tokens.text(value[0]);
    return source.getBindings().has(name) ? { local: name } : { child: source.readReference(value) };
  };

  for (const call of findPatterns(source)) {
    const view = findOption(tokens, call.args.slice(1, 2), 'view') ?? call.args[1];
    if (!view || tokens.is(call.at - 1, 'def') || tokens.is(call.at - 2, 'os')) continue;
    const router = call.receiver ?? tokens.text(findStatement(call.at)[0]);
    const path = readOuter(call.at) + readPattern(call);
    const target = tokens.is(view[0], 'include') ? view : unwrap(tokens, view);
    const steps = readLeadingChain(tokens, target);
    const [inner] = steps.at(-1)?.args ?? [];
    const reference = source.readReference(target);
    const handler = reference && { name: reference.name.replace(/\.as_view$/, '') };
    const endpoint: Endpoint = { router, method: 'ANY', path, line: tokens.line(call.at), handler };
    // `Tags.as_view({"get": "list"})` binds a view set's actions by hand.
    const bound = keepMethods(
      ((inner && readItems(tokens, inner)) ?? []).flatMap((item) => readPair(tokens, item)?.[0] ?? []),
    );
    if (steps.at(-1)?.name === 'urls')
      mounts.push({ router, prefix: path, ...readChild(target), otherwise: endpoint });
    else if (bound.length > 0) endpoints.push(...bound.map((method) => ({ ...endpoint, method })));
    else if (steps[0]?.name !== 'include' || !inner) endpoints.push({ ...endpoint, asksView: 'methods' });
    else {
      const value = (tokens.is(inner[0], '(') && readItems(tokens, inner)?.[0]) || inner;
      const otherwise = {
        ...endpoint,
        handler: { name: readLiteral(tokens, value) ?? source.readReference(value)?.name ?? '' },
      };
      if (!tokens.is(value[0], '['))
        mounts.push({ router, prefix: path, ...readChild(value), ...(path && { otherwise }) });
    }
  }
  // `urlpatterns += router.urls`, and `urlpatterns = api_patterns + [...]`.
  for (const [from, to] of statements.filter(([start]) => tokens.is(start, 'urlpatterns'))) {
    for (let at = from + 1; at < to; at = tokens.after(at))
      if (
        /^[=+]$/.test(tokens.text(at - 1)) &&
        tokens.isWord(at) &&
        !tokens.is(at, 'urlpatterns') &&
        !readLeadingChain(tokens, [at, to]).at(-1)?.args
      )
        mounts.push({ router: 'urlpatterns', prefix: '', ...readChild([at, to]) });
  }
  // `[*api_patterns, …]`
  for (let at = 1; at < tokens.count; at++)
    if (tokens.is(at, '*') && /^[[,]$/.test(tokens.text(at - 1)) && tokens.is(source.findParent(at), '['))
      mounts.push({
        router: tokens.text(findStatement(at)[0]),
        prefix: readOuter(at),
        ...readChild([at + 1, tokens.count]),
      });
  for (const { at, args } of findCalls(tokens, /^register$/)) {
    const router = tokens.text(findChainStart(tokens, at));
    const pattern = findOption(tokens, args, 'prefix') ?? args[0];
    const written = source.readText(pattern);
    const handler = source.readReference(findOption(tokens, args, 'viewset') ?? args[1]);
    if (
      !(/router|api/i.test(router) || handler?.name.endsWith('ViewSet')) ||
      written === undefined ||
      !handler ||
      !tokens.isString(pattern?.[0] ?? -1)
    )
      continue;
    const made = source.findBinding(router, at)?.value;
    const end = made && /trailing_slash\s*=\s*False/.test(spell(tokens, made)) ? '' : '/';
    const prefix = simplify(written);
    const common = { router, method: 'ANY', line: tokens.line(at), handler };
    endpoints.push(
      { ...common, path: prefix && prefix + end, asksView: 'list' },
      { ...common, path: joinRoute(prefix, `<pk>${end}`), asksView: 'item' },
    );
    mounts.push({ router, prefix, child: handler, isViewSet: true });
  }
  return { endpoints, mounts };
}

/** The extra routes of a view set, which lie below wherever a router registers it. */
export function readViewSetActions(source: Source): Declarations {
  const { tokens } = source;
  const endpoints = findCalls(tokens, /^action$/).flatMap(({ at, args, end }) => {
    const definition = tokens.find('def', end, tokens.count) + 1;
    const owner = source.findFunction(definition)?.parent;
    const [detail] = readWords(tokens, findOption(tokens, args, 'detail'));
    if (!tokens.is(at - 1, '@') || !owner || !detail) return [];
    const name = tokens.text(definition);
    const methods = keepMethods(readWords(tokens, findOption(tokens, args, 'methods')));
    return (methods.length > 0 ? methods : ['GET']).map((method) => ({
      // A router to itself, since a subclass may take on some and not others.
      router: `${owner}:${name}:${method}`,
      method,
      path: `${simplify(source.readText(findOption(tokens, args, 'url_path')) ?? name)}/`,
      line: tokens.line(at),
      handler: { name: `${owner}.${name}` },
      extra: { owner, name, isDetail: detail === 'True' },
    }));
  });
  return { endpoints };
}
