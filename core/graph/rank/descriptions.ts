import { compose } from '../../base/text/compose.ts';
import { baseName, dirName, stemName } from '../../base/text/path.ts';

const HOW_TO = /It(?: is|['’]s)|You |We |To |In order|Before |First|Make sure|Must |using |For .*, see |See /; // "Make sure to call init()"
const SYNOPSIS = /^(\[-|--\w)/; // [--root <path>]
const CUT = /:$|https?:\S+…$/;
const OLD_CODE = /:=|^\w+ = |\) ?\{|^(class|function|import|export|const|let|var) .*[{=;]/; // class View { constructor(a) {
const BANNER = /^<(div|p|h1|img|picture|a)\b/; // <div align="center">
/** A page that teaches a task says nothing of the code beside it. */
const ON_PAGE = /^This (guide|tutorial|how-?to)\b|^This (document|page|README) \w+ (you|how)\b/;
const MARKS_PLACE = /^[a-z][^.]* here\.?$|\bgo(es)? here\.?$/; // "event bindings here"
const NO_PURPOSE = compose()`^(TODO|FIXME|NOTE|this file (should|must|is refactored)|${HOW_TO})|${CUT}|${SYNOPSIS}|${OLD_CODE}|${BANNER}|${ON_PAGE}|${MARKS_PLACE}`;

/** It describes, where many comments instruct or remark. */
export const describes = (text: string): boolean => !NO_PURPOSE.test(text);

/** A doc comment that describes, and says more than a name does. */
export const isTelling = (doc: string | undefined): doc is string =>
  doc?.trim().includes(' ') === true && describes(doc);

const GATHERS =
  /\b(into|to) the (\w+ )?namespace|\b(make|are) (\w+ ){0,3}available\b|^(re-?exports?|barrel|init(ializ\w+)? file)\b/;
const CHATS = /\b(we|y?our|I['’]m)\b|\bthis file\b|!$/;
const CREDITS = /\b(copied|taken|extracted|borrowed) from\b/;
const ON_ITSELF = compose('i')`${GATHERS}|${CHATS}|${CREDITS}`;

/** It chats, or says where its file is from or why it exists ("make the forms available"), and not what the code around it does. */
export const isOnItself = (doc: string): boolean => ON_ITSELF.test(doc);

/** A default export, such as a Vue component, goes by the name of its file, or of an index file's folder. */
export function shownName(path: string, name: string): string {
  if (name !== 'default') return name;
  const stem = stemName(path);
  const folder = baseName(dirName(path));
  return stem === 'index' && folder ? folder : stem.startsWith('+') ? `${folder}/${stem}` : stem;
}
