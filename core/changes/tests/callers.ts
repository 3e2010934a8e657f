// Walks from symbols up through their users, to the tests that arrive at them.
import type { Declaration, Reference, References, Target } from '../../graph/references/types.ts';
import { findUser, isInTest } from '../../graph/references/users.ts';
import type { Codebase } from '../../graph/types.ts';
import type { SymbolChange } from '../change.ts';

const MAX_DEPTH = 5;
/** A look-up reads every file that holds the name, so a common name in a large repository is passed over. */
const MAX_HOLDERS = 150;
const MAX_READS = 500;
const MAX_LOOKUPS = 40;
/** The walk from one symbol ends with the step at which it has met this many tests. */
const ENOUGH_TESTS = 3;
/** What is left of a link's strength after one more step, and where the link is only possible. */
const STEP = 0.6;
const UNSURE = 0.3;

export interface Coverage<Subject = SymbolChange> {
  /** For each test, by the symbol: from 0 to 1, more for near, sure and repeated uses. */
  strengths: Map<string, Map<Subject, number>>;
  /** For each test: the users on its shortest way to a symbol, from the test's end. */
  chains: Map<string, Declaration[]>;
  /** Every chain of their users was followed to its end, and none passes through a test. */
  unreached: Subject[];
}

export interface Walk<Subject> {
  /** Where it starts for each subject, with that symbol's uses if the caller has them. */
  starts: readonly { subject: Subject; target: Target; uses?: readonly Reference[] }[];
  isTest(path: string): boolean;
  /** By default it follows every use. */
  follows?(use: Reference): boolean;
  maxDepth?: number;
  maxLookups?: number;
}

interface Step<Subject> {
  subject: Subject;
  target: Target;
  strength: number;
  chain: Declaration[];
}

const toKey = ({ path, name, line }: Target): string => `${path}\0${name}\0${line}`;

export async function traceCoverage<Subject>(
  codebase: Codebase,
  references: References,
  { starts, isTest, follows = () => true, maxDepth = MAX_DEPTH, maxLookups = MAX_LOOKUPS }: Walk<Subject>,
): Promise<Coverage<Subject>> {
  const strengths: Coverage<Subject>['strengths'] = new Map();
  const chains: Coverage<Subject>['chains'] = new Map();
  const subjects = starts.map(({ subject }) => subject);
  const met = new Map(subjects.map((subject) => [subject, new Set<string>()]));
  const open = new Set<Subject>();
  let [reads, lookupCount] = [0, 0];
  const lookups = new Map(starts.map(({ target, uses }) => [toKey(target), uses]));
  const seen = new Map(subjects.map((subject) => [subject, new Set<string>()]));

  const credit = (test: string, { subject, chain }: Step<Subject>, strength: number): void => {
    const own = strengths.get(test) ?? new Map<Subject, number>();
    const earlier = own.get(subject) ?? 0;
    strengths.set(test, own.set(subject, earlier + Math.max(strength - earlier, 0) / 2));
    if (!chains.has(test)) chains.set(test, chain);
    if (strength > UNSURE) met.get(subject)?.add(test);
  };

  const advance = async (step: Step<Subject>): Promise<Step<Subject>[]> => {
    const { subject, target } = step;
    const key = toKey(target);
    if (seen.get(subject)?.has(key)) return [];
    seen.get(subject)?.add(key);
    const cost =
      lookups.get(key) || lookupCount >= maxLookups ? undefined : references.findHolders(target.name).length;
    if (cost !== undefined && cost <= Math.min(MAX_HOLDERS, MAX_READS - reads)) {
      reads += cost;
      lookupCount++;
      lookups.set(key, await references.findReferences([target]));
    }
    const uses = lookups.get(key);
    // A library or the language may call a method that nothing here names.
    if (!uses || (target.parent && uses.length === 0)) open.add(subject);
    return (uses ?? []).flatMap((use) => {
      const strength = step.strength * (use.sure && use.kind !== 'type' ? 1 : UNSURE);
      if (use.kind === 'import' || !follows(use)) return [];
      if (isInTest(codebase, use, isTest)) {
        credit(use.path, step, strength);
        return [];
      }
      const user = findUser(codebase, use);
      if (!user) open.add(subject);
      return user ? { subject, target: user, strength: strength * STEP, chain: [user, ...step.chain] } : [];
    });
  };

  let steps = starts.map(
    ({ subject, target }): Step<Subject> => ({ subject, target, strength: 1, chain: [] }),
  );
  for (let depth = 0; depth < maxDepth && steps.length > 0; depth++) {
    const next: Step<Subject>[] = [];
    for (const step of steps.sort((a, b) => b.strength - a.strength)) next.push(...(await advance(step)));
    steps = next.filter(({ subject }) => (met.get(subject)?.size ?? 0) < ENOUGH_TESTS);
  }
  for (const { subject } of steps) open.add(subject);
  const reached = new Set([...strengths.values()].flatMap((own) => [...own.keys()]));
  const unreached = subjects.filter((subject) => !open.has(subject) && !reached.has(subject));
  return { strengths, chains, unreached };
}
