import { query } from '../../base/query/query.ts';
import { append, groupBy, ranked, step } from '../../base/text/order.ts';
import { baseName, dirName, extName, isInside } from '../../base/text/path.ts';
import { isTooling } from '../modules/roles.ts';
import type { ModuleMap } from '../modules/types.ts';
import { filesByFolder, perFolder } from '../snapshot/by-folder.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { getWorkspaces, type Workspace } from './workspaces.ts';

const TEST_NAME = /(\.(?:test|spec)\.\w+|_(?:test|spec)\.\w+|Tests?\.\w+)$|^(test_).*(\.py)$/;
/** Others extend it, and it runs nothing itself. */
const BASE_CLASS = /^(Abstract|Base)[A-Z]|^test_base\./;
/** They have a runner of their own, and show little of how a unit is tested. */
const END_TO_END = /(^|\/)(e2e|cypress|playwright)\//;
const TEST_FOLDER = /(?:^|\/)(src\/test|__tests__|tests?|spec)\//;

/** The first test of the fullest folder, judged in coarse steps so that a new test seldom displaces it. */
function pickTypical(paths: readonly string[]): string | undefined {
  const [fullest] = ranked(
    groupBy(paths, dirName),
    ([, tests]) => step(tests.length),
    ([folder]) => folder,
  );
  return fullest?.[1][0];
}

/** Each test of a folder, with the habit that it shows. */
const folderTests = perFolder((files, getRole: ModuleMap['getRole']) =>
  files.flatMap((path) => {
    const [, suffix, prefix] = (getRole(path) === 'test' && TEST_NAME.exec(baseName(path))) || [];
    if (!(suffix ?? prefix) || isTooling(path) || BASE_CLASS.test(baseName(path))) return [];
    const folder = TEST_FOLDER.exec(path)?.[1];
    const besideCode = !folder && suffix && files.includes(path.slice(0, -suffix.length) + extName(path));
    const place = folder ? ` under ${folder}/` : besideCode && dirName(path) ? ' beside the code' : '';
    return {
      path,
      text: `Tests are named ${prefix ? `${prefix}NAME.py` : `NAME${suffix}`}${place}, like this one`,
    };
  }),
);

/** How most tests are named and where they sit, with an example. */
function testHabit({ tree, map }: Frame, { toolchain, root }: Workspace): Convention | undefined {
  const habits = new Map<string, string[]>();
  for (const { path, text } of filesByFolder(tree).flatMap(folderTests(map.getRole)))
    if (isInside(root.folder, path) && toolchain.extensions.includes(extName(path)) && !END_TO_END.test(path))
      append(habits, text, path);
  const [[text, paths = []] = []] = [...habits].sort(([, a], [, b]) => b.length - a.length);
  const source = pickTypical(paths);
  return text && source && paths.length >= 3 ? { text, source } : undefined;
}

function testHabits(frame: Frame): Convention[] {
  const habits = getWorkspaces(frame).flatMap((workspace) => testHabit(frame, workspace) ?? []);
  return habits.filter(({ text }, at) => habits.findIndex((other) => other.text === text) === at);
}

/** One for each workspace that has a habit. */
export const getTestHabits = query(FRAME, 'testHabits', testHabits);

export interface Convention {
  text: string;
  /** The file that is the evidence. */
  source: string;
}
