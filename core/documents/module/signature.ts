import { clip, code, plain } from '../../base/text/markdown.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';

const MAX_LENGTH = 110;
const NAMED_PARAMETER = /^[\w$*.{}… ]+\??(?=: )/; // `limit?` of `limit?: number`

/** Replaces what is between each outermost pair of brackets with an ellipsis, once for `firstOnly`. */
function elide(text: string, open: string, close: string, from: number, firstOnly: boolean): string {
  let result = text.slice(0, from);
  let depth = 0;
  for (let at = from; at < text.length; at++) {
    const char = text[at];
    if (char === open && depth++ === 0) result += `${open}…`;
    else if (char === close && depth > 0 && text[at - 1] !== '=') depth--;
    if (depth > 0) continue;
    if (firstOnly) return result + text.slice(at);
    result += char;
  }
  return result;
}

/** The parameters between the brackets that open at `from`, and what follows them. */
function splitParameters(text: string, from: number): { parameters: string[]; rest: string } | undefined {
  const parameters = [''];
  let depth = 0;
  for (let at = from + 1; at < text.length; at++) {
    const char = text.charAt(at);
    if ('([{<'.includes(char)) depth++;
    else if (')]}'.includes(char) || (char === '>' && !'=-'.includes(text.charAt(at - 1)))) depth--;
    if (depth < 0)
      return char === ')'
        ? { parameters: parameters.map((own) => own.trim()), rest: text.slice(at) }
        : undefined;
    if (char === ',' && depth === 0) parameters.push('');
    else parameters[parameters.length - 1] += char;
  }
  return undefined;
}

/** Their names without their types, where the types follow a colon; then fewer of them. The result type stays. */
function shortenParameters(text: string, afterName: number): string {
  const from = text.indexOf('(', afterName);
  const { parameters, rest } = (from >= 0 && splitParameters(text, from)) || {};
  if (!parameters?.[0] || !rest) return text;
  const names = parameters.map((own) => NAMED_PARAMETER.exec(own)?.[0] ?? own);
  const join = (count: number): string =>
    `${text.slice(0, from + 1)}${[...names.slice(0, count), ...(count < names.length ? ['…'] : [])].join(', ')}${rest}`;
  let count = names.length;
  while (count > 1 && join(count).length > MAX_LENGTH) count--;
  return join(count);
}

/** A long signature gives up its type parameters and their bounds, its inline object types, its parameters' types, and last its end. */
export function fitSignature({ name, signature, kind }: CodeSymbol): string {
  let text = signature.replace(/^((export|default|declare|public|pub) )+/, '');
  const afterName = text.indexOf(name) + name.length;
  const generic = /^( = (async )?)?</.exec(text.slice(afterName));
  if (generic && text.length > MAX_LENGTH * 0.7)
    text = elide(text, '<', '>', afterName + generic[0].length - 1, true);
  // Of overloads, the first.
  if (text.length > MAX_LENGTH) text = text.replace(/; (export )?function .*/, '');
  if (text.length > MAX_LENGTH && kind === 'function') text = elide(text, '{', '}', afterName, false);
  if (text.length > MAX_LENGTH) text = text.replace(/ where [A-Z].*/, '');
  if (text.length > MAX_LENGTH && /^(function|macro)$/.test(kind)) text = shortenParameters(text, afterName);
  text = clip(text, MAX_LENGTH);
  // A single word in backticks could be taken for a path.
  return text.includes(name) && /[\s(]/.test(text) ? code(text) : plain(clip(name, MAX_LENGTH));
}
