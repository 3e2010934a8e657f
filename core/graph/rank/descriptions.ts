import { compose } from '../../base/text/compose.ts';
import { baseName, dirName, stemName } from '../../base/text/path.ts';

const HOW_TO = /It(?: is|['’]s)|You |We |To |In order|Before |First|Make sure|Must |using |For .*, see |See /; // "Make sure to call init()"
const SYNOPSIS = /^(\[-|--\w)/; // [--root <path>]
const CUT = /:$|https?:\S+…$/;
const NO_PURPOSE = compose()`^(TODO|FIXME|NOTE|this file (should|must|is refactored)|${HOW_TO})|${CUT}|${SYNOPSIS}|:=`;

/** It describes, where many comments instruct or remark. */
export const describes = (text: string): boolean => !NO_PURPOSE.test(text);

/** A doc comment that describes, and says more than a name does. */
export const isTelling = (doc: string | undefined): doc is string =>
  doc?.trim().includes(' ') === true && describes(doc);

/** A default export, such as a Vue component, goes by the name of its file, or of an index file's folder. */
export function shownName(path: string, name: string): string {
  if (name !== 'default') return name;
  const stem = stemName(path);
  const folder = baseName(dirName(path));
  return stem === 'index' && folder ? folder : stem.startsWith('+') ? `${folder}/${stem}` : stem;
}
