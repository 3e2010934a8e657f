// Each decision looks only at a folder and its ancestors, and every threshold is a minimum. So added
// files can add modules, and do not merge or rename the others.

import { baseName } from '../../base/text/path.ts';
import type { FolderFiles } from '../snapshot/by-folder.ts';
import { addFiles, claim, claimFile, type Draft, type PackageScope } from './draft.ts';
import { type Folder, folderTree } from './folders.ts';
import { arePartsOfOne, isContainer, isLayoutFolder, isMainContainer, isSlight } from './layout.ts';
import { placeTests, type TestFolder } from './mirror.ts';
import { folderWord, isDotted, joinWords, packageWord, ROOT_NAME } from './names.ts';
import { isCode, type Roles } from './roles.ts';
import type { Package } from './types.ts';

/** A package or folder with more source files than this splits along its subfolders. */
const SPLIT_ABOVE = 40;
/** The source files that such a subfolder needs. */
const MIN_PART = 6;
/** The files that a folder without product code needs. */
const MIN_SUPPORT = 20;

/** With this share of migrations or translations, a folder is not split. */
const ALL_BULK = 0.9;

const TOOLING = /^(scripts?|tools?|bin|build|ci|hack|release|config|public|static|assets)$/i;

/** Where the walk stands. */
interface Place {
  owner: Draft;
  scope: PackageScope;
  /** What the names of modules further down start with. */
  stem: string;
  /** The source files that a subfolder needs to be a module. */
  partSize: number;
  /** Not even a package is a module here. */
  folded?: boolean;
}

interface Walk {
  roles: Roles;
  packages: ReadonlyMap<string, Package>;
  drafts: Draft[];
  byWanted: Map<string, Draft>;
  containers: Set<Draft>;
  testFolders: TestFolder[];
  vendored: Draft;
}

const isTop = (folder: Folder): boolean => folder.parent?.path === '';
const minPartSize = ({ sourceCount, bulkCount }: Folder): number =>
  sourceCount > SPLIT_ABOVE && bulkCount < sourceCount * ALL_BULK ? MIN_PART : Infinity;

function emptyDraft(folder: string, wanted: string, scope: PackageScope, isProduct: boolean): Draft {
  return { folder, wanted, scope, isProduct, prefixes: [], exactFiles: [], files: [] };
}

function open(walk: Walk, folder: Folder, wanted: string, scope: PackageScope, isProduct = true): Draft {
  const key = `${scope.folder}\0${wanted}`;
  const namesake = walk.byWanted.get(key);
  if (namesake && isProduct && arePartsOfOne(namesake.folder, folder.path)) return claim(namesake, folder);
  const draft = claim(emptyDraft(folder.path, wanted, scope, isProduct), folder);
  if (isProduct && !namesake) walk.byWanted.set(key, draft);
  walk.drafts.push(draft);
  return draft;
}

/** The root has no prefix of its own, so it needs one for each folder that it keeps. */
function keep(folder: Folder, { owner }: Place): Draft {
  return isTop(folder) ? claim(owner, folder) : owner;
}

/** Tests, fixtures, examples, docs and tool settings: one module at most, whatever packages they hold. */
function enterSupport(walk: Walk, folder: Folder, place: Place): Place {
  const isLarge = folder.fileCount >= MIN_SUPPORT;
  const standsAlone = folder.name.startsWith('.')
    ? isTop(folder) && (isLarge || folder.name === '.github')
    : isTop(folder) ||
      (place.partSize === 1 && isLarge) ||
      (folder.holdsPackage && place.scope.folder === '');
  const wanted = joinWords(folder.isPackage ? '' : place.stem, folderWord(folder.name));
  const owner = standsAlone ? open(walk, folder, wanted, place.scope, false) : keep(folder, place);
  return { ...place, owner, folded: true };
}

function enterPackage(walk: Walk, folder: Folder): Place {
  const scope = { folder: folder.path, name: packageWord(walk.packages.get(folder.path)?.name ?? '') };
  const stem = folderWord(folder.name);
  const owner = open(walk, folder, stem, scope);
  const namespace = isDotted(folder.name) ? folder.name.split('.').at(-1) : undefined;
  return { owner, scope, stem: namespace ? folderWord(namespace) : stem, partSize: minPartSize(folder) };
}

function enterTop(walk: Walk, folder: Folder, place: Place): Place {
  const { scope } = place;
  const word = folderWord(folder.name);
  if (isContainer(folder, scope.name)) {
    const isMain = isMainContainer(folder, walk.packages.get('')?.published ?? false);
    const owner = open(walk, folder, (isMain && scope.name) || word, scope);
    walk.containers.add(owner);
    return { owner, scope, stem: '', partSize: 1 };
  }
  // The task queue grows by itself, and is no part of the code.
  const isLarge = folder.fileCount >= MIN_SUPPORT && folder.name !== 'tasks' && !folder.holdsPackage;
  if (folder.sourceCount === 0 && !isLarge)
    return { ...place, owner: keep(folder, place), partSize: Infinity };
  const partSize =
    TOOLING.test(folder.name) || folder.bulkCount >= folder.sourceCount * ALL_BULK ? minPartSize(folder) : 1;
  return { owner: open(walk, folder, word, scope), scope, stem: word, partSize };
}

function enter(walk: Walk, folder: Folder, place: Place): Place {
  if (place.folded) return place;
  if (folder.vendoredCount === folder.fileCount && !isTop(folder)) {
    const owner = folder.fileCount >= MIN_PART ? claim(walk.vendored, folder) : place.owner;
    return { ...place, owner, folded: true };
  }
  const isSupport =
    folder.name.startsWith('.') ||
    walk.roles.ofFolder(folder.path) ||
    folder.vendoredCount === folder.fileCount;
  if (isSupport) return enterSupport(walk, folder, place);
  if (!isTop(folder) && isSlight(folder)) return { ...place, partSize: Infinity };
  if (folder.isPackage) return enterPackage(walk, folder);
  if (isTop(folder)) return enterTop(walk, folder, place);
  if (isLayoutFolder(folder, place.scope.name)) return place;
  if (folder.sourceCount < place.partSize) return { ...place, partSize: Infinity };
  const stem = joinWords(place.stem, folderWord(folder.name));
  return {
    owner: open(walk, folder, stem, place.scope),
    scope: place.scope,
    stem: isDotted(baseName(place.scope.folder)) ? folderWord(folder.name) : stem,
    partSize: minPartSize(folder),
  };
}

function visit(walk: Walk, folder: Folder, place: Place): void {
  const heads = new Set<string>();
  for (const child of folder.children) {
    const inside = enter(walk, child, place);
    // In Rust and Ruby, `parser.rs` heads the folder `parser/` beside it.
    const head =
      inside.owner.folder === child.path &&
      [`${child.path}.rs`, `${child.path}.rb`].find((path) => folder.files.includes(path));
    if (head) {
      heads.add(head);
      claimFile(inside.owner, head);
    }
    const isTestRoot = !place.folded && walk.roles.ofFolder(child.path) === 'test';
    if (isTestRoot) walk.testFolders.push({ folder: child, owner: inside.owner, scope: place.scope });
    else visit(walk, child, inside);
  }
  const unplaced = heads.size > 0 ? folder.files.filter((path) => !heads.has(path)) : folder.files;
  if (folder.path) addFiles(place.owner, unplaced);
  else for (const path of unplaced) claimFile(place.owner, path);
}

/** Divides the paths into modules. `packages` is by folder. */
export function discover(
  lists: readonly FolderFiles[],
  roles: Roles,
  packages: ReadonlyMap<string, Package>,
): Draft[] {
  const rootPackage = packages.get('');
  const scope = { folder: '', name: packageWord(rootPackage?.name ?? '') };
  const top = folderTree(lists, roles, new Set(packages.keys()));
  const isGoPackage = rootPackage?.ecosystem === 'go' && top.files.some((path) => path.endsWith('.go'));
  const root = emptyDraft('', (isGoPackage && scope.name) || ROOT_NAME, scope, false);
  const vendored = emptyDraft('', 'vendored', scope, false);
  const walk: Walk = {
    roles,
    packages,
    drafts: [root, vendored],
    byWanted: new Map(),
    containers: new Set(),
    testFolders: [],
    vendored,
  };
  visit(walk, top, { owner: root, scope, stem: '', partSize: Infinity });
  placeTests(walk.testFolders, walk.drafts);
  // A stray README in `packages/` is not worth a module.
  for (const container of walk.containers) {
    if (container.files.length === 0 || container.files.some(isCode)) continue;
    addFiles(root, container.files.splice(0));
    root.prefixes.push(...container.prefixes);
  }
  return walk.drafts.filter(({ files }) => files.length > 0);
}
