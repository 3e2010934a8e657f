import { groupBy } from '../../base/text/order.ts';
import { folderOf } from '../../base/text/path.ts';
import { type PackageOutline, packageIndex } from '../../graph/rank/packages.ts';
import type { RepoFile } from '../../graph/types.ts';
import type { Skeleton } from '../../source/snapshot/types.ts';

const packagesByFolder = packageIndex((packages) => groupBy(packages, ({ folder }) => folder));
const entryPaths = packageIndex(
  (packages) => new Set(packages.flatMap(({ entries }) => entries.map(({ path }) => path))),
);

function packagesAround(skeleton: Skeleton, path: string): readonly PackageOutline[] {
  for (let folder = folderOf(path); ; folder = folderOf(folder)) {
    const packages = packagesByFolder(skeleton).get(folder);
    if (packages || folder === '') return packages ?? [];
  }
}

/** Whether code outside this repository may import a file directly. */
export function isPublicFile({ path, language, facts }: RepoFile, skeleton: Skeleton): boolean {
  if (entryPaths(skeleton).has(path)) return true;
  if (language?.isPublic) return language.isPublic(path, facts);
  const packages = packagesAround(skeleton, path);
  // Unless a manifest names the public files, every file of a library is open, as is one of no package.
  if (language?.declaresPublicFiles)
    return packages.some(({ published, entries }) => published && entries.length === 0);
  return packages.length === 0 || packages.some(({ published }) => published);
}
