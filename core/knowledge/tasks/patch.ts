import { isDeepStrictEqual } from 'node:util';
import { parseJsonObject } from '../../base/text/json.ts';
import { parseExactly } from '../../base/text/json-number.ts';
import { setMember } from '../../base/text/json-splice.ts';
import { formatJson } from '../../base/text/json-value.ts';
import type { Fields } from './task.ts';

/** Rewrites only the fields that differ, so that layout and comments survive elsewhere. */
export function patchText(text: string, before: Fields, after: Fields): string {
  const names = new Set([...Object.keys(before), ...Object.keys(after)]);
  const edited = [...names]
    .filter((name) => !isDeepStrictEqual(before[name], after[name]))
    .reduce((soFar, name) => setMember(soFar, [name], after[name]), text);
  // A key that stands twice would hide the edit.
  return isDeepStrictEqual({ ...parseExactly(edited, parseJsonObject) }, after) ? edited : formatJson(after);
}
