import { ranked } from '../../base/text/order.ts';
import { dirName, findUpwards } from '../../base/text/path.ts';
import { isTooling } from '../../source/modules/roles.ts';
import { getLaunched } from '../../source/project/launchers.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import type { RepoFile } from '../types.ts';
import { packageIndex } from './packages.ts';

export interface EntryPoint {
  file: RepoFile;
  kind: 'program' | 'library';
  score: number;
}

/** A native library builds these beside itself. */
const SIDE_PROGRAM = /(util|tool|bench|dump)s?\.(c|cc|cpp)$/;
/** It tries the product out, as `stdio-fixture.rs` or `PlatformTest.java` does. */
const TRIAL_PROGRAM = /(^|[/_-])(tests?|fixtures?|mock|fake|profiling|stress|interop)[/.]|[a-z]Tests?\.\w+$/;

const getPackageFolders = packageIndex(
  'packageFolders',
  (packages) => new Set(packages.map(({ folder }) => folder)),
);

/** The folder of the nearest package around a path, or the root. */
export function packageFolder(frame: Frame, path: string): string {
  const folders = getPackageFolders(frame);
  return findUpwards(dirName(path), (folder) => folders.has(folder)) ?? '';
}

/** The files that package files name as programs or as public API. */
export const getEntryKinds = packageIndex('entryKinds', (packages) => {
  const kinds = new Map<string, EntryPoint['kind']>();
  for (const { entries } of packages) {
    for (const { path, kind } of entries) if (kinds.get(path) !== 'library') kinds.set(path, kind);
  }
  return kinds;
});

/** A package file, a start script or an image names it. */
export const isNamedEntry = (frame: Frame, path: string): boolean =>
  getEntryKinds(frame).has(path) || getLaunched(frame.tree).started.includes(path);

/** In Go, a `main.go` may be of any package, and a module inside the root's is mostly a tool that goes with it. */
export const isBesideProduct = (frame: Frame, { path, facts, language }: RepoFile): boolean =>
  language?.importsFolders === true &&
  frame.tree.has('go.mod') &&
  (facts?.entry === undefined ||
    (packageFolder(frame, path) !== '' && !getLaunched(frame.tree).started.includes(path)));

/** The main export of each package. */
const getFirstEntries = packageIndex(
  'mainExports',
  (packages) =>
    new Set(packages.flatMap(({ entries }) => entries.find(({ kind }) => kind === 'library')?.path ?? [])),
);

/** Named programs first, then each package's main export, other programs, other exports, and tooling. */
export function findEntryPoints(frame: Frame, files: readonly RepoFile[]): EntryPoint[] {
  const declared = getEntryKinds(frame);
  const { started, shown } = getLaunched(frame.tree);
  const entries: EntryPoint[] = [];
  for (const file of files) {
    const { path } = file;
    const isProgram = file.facts?.entry !== undefined || started.includes(path);
    const kind = declared.get(path) ?? (isProgram ? 'program' : undefined);
    if (!kind) continue;
    const isMain = kind === 'program' ? isNamedEntry(frame, path) : getFirstEntries(frame).has(path);
    const score = (isMain ? 4 : shown.includes(path) ? 2 : 1) + (kind === 'program' ? 1 : 0);
    const isAside = kind === 'program' && (SIDE_PROGRAM.test(path) || TRIAL_PROGRAM.test(path));
    entries.push({
      file,
      kind,
      score: isTooling(path) || isAside ? 0 : score,
    });
  }
  return ranked(
    entries,
    ({ score, file }) => score - file.path.split('/').length / 100,
    ({ file }) => file.path,
  );
}
