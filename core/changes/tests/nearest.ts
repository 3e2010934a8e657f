import { dirName } from '../../base/text/path.ts';
import { type Reached, testSubject, testsReaching } from '../../graph/reach.ts';
import type { Codebase } from '../../graph/types.ts';
import { buildTestCommand } from '../../source/project/test-command.ts';

const UNBOUNDED = Number.POSITIVE_INFINITY;
const TESTS_IN_COMMAND = 10;

const twinKey = (path: string): string => `${dirName(path)}/${testSubject(path)}`;

/** Nearest first; among equals, the tests of a file that is itself affected. */
export function selectTests(
  codebase: Codebase,
  starts: readonly string[],
  reached: readonly Reached[],
): { tests: string[]; testCommand?: string } {
  const distances = new Map(reached.map(({ path, distance }) => [path, distance]));
  const isSource = (path: string): boolean => codebase.files.get(path)?.role === 'source';
  const twins = new Set([...starts, ...distances.keys()].filter(isSource).map(twinKey));
  const farness = (path: string): number => 2 * (distances.get(path) ?? 0) - Number(twins.has(twinKey(path)));
  const limits = { limit: UNBOUNDED, maxDistance: UNBOUNDED, maxFiles: UNBOUNDED };
  const tests = testsReaching(codebase, starts, limits).sort((a, b) => farness(a) - farness(b));

  // One far test would widen the command to the whole suite.
  const { findOwners } = codebase.frame.map;
  const homes = new Set(starts.flatMap(findOwners));
  const bound = Math.max(1, distances.get(tests[0] ?? '') ?? 0);
  const near = tests.filter((path) => (distances.get(path) ?? 0) <= bound);
  const atHome = near.filter((path) => findOwners(path).some((module) => homes.has(module)));
  const nearest = (atHome.length > 0 ? atHome : near).slice(0, TESTS_IN_COMMAND);
  return { tests, testCommand: buildTestCommand(codebase.frame, nearest) };
}
