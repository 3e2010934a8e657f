import { redactProse } from '../../../base/text/secrets.ts';
import { bestPassages } from '../bm25.ts';
import { findKeys, listWordPairs } from '../literals.ts';
import type { Search } from '../search.ts';
import { FIELD } from '../terms.ts';
import { rateRarity, shareNames } from './definitions.ts';
import { findMost, type PointingSignal, scale } from './signal.ts';

const MAX_LINES = 200;
const MAX_PAIRS = 60;
/** One pair of words may be a common phrase rather than a quotation. */
const SHORTEST_RUN = 2;
/** The score of five words in a row that only one symbol has. */
const FULL_SCORE = 4;

/** Pairs of words that follow each other in a line of the query, and that one passage's literals all have. */
interface Run {
  end: number;
  length: number;
  score: number;
}

/** For each passage, the best run of the lines' words that its literals have. */
function findRuns({ files }: Search, lines: readonly string[][]): Map<number, Run> {
  const best = new Map<number, Run>();
  for (const pairs of lines) {
    const runs = new Map<number, Run>();
    for (const [at, pair] of pairs.entries()) {
      const holders = files.lookUp(FIELD.literal + pair).passages;
      for (const passage of holders) {
        const before = runs.get(passage);
        const { length, score } = before?.end === at ? before : { length: 0, score: 0 };
        const run = { end: at + 1, length: length + 1, score: score + holders.length ** -0.5 };
        runs.set(passage, run);
        if (run.length >= SHORTEST_RUN && run.score > (best.get(passage)?.score ?? 0)) best.set(passage, run);
      }
    }
  }
  return best;
}

/** Error messages: runs of the query's words that stand in a string literal, and one that is most of the query. */
export function messageSignals(search: Search): Record<'message' | 'loneMessage', PointingSignal> {
  const { files, query } = search;
  // An error stands at the start or at the end of a long paste.
  const ends = new Set([...query.lines.slice(0, MAX_LINES / 2), ...query.lines.slice(-MAX_LINES / 2)]);
  const lines = Array.from(ends, (line) => [...new Set(listWordPairs(line))].slice(0, MAX_PAIRS));
  const runs = findRuns(search, lines);
  const toSignal = (rate: (run: Run) => number): PointingSignal => {
    const passages = new Float64Array(files.ownerOf.length);
    for (const [passage, run] of runs) passages[passage] = rate(run);
    return {
      scores: bestPassages(files, passages),
      passages,
      reason: () => 'has a message that the text quotes',
    };
  };
  const least = Math.max(SHORTEST_RUN + 1, lines.flat().length / 2);
  const longest = findMost(
    Array.from(runs.values(), ({ length }) => length),
    least,
  );
  return {
    message: toSignal(({ score }) => Math.min(1, score / FULL_SCORE)),
    loneMessage: toSignal(({ length }) => Number(length >= longest)),
  };
}

/** Flags, keys and other single words that the text quotes and the code spells out. */
export function keySignal(search: Search): PointingSignal {
  const keys = findKeys(search.query.lines.map(redactProse).join('\n'));
  const weighKey = (key: string, rivals: number): number => rateRarity(search.files, key) / rivals;
  const signal = shareNames(search, FIELD.literal, keys, weighKey, 'has the string');
  return { ...signal, scores: scale(search, signal.scores, 0.7) };
}
