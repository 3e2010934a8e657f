import { baseName, dirName } from '../../base/text/path.ts';
import { type FolderFiles, perFolder } from '../snapshot/by-folder.ts';
import { isBulk } from './bulk.ts';
import { isCode, type Roles } from './roles.ts';

/** A folder of the files that discovery has to place. The counts take in its subfolders. */
export interface Folder {
  path: string;
  name: string;
  parent?: Folder;
  files: readonly string[];
  children: Folder[];
  fileCount: number;
  vendoredCount: number;
  /** Source files, without those of packages further down, which never count toward a split here. */
  sourceCount: number;
  /** How many of those are translations, migrations and the like. */
  bulkCount: number;
  isPackage: boolean;
  holdsPackage: boolean;
}

/** Files that a language demands in a folder, whether or not it has anything of its own. */
const MARKER = /(^|\/)(__init__\.py|(module|package)-info\.java)$/;

const createCounter = perFolder((files, ofFile: Roles['ofFile']) => ({
  sourceCount: files.filter((path) => ofFile(path) === 'source' && isCode(path) && !MARKER.test(path)).length,
  bulkCount: files.filter((path) => isCode(path) && isBulk(path) && ofFile(path) === 'source').length,
  vendoredCount: files.filter((path) => ofFile(path) === 'vendored').length,
}));

export function folderTree(
  lists: readonly FolderFiles[],
  roles: Roles,
  packages: ReadonlySet<string>,
): Folder {
  const folders = new Map<string, Folder>();
  const getFolder = (path: string): Folder => {
    const known = folders.get(path);
    if (known) return known;
    const parent = path ? getFolder(dirName(path)) : undefined;
    const isPackage = packages.has(path);
    const counts = { fileCount: 0, vendoredCount: 0, sourceCount: 0, bulkCount: 0, holdsPackage: isPackage };
    const folder: Folder = {
      path,
      name: baseName(path),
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
  const getCounts = createCounter(roles.ofFile);
  for (const files of lists)
    Object.assign(getFolder(dirName(files[0] ?? '')), { files, fileCount: files.length }, getCounts(files));
  // Parents were made before their children.
  for (const folder of [...folders.values()].reverse()) {
    if (!folder.parent) continue;
    folder.parent.fileCount += folder.fileCount;
    folder.parent.vendoredCount += folder.vendoredCount;
    folder.parent.holdsPackage ||= folder.holdsPackage;
    if (folder.isPackage) continue;
    folder.parent.sourceCount += folder.sourceCount;
    folder.parent.bulkCount += folder.bulkCount;
  }
  return getFolder('');
}
