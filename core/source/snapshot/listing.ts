import { append, withSorted } from '../../base/text/order.ts';
import { baseName, dirName, extName } from '../../base/text/path.ts';

/** The files of a commit. Every list is sorted; folders have no trailing slash, and the root is ''. */
export interface Listing {
  /** Symlinks and submodules too, which have no blob. */
  readonly paths: readonly string[];
  has(path: string): boolean;
  getBlob(path: string): string | undefined;
  hasFolder(folder: string): boolean;
  /** The paths of the files directly in a folder. */
  listFiles(folder: string): readonly string[];
  /** The paths of the folders directly in a folder. */
  listFolders(folder: string): readonly string[];
  named(fileName: string): readonly string[];
  withExtension(extension: string): readonly string[];
  /**
   * For package files, configs and READMEs, never for source. Files that `project-files.ts` names are fetched
   * together, others one git run each.
   */
  text(path: string): string | undefined;
}

export interface LiveListing extends Listing {
  /** Adds or removes a path, and gives the folders that came or went with it. Lists given out stay as they were. */
  move(path: string, isPresent: boolean): string[];
}

export interface TreeContent {
  getBlob(path: string): string | undefined;
  text(path: string): string | undefined;
}

type Index = Map<string, readonly string[]>;

const NONE: readonly string[] = [];

function indexSubfolders(foldersWithFiles: Iterable<string>): Index {
  const subfolders = new Map<string, string[]>([['', []]]);
  const add = (folder: string): void => {
    if (subfolders.has(folder)) return;
    subfolders.set(folder, []);
    add(dirName(folder));
    append(subfolders, dirName(folder), folder);
  };
  for (const folder of foldersWithFiles) add(folder);
  for (const children of subfolders.values()) children.sort();
  return subfolders;
}

export function createListing(sortedPaths: readonly string[], content: TreeContent): LiveListing {
  let paths = sortedPaths;
  const members = new Set(paths);
  const indexes = new Map<(path: string) => string, Index>();
  let subfolders: Index | undefined;

  const indexBy = (toKey: (path: string) => string): Index => {
    const known = indexes.get(toKey);
    if (known) return known;
    const index = new Map<string, string[]>();
    for (const path of paths) append(index, toKey(path), path);
    indexes.set(toKey, index);
    return index;
  };
  const folders = (): Index => {
    subfolders ??= indexSubfolders(indexBy(dirName).keys());
    return subfolders;
  };
  const listFiles = (folder: string): readonly string[] => indexBy(dirName).get(folder) ?? NONE;

  const moveFolders = (all: Index, path: string, isPresent: boolean): string[] => {
    const moved: string[] = [];
    for (let folder = dirName(path); folder; folder = dirName(folder)) {
      if (isPresent) {
        if (!all.has(folder)) all.set(folder, NONE);
      } else if (listFiles(folder).length > 0 || all.get(folder)?.length) break;
      else all.delete(folder);
      const siblings = all.get(dirName(folder)) ?? NONE;
      const renewed = withSorted(siblings, folder, isPresent);
      if (renewed === siblings) break;
      all.set(dirName(folder), renewed);
      moved.push(folder);
    }
    return moved;
  };

  return {
    get paths(): readonly string[] {
      return paths;
    },
    has: (path) => members.has(path),
    getBlob: (path) => (members.has(path) ? content.getBlob(path) : undefined),
    hasFolder: (folder) => folders().has(folder),
    listFiles,
    listFolders: (folder) => folders().get(folder) ?? NONE,
    named: (fileName) => indexBy(baseName).get(fileName) ?? NONE,
    withExtension: (extension) => indexBy(extName).get(extension) ?? NONE,
    text: (path) => (members.has(path) ? content.text(path) : undefined),
    move(path, isPresent) {
      const all = folders();
      paths = withSorted(paths, path, isPresent);
      if (isPresent) members.add(path);
      else members.delete(path);
      for (const [toKey, index] of indexes) {
        const group = withSorted(index.get(toKey(path)) ?? NONE, path, isPresent);
        if (group.length > 0) index.set(toKey(path), group);
        else index.delete(toKey(path));
      }
      return moveFolders(all, path, isPresent);
    },
  };
}
