import { append } from '../text/order.ts';
import { extensionOf, folderOf, nameOf } from '../text/path.ts';

/** The files of one commit. Every list is sorted; folders have no trailing slash, and the root is ''. */
export interface Tree {
  /** Symlinks and submodules too, which have no blob. */
  readonly paths: readonly string[];
  has(path: string): boolean;
  blobOf(path: string): string | undefined;
  hasFolder(folder: string): boolean;
  /** The paths of the files directly in a folder. */
  filesIn(folder: string): readonly string[];
  /** The paths of the folders directly in a folder. */
  foldersIn(folder: string): readonly string[];
  named(fileName: string): readonly string[];
  withExtension(extension: string): readonly string[];
  /**
   * For package files, configs and READMEs, never for source: a change to a file read here lays the
   * modules out again. Files that `project-files.ts` names are fetched together, others one git run each.
   */
  text(path: string): string | undefined;
}

export interface TreeContent {
  blobOf(path: string): string | undefined;
  text(path: string): string | undefined;
}

function lazyIndex(paths: readonly string[], keyOf: (path: string) => string): () => Map<string, string[]> {
  let index: Map<string, string[]> | undefined;
  return () => {
    if (!index) {
      index = new Map();
      for (const path of paths) append(index, keyOf(path), path);
    }
    return index;
  };
}

function subfoldersOf(foldersWithFiles: Iterable<string>): Map<string, string[]> {
  const subfolders = new Map<string, string[]>([['', []]]);
  const add = (folder: string): void => {
    if (subfolders.has(folder)) return;
    subfolders.set(folder, []);
    add(folderOf(folder));
    append(subfolders, folderOf(folder), folder);
  };
  for (const folder of foldersWithFiles) add(folder);
  for (const children of subfolders.values()) children.sort();
  return subfolders;
}

export function createTree(paths: readonly string[], content: TreeContent): Tree {
  const members = new Set(paths);
  const byFolder = lazyIndex(paths, folderOf);
  const byName = lazyIndex(paths, nameOf);
  const byExtension = lazyIndex(paths, extensionOf);
  let subfolders: Map<string, string[]> | undefined;
  const folders = (): Map<string, string[]> => {
    subfolders ??= subfoldersOf(byFolder().keys());
    return subfolders;
  };
  return {
    paths,
    has: (path) => members.has(path),
    blobOf: (path) => (members.has(path) ? content.blobOf(path) : undefined),
    hasFolder: (folder) => folders().has(folder),
    filesIn: (folder) => byFolder().get(folder) ?? [],
    foldersIn: (folder) => folders().get(folder) ?? [],
    named: (fileName) => byName().get(fileName) ?? [],
    withExtension: (extension) => byExtension().get(extension) ?? [],
    text: (path) => (members.has(path) ? content.text(path) : undefined),
  };
}
