// What a written path can mean in a tree.
import ignore, { type Ignore } from 'ignore';
import { memoize } from '../../base/memo.ts';
import { CONTEXT_FOLDERS } from '../../base/paths.ts';
import { append } from '../../base/text/order.ts';
import { baseName, dirName, inFolder, joinPath } from '../../base/text/path.ts';
import type { Tree } from '../../source/snapshot/tree.ts';
import { findHome, findSkillFolder } from './instruction-files.ts';
import type { Reference } from './reference.ts';
import type { Scene } from './scene.ts';

export interface PathGuess {
  /** The folder that the written path is relative to. */
  from: string;
  path: string;
}

function decodeLink({ text, setting }: Reference): string {
  try {
    return setting === 'link' ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

/** The paths that a reference may mean: relative to its document first, then to the root. */
export function listGuesses(reference: Reference): PathGuess[] {
  const text = decodeLink(reference);
  const own = dirName(reference.file);
  const fromRoot = reference.setting === 'entry' || text.startsWith('/');
  const folders = fromRoot
    ? ['']
    : [own, findSkillFolder(reference.file) ?? own, findHome(reference.file), ''];
  return [...new Set(folders)].flatMap((from) => {
    const path = joinPath(from, text);
    return path === undefined ? [] : [{ from, path }];
  });
}

export function listAncestors(path: string): string[] {
  const folder = dirName(path);
  return folder ? [folder, ...listAncestors(folder)] : [];
}

/** Nothing is known of what lies behind a symlink or in a submodule. */
export const isOutOfSight = (tree: Tree, path: string): boolean =>
  listAncestors(path).some((folder) => tree.has(folder) && !tree.getBlob(folder));

/** The outermost folder of a path that is gone, or else the path. */
export const findOutermostGone = (tree: Tree, path: string): string =>
  listAncestors(path).findLast((folder) => !tree.hasFolder(folder)) ?? path;

/** Whether the tree has the path, or may have it out of sight. An import leaves a file's extension out. */
export function isInTree(tree: Tree, path: string, { mustBeFolder = false } = {}): boolean {
  if (tree.has(path) || tree.hasFolder(path) || isOutOfSight(tree, path)) return true;
  return !mustBeFolder && tree.listFiles(dirName(path)).some((file) => file.startsWith(`${path}.`));
}

/** As `isInTree`, but an untracked file counts too, and so does any name that begins with a prefix. */
export function exists(scene: Scene, { prefix }: Reference, path: string): boolean {
  const { tree } = scene;
  if (isInTree(tree, path) || scene.has(path)) return true;
  const siblings = prefix ? [...tree.listFiles(dirName(path)), ...tree.listFolders(dirName(path))] : [];
  return siblings.some((sibling) => sibling.startsWith(path));
}

const foldersByName = memoize((tree: Tree): Map<string, string[]> => {
  const byName = new Map<string, string[]>();
  const visit = (parent: string): void => {
    for (const folder of tree.listFolders(parent)) {
      append(byName, baseName(folder), folder);
      visit(folder);
    }
  };
  visit('');
  return byName;
});

/** The text as the end of a longer path, which is how people shorten one; undefined if it must be exact. */
export function asTail({ text, setting }: Reference): string | undefined {
  return setting === 'entry' || setting === 'link' || /^(\/|\.\.)/.test(text)
    ? undefined
    : joinPath('', text);
}

/** The files and folders whose paths end as the text does. */
export function findNamesakes(tree: Tree, reference: Reference): string[] {
  const tail = asTail(reference);
  if (!tail) return [];
  const named = [...tree.named(baseName(tail)), ...(foldersByName(tree).get(baseName(tail)) ?? [])];
  return named.filter((path) => path.endsWith(`/${tail}`));
}

const getIgnoreRules = memoize((_: Scene) => new Map<string, Ignore>());

/** Reads only the examined tree's `.gitignore` files, so that every clone gives the same answer. */
export function isIgnored(scene: Scene, path: string): boolean {
  if (CONTEXT_FOLDERS.some((folder) => `${path}/`.startsWith(folder)) && !path.startsWith('.context/notes/'))
    return true;
  const rules = getIgnoreRules(scene);
  return [...listAncestors(path), ''].some((folder) => {
    const file = inFolder(folder, '.gitignore');
    if (!scene.tree.getBlob(file)) return false;
    if (!rules.has(file)) rules.set(file, ignore({ allowRelativePaths: true }).add(scene.text(file) ?? ''));
    const below = folder ? path.slice(folder.length + 1) : path;
    return rules.get(file)?.ignores(below) || rules.get(file)?.ignores(`${below}/`);
  });
}
