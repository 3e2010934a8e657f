// Folders that a language or a build tool asks for. They name no module, and splits pass through them.

import { compose } from '../../base/text/compose.ts';
import { extName } from '../../base/text/path.ts';
import type { Folder } from './folders.ts';
import { kebab } from './names.ts';
import { JVM_ROOT } from './roles.ts';

const CONTAINER = /^(src|sources?|libs?|include|pkg|internal|packages|crates|apps)$/i;
const SOURCE_ROOT = /^(src|sources?|lib|include)$/i;
const JVM_LANGUAGE = /^(java|kotlin|scala|groovy)$/;

const hasFile = (folder: Folder, name: string): boolean => folder.files.includes(`${folder.path}/${name}`);

/** Its parent has no source but what is in it. */
const isOnlyChild = (folder: Folder): boolean => folder.sourceCount === folder.parent?.sourceCount;

/** Python, Ruby, PHP and C++ repeat the package's name as a folder. */
function repeatsPackage(folder: Folder, packageName: string): boolean {
  return packageName !== '' && kebab(folder.name) === packageName;
}

/** A top-level folder whose subfolders go by their own names. */
export function isContainer(folder: Folder, packageName: string): boolean {
  return (
    CONTAINER.test(folder.name) || (repeatsPackage(folder, packageName) && hasFile(folder, '__init__.py'))
  );
}

/** It holds the root package's own code, and so takes that package's name. */
export function isMainContainer({ name, parent, holdsPackage }: Folder, isPublished: boolean): boolean {
  const standsInForSrc =
    isPublished && name === 'lib' && !parent?.children.some((sibling) => sibling.name === 'src');
  return !holdsPackage && (name === 'src' || name === 'include' || standsInForSrc);
}

export function isLayoutFolder(folder: Folder, packageName: string): boolean {
  const { parent, name } = folder;
  if (!parent) return false;
  if (name === 'src' || (parent.isPackage && SOURCE_ROOT.test(name))) return true;
  // Angular and Nx keep a whole library in `src/lib`, and a whole application in `src/app`.
  if (parent.name === 'src' && parent.path !== 'src' && /^(lib|app)$/.test(name)) return true;
  if (parent.name === 'src' && folder.children.some((child) => JVM_LANGUAGE.test(child.name))) return true;
  if (JVM_ROOT.test(folder.path)) return !JVM_ROOT.test(parent.path) || isOnlyChild(folder);
  if (!parent.isPackage && !SOURCE_ROOT.test(parent.name)) return false;
  if (hasFile(folder, '__init__.py')) return repeatsPackage(folder, packageName) || isOnlyChild(folder);
  const isNamespaced = folder.files.some((path) => /^\.(rb|php|h|hpp|ex)$/.test(extName(path)));
  return isNamespaced && repeatsPackage(folder, packageName);
}

/** Go asks for a folder per package, however small. Among this many, one of a single file is no module. */
const CROWD = 12;

/** Too slight for a doc of its own: an annex to the file beside it, a lone Go file, a bare build file. */
export function isSlight(folder: Folder): boolean {
  const { parent, path, sourceCount } = folder;
  if (!parent) return false;
  if (folder.isPackage) return folder.fileCount === 1 && parent.isPackage && parent.path !== '';
  if (sourceCount !== 1 || folder.holdsPackage) return false;
  if (['ts', 'tsx', 'js'].some((extension) => parent.files.includes(`${path}.${extension}`))) return true;
  return parent.children.length > CROWD && /^(pkg|internal)$/.test(parent.path);
}

/** Source sets, and headers with their sources, lay one part of a package out in several folders. */
export function arePartsOfOne(first: string, second: string): boolean {
  return [first, second].some((path) => JVM_ROOT.test(path) || /(^|\/)include(\/|$)/.test(path));
}

const TEST_ROOT = /_*tests?_*|(android|jvm|common|js|native)test|spec|unit|integration|functional/;
const MIRROR_NOISE = compose()`^(src|sources?|lib|\w*main|java|kotlin|scala|groovy|${TEST_ROOT})$`;

/** What a source folder and the test folder that mirrors it have in common, within their package. */
export function mirrorKey(pathInPackage: string, packageName: string): string {
  const parts = pathInPackage
    .toLowerCase()
    .split('/')
    .filter((part) => part !== '' && !MIRROR_NOISE.test(part))
    .map((part) => part.replace(/^tests?_/, ''));
  const first = parts[0]?.replaceAll('_', '-') ?? '';
  return parts.slice(first === packageName || /^(app|pkg|internal)$/.test(first) ? 1 : 0).join('/');
}
