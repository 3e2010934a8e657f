// Reads a rule's globs by line, since Cursor's `globs: **/*.ts, *.md` is not YAML and a fix needs their columns.
import type { MarkdownLine } from '../../base/text/markdown-lines.ts';
import { KEEP_MARK, type Mention } from './reference.ts';

/** With one of these, the globs do not decide when the rule is loaded. */
const LOADS_OTHERWISE = /^(alwaysApply:\s*true|trigger:(?!\s*["']?glob)|inclusion:(?!\s*["']?fileMatch))/;
const GLOB = /(?:\{[^{}]*\}|\[[^[\]"',]*\]|[^\s,"'[\]])(?:\{[^{}]*\}|\[[^[\]"',]*\]|[^,"'[\]])*/g;

function splitGlobs(text: string, start: number): Mention[] {
  const value = text.slice(start).replace(/(^|\s)#.*/, '');
  const lead = /^\s*(- |\[|[>|][-+]?\s*$)?/.exec(value)?.[0].length ?? 0;
  return Array.from(
    value.slice(lead).matchAll(GLOB),
    (glob): Mention => ({
      kind: 'scope',
      setting: 'entry',
      text: glob[0].trimEnd(),
      column: start + lead + glob.index,
    }),
  ).filter((glob) => !/^(!|null$|~$)/.test(glob.text));
}

/** The globs under a key of the front matter, by line. */
export function findScopes(lines: readonly MarkdownLine[], key: string): Map<number, Mention[]> {
  const matter = lines.filter(({ kind }) => kind === 'front-matter').slice(1, -1);
  const scopes = new Map<number, Mention[]>();
  if (matter.some(({ text }) => LOADS_OTHERWISE.test(text))) return scopes;
  let [isInside, isKept, above] = [false, false, ''];
  for (const { text, line } of matter) {
    const opens = text.startsWith(`${key}:`);
    const isMarked = text.includes(KEEP_MARK) || (/^\s*#/.test(above) && above.includes(KEEP_MARK));
    if (/^\w/.test(text)) [isInside, isKept] = [opens, isMarked];
    if (isInside && !isKept && !isMarked) scopes.set(line, splitGlobs(text, opens ? key.length + 1 : 0));
    above = text;
  }
  return scopes;
}
