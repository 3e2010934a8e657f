// Which tests are the likeliest to notice a change: by what uses it, by names, and by shared history.
import { groupBy, ranked } from '../../base/text/order.ts';
import { baseName, dirName } from '../../base/text/path.ts';
import { filesReaching, type ReachLimits, testSubject } from '../../graph/reach.ts';
import type { Analysis } from '../analysis.ts';
import type { FileDelta } from '../change.ts';
import { type Companion, rateCompanion } from '../companions.ts';
import type { Coverage } from './callers.ts';

/** What speaks for a test, each from 0 to 1. */
export interface Signs {
  /** It is one of the changed files. */
  edited: number;
  /** It is named after a changed file; more if it lies in a like folder. */
  twin: number;
  /** Its name shares words with a changed file's or symbol's. */
  words: number;
  /** It lies beside a changed file. */
  beside: number;
  /** It imports a changed file, or does so through few others. */
  imports: number;
  /** It uses the changed symbols, or their users. */
  uses: number;
  /** It changed in many of the commits that a changed file did. */
  history: number;
}

export const WEIGHTS: Signs = { edited: 20, twin: 3, words: 1, beside: 0.5, imports: 1, uses: 3, history: 5 };

export interface Evidence {
  isTest(path: string): boolean;
  coverage?: Coverage;
  companions?: readonly Companion[];
  limits?: ReachLimits & { maxSubjects: number };
}

const MAX_SUBJECTS = 30;
/** What each further changed file adds to a test's best sign. */
const FURTHER = 0.2;
/** Another source file that holds tests mostly changes along for its code's sake. */
const SOURCE_HISTORY = 0.2;
const NOISE = /^(tests?|specs?|src|lib|main|java|index|init|mod|get|set|new|is|to)$/;

const splitWords = (text: string): string[] =>
  (text.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? [])
    .map((word) => word.toLowerCase())
    .filter((word) => !NOISE.test(word))
    .map((word) => word.replace(/s$/, ''));

/** `cart` for `cart.ts`, `_cart.py`, `cart/index.ts` and their tests. */
function findSubject(path: string): string {
  const subject = testSubject(path).replace(/[_-]/g, '');
  return /^(index|init|mod)$/.test(subject) ? testSubject(dirName(path)).replace(/[_-]/g, '') : subject;
}

function measureOverlap(some: readonly string[], others: readonly string[]): number {
  return some.length > 0 ? some.filter((word) => others.includes(word)).length / some.length : 0;
}

/** The changed files for whose sake tests are run, the most important first. */
export const listSubjects = ({ notable, files }: Analysis): FileDelta[] =>
  [...new Set([...notable, ...files])]
    .filter(({ role }) => role !== 'docs' && role !== 'asset')
    .slice(0, MAX_SUBJECTS);

function readSigns(
  analysis: Analysis,
  delta: FileDelta,
  tests: Iterable<string>,
  evidence: Evidence,
): Map<string, Signs> {
  const { path } = delta;
  const distances = new Map(
    Array.from(filesReaching(analysis.codebase, [path], evidence.limits), (one) => [one.path, one.distance]),
  );
  const shared = new Map(
    evidence.companions?.filter((one) => one.with === path).map((one) => [one.path, rateCompanion(one)]),
  );
  const symbols = analysis.symbolsByFile.get(delta) ?? [];
  const words = splitWords(
    [findSubject(path), baseName(path).split('.')[0], ...symbols.map(({ name }) => name)].join(' '),
  );
  const [subject, folders] = [findSubject(path), splitWords(dirName(path))];
  const signs = new Map<string, Signs>();
  for (const test of new Set([path, ...distances.keys(), ...shared.keys(), ...tests])) {
    if (!evidence.isTest(test)) continue;
    const theirs = splitWords(dirName(test));
    const likeness =
      folders.length + theirs.length > 0
        ? Math.min(measureOverlap(folders, theirs), measureOverlap(theirs, folders))
        : 1;
    const strengths = [...(evidence.coverage?.strengths.get(test) ?? [])].flatMap(([{ file }, strength]) =>
      file === delta ? strength : [],
    );
    const isOwn = test === path;
    const isRelated = isOwn || distances.has(test) || likeness === 1 || theirs.length === 0;
    signs.set(test, {
      edited: Number(isOwn && delta.role !== 'source'),
      twin: findSubject(test) === subject && isRelated ? (1 + likeness) / 2 : 0,
      words: isRelated ? measureOverlap(splitWords(baseName(test).replace(/\.\w+$/, '')), words) : 0,
      beside: Number(dirName(test) === dirName(path)),
      imports: isOwn ? 1 : 1 / (distances.get(test) ?? Number.POSITIVE_INFINITY),
      uses: combine(strengths),
      history:
        (shared.get(test) ?? 0) *
        (analysis.codebase.files.get(test)?.role === 'source' && !isOwn ? SOURCE_HISTORY : 1),
    });
  }
  return signs;
}

/** The best of some values, and a little for each of the others. */
function combine(values: readonly number[]): number {
  const best = Math.max(0, ...values);
  return best + FURTHER * Math.min(values.reduce((sum, value) => sum + value, 0) - best, 2 * best);
}

/** Each test that anything speaks for, with its signs for each changed file. */
export function gatherSigns(analysis: Analysis, evidence: Evidence): Map<string, Signs[]> {
  const { frame } = analysis.codebase;
  const using = [...(evidence.coverage?.strengths.keys() ?? [])];
  const all = listSubjects(analysis)
    .slice(0, evidence.limits?.maxSubjects)
    .flatMap((delta) => {
      const beside = frame.tree.listFiles(dirName(delta.path));
      return [...readSigns(analysis, delta, [...using, ...beside], evidence)];
    });
  const telling = all.filter(
    ([, signs]) => signs.edited + signs.twin + signs.imports + signs.uses + signs.history > 0,
  );
  return new Map(
    Array.from(
      groupBy(telling, ([test]) => test),
      ([test, rows]) => [test, rows.map(([, signs]) => signs)],
    ),
  );
}

export function scoreSigns(rows: readonly Signs[], weights: Signs = WEIGHTS): number {
  const kinds = Object.keys(weights) as (keyof Signs)[];
  return combine(rows.map((signs) => kinds.reduce((sum, kind) => sum + signs[kind] * weights[kind], 0)));
}

/** The likeliest first. */
export function rankTests(analysis: Analysis, evidence: Evidence): string[] {
  return ranked(
    gatherSigns(analysis, evidence),
    ([, rows]) => scoreSigns(rows),
    ([test]) => test,
  ).map(([test]) => test);
}
