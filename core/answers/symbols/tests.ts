import { ranked } from '../../base/text/order.ts';
import { createTestFilter, testSubject } from '../../graph/reach.ts';
import type { Declaration, Reference } from '../../graph/references/types.ts';
import { findUser, isInTest } from '../../graph/references/users.ts';
import type { Codebase } from '../../graph/types.ts';
import { buildTestCommand } from '../../source/project/test-command.ts';
import type { Inquiry } from './inquiry.ts';
import { identify, qualifyName } from './name.ts';

const MAX_DEPTH = 3;
/** Each caller that is followed costs a search for its own uses. */
const MAX_FOLLOWED = 12;
/** That search parses each file that holds the caller's name. */
const MAX_HOLDERS = 150;
const ENOUGH_TESTS = 3;
/** With more, a command names their folder, which may be the whole suite. */
const TESTS_IN_COMMAND = 3;

export interface ReachingTest {
  path: string;
  /** The callers between the test and the symbol, from the test's end. None where it uses the symbol itself. */
  through: string[];
  /** Only imports lead from it to a file that uses the symbol, or to its own. */
  byImports?: boolean;
}

const isTwin = ({ path, to }: Reference): boolean => testSubject(path) === testSubject(to.path);

/** The tests that some uses lead to, from caller to caller. The nearest come first, and of those a file's own test. */
export async function findReachingTests(
  { codebase, findUses, references }: Inquiry,
  direct: readonly Reference[],
): Promise<ReachingTest[]> {
  const isTestFile = createTestFilter(codebase);
  const isRun = (use: Reference): boolean => isInTest(codebase, use, isTestFile);
  const isRare = ({ name }: Declaration): boolean => references.findHolders(name).length <= MAX_HOLDERS;
  const tests = new Map<string, ReachingTest>();
  const chains = new Map<string, string[]>(direct.map(({ to }) => [identify(to), []]));
  let found = direct;
  for (let depth = 1; ; depth++) {
    // A test that is named after the file most likely means this symbol, even where no type says so.
    const likely = found.filter(
      (use) => use.kind !== 'import' && (use.sure || use.through || (isTwin(use) && isRun(use))),
    );
    const callers: Declaration[] = [];
    for (const use of ranked(
      likely,
      (own) => 2 * Number(isTwin(own)) + Number(own.sure),
      ({ path }) => path,
    )) {
      const { path, to } = use;
      const through = chains.get(identify(to)) ?? [];
      const user = findUser(codebase, use);
      if (isRun(use)) tests.set(path, tests.get(path) ?? { path, through });
      else if (user && !chains.has(identify(user)) && callers.length < MAX_FOLLOWED && isRare(user)) {
        chains.set(identify(user), [qualifyName(user), ...through]);
        callers.push(user);
      }
    }
    if (depth === MAX_DEPTH || tests.size >= ENOUGH_TESTS || callers.length === 0) break;
    found = (await findUses(callers)).uses;
  }
  return [...tests.values()];
}

export const buildNearestCommand = ({ frame }: Codebase, tests: readonly string[]): string | undefined =>
  buildTestCommand(frame, tests.slice(0, TESTS_IN_COMMAND));
