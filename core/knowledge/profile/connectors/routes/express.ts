import { findLiterals, lineCounter, withoutComments } from '../source-text.ts';
import type { Backend, Handler, RoutePart } from './route.ts';

const VERBS = 'get|post|put|patch|delete|head|all';
const PATHS = String.raw`['"\x60]\/[^'"\x60\n]*['"\x60]|\[[^\]]{0,400}\]`;
const ROUTING = new RegExp(
  String.raw`(?:(?<![\w$])([\w$]+)\s*)?\.(?:(${VERBS})\(\s*(${PATHS})?|route\(\s*(${PATHS}))|;`,
  'g',
);
const USE = /(?<![\w$])([\w$]+)\.use\(\s*(?:['"`](\/[^'"`\n]*)['"`]\s*,)?((?:[^()]|\([^()]*\)){1,300})\)/g;
const LAST_ARGUMENT = /(?:require\(\s*['"]([^'"]+)['"]\s*\)[\w$.]*|([\w$][\w$.]*)(?:\([^()]*\))?)[\s,]*$/;
const REQUIRED = /(?<![\w$])([\w$]+)\s*=\s*require\(\s*['"]([^'"]+)/g;
const HTTP_CLIENT = /^(axios|https?|got|ky|request|superagent|\w*[cC]lient)$/;

/** A call with no receiver continues a chain, as in `router.route('/a').get(list).post(add)`. */
function findHandlers(text: string): Handler[] {
  const lineAt = lineCounter(text);
  const handlers: Handler[] = [];
  let owner = '';
  let routed: string | undefined;
  for (const { 0: token, 1: receiver, 2: verb, 3: own, 4: route, index } of text.matchAll(ROUTING)) {
    if (receiver) owner = receiver;
    if (route || receiver || token === ';') routed = route;
    if (!verb || HTTP_CLIENT.test(owner)) continue;
    const method = verb === 'all' ? undefined : verb.toUpperCase();
    const line = lineAt(index + token.indexOf('.'));
    for (const path of findLiterals(own ?? routed ?? ''))
      if (path.startsWith('/')) handlers.push({ type: 'handler', owner, method, path, line });
  }
  return handlers;
}

function read(source: string): RoutePart[] {
  const text = withoutComments(source);
  const required = new Map(Array.from(text.matchAll(REQUIRED), ([, name, specifier]) => [name, specifier]));
  const mounts = [...text.matchAll(USE)].flatMap(([, parent = '', prefix = '', rest = '']): RoutePart[] => {
    const [found, inline, child = ''] = LAST_ARGUMENT.exec(rest) ?? [];
    const specifier = inline ?? required.get(child.split('.')[0]);
    return found ? [{ type: 'mount', parent, prefix, child, specifier }] : [];
  });
  return [...findHandlers(text), ...mounts];
}

export const express: Backend = {
  extensions: ['.ts', '.mts', '.cts', '.js', '.mjs', '.cjs'],
  defaultPrefix: '',
  read,
};
