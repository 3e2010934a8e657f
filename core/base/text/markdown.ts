// Text from the repository stays text: nothing passed through here can open a table cell, a fence,
// a heading or an HTML comment.

import { redactProse } from './secrets.ts';

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it removes
const CONTROL = /[\u0000-\u001f\u007f\u0085\u2028\u2029]/g;

/** A code span, whatever the text holds. Control characters show as escapes. */
export function code(text: string): string {
  const visible = text
    .replace(CONTROL, (char) =>
      char === '\n' ? '\\n' : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
    )
    .replaceAll('<!--', '<\\!--');
  if (!visible.includes('`')) return `\`${visible}\``;
  const longest = Math.max(...(visible.match(/`+/g) ?? []).map((run) => run.length));
  const ticks = '`'.repeat(longest + 1);
  return `${ticks} ${visible} ${ticks}`;
}

/** `src/a.ts`, `src/a.ts:L10` or `src/a.ts:L10-50`. */
export function pointer(path: string, line?: number, endLine?: number): string {
  if (line === undefined) return code(path);
  return code(`${path}:L${line}${endLine !== undefined && endLine > line ? `-${endLine}` : ''}`);
}

/**
 * Quoted words on one line. Their backticks go, because in a generated doc a code span is a pointer
 * that ctxd vouches for.
 */
export function plain(text: string): string {
  return redactProse(text)
    .replace(CONTROL, ' ')
    .replaceAll('`', '')
    .replace(/ {2,}/g, ' ')
    .trim()
    .replace(/<(?=[!/?a-zA-Z])/g, '\\<')
    .replace(/^(#|>|~~~|[-+*] |---|===)/, '\\$1');
}

/** Already formatted Markdown, made safe inside a table row. */
export function cell(markdown: string): string {
  return markdown.replaceAll('|', '\\|');
}

/** Cuts at a word, and marks the cut. */
export function clip(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  const space = text.lastIndexOf(' ', maxLength - 1);
  const kept = text.slice(0, space > maxLength / 2 ? space : maxLength - 1);
  return `${kept.replace(/[\s,;:\ud800-\udbff]+$/, '')}…`;
}

/** Cuts two versions of a text so that the place where they first differ stays in both. */
export function clipApart(before: string, after: string, maxLength: number): [string, string] {
  let shared = 0;
  while (shared < before.length && before[shared] === after[shared]) shared++;
  const fits = shared < maxLength / 2 || Math.max(before.length, after.length) <= maxLength;
  const start = fits ? 0 : shared - Math.floor(maxLength / 4);
  const cut = (text: string): string => clip(start > 0 ? `…${text.slice(start)}` : text, maxLength);
  return [cut(before), cut(after)];
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : nouns}`;
}
