import { UNTERMINATED } from '../../lexing/literals.ts';

const MAX_NESTING = 20;

export interface Template {
  closer: string;
  /** What starts embedded code; its last character is the `{`. */
  hole: string;
  escapes: boolean;
  multiline: boolean;
  /** A doubled quote or `{` stands for itself. */
  doubles?: boolean;
}

/** The end of the literal at a quote inside embedded code. */
export type InnerEnd = (source: string, at: number, nesting: number) => number;

function holeEnd(source: string, from: number, innerEnd: InnerEnd, nesting: number): number {
  let depth = 1;
  for (let at = from; at < source.length; at++) {
    const char = source[at];
    if (char === '{') depth++;
    else if (char === '}' && --depth === 0) return at + 1;
    else if (char === '"' || char === "'") {
      const end = innerEnd(source, at, nesting + 1);
      if (end > at) at = end - 1;
      // A lone apostrophe may be part of a format, as in `{date:HH'h}`.
      else if (char === '"') break;
    }
  }
  return UNTERMINATED;
}

/** The end of a string whose embedded code may hold quotes of its own. Its content starts at `from`. */
export function templateEnd(
  source: string,
  from: number,
  template: Template,
  innerEnd: InnerEnd,
  nesting: number,
): number {
  const { closer, hole, escapes, multiline, doubles } = template;
  for (let at = from; at < source.length && nesting < MAX_NESTING; at++) {
    const char = source[at];
    if (char === '\\' && escapes) at++;
    else if (doubles && source[at + 1] === char && (char === '{' || (char === '"' && !escapes))) at++;
    else if (char === '"' && source.startsWith(closer, at)) return at + closer.length;
    else if (char === '\n' && !multiline) break;
    else if (char === hole[0] && source.startsWith(hole, at)) {
      const end = holeEnd(source, at + hole.length, innerEnd, nesting);
      if (end === UNTERMINATED) break;
      at = end - 1;
    }
  }
  return UNTERMINATED;
}

/** `Type.member` wherever it follows a `{` of a string. */
export function chainsInHoles(literal: string): string[] {
  return literal.includes('{')
    ? (literal.match(/(?<![\w.])(?=[A-Z])(?<=\{[^{}"]{0,80})\w+\.\w+/g) ?? [])
    : [];
}

/** Where formatters choose the quotes, a string that needs neither kind is spelled with single ones. */
export function singleQuoted(literal: string): string {
  return literal.replace(/^"([^"'$#\\]*)"$/, "'$1'");
}
