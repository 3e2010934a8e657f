// Which tests are the likeliest to notice a change. docs/accuracy.md says what the weights were fitted to.
import { append, ranked } from '../../base/text/order.ts';
import type { Analysis } from '../analysis.ts';
import type { FileDelta } from '../change.ts';
import { combine, type Evidence, readSigns, type Signs } from './signs.ts';

const WEIGHTS: Signs = {
  twin: 1.5,
  words: 1.5,
  beside: 1,
  imports: 0.6,
  exclusive: 1.5,
  uses: 2,
  mentions: 3,
  history: 4.5,
};
const KINDS = Object.keys(WEIGHTS) as (keyof Signs)[];
/** Outweighs all signs together. */
const EDITED = 100;
/** A large test covers more. This is added for each doubling of its words, past those of a small one. */
const PER_DOUBLING = 0.33;
const SMALL_VOCABULARY = 64;
/** A source file that holds tests has every sign of its code: its name, its imports and its history. */
const INLINE_TESTS = 0.3;
const NOT_SOURCE = 0.3;
const MAX_SUBJECTS = 30;

/** The changed files for whose sake tests are run, the most important first. */
export const listSubjects = ({ notable, files }: Analysis): FileDelta[] =>
  [...new Set([...notable, ...files])]
    .filter(({ role }) => role !== 'docs' && role !== 'asset')
    .slice(0, MAX_SUBJECTS);

const weighSubject = (delta: FileDelta, { mentions }: Evidence): number =>
  (delta.role === 'source' ? 1 : NOT_SOURCE) * (1 + (mentions?.changedLines.get(delta) ?? 0)) ** 0.25;

/** The likeliest first. */
export function rankTests(analysis: Analysis, evidence: Evidence): string[] {
  const subjects = listSubjects(analysis).slice(0, evidence.limits?.maxSubjects);
  const heaviest = Math.max(...subjects.map((delta) => weighSubject(delta, evidence)));
  const rows = new Map<string, { signs: Signs; weight: number }[]>();
  for (const delta of subjects) {
    const weight = weighSubject(delta, evidence) / heaviest;
    for (const [test, signs] of readSigns(analysis, delta, evidence)) append(rows, test, { signs, weight });
  }
  const edited = new Set(subjects.map(({ path }) => path));
  const score = (test: string): number => {
    const sum = KINDS.reduce(
      (total, kind) =>
        total +
        WEIGHTS[kind] * combine(rows.get(test)?.map(({ signs, weight }) => signs[kind] * weight) ?? []),
      0,
    );
    if (analysis.codebase.files.get(test)?.role === 'source') return sum * INLINE_TESTS;
    const doublings = Math.log2((evidence.mentions?.vocabularies.get(test) ?? 0) / SMALL_VOCABULARY);
    return sum + PER_DOUBLING * Math.max(doublings, 0) + (edited.has(test) ? EDITED : 0);
  };
  return ranked(rows.keys(), score, (test) => test);
}
