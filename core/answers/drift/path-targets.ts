// What a written path can mean in a tree.
import ignore, { type Ignore } from 'ignore';
import { memoize } from '../../base/memo.ts';
import { CONTEXT_FOLDERS } from '../../base/paths.ts';
import { append } from '../../base/text/order.ts';
import { folderOf, inFolder, joinPath, nameOf } from '../../base/text/path.ts';
import type { Tree } from '../../source/snapshot/tree.ts';
import type { Reference } from './reference.ts';
import type { Scene } from './scene.ts';

export interface Reading {
  /** The folder that the written path is relative to. */
  from: string;
  path: string;
}

function decoded({ text, setting }: Reference): string {
  try {
    return setting === 'link' ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

/** The paths that a reference may mean: relative to its document first, then to the root. */
export function readingsOf(reference: Reference): Reading[] {
  const text = decoded(reference);
  const own = folderOf(reference.file);
  const fromRoot = reference.setting === 'entry' || text.startsWith('/');
  const folders = fromRoot ? [''] : [own, nameOf(own) === '.claude' ? folderOf(own) : own, ''];
  return [...new Set(folders)].flatMap((from) => {
    const path = joinPath(from, text);
    return path === undefined ? [] : [{ from, path }];
  });
}

export function ancestorsOf(path: string): string[] {
  const folder = folderOf(path);
  return folder ? [folder, ...ancestorsOf(folder)] : [];
}

export function exists(scene: Scene, { prefix }: Reference, path: string): boolean {
  const { tree } = scene;
  if (tree.has(path) || tree.hasFolder(path) || scene.has(path)) return true;
  // Nothing is known of what lies behind a symlink or in a submodule.
  if (ancestorsOf(path).some((folder) => tree.has(folder) && !tree.blobOf(folder))) return true;
  const siblings = [...tree.filesIn(folderOf(path)), ...(prefix ? tree.foldersIn(folderOf(path)) : [])];
  // An import leaves the extension out.
  return siblings.some((sibling) => sibling.startsWith(prefix ? path : `${path}.`));
}

const foldersByName = memoize((tree: Tree): Map<string, string[]> => {
  const byName = new Map<string, string[]>();
  const visit = (parent: string): void => {
    for (const folder of tree.foldersIn(parent)) {
      append(byName, nameOf(folder), folder);
      visit(folder);
    }
  };
  visit('');
  return byName;
});

/** The text as the end of a longer path, which is how people shorten one; undefined if it must be exact. */
export function tailOf({ text, setting }: Reference): string | undefined {
  return setting === 'entry' || setting === 'link' || /^(\/|\.\.)/.test(text)
    ? undefined
    : joinPath('', text);
}

/** The files and folders whose paths end as the text does. */
export function namesakesOf(tree: Tree, reference: Reference): string[] {
  const tail = tailOf(reference);
  if (!tail) return [];
  const named = [...tree.named(nameOf(tail)), ...(foldersByName(tree).get(nameOf(tail)) ?? [])];
  return named.filter((path) => path.endsWith(`/${tail}`));
}

const ignoreRulesOf = memoize((_: Scene) => new Map<string, Ignore>());

/** Reads only the examined tree's `.gitignore` files, so that every clone gives the same answer. */
export function isIgnored(scene: Scene, path: string): boolean {
  if (CONTEXT_FOLDERS.some((folder) => `${path}/`.startsWith(folder)) && !path.startsWith('.context/notes/'))
    return true;
  const rules = ignoreRulesOf(scene);
  return [...ancestorsOf(path), ''].some((folder) => {
    const file = inFolder(folder, '.gitignore');
    if (!scene.tree.blobOf(file)) return false;
    if (!rules.has(file)) rules.set(file, ignore({ allowRelativePaths: true }).add(scene.text(file) ?? ''));
    const below = folder ? path.slice(folder.length + 1) : path;
    return rules.get(file)?.ignores(below) || rules.get(file)?.ignores(`${below}/`);
  });
}
