// Tells a line that records a change from one that the change made wrong.
import { compose } from '../../base/text/compose.ts';
import type { MarkdownLine } from '../../base/text/markdown-lines.ts';
import type { Loss, Reference } from './reference.ts';

const WAS_CHANGED = /removed|deleted|dropped|renamed|moved|replace[sd]|retired|migrated/; // "a.ts was renamed"
const USED_TO_BE =
  /former(ly)?|previous(ly)?|old|gone|was|were|no longer|used to|(not|n't) exist|matches no\w*/;
const TELLS_OF_THE_PAST = compose('i')`\b(${WAS_CHANGED}|${USED_TO_BE})\b`;
const MUST_NOT_RETURN = /(\bre-?|not |n't |never )(add|create|introduce|use)\b/; // "never add a.ts"
const DENIES_NEXT = compose('i')`${MUST_NOT_RETURN}|\b(instead of|rather than|no|not)[\s*]*$`;
const ARROW = /→|⇒|➜|-+>|=>/g;
const SENTENCE_BREAK = /[.!?]\**\s+(?=[A-Z*`])/g;

/** The words of a reference's sentence before and after it, without the code and paths that say nothing of it. */
export function readSentence(reference: Reference): { before: string; after: string } {
  const { above = '', lineText, below = '', text } = reference;
  const whole = [above, lineText, below].join(' ');
  const at = above.length + 1 + reference.column;
  const starts = Array.from(whole.matchAll(SENTENCE_BREAK), (found) => found.index + found[0].length);
  const prose = whole.replace(/`[^`]*`|[^\s`]+/g, (word) =>
    /^`|\//.test(word) ? ' '.repeat(word.length) : word,
  );
  return {
    before: prose.slice(starts.findLast((start) => start <= at) ?? 0, at),
    after: prose.slice(
      at + text.length,
      starts.find((start) => start > at),
    ),
  };
}

/** The words that mark an example or a denial are English, so a sentence in another script may hold any of them. */
export function isInOtherScript(reference: Reference): boolean {
  const { before, after } = readSentence(reference);
  return /(?!\p{Script=Latin})\p{L}/u.test(before + after);
}

/** `a.js` → `a.ts`. A longer chain of arrows shows a flow, and an arrow to plain words explains. */
function pointsToNewName({ lineText, column, text, kind }: Reference): boolean {
  if (lineText.match(ARROW)?.length !== 1) return false;
  const [gap = '', next] = lineText.slice(column + text.length).split(ARROW);
  const name = kind === 'path' ? /^[\s*`]*\S*\w[./]\w/ : /^[\s*]*`/;
  return next !== undefined && /^[\s`*()]*$/.test(gap) && name.test(next);
}

/** Whether the sentence speaks of the thing as gone. Only a line that was written after the loss can mean that. */
export function tellsOfThePast(reference: Reference): boolean {
  if (reference.setting === 'entry') return false;
  const { before, after } = readSentence(reference);
  return (
    TELLS_OF_THE_PAST.test(`${before} ${after}`) || DENIES_NEXT.test(before) || pointsToNewName(reference)
  );
}

/** "Never use `a.ts`" misleads nobody once `a.ts` is gone. */
export const isForbidden = (reference: Reference): boolean =>
  reference.setting !== 'entry' && DENIES_NEXT.test(readSentence(reference).before);

/** Whether the line also has the new name, so that a rewrite would make it say one name twice. */
export function namesBoth({ lineText, text, setting, kind }: Reference, { replacement }: Loss): boolean {
  if (!replacement || setting === 'entry') return false;
  const trim = (name: string): string => name.replace(/^(run |\.?\/)|[./:]+$/g, '');
  const words = (lineText.match(kind === 'symbol' ? /[\w$]+/g : /[^\s`'"()[\]|,;*→>]+/g) ?? []).map(trim);
  const endsWith = (path: string, word: string): boolean => `/${trim(path)}`.endsWith(`/${word}`);
  const isName = (word: string): boolean =>
    /[./_:-]|.[A-Z]/.test(word) ||
    new RegExp(`\`[^\`]*\\b${word.replace(/\W/g, '')}\\b[^\`\\s]*\``).test(lineText);
  return words.some((word) => endsWith(replacement, word) && !endsWith(text, word) && isName(word));
}

const LOG_TITLE = /change ?log|release notes|recent (changes|updates)|((version|revision|change) )?history/;
const LOG_HEADING = compose('i')`^#+\W*(${LOG_TITLE}|done|completed|removed|renamed)\W*(\(.*)?$`;
const OLD_COLUMN = /^\W*(old|before|was|from|former(ly)?|previous(ly)?|legacy|removed|deprecated)\b/i;
const NEW_COLUMN = /^\W*(new|after|now|to|current|replace\w*|use)\b/i;
const READS_HISTORY = /\bgit (show|ls-tree|cat-file|log|checkout|restore)\s[^`;&|]*$/; // git show v1:src/a.ts
const TABLE_RULE = /^\s*\|?\s*:?-+:?\s*\|/;

/** Leaves out what stands in a changelog or a table's column of old names, is struck through, or is asked of git's history. */
export function withoutRecords(lines: readonly MarkdownLine[], references: Reference[]): Reference[] {
  const inLog = new Set<number>();
  const oldColumns = new Map<number, number>();
  let logLevel = 0;
  let oldColumn = -1;
  for (const { kind, text, line } of lines) {
    const level = kind === 'prose' ? (/^#+(?= )/.exec(text)?.[0].length ?? 0) : 0;
    if (level && (!logLevel || level <= logLevel)) logLevel = level > 1 && LOG_HEADING.test(text) ? level : 0;
    if (logLevel) inLog.add(line);
    if (!text.includes('|')) oldColumn = -1;
    else if (TABLE_RULE.test(text)) {
      const titles = lines[line - 2]?.text.split('|') ?? [];
      oldColumn = titles.some((title) => NEW_COLUMN.test(title))
        ? titles.findIndex((title) => OLD_COLUMN.test(title))
        : -1;
    }
    if (oldColumn !== -1) oldColumns.set(line, oldColumn);
  }
  return references.filter(({ line, lineText, column }) => {
    const before = lineText.slice(0, column);
    if (READS_HISTORY.test(before)) return false;
    const isStruck = before.split('~~').length % 2 === 0;
    return !inLog.has(line) && !isStruck && oldColumns.get(line) !== before.split('|').length - 1;
  });
}
