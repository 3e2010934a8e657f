// What speaks for a test, given one changed file.
import { baseName, dirName } from '../../base/text/path.ts';
import { filesReaching, type ReachLimits, testSubject } from '../../graph/reach.ts';
import type { Analysis } from '../analysis.ts';
import type { FileDelta } from '../change.ts';
import { type Companion, rateCompanion } from '../companions.ts';
import type { Coverage } from './callers.ts';
import type { Mentions } from './mentions.ts';

/** Each is from 0 to about 1. */
export interface Signs {
  /** It is named after the file; more if it lies in a like folder. */
  twin: number;
  /** Its name shares words with the file's or a changed symbol's. */
  words: number;
  /** It lies beside the file, or in the nearest folder of tests. */
  beside: number;
  /** It imports the file, or does so through few others. */
  imports: number;
  /** It is one of few tests that import the file. */
  exclusive: number;
  /** It uses the changed symbols, or their users. */
  uses: number;
  /** It holds rare words of the changed lines. */
  mentions: number;
  /** It changed in many of the commits that the file did. */
  history: number;
}

/** A refresh gathers none of what is optional. */
export interface Evidence {
  isTest(path: string): boolean;
  coverage?: Coverage;
  companions?: readonly Companion[];
  mentions?: Mentions;
  limits?: ReachLimits & { maxSubjects: number };
}

/** What each further value adds to the best. */
const FURTHER = 0.3;
/** A test that nothing else ties to the file needs this share of its words, such as one word that no other test has. */
const TELLING_SHARE = 1;
const TEST_FOLDERS = ['', '/tests', '/test', '/__tests__', '/spec'];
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

/** The tests of a file's folder, or else of the folder above, unless that is the root. */
function listNearby({ codebase }: Analysis, path: string, { isTest }: Evidence): string[] {
  const [own = [], outer = []] = [dirName(path), dirName(dirName(path))].map((folder, steps) =>
    (folder ? TEST_FOLDERS : steps === 0 ? [''] : [])
      .flatMap((name) => codebase.frame.tree.listFiles(folder + name))
      .filter((other) => isTest(other)),
  );
  return own.length > 0 ? own : outer;
}

/** The best of some values, and a little for each of the others. */
export function combine(values: readonly number[]): number {
  const best = Math.max(0, ...values);
  return best + FURTHER * Math.min(values.reduce((sum, value) => sum + value, 0) - best, 2 * best);
}

/** The tests that anything ties to the file. */
export function readSigns(analysis: Analysis, delta: FileDelta, evidence: Evidence): Map<string, Signs> {
  const { codebase } = analysis;
  const { path } = delta;
  const distances = new Map(
    Array.from(filesReaching(codebase, [path], evidence.limits), (one) => [one.path, one.distance]),
  ).set(path, 1);
  const history = new Map(
    evidence.companions?.filter((one) => one.with === path).map((one) => [one.path, rateCompanion(one)]),
  );
  const shares = evidence.mentions?.shares.get(delta) ?? new Map<string, number>();
  const strengths: Coverage['strengths'] = evidence.coverage?.strengths ?? new Map();
  const beside = listNearby(analysis, path, evidence);
  const mentioning = [...shares].flatMap(([test, share]) => (share >= TELLING_SHARE ? test : []));
  const tests = [
    ...new Set([...distances.keys(), ...history.keys(), ...strengths.keys(), ...mentioning, ...beside]),
  ].filter((test) => evidence.isTest(test));
  const importers = tests.filter((test) => distances.get(test) === 1);
  // No import leads to a template, so its place has to do.
  const isUnreached = delta.role === 'source' && !tests.some((test) => distances.has(test));
  const measureUses = (test: string): number =>
    combine(
      [...(strengths.get(test) ?? [])].flatMap(([{ file }, strength]) => (file === delta ? strength : [])),
    );
  const isTraced = tests.some((test) => measureUses(test) > 0);
  // Where calls show which tests run the change, a neighbour that has no other tie to the file tests something else.
  const isBystander = (test: string): boolean =>
    isTraced &&
    measureUses(test) === 0 &&
    distances.get(test) !== 1 &&
    findSubject(test) !== findSubject(path);
  const topShare = [...shares.values()].reduce((most, share) => Math.max(most, share), 0);
  const [subject, folders] = [findSubject(path), splitWords(dirName(path))];
  const names = analysis.symbolsByFile.get(delta)?.map(({ name }) => name) ?? [];
  const words = splitWords([subject, baseName(path).split('.')[0], ...names].join(' '));

  const signs = new Map<string, Signs>();
  for (const test of tests) {
    const theirs = splitWords(dirName(test));
    const likeness =
      folders.length + theirs.length > 0
        ? Math.min(measureOverlap(folders, theirs), measureOverlap(theirs, folders))
        : 1;
    const isRelated = distances.has(test) || likeness === 1 || theirs.length === 0;
    const own: Signs = {
      twin: findSubject(test) === subject && isRelated ? (1 + likeness) / 2 : 0,
      words: isRelated ? measureOverlap(splitWords(baseName(test).replace(/\.\w+$/, '')), words) : 0,
      beside: Number(beside.includes(test) && !isBystander(test)),
      imports: 1 / (distances.get(test) ?? Number.POSITIVE_INFINITY),
      exclusive: distances.get(test) === 1 ? 1 / Math.sqrt(importers.length) : 0,
      uses: measureUses(test),
      mentions: (shares.get(test) ?? 0) / (topShare + 1),
      history: history.get(test) ?? 0,
    };
    if (
      own.twin + own.imports + own.uses + own.history > 0 ||
      mentioning.includes(test) ||
      (isUnreached && own.beside > 0)
    )
      signs.set(test, own);
  }
  return signs;
}
