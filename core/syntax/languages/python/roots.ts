import { perPath } from '../../../base/memo.ts';
import { MAX_JSON_DEPTH } from '../../../base/text/json.ts';
import { append, sortedUnique } from '../../../base/text/order.ts';
import { baseName, dirName, inFolder, isInside, joinPath } from '../../../base/text/path.ts';
import { readToml } from '../../../base/text/toml.ts';
import { type Tree, textQuery } from '../../../source/snapshot/tree.ts';

// Where setuptools, Poetry, maturin, PDM and pytest are told that packages live.
const ROOT_KEYS = 'where|from|python-source|package[-_]dir|pythonpath';
const ROOT_KEY = new RegExp(`^(?:${ROOT_KEYS})$`);
const ROOT_SETTING = new RegExp(String.raw`\b(?:${ROOT_KEYS})["']?[ \t]{0,9}=\s{0,20}([^\n]{1,200})`, 'g');

function findRootSettings(value: unknown, isRoot = false, depth = 0): string[] {
  if (typeof value === 'string') return isRoot ? [value] : [];
  const entries = value && depth < MAX_JSON_DEPTH ? Object.entries(value) : [];
  return entries.flatMap(([key, inner]) => findRootSettings(inner, isRoot || ROOT_KEY.test(key), depth + 1));
}

const readRoots = textQuery('pythonRoots', (text, path) => {
  const settings = path.endsWith('.toml')
    ? findRootSettings(readToml(text))
    : Array.from(text.matchAll(ROOT_SETTING), ([, value = '']) => value);
  return settings.flatMap((value) => value.match(/[\w./-]+/g) ?? []);
});

const PROJECT_FILES = ['pyproject.toml', 'setup.py', 'setup.cfg'];
const SAMPLE_FOLDER = /(^|\/)(tests?|testdata|fixtures?|examples?|samples?|docs?|templates?)(\/|$)/;

export function isPackage(tree: Tree, folder: string): boolean {
  return tree.has(inFolder(folder, '__init__.py')) || tree.has(inFolder(folder, '__init__.pyi'));
}

const APPLICATION_FILES =
  'requirements.txt Pipfile environment.yml Dockerfile manage.py main.py app.py wsgi.py asgi.py'.split(' ');

export const isApplicationRoot = (tree: Tree, folder: string): boolean =>
  APPLICATION_FILES.some((name) => tree.has(inFolder(folder, name)));

/** The folder that must be on the path for this one's files to be imported. */
export function findImportRoot(tree: Tree, folder: string): string {
  let root = folder;
  while (root !== '' && isPackage(tree, root)) root = dirName(root);
  return root;
}

function rootsOfProject(tree: Tree, project: string): string[] {
  const configured = PROJECT_FILES.flatMap((name) => readRoots(tree, inFolder(project, name)) ?? []);
  return ['.', 'src', ...configured].flatMap((relative) => {
    const root = joinPath(project, relative);
    return root !== undefined && tree.hasFolder(root) && (root === project || !isPackage(tree, root))
      ? [root]
      : [];
  });
}

interface Root {
  folder: string;
  /** The project whose files look here first. */
  project: string;
}

/** The roots that hold a module or a folder of some name, in their order. */
function rootsByName(tree: Tree, roots: readonly Root[]): (name: string) => Root[] {
  const listed = new Map<string, Root[]>();
  // The repository's root gathers files of every kind. Listing it would have any new one resolve all Python again.
  const top = roots.find(({ folder }) => folder === '');
  for (const root of roots.filter((other) => other !== top)) {
    const files = tree.listFiles(root.folder).filter((path) => /\.pyi?$/.test(path));
    const names = [...tree.listFolders(root.folder), ...files].map((path) =>
      baseName(path).replace(/\.pyi?$/, ''),
    );
    for (const name of new Set(names)) append(listed, name, root);
  }
  return perPath((name) => {
    const others = listed.get(name) ?? [];
    const isAtTop =
      top && name !== '' && (tree.hasFolder(name) || tree.has(`${name}.py`) || tree.has(`${name}.pyi`));
    return isAtTop ? roots.filter((root) => root === top || others.includes(root)) : others;
  });
}

/** Gives, for a top-level name and an importing folder, the folders to look in, nearest first. */
export function createRootFinder(tree: Tree): (name: string, from: string) => string[] {
  const manifests = PROJECT_FILES.flatMap((name) => tree.named(name));
  const projects = sortedUnique(['', ...manifests.map(dirName).filter((folder) => !isPackage(tree, folder))]);
  const roots = new Map<string, Root>();
  for (const path of tree.named('__init__.py')) {
    const folder = findImportRoot(tree, dirName(path));
    // A folder without `__init__.py` inside a package is a namespace package, never a root.
    if (!hasPackageAbove(tree, folder)) roots.set(folder, { folder, project: folder });
  }
  for (const project of projects) {
    for (const folder of rootsOfProject(tree, project)) roots.set(folder, { folder, project });
  }
  const rootsWith = rootsByName(tree, [...roots.values()]);
  const isProject = new Set(projects);
  const offers = ({ folder, project }: Root, name: string): boolean =>
    !SAMPLE_FOLDER.test(inFolder(folder, name)) &&
    (isProject.has(project) || isPackage(tree, inFolder(folder, name)));
  return (name, from) => {
    const candidates = rootsWith(name);
    const own = candidates.filter(({ project }) => project === from || isInside(project, from));
    const others = candidates.filter((root) => !own.includes(root) && offers(root, name));
    return [...own.sort((a, b) => b.project.length - a.project.length), ...others].map(
      ({ folder }) => folder,
    );
  };
}

function hasPackageAbove(tree: Tree, folder: string): boolean {
  for (let above = dirName(folder); above !== ''; above = dirName(above))
    if (isPackage(tree, above)) return true;
  return false;
}
