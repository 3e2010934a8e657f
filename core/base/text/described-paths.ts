import { compose } from './compose.ts';

const SCANNED_CHARACTERS = 60_000;
const MAX_LINE = 500;
const MARKED_PATH = /[[*`]+(?:\.?\/)?([\w@.\-/]+)[\]*`]+(?:\([^()]*\)\**)?/; // **src/**, [src](./src)
/** A list item or table row that starts with a path. */
const ITEM = compose()`^\s*(?:[-*+] |\| ?)${MARKED_PATH}\s*(?:[-–—:|]\**\s)\s*([^|]+)`;
/** A line of a drawn tree, with a comment. */
const BRANCH =
  /^((?:[│|] {2,3}| {3,4})*)(?:([├└]──?|[|`]--) )?([\w@.\-/]+)(?:\s+(?:#|\/\/|←|[-–—]) +(.+))?\s*$/;

/** The paths that a page's lists, tables and drawn trees describe. */
export function* describedPaths(text: string): Generator<[path: string, words: string]> {
  let above: string[] = [];
  for (const line of text.slice(0, SCANNED_CHARACTERS).split(/\r?\n/)) {
    if (line.length > MAX_LINE) continue;
    const [, listed, about] = ITEM.exec(line) ?? [];
    // A bare word is as likely to be an option or a command as a folder.
    if (listed?.includes('/') && about) yield [listed, about];
    const [, indent = '', twig, name, comment] = BRANCH.exec(line) ?? [];
    if (name === undefined) continue;
    above = [...above.slice(0, twig ? Math.ceil(indent.length / 4) + 1 : 0), name.replace(/\/$/, '')];
    if (!comment || !(twig || name.endsWith('/'))) continue;
    // The first line may name the checkout, or a folder in it.
    yield [above.join('/'), comment];
    if (twig) yield [above.slice(1).join('/'), comment];
  }
}
