import { append, groupBy, withSorted } from '../../base/text/order.ts';
import { extensionOf, folderOf, nameOf } from '../../base/text/path.ts';
import { type Reading, type ResultOf, readAs, type Table, tableIn } from './readings.ts';

/** The files of a commit. Every list is sorted; folders have no trailing slash, and the root is ''. */
export interface Tree {
  /** Symlinks and submodules too, which have no blob. */
  readonly paths: readonly string[];
  has(path: string): boolean;
  blobOf(path: string): string | undefined;
  hasFolder(folder: string): boolean;
  /** The paths of the files directly in a folder. */
  filesIn(folder: string): readonly string[];
  /** The first of those whose path matches. The pattern may have no flags. */
  firstIn(folder: string, pattern: RegExp): string | undefined;
  /** The paths of the folders directly in a folder. */
  foldersIn(folder: string): readonly string[];
  named(fileName: string): readonly string[];
  withExtension(extension: string): readonly string[];
  /**
   * For package files, configs and READMEs, never for source: a change to a file read here outdates all
   * that its reader made. Files that `project-files.ts` names are fetched together, others one git run each.
   * The trees of frames and resolvers give it without the version numbers that `versions.ts` describes.
   */
  text(path: string): string | undefined;
  /** One thing from the text as it was committed, so that edits to the rest of it outdate nothing. */
  read<R extends Reading>(reading: R, path: string): ResultOf<R>;
  /** One entry of a table in a text, so that its other entries may come and go. */
  lookUp(table: Table, path: string, key: string): string | undefined;
  /** The `package.json` files that give this name, so that packages of other names may come and go. */
  npmPackagesNamed(name: string): readonly string[];
}

export interface LiveTree extends Tree {
  /** Adds or removes a path, and gives the folders that came or went with it. Lists given out stay as they were. */
  move(path: string, isPresent: boolean): string[];
  /** For a path whose content is another now. */
  edit(path: string): void;
}

export interface TreeContent {
  blobOf(path: string): string | undefined;
  text(path: string): string | undefined;
}

type Index = Map<string, readonly string[]>;

export const NPM_FILE = 'package.json';

const NONE: readonly string[] = [];

function subfoldersOf(foldersWithFiles: Iterable<string>): Index {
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

export function createTree(sortedPaths: readonly string[], content: TreeContent): LiveTree {
  let paths = sortedPaths;
  const members = new Set(paths);
  const indexes = new Map<(path: string) => string, Index>();
  let subfolders: Index | undefined;

  const indexBy = (keyOf: (path: string) => string): Index => {
    const known = indexes.get(keyOf);
    if (known) return known;
    const index = new Map<string, string[]>();
    for (const path of paths) append(index, keyOf(path), path);
    indexes.set(keyOf, index);
    return index;
  };
  const folders = (): Index => {
    subfolders ??= subfoldersOf(indexBy(folderOf).keys());
    return subfolders;
  };
  const filesIn = (folder: string): readonly string[] => indexBy(folderOf).get(folder) ?? NONE;
  const text = (path: string): string | undefined => (members.has(path) ? content.text(path) : undefined);

  const tables = new Map<string, { text?: string; entries: ReadonlyMap<string, string> }>();
  const lookUp: Tree['lookUp'] = (table, path, key) => {
    const [name, current] = [`${table} ${path}`, text(path)];
    let known = tables.get(name);
    if (!known || known.text !== current) {
      known = { text: current, entries: tableIn(table, path, current) };
      tables.set(name, known);
    }
    return known.entries.get(key);
  };

  const named: Tree['named'] = (fileName) => indexBy(nameOf).get(fileName) ?? NONE;
  const read: Tree['read'] = (reading, path) => readAs(reading, path, text(path));

  let npmPackages: Map<unknown, string[]> | undefined;
  const npmPackagesNamed: Tree['npmPackagesNamed'] = (name) => {
    npmPackages ??= groupBy(named(NPM_FILE), (path) => read('npmLayout', path)?.name);
    return npmPackages.get(name) ?? NONE;
  };
  const edit = (path: string): void => {
    if (nameOf(path) === NPM_FILE) npmPackages = undefined;
  };

  const moveFolders = (all: Index, path: string, isPresent: boolean): string[] => {
    const moved: string[] = [];
    for (let folder = folderOf(path); folder; folder = folderOf(folder)) {
      if (isPresent) {
        if (!all.has(folder)) all.set(folder, NONE);
      } else if (filesIn(folder).length > 0 || all.get(folder)?.length) break;
      else all.delete(folder);
      const siblings = all.get(folderOf(folder)) ?? NONE;
      const renewed = withSorted(siblings, folder, isPresent);
      if (renewed === siblings) break;
      all.set(folderOf(folder), renewed);
      moved.push(folder);
    }
    return moved;
  };

  return {
    get paths(): readonly string[] {
      return paths;
    },
    has: (path) => members.has(path),
    blobOf: (path) => (members.has(path) ? content.blobOf(path) : undefined),
    hasFolder: (folder) => folders().has(folder),
    filesIn,
    firstIn: (folder, pattern) => filesIn(folder).find((path) => pattern.test(path)),
    foldersIn: (folder) => folders().get(folder) ?? NONE,
    named,
    withExtension: (extension) => indexBy(extensionOf).get(extension) ?? NONE,
    text,
    read,
    lookUp,
    npmPackagesNamed,
    edit,
    move(path, isPresent) {
      edit(path);
      const all = folders();
      paths = withSorted(paths, path, isPresent);
      if (isPresent) members.add(path);
      else members.delete(path);
      for (const [keyOf, index] of indexes) {
        const group = withSorted(index.get(keyOf(path)) ?? NONE, path, isPresent);
        if (group.length > 0) index.set(keyOf(path), group);
        else index.delete(keyOf(path));
      }
      return moveFolders(all, path, isPresent);
    },
  };
}
