import type { Frame, RepoFile } from '../graph/types.ts';
import { memoize } from '../memo.ts';
import type { Package } from '../modules/types.ts';
import { groupBy } from '../text/order.ts';
import { folderOf } from '../text/path.ts';

const packagesByFolder = memoize((frame: Frame) => groupBy(frame.map.packages, ({ folder }) => folder));
const entryPaths = memoize(
  (frame: Frame) => new Set(frame.map.packages.flatMap(({ entries }) => entries.map(({ path }) => path))),
);

function packagesAround(frame: Frame, path: string): readonly Package[] {
  for (let folder = folderOf(path); ; folder = folderOf(folder)) {
    const packages = packagesByFolder(frame).get(folder);
    if (packages || folder === '') return packages ?? [];
  }
}

/** Whether code outside this repository may import a file directly. */
export function isPublicFile({ path, language, facts }: RepoFile, frame: Frame): boolean {
  if (entryPaths(frame).has(path)) return true;
  if (path.endsWith('.go')) return facts?.namespace !== 'main' && !/(?:^|\/)internal\//.test(path);
  const packages = packagesAround(frame, path);
  // npm packages name their public files; elsewhere every file of a library is open, as is one of no package.
  if (language?.family === 'javascript')
    return packages.some(({ published, entries }) => published && entries.length === 0);
  return packages.length === 0 || packages.some(({ published }) => published);
}
