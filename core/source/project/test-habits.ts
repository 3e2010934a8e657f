import { query } from '../../base/query/query.ts';
import { append, groupBy, ranked, step } from '../../base/text/order.ts';
import { baseName, dirName, extName, isInside } from '../../base/text/path.ts';
import { isTooling } from '../modules/roles.ts';
import type { ModuleMap } from '../modules/types.ts';
import { filesByFolder, perFolder } from '../snapshot/by-folder.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { createTestJudge } from './test-files.ts';
import { node } from './toolchains/node.ts';
import { isOutsideSuite } from './toolchains/node-tests.ts';
import { findPlaywrightHome } from './toolchains/playwright.ts';
import { findRoot, getWorkspaces, packagesAround, type Workspace } from './workspaces.ts';

const TEST_NAME = /(\.(?:test|spec)\.\w+|_(?:test|spec)\.\w+|Tests?\.\w+)$|^(test_).*(\.py)$/;
/** Others extend it, and it runs nothing itself. */
const BASE_CLASS = /^(Abstract|Base)[A-Z]|^test_base\./;
/** They have a runner of their own, and show little of how a unit is tested. */
const END_TO_END = /(^|\/)(e2e|cypress|playwright|Browser|androidTest)\/|[.-]e2e[.-]/;
/** By its name, it holds tests of its own. */
export const isNamedTest = (path: string): boolean =>
  TEST_NAME.test(baseName(path)) && !BASE_CLASS.test(baseName(path));
/** A file of Go may be named like a test to share helpers with the others. */
export const GO_TEST = /^func (Test(?!Main\b)\w+)\(/m;
const MAX_TRIES = 12;
const TEST_FOLDER = /(?:^|\/)(src\/test|__tests__|tests?|spec)\//;

const holdsOnlyHelpers = (text: string): boolean => /^func /m.test(text) && !GO_TEST.test(text);

/** The first test of each folder, the fullest first, judged in coarse steps so that a new test seldom displaces it. */
const listTypical = (paths: readonly string[]): string[] =>
  ranked(
    groupBy(paths, dirName),
    ([, tests]) => step(tests.length),
    ([folder]) => folder,
  ).flatMap(([, tests]) => tests.slice(0, 1));

/** Each test of a folder, with the habit that it shows. */
const folderTests = perFolder((files, getRole: ModuleMap['getRole']) =>
  files.flatMap((path) => {
    const [, suffix, prefix] = (getRole(path) === 'test' && TEST_NAME.exec(baseName(path))) || [];
    if (!(suffix ?? prefix) || isTooling(path) || !isNamedTest(path)) return [];
    const folder = TEST_FOLDER.exec(path)?.[1];
    const besideCode = !folder && suffix && files.includes(path.slice(0, -suffix.length) + extName(path));
    const place = folder ? ` under ${folder}/` : besideCode && dirName(path) ? ' beside the code' : '';
    return {
      path,
      text: `Tests are named ${prefix ? `${prefix}NAME.py` : `NAME${suffix}`}${place}, like this one`,
    };
  }),
);

/** The language's own tools take no other name, so it tells a reader nothing. */
const PRESCRIBED = /_(test\.(go|exs|dart|rb)|spec\.rb)$/;

/** Most named tests of their kind follow the habit, and it is not rare among the tests' files, of which many only help. */
function isConvention(
  { tree, map }: Frame,
  folder: string,
  paths: readonly string[],
  named: readonly string[],
): boolean {
  const [first = ''] = paths;
  if (paths.length < 3 || PRESCRIBED.test(first)) return false;
  const extension = extName(first);
  const files = tree
    .withExtension(extension)
    .filter((path) => isInside(folder, path) && map.getRole(path) === 'test' && !END_TO_END.test(path));
  const rivals = named.filter((path) => path.endsWith(extension));
  return 2 * paths.length > rivals.length && 4 * paths.length > files.length;
}

/** How most tests are named and where they sit, with an example that the workspace's usual runner takes. */
function testHabit(frame: Frame, { toolchain, root }: Workspace): Habit | undefined {
  const { tree, map } = frame;
  const habits = new Map<string, string[]>();
  for (const { path, text } of filesByFolder(tree).flatMap(folderTests(map.getRole)))
    if (isInside(root.folder, path) && toolchain.extensions.includes(extName(path)) && !END_TO_END.test(path))
      append(habits, text, path);
  const judge = createTestJudge(tree);
  const isRun = (path: string): boolean => {
    const [owner] = packagesAround(frame, toolchain, path);
    if (!owner) return true;
    if (findRoot(frame, toolchain, owner).file !== root.file || judge(path) === false) return false;
    if (path.endsWith('.go') && holdsOnlyHelpers(tree.text(path) ?? '')) return false;
    return (
      toolchain !== node ||
      (findPlaywrightHome(frame, path) === undefined && !isOutsideSuite(frame, path, owner, root))
    );
  };
  for (const [text, paths] of [...habits].sort(([, a], [, b]) => b.length - a.length)) {
    const source = listTypical(paths).slice(0, MAX_TRIES).find(isRun);
    if (source)
      return { text, source, isCommon: isConvention(frame, root.folder, paths, [...habits.values()].flat()) };
  }
  return undefined;
}

function testHabits(frame: Frame): Habit[] {
  const habits = getWorkspaces(frame).flatMap((workspace) => testHabit(frame, workspace) ?? []);
  return habits.filter(({ text }, at) => habits.findIndex((other) => other.text === text) === at);
}

/** One for each workspace that has tests. */
export const getTestHabits = query(FRAME, 'testHabits', testHabits);

interface Habit extends Convention {
  /** Enough tests follow it to call it a convention. */
  isCommon: boolean;
}

export interface Convention {
  text: string;
  /** The file that is the evidence. */
  source: string;
}
