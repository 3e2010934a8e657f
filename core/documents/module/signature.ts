import { clip, code, plain } from '../../base/text/markdown.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';

const MAX_LENGTH = 110;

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

/** A long signature gives up its type parameters, then its inline object types, and last its end. */
export function fitSignature({ name, signature, kind }: CodeSymbol): string {
  let text = signature.replace(/^((export|default|declare|public|pub) )+/, '');
  const afterName = text.indexOf(name) + name.length;
  const generic = /^( = (async )?)?</.exec(text.slice(afterName));
  if (generic && text.length > MAX_LENGTH * 0.7)
    text = elide(text, '<', '>', afterName + generic[0].length - 1, true);
  if (text.length > MAX_LENGTH && kind === 'function') text = elide(text, '{', '}', afterName, false);
  text = clip(text, MAX_LENGTH);
  // A single word in backticks could be taken for a path.
  return text.includes(name) && /[\s(]/.test(text) ? code(text) : plain(clip(name, MAX_LENGTH));
}
