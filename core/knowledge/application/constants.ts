import { compose } from '../../base/text/compose.ts';
import type { Codebase } from '../../graph/types.ts';
import { findDeclaration, findOrigin } from './locate.ts';

const HOLE = /\$\{([\w.:]+)\}/g;
const TERM = /r?"[^"\n]*"|r?'[^'\n]*'|`[^`\n]*`|[A-Za-z_][\w.]*(?![\w.(])/;
const SUM = compose()`(?:${TERM})(?:\s*\+\s*(?:${TERM}))*(?!\s*\+)`;
const QUOTED = /^r?["'`](.*).$/;
const MAX_DEPTH = 4;

/** The text that a file first gives to a name, as in `PREFIX: str = "/api"`, with a hole for each name in `ROOT + "/v1"`. */
function findValue(text: string, name: string): string | undefined {
  const assignments = new RegExp(String.raw`\b${name}\b(?:[ \t]*:?[ \t]*\w+)?\s*[:=]\s*(${SUM.source})`, 'g');
  for (const { 1: sum = '' } of text.matchAll(assignments)) {
    const terms = sum.match(new RegExp(TERM, 'g')) ?? [];
    if (terms.some((term) => QUOTED.test(term)))
      return terms.map((term) => QUOTED.exec(term)?.[1] ?? `\${${term}}`).join('');
  }
  return undefined;
}

/** Fills in each `${name}` that is a constant of another file, and leaves the rest as they are. */
export function fillConstants(codebase: Codebase, from: string, path: string, depth = 0): string {
  return path.replace(HOLE, (hole, written: string) => {
    const name = written.replaceAll('::', '.');
    const parts = name.split('.');
    const file =
      (
        findDeclaration(codebase, from, { name }) ??
        findOrigin(codebase, from, { name }) ??
        findDeclaration(codebase, from, { name: parts[0] ?? '' })
      )?.path ?? '';
    // The route's own file has filled in its plain constants already.
    const isWorthReading = file && depth < MAX_DEPTH && (file !== from || parts.length > 1 || depth > 0);
    const value = isWorthReading
      ? findValue(codebase.frame.tree.text(file) ?? '', parts.at(-1) ?? '')
      : undefined;
    return value === undefined ? hole : fillConstants(codebase, file, value, depth + 1);
  });
}
