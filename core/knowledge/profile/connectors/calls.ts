// The HTTP requests that front-end code makes, as far as one file spells their URLs out.
import { lineCounter } from '../../../base/text/lines.ts';
import { append } from '../../../base/text/order.ts';
import { withoutComments } from './source-text.ts';

/** Stands for a part of a URL that is only known at run time. */
export const UNKNOWN = '\u0000';

export interface Call {
  /** Upper case; absent where the code does not say. */
  method?: string;
  /** The likeliest reading first: below the file's base URL, then as written. */
  urls: string[];
  line: number;
}

const MAX_DEPTH = 4;
const GENERICS = '(?:<[^()]{0,300}>)?';
const TERM = String.raw`'[^'\n]*'|"[^"\n]*"|\x60[^\x60]{0,400}\x60|[\w$.?!]+(?:\([^()]{0,200}\))?`;
const SUM = String.raw`(?:${TERM})(?:\s*\+\s*(?:${TERM})){0,12}`;
const CALL = new RegExp(
  [
    String.raw`(?<![\w$])(?<receiver>[\w$]+|\))\s*\??\.(?<verb>get|post|put|patch|delete|head)${GENERICS}\(\s*`,
    String.raw`(?<![\w$])(?:\$?fetch|axios|ky|ofetch|use(?:Lazy)?Fetch|useSWR|httpResource|request)${GENERICS}\(\s*(?:\(\)\s*=>\s*)?`,
    String.raw`(?<![\w$.])(?<option>url)\s*:\s*`,
  ]
    .map((start) => `(?:${start})`)
    .join('|'),
  'g',
);
const ARGUMENT = new RegExp(SUM, 'y');
const BINDING = new RegExp(
  String.raw`(?<![\w$])([\w$]+)(?:(?:\s*:\s*string)?\s*=|\s*:(?!\s*string)|\(\)(?:\s*:\s*string)?\s*\{\s*return)\s*(?:[\w$.]+\s*(?:\?\?|\|\|)\s*)?(${SUM})`,
  'g',
);
const BASE_NAME = /^_?(base|api|resource|root)_?(base_?)?(url|uri|path)$|^(prefixUrl|endpoint)$/i;
const HTTP_CLIENT = /http|axios|api|client|request|^ky$|^instance$/i;
const SERVER = /^(app|server|fastify|\w*[rR]outer|cy)$/;

type Bindings = Map<string, { offset: number; code: string }[]>;

function findBindings(text: string): Bindings {
  const bindings: Bindings = new Map();
  for (const { 1: name = '', 2: code = '', index: offset } of text.matchAll(BINDING)) {
    if (/['"`]/.test(code)) append(bindings, name, { offset, code });
  }
  return bindings;
}

/** The text that a sum of literals and names gives. A name has the value last given to it before `offset`. */
function evaluate(code: string, offset: number, bindings: Bindings, depth = 0): string {
  const valueOfTerm = (term: string): string => {
    if (/^['"]/.test(term)) return term.slice(1, -1);
    if (term[0] === '`')
      return term
        .slice(1, -1)
        .replace(/\$\{([^}]*)\}/g, (_, inner: string) =>
          /^[\w$.]+$/.test(inner.trim()) ? valueOfTerm(inner.trim()) : UNKNOWN,
        );
    const name = /^(?:this\.|[A-Z]\w*\.)?([\w$]+)(?:\(\))?$/.exec(term)?.[1] ?? '';
    const given = (depth < MAX_DEPTH && bindings.get(name)) || [];
    const binding = given.findLast((earlier) => earlier.offset < offset) ?? given[0];
    return binding ? evaluate(binding.code, binding.offset, bindings, depth + 1) : UNKNOWN;
  };
  return (code.match(new RegExp(TERM, 'g')) ?? []).map(valueOfTerm).join('');
}

/** The `method` among a call's options, which end where its brackets do. */
function methodOption(text: string, from: number): string | undefined {
  let depth = 0;
  for (const [token, method] of text
    .slice(from, from + 600)
    .matchAll(/[()]|\bmethod\b(?:\s*:\s*['"`](\w+))?/g)) {
    if (token.startsWith('method')) return method?.toUpperCase();
    depth += token === '(' ? 1 : -1;
    if (depth < 0) break;
  }
  return /^\s*\)/.test(text.slice(from, from + 20)) ? 'GET' : undefined;
}

export function findCalls(source: string): Call[] {
  const text = withoutComments(source);
  const matches = [...text.matchAll(CALL)];
  if (matches.length === 0) return [];
  const lineAt = lineCounter(text);
  const bindings = findBindings(text);
  const baseName = [...bindings.keys()].find((name) => BASE_NAME.test(name));
  return matches.flatMap((match): Call[] => {
    const { receiver = '', verb, option } = match.groups ?? {};
    ARGUMENT.lastIndex = match.index + match[0].length;
    const code = ARGUMENT.exec(text)?.[0];
    if (!code || SERVER.test(receiver)) return [];
    const end = ARGUMENT.lastIndex;
    const url = evaluate(code, match.index, bindings);
    // `cache.get('users')` is no request, and a menu entry has a `url` too.
    if (verb && !url.includes('/') && !HTTP_CLIENT.test(receiver)) return [];
    const start = option ? text.lastIndexOf('{', match.index) : end;
    const method = verb?.toUpperCase() ?? methodOption(text, start);
    if (
      option &&
      !method &&
      !/(axios|request|ajax)\w*\(\s*$/.test(text.slice(Math.max(start - 30, 0), start))
    )
      return [];
    const isBelowBase =
      baseName &&
      verb &&
      !/^(http(Client)?|axios)$/.test(receiver) &&
      /^['"`]\/?(\w|$|['"`]|\$\{)/.test(code);
    const based = isBelowBase ? [`${evaluate(baseName, match.index, bindings)}/${url}`] : [];
    return [{ method, urls: [...based, url], line: lineAt(match.index) }];
  });
}
