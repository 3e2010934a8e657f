import { ranked } from '../../base/text/order.ts';
import { dirName, findUpwards } from '../../base/text/path.ts';
import { isTooling } from '../../source/modules/roles.ts';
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

/** The main export of each package. */
const getFirstEntries = packageIndex(
  'mainExports',
  (packages) =>
    new Set(packages.flatMap(({ entries }) => entries.find(({ kind }) => kind === 'library')?.path ?? [])),
);

/** Declared programs first, then each package's main export, other programs, other exports, and tooling. */
export function findEntryPoints(frame: Frame, files: readonly RepoFile[]): EntryPoint[] {
  const declared = getEntryKinds(frame);
  const entries: EntryPoint[] = [];
  for (const file of files) {
    const kind = declared.get(file.path) ?? (file.facts?.entry === undefined ? undefined : 'program');
    if (!kind) continue;
    const isMain = kind === 'program' ? declared.has(file.path) : getFirstEntries(frame).has(file.path);
    const score = (isMain ? 4 : 1) + (kind === 'program' ? 1 : 0);
    entries.push({
      file,
      kind,
      score: isTooling(file.path) || (kind === 'program' && SIDE_PROGRAM.test(file.path)) ? 0 : score,
    });
  }
  return ranked(
    entries,
    ({ score, file }) => score - file.path.split('/').length / 100,
    ({ file }) => file.path,
  );
}
