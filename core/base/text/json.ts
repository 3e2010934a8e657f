import { findNodeAtLocation, type ParseError, parse, parseTree, printParseErrorCode } from 'jsonc-parser';
import { InputError } from '../errors.ts';
import { lineAt } from './decode.ts';
import { isRecord } from './json-value.ts';

export const MAX_JSON_DEPTH = 100;

function offsetPastMaxDepth(text: string): number | undefined {
  let depth = 0;
  for (const token of text.matchAll(/"(?:[^"\\\n]+|\\.)*"?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|[[\]{}]/g)) {
    if (token[0] === '[' || token[0] === '{') depth++;
    else if (token[0] === ']' || token[0] === '}') depth--;
    if (depth > MAX_JSON_DEPTH) return token.index;
  }
  return undefined;
}

/** JSON as people write it, with comments and trailing commas unless `strict`. Throws with the file, line and cause. */
export function parseJson(text: string, file: string, strict = false): unknown {
  const tooDeep = offsetPastMaxDepth(text);
  if (tooDeep !== undefined) {
    throw new InputError(file, lineAt(text, tooDeep), `nested deeper than ${MAX_JSON_DEPTH} levels`);
  }
  try {
    return JSON.parse(text);
  } catch {
    const errors: ParseError[] = [];
    const value: unknown = parse(text, errors, { allowTrailingComma: !strict, disallowComments: strict });
    const [first] = errors;
    if (!first) return value;
    const cause = printParseErrorCode(first.error).replace(/(?<=.)[A-Z]/g, ' $&');
    const fix = /Escape|Unicode/.test(cause) ? 'Write a backslash twice, or use / in a path.' : undefined;
    throw new InputError(file, lineAt(text, first.offset), `not valid JSON (${cause.toLowerCase()})`, fix);
  }
}

/** For files that other tools own, where a broken one only means less is known. */
export function parseJsonObject(text: string | undefined): Record<string, unknown> | undefined {
  if (text === undefined) return undefined;
  try {
    const value = parseJson(text, '');
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The line of the value at `path`, or of its nearest parent that exists. */
export function findJsonLine(text: string, path: readonly PropertyKey[]): number {
  const root = parseTree(text, [], { allowTrailingComma: true });
  const segments = path.map((part) => (typeof part === 'number' ? part : String(part)));
  for (let length = segments.length; root && length > 0; length--) {
    const node = findNodeAtLocation(root, segments.slice(0, length));
    if (node) return lineAt(text, node.offset);
  }
  return 1;
}

/** `modules[2].name` */
export function jsonPathText(path: readonly PropertyKey[]): string {
  return path
    .map((part) => (typeof part === 'number' ? `[${part}]` : `.${String(part)}`))
    .join('')
    .replace(/^\./, '');
}
