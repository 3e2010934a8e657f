// Finds the names in a line of prose: in code spans, links and plain words.
import { compose } from '../../base/text/compose.ts';
import { findRunNames, findScripts, markArguments } from './commands.ts';
import {
  expandBraces,
  findHumpedWords,
  findPaths,
  parseGlob,
  parseModule,
  parseSymbols,
} from './mentions.ts';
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

/** A few words that say what an item's path is: "**Services** (", "Entry point: " or a table's first cell. */
const LABEL = /^(?:\*\*[^*`]{1,40}\*\*\s*[:(–—-]?|[^`.:|]{1,30}[:|])[\s*[(]*`/;
const SERIES = /`[^`\s]+`(?:(?:,? and |[,、] ?)`[^`\s]+`){2,}/g;

export const blank = (text: string): string => ' '.repeat(text.length);

function linkTo(target: string, column: number): Mention[] {
  const text = target.split(/[#?]|:L?\d|\]\]\W*$|[.,]$/, 1)[0] ?? '';
  const local = /\w/.test(text) && !/^\/\/|[:*{}$]|\.\.\./.test(text);
  return local ? [{ kind: 'path', text, column, setting: 'link' }] : [];
}

/** Gemini's commands take in a file with `@{path}` and run `!{command}`. These become a link and a code span of the same length. */
const expandInjections = (line: string): string =>
  line.replace(/(?<![\w}])@\{([^{}\s]*[./][^{}\s]*)\}/g, ']($1)').replace(/!\{([^{}`]+)\}/g, ' `$1`');

const SAID_TO_BE_IN =
  /^(?:\(\))?`(?: (?:type|class|function|struct|interface|method|constant|enum))? in `([^`\s]+\.\w+)`/;

/** "The `Cart` type in `shop/types.go`". */
function placeInFile(line: string, mention: Mention): Mention {
  if (mention.kind !== 'symbol' || mention.holder || mention.setting !== 'code') return mention;
  const holder = SAID_TO_BE_IN.exec(line.slice(mention.column + mention.text.length))?.[1];
  return holder ? { ...mention, holder } : mention;
}

function findMentions(line: string, brief: boolean): Mention[] {
  const found: Mention[] = [];
  const rest = line
    .replace(CODE_SPAN, (whole: string, span: string, at: number) => {
      const text = span.trim();
      const column = at + whole.indexOf(text);
      found.push(
        ...markArguments(text, column, findPaths(text, column, 'code')),
        ...parseSymbols(text, column),
        ...parseGlob(text, column),
        ...expandBraces(text, column),
        ...parseModule(text, column),
        ...findRunNames(text, column, 'code'),
        ...findScripts(text, column, 'code'),
      );
      return blank(whole);
    })
    .replace(LINK_TARGET, (whole: string, opening: string, target: string, at: number) => {
      found.push(...linkTo(target, at + opening.length));
      return blank(whole);
    });
  found.push(...findPaths(rest, 0, 'prose'), ...findScripts(rest, 0, 'prose'));
  if (!brief) found.push(...findHumpedWords(rest));
  const subject = ITEM_START.exec(line)?.[0].length;
  // A bare file name is plain text elsewhere, but here it is what the item is about.
  const name = subject === undefined ? undefined : LISTED_FILE.exec(rest.slice(subject))?.[0];
  if (!name) return found;
  return [...found.filter(({ column }) => column !== subject), ...findPaths(name, subject ?? 0, 'fence')];
}

/** Marks the names that have siblings to be judged by: in headings of one level, in items, or in a series on the line. */
function markListings(line: string, mentions: Mention[]): Mention[] {
  const [opening, level] = HEADING_START.exec(line) ?? [];
  const item = ITEM_START.exec(line)?.[0];
  const labelStart = item?.replace(/[*[`]+$/, '').length ?? 0;
  const label = item === undefined ? undefined : LABEL.exec(line.slice(labelStart))?.[0];
  const series = Array.from(line.matchAll(SERIES));
  return mentions.map((mention) => {
    const { kind, column, use } = mention;
    if (use) return mention;
    if (kind === 'path' && column === opening?.length) return { ...mention, use: 'listing', block: level };
    const qualifiesSubject =
      kind === 'symbol' && /^[a-z]\w*\.$/.test(line.slice(item?.length ?? column, column));
    if (column === item?.length || qualifiesSubject) return { ...mention, use: 'listing' };
    const run = series.find(({ 0: text, index }) => column > index && column < index + text.length);
    if (run) return { ...mention, use: 'listing', block: run[0], isAside: true };
    const isLabelled = kind === 'path' && label !== undefined && column === labelStart + label.length;
    return isLabelled ? { ...mention, use: 'listing', isAside: true } : mention;
  });
}

/** A brief reading leaves out the symbols that have no backticks. */
export function readProse(written: string, brief: boolean): Mention[] {
  const line = written.includes('{') ? expandInjections(written) : written;
  const mentions = findMentions(line, brief).map((mention) => placeInFile(line, mention));
  return mentions.length > 0 ? markListings(line, mentions) : mentions;
}
