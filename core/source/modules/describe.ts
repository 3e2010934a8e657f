import { groupBy, ranked } from '../../base/text/order.ts';
import { firstSentence } from '../../base/text/readme.ts';
import type { Tree } from '../snapshot/tree.ts';
import { findReadme, getFolderNotes, readSummary } from './guides.ts';
import { packageWord } from './names.ts';
import { isCode, type Roles } from './roles.ts';
import type { ModuleSpec, Package, Role } from './types.ts';

export interface Surroundings {
  tree: Tree;
  roles: Roles;
  /** By folder. */
  packages: ReadonlyMap<string, Package>;
}

interface Described {
  name: string;
  folder: string;
  files: readonly string[];
}

/** Code with its tests and fixtures is still source, even where they outnumber it. */
function roleOfModule(folder: string, files: readonly string[], roles: Roles): Role {
  const isSource = (path: string): boolean => roles.ofFile(path) === 'source' && isCode(path);
  const isRoot = folder === '';
  if (isRoot ? files.filter(isSource).length > files.length / 4 : files.some(isSource)) return 'source';
  const groups = groupBy(files, roles.ofFile);
  const [most = 'source'] = ranked(groups.keys(), (role) => groups.get(role)?.length ?? 0, String);
  if (most === 'vendored' || most === 'generated') return isRoot && groups.size > 1 ? 'config' : most;
  return roles.ofFolder(folder) ?? (isRoot && groups.has('config') ? 'config' : most);
}

function findPurpose(tree: Tree, folder: string, own: Package | undefined): ModuleSpec['purpose'] {
  // A description that only repeats the package's name says nothing.
  if (own?.description && own.description !== own.name)
    return { text: firstSentence(own.description), source: own.file };
  const source = findReadme(tree, folder);
  const text = source && readSummary(tree, source);
  return source && text ? { text, source } : getFolderNotes(tree).get(folder);
}

/** The root package belongs to the module that has its file, and to the one that has its name and code. */
function findPackage({ name, folder, files }: Described, { packages }: Surroundings): Package | undefined {
  const root = packages.get('');
  if (folder === '') return root && files.includes(root.file) ? root : undefined;
  const isNamesake = root && !folder.includes('/') && packageWord(root.name) === name;
  return packages.get(folder) ?? (isNamesake ? root : undefined);
}

export function describeModule(
  module: Described,
  surroundings: Surroundings,
): Pick<ModuleSpec, 'folder' | 'role' | 'package' | 'purpose'> {
  const { folder, files } = module;
  const role = roleOfModule(folder, files, surroundings.roles);
  const own = findPackage(module, surroundings);
  // The root's README and description are about the project, not about its loose files.
  const hasPurpose = folder !== '' || (role === 'source' && own !== undefined);
  const purpose =
    hasPurpose && folder !== '.github' ? findPurpose(surroundings.tree, folder, own) : undefined;
  return { folder, role, ...(own && { package: own }), ...(purpose && { purpose }) };
}
