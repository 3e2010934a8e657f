import { groupBy } from '../../base/text/order.ts';
import { dirName, findUpwards } from '../../base/text/path.ts';
import { getEntryKinds } from '../../graph/rank/entries.ts';
import { type PackageOutline, packageIndex } from '../../graph/rank/packages.ts';
import type { RepoFile } from '../../graph/types.ts';
import type { Frame } from '../../source/snapshot/types.ts';

const packagesByFolder = packageIndex('outlinesByFolder', (packages) =>
  groupBy(packages, ({ folder }) => folder),
);

function packagesAround(frame: Frame, path: string): readonly PackageOutline[] {
  const byFolder = packagesByFolder(frame);
  return byFolder.get(findUpwards(dirName(path), (folder) => byFolder.has(folder)) ?? '') ?? [];
}

/** Whether code outside this repository may import a file directly. */
export function isPublicFile({ path, language, facts }: RepoFile, frame: Frame): boolean {
  if (getEntryKinds(frame).has(path)) return true;
  if (language?.isPublic) return language.isPublic(path, facts);
  const packages = packagesAround(frame, path);
  // Unless a manifest names the public files, every file of a library is open, as is one of no package.
  if (language?.declaresPublicFiles)
    return packages.some(({ published, entries }) => published && entries.length === 0);
  return packages.length === 0 || packages.some(({ published }) => published);
}
