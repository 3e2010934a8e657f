import { ranked } from '../../base/text/order.ts';
import { traceCoverage } from '../../changes/tests/callers.ts';
import { createTestFilter, testSubject } from '../../graph/reach.ts';
import type { Declaration, Reference } from '../../graph/references/types.ts';
import { isInTest } from '../../graph/references/users.ts';
import type { Codebase } from '../../graph/types.ts';
import { buildTestCommand } from '../../source/project/test-command.ts';
import { qualifiedName } from '../../syntax/languages/qualified-name.ts';
import type { Inquiry } from './inquiry.ts';

const MAX_DEPTH = 3;
/** Each caller that is followed costs a search for its own uses. */
const MAX_LOOKUPS = 24;
/** With more, a command names their folder, which may be the whole suite. */
const TESTS_IN_COMMAND = 3;

export interface ReachingTest {
  path: string;
  /** The callers between the test and the symbol, from the test's end. None where it uses the symbol itself. */
  through: string[];
  /** Only imports lead from it to a file that uses the symbol, or to its own. */
  byImports?: boolean;
}

const isTwin = (test: string, path: string): boolean => testSubject(test) === testSubject(path);

/** The tests that the symbols' uses lead to. The nearest come first, and of those a file's own test. */
export async function findReachingTests(
  { codebase, references }: Inquiry,
  symbols: readonly Declaration[],
  direct: readonly Reference[],
): Promise<ReachingTest[]> {
  const isTest = createTestFilter(codebase);
  const { chains, strengths } = await traceCoverage(codebase, references, {
    starts: symbols.map((target) => ({
      subject: target,
      target,
      uses: direct.filter(({ to }) => to === target),
    })),
    isTest,
    // A test that is named after the file most likely means this symbol, even where no type says so.
    follows: (use) =>
      use.sure ||
      use.through !== undefined ||
      (isTwin(use.path, use.to.path) && isInTest(codebase, use, isTest)),
    maxDepth: MAX_DEPTH,
    maxLookups: MAX_LOOKUPS,
  });
  const rate = ([path, chain]: [string, Declaration[]]): number =>
    Math.max(...(strengths.get(path)?.values() ?? [])) +
    Number((chain.length > 0 ? chain.slice(0, 1) : symbols).some((used) => isTwin(path, used.path))) -
    2 * chain.length;
  return ranked(chains, rate, ([path]) => path).map(([path, chain]) => ({
    path,
    through: chain.map(qualifiedName),
  }));
}

export const buildNearestCommand = ({ frame }: Codebase, tests: readonly string[]): string | undefined =>
  buildTestCommand(frame, tests.slice(0, TESTS_IN_COMMAND));
