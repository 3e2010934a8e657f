// Finds the names in a line of prose: in code spans, links and plain words.
import { compose } from '../../base/text/compose.ts';
import { findScripts, markArguments } from './commands.ts';
import { findPaths, parseSymbols } from './mentions.ts';
import type { Mention } from './reference.ts';

const CODE_SPAN = /`{1,3}([^`]+)`{1,3}/g;
// Cursor writes [text](mdc:target), Kiro #[[file:target]] and Copilot #file:target.
const FILE_OPENER = /\]\(mdc:|#(?:\[\[)?file:/;
const OPENER = /\]\(<|\]\(|^ {0,3}\[[^\]^]{1,100}\]: +/; // [text](target), or [label]: target
const LINK_TARGET = compose(
  'g',
)`(${FILE_OPENER}|${OPENER})((?<=<)[^<>]{1,300}|(?:[^\s()<>]|\([^\s()]{0,100}\)){1,300})`;
export const ITEM_START = /^\s*(?:[-*+] |\d+[.)] |\|)\s*[*[`]*/;
const HEADING_START = /^(#{2,6}) (?:\d+\. )?[*[`]*/;
const LISTED_FILE = /^(?![A-Z]\w+\.js)\w[\w.-]*\.[a-z]{2,4}(?=\**(:|\s+[-–—|]))/; // "TODO.md - plans", not "Node.js"

export const blank = (text: string): string => ' '.repeat(text.length);

function linkTo(target: string, column: number): Mention[] {
  const text = target.split(/[#?]|:L?\d|\]\]\W*$|[.,]$/, 1)[0] ?? '';
  const local = /\w/.test(text) && !/^\/\/|[:*{}$]|\.\.\./.test(text);
  return local ? [{ kind: 'path', text, column, setting: 'link' }] : [];
}

export function readProse(line: string): Mention[] {
  const found: Mention[] = [];
  const rest = line
    .replace(CODE_SPAN, (whole: string, span: string, at: number) => {
      const text = span.trim();
      const column = at + whole.indexOf(text);
      found.push(
        ...markArguments(text, column, findPaths(text, column, 'code')),
        ...parseSymbols(text, column),
        ...findScripts(text, column, 'code'),
      );
      return blank(whole);
    })
    .replace(LINK_TARGET, (whole: string, opening: string, target: string, at: number) => {
      found.push(...linkTo(target, at + opening.length));
      return blank(whole);
    });
  found.push(...findPaths(rest, 0, 'prose'), ...findScripts(rest, 0, 'prose'));
  const [opening, level] = HEADING_START.exec(line) ?? [];
  // Headings of one level that each name a path make a list.
  if (opening && level)
    return found.map((mention) =>
      mention.kind === 'path' && mention.column === opening.length && !mention.use
        ? { ...mention, use: 'listing', block: -level.length }
        : mention,
    );
  const subject = ITEM_START.exec(line)?.[0].length;
  if (subject === undefined) return found;
  // A bare file name is plain text elsewhere, but here it is what the item is about.
  const name = LISTED_FILE.exec(rest.slice(subject))?.[0];
  if (name) found.push(...findPaths(name, subject, 'fence'));
  return found.map((mention) =>
    mention.column === subject && !mention.use ? { ...mention, use: 'listing' } : mention,
  );
}
