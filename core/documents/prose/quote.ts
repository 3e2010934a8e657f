import { shortHash } from '../../base/text/hash.ts';

export interface Span {
  line: number;
  endLine: number;
}

/** Finds a quote in one text. */
export type QuoteFinder = (quote: string) => Span[];

const MIN_LETTERS = 6;
const MAX_OCCURRENCES = 200;

const withOneQuoteMark = (text: string): string => text.replaceAll("'", '"');
const withoutLayout = (text: string): string => withOneQuoteMark(text.replace(/[\s;,]+/g, ''));
const lettersOnly = (text: string): string => text.replace(/[^\p{L}\p{N}_]+/gu, '');

export const isTooShort = (quote: string): boolean => lettersOnly(quote).length < MIN_LETTERS;

function finder(lines: readonly string[], squeeze: (text: string) => string): QuoteFinder {
  const ends: number[] = [];
  let text = '';
  for (const line of lines) {
    text += squeeze(line);
    ends.push(text.length);
  }
  const findLine = (offset: number): number => ends.findIndex((end) => end > offset) + 1;
  return (quote) => {
    const spans: Span[] = [];
    if (isTooShort(quote)) return spans;
    const wanted = squeeze(quote);
    for (let at = text.indexOf(wanted); at !== -1; at = text.indexOf(wanted, at + 1)) {
      if (spans.push({ line: findLine(at), endLine: findLine(at + wanted.length - 1) }) === MAX_OCCURRENCES)
        break;
    }
    return spans;
  };
}

/** For checking a quote: only white space, commas, semicolons and the style of quote marks may differ. */
export const exactFinder = (lines: readonly string[]): QuoteFinder => finder(lines, withoutLayout);

/** For finding a checked quote again after any formatter. A hash then says whether the code is the same. */
export const looseFinder = (lines: readonly string[]): QuoteFinder => finder(lines, lettersOnly);

/** Blind to what `exactFinder` overlooks, except that words stay apart. */
export function hashOfCode(text: string): string {
  return shortHash(withOneQuoteMark(text.match(/[\p{L}\p{N}_]+|[^\s;,]/gu)?.join(' ') ?? ''));
}
