import { isRunnable } from '../../graph/reach.ts';
import type { Declaration, Reference } from '../../graph/references/types.ts';
import type { Inquiry } from './inquiry.ts';
import { identify, qualifyName } from './name.ts';

const MAX_DEPTH = 3;
/** Each caller that is followed costs a search for its own uses. */
const MAX_FOLLOWED = 12;
const ENOUGH_TESTS = 5;

export interface ReachingTest {
  path: string;
  /** The callers between the test and the symbol, from the test's end. None where it uses the symbol itself. */
  through: string[];
  /** Only imports lead from it to the symbol's file. */
  byImports?: boolean;
}

/** The tests that a symbol's uses lead to, from caller to caller; nearest first. */
export async function findReachingTests(
  { codebase, references }: Inquiry,
  direct: readonly Reference[],
): Promise<ReachingTest[]> {
  const isTest = (path: string): boolean => {
    const file = codebase.files.get(path);
    return file?.role === 'test' && (isRunnable(path) || file.language?.marksTests === true);
  };
  const tests = new Map<string, ReachingTest>();
  const chains = new Map<string, string[]>(direct.map(({ to }) => [identify(to), []]));
  let found = direct;
  for (let depth = 1; ; depth++) {
    const callers: Declaration[] = [];
    for (const { path, to, in: around } of found.filter(({ sure, kind }) => sure && kind !== 'import')) {
      const through = chains.get(identify(to)) ?? [];
      if (isTest(path)) tests.set(path, tests.get(path) ?? { path, through });
      else if (around && !chains.has(identify(around)) && callers.length < MAX_FOLLOWED) {
        chains.set(identify(around), [qualifyName(around), ...through]);
        callers.push(around);
      }
    }
    if (depth === MAX_DEPTH || tests.size >= ENOUGH_TESTS || callers.length === 0) break;
    found = await references.findReferences(callers);
  }
  return [...tests.values()];
}
