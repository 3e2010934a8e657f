// Walks from changed symbols up through their users, to the tests that arrive at them.
import type { Reference, References, Target } from '../../graph/references/types.ts';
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

export interface Coverage {
  /** For each test, by the changed symbol: from 0 to 1, more for near, sure and repeated uses. */
  strengths: Map<string, Map<SymbolChange, number>>;
  /** Every chain of their users was followed to its end, and none passes through a test. */
  unreached: SymbolChange[];
}

interface Step {
  change: SymbolChange;
  target: Target;
  strength: number;
}

const toKey = ({ path, name, line }: Target): string => `${path}\0${name}\0${line}`;

export async function traceCoverage(
  codebase: Codebase,
  references: References,
  changes: readonly SymbolChange[],
  isTest: (path: string) => boolean,
): Promise<Coverage> {
  const strengths: Coverage['strengths'] = new Map();
  const met = new Map(changes.map((change) => [change, new Set<string>()]));
  const open = new Set<SymbolChange>();
  let reads = 0;
  const lookups = new Map<string, Reference[]>();
  const seen = new Map(changes.map((change) => [change, new Set<string>()]));

  const credit = (test: string, { change }: Step, strength: number): void => {
    const own = strengths.get(test) ?? new Map<SymbolChange, number>();
    const earlier = own.get(change) ?? 0;
    strengths.set(test, own.set(change, earlier + Math.max(strength - earlier, 0) / 2));
    if (strength > UNSURE) met.get(change)?.add(test);
  };

  const advance = async (step: Step): Promise<Step[]> => {
    const key = toKey(step.target);
    if (seen.get(step.change)?.has(key)) return [];
    seen.get(step.change)?.add(key);
    const cost =
      lookups.has(key) || lookups.size >= MAX_LOOKUPS
        ? undefined
        : references.findHolders(step.target.name).length;
    if (cost !== undefined && cost <= Math.min(MAX_HOLDERS, MAX_READS - reads)) {
      reads += cost;
      lookups.set(key, await references.findReferences([step.target]));
    }
    const uses = lookups.get(key);
    // A library or the language may call a method that nothing here names.
    if (!uses || (step.target.parent && uses.length === 0)) open.add(step.change);
    return (uses ?? []).flatMap((use) => {
      const strength = step.strength * (use.sure && use.kind !== 'type' ? 1 : UNSURE);
      if (use.kind === 'import') return [];
      if (isInTest(codebase, use, isTest)) {
        credit(use.path, step, strength);
        return [];
      }
      const target = findUser(codebase, use);
      if (!target) open.add(step.change);
      return target ? { change: step.change, target, strength: strength * STEP } : [];
    });
  };

  let steps = changes.flatMap((change): Step[] =>
    change.after ? [{ change, target: { ...change.after, path: change.file.path }, strength: 1 }] : [],
  );
  for (let depth = 0; depth < MAX_DEPTH && steps.length > 0; depth++) {
    const next: Step[] = [];
    for (const step of steps.sort((a, b) => b.strength - a.strength)) next.push(...(await advance(step)));
    steps = next.filter(({ change }) => (met.get(change)?.size ?? 0) < ENOUGH_TESTS);
  }
  for (const { change } of steps) open.add(change);
  const reached = new Set([...strengths.values()].flatMap((own) => [...own.keys()]));
  return { strengths, unreached: changes.filter((change) => !open.has(change) && !reached.has(change)) };
}
