import { append, groupBy } from '../../../base/text/order.ts';
import { termsOfWord } from '../terms.ts';
import { findPassage, highest, type Search, type Signal, scale } from './signal.ts';

const CANDIDATES = 20;
const RUN = 4;
/** The score of a quoted sentence of about ten words. */
const FULL_SCORE = 6;
const TOKEN = /\w+/g;

interface Quote {
  words: string;
  line: number;
}

function collectRuns(lines: readonly string[]): Set<string> {
  const runs = new Set<string>();
  for (const line of lines) {
    const words = line.match(TOKEN) ?? [];
    for (let at = 0; at + RUN <= words.length; at++) {
      const run = words.slice(at, at + RUN);
      if (new Set(run.flatMap(termsOfWord)).size > 1) runs.add(run.join(' '));
    }
  }
  return runs;
}

function findQuotes(text: string, runs: ReadonlySet<string>, vocabulary: ReadonlySet<string>): Quote[] {
  const quotes = new Map<string, Quote>();
  text.split('\n').forEach((content, at) => {
    const words = content.match(TOKEN) ?? [];
    let known = 0;
    words.forEach((word, end) => {
      known = vocabulary.has(word) ? known + 1 : 0;
      if (known < RUN) return;
      const run = words.slice(end + 1 - RUN, end + 1).join(' ');
      if (runs.has(run) && !quotes.has(run)) quotes.set(run, { words: run, line: at + 1 });
    });
  });
  return [...quotes.values()];
}

/** Each word sequence of the query, with the lines of these files that hold it. */
function locateRuns(search: Search, files: readonly number[]): Map<string, [file: number, line: number][]> {
  const runs = collectRuns(search.query.lines);
  const vocabulary = new Set([...runs].flatMap((run) => run.split(' ')));
  const holders = new Map<string, [number, number][]>();
  for (const [file, text] of search.loadTexts(runs.size > 0 ? files : [])) {
    for (const { words, line } of findQuotes(text, runs, vocabulary)) append(holders, words, [file, line]);
  }
  return holders;
}

/** Error messages and pasted code: runs of words that stand in the same order in a well-matching file. */
export function quoteSignal(search: Search, matches: Float64Array): Signal {
  const scores = new Float64Array(search.files.size);
  const passages = new Float64Array(search.files.ownerOf.length);
  const lines = new Map<number, number[]>();
  for (const holders of locateRuns(search, highest(matches, CANDIDATES)).values()) {
    for (const [file, line] of holders) {
      (scores[file] as number) += 1 / holders.length ** 2;
      append(lines, file, line);
    }
  }
  const mostQuoted = new Map<number, number>();
  for (const [file, own] of lines) {
    const [line, { length }] = [...groupBy(own, (line) => line)].reduce((a, b) =>
      b[1].length > a[1].length ? b : a,
    );
    // A single matching word sequence may be a common phrase rather than a quotation.
    if (length < 2) continue;
    mostQuoted.set(file, line);
    const passage = findPassage(search, file, { line });
    if (passage !== undefined) passages[passage] = 1;
  }
  return {
    scores: scale(search, scores, FULL_SCORE),
    passages,
    reason: (file) =>
      mostQuoted.has(file) ? `line ${mostQuoted.get(file)} is quoted in the text` : undefined,
  };
}
