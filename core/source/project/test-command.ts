import { splitBatches } from '../../base/git/blobs.ts';
import { groupBy } from '../../base/text/order.ts';
import { extName, isInside, stemName } from '../../base/text/path.ts';
import type { Package } from '../modules/types.ts';
import type { Frame } from '../snapshot/types.ts';
import { getCommands } from './best-commands.ts';
import { addTestSettings } from './commands/test-settings.ts';
import { createTestJudge } from './test-files.ts';
import { findHolder, MAX_TARGETS } from './toolchains/toolchain.ts';
import { findRoot, packagesAround, TOOLCHAINS } from './workspaces.ts';

const USUAL_SCRIPT_TEST = /[./](test|spec)\.\w+$|\/__tests__\//;

/** Vitest and Jest find no test in a file that their settings do not take, even by its name. */
function findsNothing({ tree }: Frame, command: string, paths: readonly string[]): boolean {
  if (!/\b(vitest run|jest) /.test(command) || / (-c|--config)\b/.test(command)) return false;
  return !paths.some((path) => USUAL_SCRIPT_TEST.test(path)) && !paths.some(createTestJudge(tree));
}

/** A Python example with a manifest of its own imports itself, which the project's set-up does not install. */
const isUninstalled = (frame: Frame, path: string, { ecosystem, folder }: Package): boolean =>
  ecosystem === 'python' && findHolder(frame, path, 'pyproject.toml').length > folder.length;

/** Runs these tests, from the repository's root. Where they span workspaces, it runs those of the one with most. */
export function buildTestCommand(frame: Frame, testPaths: readonly string[]): string | undefined {
  const placed = testPaths.flatMap((path) =>
    TOOLCHAINS.filter(({ extensions }) => extensions.includes(extName(path))).flatMap((toolchain) => {
      const [owner] = packagesAround(frame, toolchain, path);
      return owner && !isUninstalled(frame, path, owner)
        ? [{ path, toolchain, owner, root: findRoot(frame, toolchain, owner) }]
        : [];
    }),
  );
  const [largest = []] = [...groupBy(placed, ({ root }) => root.file).values()].sort(
    (a, b) => b.length - a.length,
  );
  const [first] = largest;
  const wholeSuite = (): string | undefined =>
    getCommands(frame).find(({ purpose }) => purpose === 'test')?.command;
  if (!first) return testPaths.length > 0 && frame.map.packages.length === 0 ? wholeSuite() : undefined;
  const holdsAll = ({ folder }: Package): boolean => largest.every(({ path }) => isInside(folder, path));
  const around = packagesAround(frame, first.toolchain, first.path);
  // Only Gradle runs the projects below the one that it is given.
  const outer = first.toolchain.ecosystem === 'gradle' ? around.find(holdsAll) : undefined;
  const owner = largest.every((test) => test.owner === first.owner) ? first.owner : (outer ?? first.root);
  const paths = largest.map(({ path }) => path);
  const command = first.toolchain.testCommand(frame, paths, owner, first.root);
  return command && !findsNothing(frame, command, paths) ? addTestSettings(frame, owner, command) : undefined;
}

/** Commands that run just these tests. A toolchain that is given many, or those of several packages, would run whole folders. */
export function buildTestCommands(frame: Frame, testPaths: readonly string[]): string[] {
  // Tests go together if the commands for each alone differ only in its name.
  const findHome = (path: string): string | undefined =>
    buildTestCommand(frame, [path])
      ?.split(' ')
      .filter((word) => !word.includes(stemName(path)))
      .join(' ');
  const batches = [...groupBy(testPaths, findHome).values()].flatMap((paths) =>
    splitBatches(paths, () => 1, MAX_TARGETS),
  );
  return [...new Set(batches.flatMap((paths) => buildTestCommand(frame, paths) ?? []))];
}
