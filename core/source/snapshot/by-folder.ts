// A path that comes or goes replaces one folder's list, so what is memoized on the other lists stays.

import { memoize } from '../../base/memo.ts';
import { liveQuery } from '../../base/query/query.ts';
import { byText } from '../../base/text/order.ts';
import { TREE, type Tree } from './tree.ts';

/** The paths of the files directly in one folder; never empty. */
export type FolderFiles = readonly string[];

/** In the order of their first paths. */
export const filesByFolder = liveQuery(TREE, 'filesByFolder', (tree): readonly FolderFiles[] => {
  const folders = [''];
  for (const folder of folders) for (const child of tree.listFolders(folder)) folders.push(child);
  return folders
    .map(tree.listFiles)
    .filter(({ length }) => length > 0)
    .sort((a, b) => byText(a[0] as string, b[0] as string));
});

/** The files in a folder and in all folders below it. */
export function listBelow(tree: Tree, folder: string): string[] {
  return [...tree.listFiles(folder), ...tree.listFolders(folder).flatMap((child) => listBelow(tree, child))];
}

/** Memoizes on a folder's list, for as long as `owner` lives. */
export function perFolder<K extends object, V>(
  compute: (files: FolderFiles, owner: K) => V,
): (owner: K) => (files: FolderFiles) => V {
  return memoize((owner: K) => memoize((files: FolderFiles) => compute(files, owner)));
}
