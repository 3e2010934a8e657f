import { folderOf, nameOf } from '../text/path.ts';
import { isCode, type Roles } from './roles.ts';

/** A folder of the files that discovery has to place. The counts take in its subfolders. */
export interface Folder {
  path: string;
  name: string;
  parent?: Folder;
  files: string[];
  children: Folder[];
  fileCount: number;
  vendoredCount: number;
  /** Source files, without those of packages further down, which never count toward a split here. */
  sourceCount: number;
  isPackage: boolean;
  holdsPackage: boolean;
}

/** Files that a language demands in a folder, whether or not it has anything of its own. */
const MARKER = /(^|\/)(__init__\.py|(module|package)-info\.java)$/;

export function isSource(roles: Roles, path: string): boolean {
  return roles.ofFile(path) === 'source' && isCode(path) && !MARKER.test(path);
}

export function folderTree(paths: readonly string[], roles: Roles, packages: ReadonlySet<string>): Folder {
  const folders = new Map<string, Folder>();
  const folderAt = (path: string): Folder => {
    const known = folders.get(path);
    if (known) return known;
    const parent = path ? folderAt(folderOf(path)) : undefined;
    const isPackage = packages.has(path);
    const counts = { fileCount: 0, vendoredCount: 0, sourceCount: 0, holdsPackage: isPackage };
    const folder: Folder = {
      path,
      name: nameOf(path),
      parent,
      files: [],
      children: [],
      isPackage,
      ...counts,
    };
    parent?.children.push(folder);
    folders.set(path, folder);
    return folder;
  };
  for (const path of paths) {
    const folder = folderAt(folderOf(path));
    folder.files.push(path);
    folder.fileCount++;
    if (isSource(roles, path)) folder.sourceCount++;
    else if (roles.ofFile(path) === 'vendored') folder.vendoredCount++;
  }
  // Parents were made before their children.
  for (const folder of [...folders.values()].reverse()) {
    if (!folder.parent) continue;
    folder.parent.fileCount += folder.fileCount;
    folder.parent.vendoredCount += folder.vendoredCount;
    folder.parent.holdsPackage ||= folder.holdsPackage;
    if (!folder.isPackage) folder.parent.sourceCount += folder.sourceCount;
  }
  return folderAt('');
}
