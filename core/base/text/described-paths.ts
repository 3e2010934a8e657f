import { compose } from './compose.ts';

const SCANNED_CHARACTERS = 60_000;
const MAX_LINE = 1000;
const MARKED_PATH = /[[*`]+(?:\.?\/)?([\w@.\-/]+)[\]*`]+(?:\([^()]*\)\**)?/; // **src/**, [src](./src)
/** A list item or table row that starts with a path. */
const ITEM = compose()`^\s*(?:[-*+] |\| ?)${MARKED_PATH}\s*(?:[-–—:|]\**\s)\s*([^|]+)`;
/** A heading that is a path, as in "### `crates/parser`". */
const PATH_HEADING = compose()`^#{2,6} +${MARKED_PATH}\s*$`;
const LAYOUT_HEADING =
  /structure|layout|architecture|organi[sz]ation|packages|modules|crates|director|folders|code ?map/i;
/** A line of a drawn tree, with a comment. */
const BRANCH =
  /^((?:[│|] {2,3}| {3,4})*)(?:([├└]──?|[|`]--) )?([\w@.\-/]+)(?:\s+(?:#|\/\/|←|[-–—]) +(.+))?\s*$/;

/** The rest of a paragraph or a list item that is wrapped over lines. */
function readWrapped(lines: readonly string[], start: number): string {
  const rest = lines.slice(start, start + 5);
  const end = rest.findIndex((line) => !/^\s*[\w`(["]/.test(line) || /^\s*(\d+\. |```)/.test(line));
  return rest.slice(0, end === -1 ? undefined : end).join(' ');
}

/** The paths that a page's lists, tables, headings and drawn trees describe. */
export function* describedPaths(text: string): Generator<[path: string, words: string]> {
  const lines = text.slice(0, SCANNED_CHARACTERS).split(/\r?\n/);
  let above: string[] = [];
  let isAboutLayout = false;
  for (const [index, line] of lines.entries()) {
    if (line.length > MAX_LINE) continue;
    const [, listed, about] = ITEM.exec(line) ?? [];
    const titled = PATH_HEADING.exec(line)?.[1];
    if (!titled && /^#{1,6} /.test(line)) isAboutLayout = LAYOUT_HEADING.test(line);
    // Elsewhere, a bare word is as likely to be an option or a command as a folder.
    const isPath = (written: string): boolean => isAboutLayout || written.includes('/');
    if (listed && about && isPath(listed)) yield [listed, `${about} ${readWrapped(lines, index + 1)}`.trim()];
    if (titled && isPath(titled)) yield [titled, readWrapped(lines, index + (lines[index + 1] ? 1 : 2))];
    const [, indent = '', twig, name, comment] = BRANCH.exec(line) ?? [];
    if (name === undefined) continue;
    above = [...above.slice(0, twig ? Math.ceil(indent.length / 4) + 1 : 0), name.replace(/\/$/, '')];
    if (!comment || !(twig || name.endsWith('/'))) continue;
    // The first line may name the checkout, or a folder in it.
    yield [above.join('/'), comment];
    if (twig) yield [above.slice(1).join('/'), comment];
  }
}
