import { blankCode } from '../../base/text/markdown-lines.ts';
import { countEach } from '../../base/text/order.ts';
import { isFiller } from './filler.ts';
import { TERM_WORD, toTerms } from './terms.ts';
import { type Locator, parsePlaces } from './traces.ts';

const MAX_LENGTH = 50_000;
const MAX_LINE_LENGTH = 2000;
const MAX_TERMS = 400;
const MAX_NAMES = 300;
const MAX_TITLE_LENGTH = 200;
/** A term of the title counts as this many in the body. */
const TITLE_WEIGHT = 3;
/** An example uses many things that work; the sentences around it say which does not. */
const EXAMPLE_WEIGHT = 0.5;
const FILLER_WEIGHT = 0.25;

/** A line of the version list that issue templates ask for. */
const VERSION_LINE = /^[-* ]*[\w .@/-]{1,40}(: *|==| {2,})(None|[v^~]?\d+\.\d[^\n]{0,100})$/;
/** One that never ends keeps its text. */
const COMMENT = /<!--(?:(?:(?!<!--).)*?-->)?/gs;
const TEMPLATE_LINE = /^(- \[[ xX]\] |<\/?(details|summary)>)/;
const ADDRESS = /https?:\/\/\S+/g;
const WORD_PAIR = /(?<!\p{L})\p{Ll}+ \p{Ll}+|\p{Lo}{2}/gu;
const CODE_LINE = /^(>>>|\$ |In \[|File "|from |import )/;

export interface ParsedQuery {
  /** Stems, with how much each counts. */
  terms: Map<string, number>;
  titleTerms: Map<string, number>;
  /** Words as they are spelled, and pairs such as `Router.match`, with how surely each names code. */
  names: Map<string, number>;
  /** Those of them that are written as only code is. */
  codeNames: string[];
  /** The title's words that are not plain lower-case words, and so may name code. */
  titleNames: string[];
  places: Locator[];
  lines: string[];
}

/** Keeps both ends of a long paste: the start says what is wrong and the end holds the last frames. */
function keepEnds(text: string): string[] {
  const kept =
    text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH / 2)}\n${text.slice(-MAX_LENGTH / 2)}` : text;
  return (kept.replace(COMMENT, '').trim() || kept)
    .split('\n')
    .map((line) => line.trim().slice(0, MAX_LINE_LENGTH))
    .filter(Boolean);
}

function weighTerms(
  text: string,
  title: ReadonlyMap<string, number>,
  spoken: ReadonlySet<string>,
): Map<string, number> {
  const counts = countEach(toTerms(text));
  const weigh = (term: string, count: number): number =>
    (1 + Math.log(count) + (title.has(term) ? TITLE_WEIGHT - 1 : 0)) *
    (spoken.has(term) ? 1 : EXAMPLE_WEIGHT) *
    (isFiller(term) ? FILLER_WEIGHT : 1);
  return new Map([...counts].slice(0, MAX_TERMS).map(([term, count]) => [term, weigh(term, count)]));
}

function keepSentences(lines: readonly string[]): string[] {
  return blankCode(lines).filter(
    (line) => !CODE_LINE.test(line) && (line.match(WORD_PAIR)?.length ?? 0) >= 2,
  );
}

function looksLikeCode(word: string, before: string, after: string): boolean {
  return /_|[a-z][A-Z]|[A-Z]{2}[a-z]/.test(word) || /[`.:]$/.test(before) || /^([`(]|\.\w)/.test(after);
}

function weighNames(title: string, body: readonly string[]): Map<string, number> {
  const names = new Map<string, number>();
  const note = (name: string, weight: number): void => {
    if (names.has(name) || names.size < MAX_NAMES) names.set(name, Math.max(names.get(name) ?? 0, weight));
  };
  for (const [number, line] of [title, ...body].entries()) {
    const emphasis = number === 0 ? TITLE_WEIGHT : 1;
    let previous = { word: '', end: 0 };
    for (const { 0: word, index } of line.matchAll(TERM_WORD)) {
      const end = index + word.length;
      const isCode = looksLikeCode(word, line[index - 1] ?? '', line.slice(end, end + 2));
      if (word.length > 1) note(word, emphasis * (isCode ? 1 : /^[A-Z]/.test(word) ? 0.5 : 0.25));
      if (/^(\.|::|#|->)$/.test(line.slice(previous.end, index)))
        note(`${previous.word}.${word}`, 2 * emphasis);
      previous = { word, end };
    }
  }
  return names;
}

function listCodeNames(lines: readonly string[]): string[] {
  const names = weighNames('', lines);
  return [...names.keys()].filter((name) => (names.get(name) as number) >= 1);
}

/** The first line is the title. */
export function parseQuery(text: string): ParsedQuery {
  const lines = keepEnds(text);
  const [first = '', ...body] = lines
    .filter((line, number) => number === 0 || !(VERSION_LINE.test(line) || TEMPLATE_LINE.test(line)))
    .map((line) => line.replace(ADDRESS, ' '));
  const title = first.slice(0, MAX_TITLE_LENGTH);
  const titleTerms = new Map(toTerms(title).map((term) => [term, isFiller(term) ? FILLER_WEIGHT : 1]));
  const spoken = new Set(toTerms([first, ...keepSentences(body)].join('\n')));
  const names = weighNames(title, [first.slice(MAX_TITLE_LENGTH), ...body]);
  return {
    terms: weighTerms([first, ...body].join('\n'), titleTerms, spoken),
    titleTerms,
    names,
    codeNames: listCodeNames([first, ...body]),
    titleNames: [...weighNames(title, [])]
      .filter(([name, weight]) => weight > 1 && !name.includes('.'))
      .map(([name]) => name),
    places: parsePlaces(lines),
    lines,
  };
}
