import type { Frame, RepoFile } from '../../graph/types.ts';
import { memoize } from '../../memo.ts';
import { ranked } from '../../text/order.ts';

export interface EntryPoint {
  file: RepoFile;
  kind: 'program' | 'library';
  score: number;
}

const TOOLING =
  /(^|\/)(\.[^/]+|scripts?|tools?|build|hack|ci|release|bench\w*|perf[\w-]*|fuzz|docs?|metrics|gen[-_][\w-]+)\/|^bin\/[^/]+\.(py|sh)$|(^|\/)(build\.rs|setup\.py)$/;

/** Code that builds, measures or releases the product, and is no part of it. */
export const isTooling = (path: string): boolean => TOOLING.test(path);

export const toolingOf = memoize(({ tree }: Frame) => new Set(tree.paths.filter(isTooling)));

/** The files that package files name as programs or as public API. */
export const entryKindsOf = memoize(({ map }: Frame) => {
  const kinds = new Map<string, EntryPoint['kind']>();
  for (const { entries } of map.packages) {
    for (const { path, kind } of entries) if (kinds.get(path) !== 'library') kinds.set(path, kind);
  }
  return kinds;
});

/** The main export of each package. */
const firstEntriesOf = memoize(
  ({ map }: Frame) =>
    new Set(
      map.packages.flatMap(({ entries }) => entries.find(({ kind }) => kind === 'library')?.path ?? []),
    ),
);

/** Declared programs first, then each package's main export, other programs, other exports, and tooling. */
export function entryPointsIn(frame: Frame, files: readonly RepoFile[]): EntryPoint[] {
  const declared = entryKindsOf(frame);
  const entries: EntryPoint[] = [];
  for (const file of files) {
    const kind = declared.get(file.path) ?? (file.facts?.entry === undefined ? undefined : 'program');
    if (!kind) continue;
    const isMain = kind === 'program' ? declared.has(file.path) : firstEntriesOf(frame).has(file.path);
    const score = (isMain ? 4 : 1) + (kind === 'program' ? 1 : 0);
    entries.push({ file, kind, score: isTooling(file.path) ? 0 : score });
  }
  return ranked(
    entries,
    ({ score, file }) => score - file.path.split('/').length / 100,
    ({ file }) => file.path,
  );
}
