import { perPath } from '../base/memo.ts';
import { ranked } from '../base/text/order.ts';
import { baseName, dirName } from '../base/text/path.ts';
import { createTestJudge } from '../source/project/test-files.ts';
import type { Codebase, Dependent } from './types.ts';

export interface Reached {
  path: string;
  /** 1 for a direct dependent. */
  distance: number;
}

export interface ReachLimits {
  maxDistance?: number;
  /** The walk stops once it has found this many files, so a hub costs no more than a leaf. */
  maxFiles?: number;
}

/** A file that only declares or passes on another is no user of it; its own users are listed directly. */
export function isUse({ link, symbols }: Dependent): boolean {
  return symbols.length > 0 || !(link?.structural || link?.reexport || !link);
}

/** The files that depend on `paths`, directly or not, nearest first. */
export function* filesReaching(
  codebase: Codebase,
  paths: readonly string[],
  { maxDistance = Number.POSITIVE_INFINITY, maxFiles = Number.POSITIVE_INFINITY }: ReachLimits = {},
): Generator<Reached> {
  const seen = new Set(paths);
  const queue: Reached[] = [...seen].map((path) => ({ path, distance: 0 }));
  const limit = seen.size + maxFiles;
  for (const { path, distance } of queue) {
    if (distance >= maxDistance) return;
    for (const dependent of codebase.getDependents(path)) {
      if (seen.has(dependent.path) || !isUse(dependent)) continue;
      if (seen.size >= limit) return;
      seen.add(dependent.path);
      const reached = { path: dependent.path, distance: distance + 1 };
      queue.push(reached);
      yield reached;
    }
  }
}

/** `url` for `url.ts`, `url.test.ts`, `test_url.py`, `url_test.go` and `UrlTests.cs`. */
export function testSubject(path: string): string {
  const stem = baseName(path).split('.')[0] ?? '';
  return stem.replace(/^test_|[_-](test|spec)$|Tests?$/, '').toLowerCase();
}

/** Test folders also hold set-up and support code, which no runner takes as a test. */
export function isRunnable(path: string): boolean {
  return /(^|[._-])(tests?|specs?)[._-]|(Tests?|Spec|IT)\.|^Test[A-Z]/.test(baseName(path));
}

/** Whether a runner takes a file as a test: as its settings say, or else by the file's name or marks. */
export function createTestFilter(codebase: Codebase): (path: string) => boolean {
  const { files, frame } = codebase;
  const judge = createTestJudge(frame.tree);
  return perPath((path) => {
    const file = files.get(path);
    if (!file?.language || file.role === 'vendored' || file.role === 'fixture') return false;
    const { marksTests, folderTests } = file.language;
    // Macros may write the tests, so a file without marks counts too, unless others use it as their support code.
    if (marksTests && file.role === 'test') return !codebase.getDependents(path).some(isUse);
    if (marksTests) return file.facts?.inlineTests === true;
    return folderTests?.test(path) ?? judge(path) ?? (file.role === 'test' && isRunnable(path));
  });
}

/**
 * The tests that exercise `paths`, nearest first; among equals, one named after a path, then one beside it.
 * A path that is a test, or holds its own, comes first.
 */
export function testsReaching(
  codebase: Codebase,
  paths: readonly string[],
  { limit = 20, maxDistance = 4, maxFiles = 5000 }: ReachLimits & { limit?: number } = {},
): string[] {
  const isRun = createTestFilter(codebase);
  const isTest = (path: string): boolean => {
    const file = codebase.files.get(path);
    return isRun(path) || (file?.role === 'test' && file.language !== undefined);
  };
  const tests = paths.filter(isTest).map((path) => ({ path, distance: 0 }));
  for (const reached of filesReaching(codebase, paths, { maxDistance, maxFiles })) {
    if (tests.length >= limit && reached.distance > (tests.at(-1)?.distance ?? 0)) break;
    if (isTest(reached.path)) tests.push(reached);
  }
  const subjects = new Set(paths.map(testSubject));
  const folders = new Set(paths.map(dirName));
  const nearness = ({ path, distance }: Reached): number =>
    (subjects.has(testSubject(path)) ? 2 : 0) + (folders.has(dirName(path)) ? 1 : 0) - 4 * distance;
  const runnable = tests.filter(({ path }) => isRun(path));
  return ranked(runnable.length > 0 ? runnable : tests, nearness, ({ path }) => path)
    .slice(0, limit)
    .map(({ path }) => path);
}
