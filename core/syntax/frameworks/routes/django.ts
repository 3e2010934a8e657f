// Django's URL lists, and the routers and view sets of Django REST framework.

import {
  type Call,
  findCalls,
  findChainStart,
  findOption,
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
import { dropPatterns, joinRoute, keepMethods } from './paths.ts';
import { findLookup } from './views.ts';

const PATTERN = /^(path|re_path|url)$/;

/** A regex as a path, with `<name>` for each named group. */
const simplify = (pattern: string): string =>
  dropPatterns(pattern)
    .replace(/^\^+|\$$|\\Z$/g, '')
    .replace(/\\([./-])/g, '$1')
    .replace(/\/\?$/, '/');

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

  for (const call of findCalls(tokens, PATTERN)) {
    const view = findOption(tokens, call.args.slice(1, 2), 'view') ?? call.args[1];
    if (!view || tokens.is(call.at - 1, 'def') || tokens.is(call.at - 2, 'os')) continue;
    const router = tokens.text(findStatement(call.at)[0]);
    const path = readOuter(call.at) + readPattern(call);
    const steps = readLeadingChain(tokens, view);
    const inner = steps.at(-1)?.name === 'as_view' ? undefined : steps.at(-1)?.args?.[0];
    const reference = source.readReference(
      inner && steps[0]?.name !== 'include' && source.readReference(inner) ? inner : view,
    );
    const handler = reference && { name: reference.name.replace(/\.as_view$/, '') };
    const endpoint: Endpoint = { router, method: 'ANY', path, line: tokens.line(call.at), handler };
    // `Tags.as_view({"get": "list"})` binds a view set's actions by hand.
    const [table] = steps.at(-1)?.args ?? [];
    const bound = keepMethods(
      ((table && readItems(tokens, table)) ?? []).flatMap((item) => readPair(tokens, item)?.[0] ?? []),
    );
    if (steps.at(-1)?.name === 'urls')
      mounts.push({ router, prefix: path, ...readChild(view), otherwise: endpoint });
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
      !/router|api/i.test(router) ||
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
    mounts.push({ router, prefix, local: handler.name, child: handler });
  }
  return { endpoints, mounts };
}

/** The extra routes of a view set, which lie below wherever a router registers it. */
export function readViewSetActions(source: Source): Declarations {
  const { tokens } = source;
  const endpoints = findCalls(tokens, /^action$/).flatMap(({ at, args, end }) => {
    const definition = tokens.find('def', end, tokens.count) + 1;
    const router = source.findFunction(definition)?.parent;
    const [detail] = readWords(tokens, findOption(tokens, args, 'detail'));
    if (!tokens.is(at - 1, '@') || !router || !detail) return [];
    const name = tokens.text(definition);
    const path = `${detail === 'True' ? `<${findLookup(source, router) ?? 'pk'}>/` : ''}${simplify(source.readText(findOption(tokens, args, 'url_path')) ?? name)}/`;
    const methods = keepMethods(readWords(tokens, findOption(tokens, args, 'methods')));
    return (methods.length > 0 ? methods : ['GET']).map((method) => ({
      router,
      method,
      path,
      line: tokens.line(at),
      handler: { name: `${router}.${name}` },
    }));
  });
  return { endpoints };
}
