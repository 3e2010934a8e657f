// Spring's functional routes, in Java's builders and in Kotlin's `router { … }`.
import { findCalls, readLeadingChain, type Span, spell } from '../code.ts';
import type { Source } from '../source.ts';
import type { Declarations, Reference } from '../types.ts';
import { joinRoute, keepMethods } from './paths.ts';

const PAIRS_WITH_HANDLER = /^(route|andRoute)$/; // route(GET("/a"), users::show)
const NESTS = /^(nest|andNest|path)$/;

/** The path in `"/a"`, `path("/a")` or `accept(JSON).and(path("/a"))`. */
function readPrefix(source: Source, span: Span): string {
  const { tokens } = source;
  const [call] = findCalls(tokens, /^path$/, span);
  if (call) return source.readText(call.args[0]) ?? '';
  const isCall = readLeadingChain(tokens, span).some(({ args }) => args);
  return isCall ? '' : (source.readText(span) ?? '');
}

/** What the brackets around a token put before its path. */
function readNesting(source: Source, at: number): string {
  const { tokens } = source;
  let prefix = '';
  for (let open = source.findParent(at); open !== -1; open = source.findParent(open)) {
    if (!NESTS.test(tokens.text(open - 1))) continue;
    // Kotlin has the predicate before `.nest {`, and Java has it as the first argument.
    const last = open - 3;
    const start = tokens.is(last, ')') ? tokens.partner(last) : last;
    const predicate: Span | undefined = tokens.is(open, '{')
      ? [tokens.is(start - 1, 'path') ? start - 1 : start, last + 1]
      : tokens.split(open + 1, tokens.partner(open))[0];
    const own = predicate && tokens.is(predicate[0], '(') ? tokens.isString(predicate[0] + 1) : false;
    if (predicate && predicate[1] <= at)
      prefix = joinRoute(readPrefix(source, own ? [predicate[0] + 1, predicate[0] + 2] : predicate), prefix);
  }
  return prefix;
}

/** `users::show`, by the class that `users` is declared with. */
function readHandler({ tokens }: Source, value: Span | undefined): Reference | undefined {
  const [, owner, method] = (value && /^(\w*)::(\w+)$/.exec(spell(tokens, value))) || [];
  if (!method) return undefined;
  if (!owner || owner === 'this') return { name: method };
  const declared = new RegExp(String.raw`\b([A-Z]\w*) ${owner}\b|\b${owner}: ([A-Z]\w*)`).exec(tokens.source);
  return { name: `${declared?.[1] ?? declared?.[2] ?? owner}.${method}` };
}

export function readRouterFunctions(source: Source): Declarations {
  const { tokens } = source;
  const endpoints = findCalls(tokens, /^[A-Z]+$/).flatMap(({ name, at, args }) =>
    keepMethods([name]).map((method) => {
      const open = source.findParent(at);
      const outer = PAIRS_WITH_HANDLER.test(tokens.text(open - 1))
        ? tokens.split(open + 1, tokens.partner(open))
        : [];
      const [first] = args;
      const hasPath = first && !readHandler(source, first);
      return {
        router: '',
        method,
        path: joinRoute(readNesting(source, at), hasPath ? readPrefix(source, first) : '') || '/',
        line: tokens.line(at),
        handler: readHandler(source, args.at(-1)) ?? readHandler(source, outer[1]),
      };
    }),
  );
  return { endpoints };
}
