// Judges the entries of a drawn folder tree, which say both that a thing exists and where.
import { inFolder, isInside } from '../../base/text/path.ts';
import type { Tree } from '../../source/snapshot/tree.ts';
import { findHome } from './instruction-files.ts';
import { findNamesakes, isInTree, listGuesses } from './path-targets.ts';
import { isMadeUp, isStandIn } from './placeholders.ts';
import type { Reference } from './reference.ts';

const isPattern = (name: string): boolean => /[<{*]|\.\.\.|…/.test(name) || isMadeUp(name);

function listFolders(tree: Tree, reference: Reference): string[] {
  const exact = listGuesses(reference).map(({ path }) => path);
  const found = exact.filter((path) => tree.hasFolder(path));
  return found.length > 0 ? found : findNamesakes(tree, reference).filter((path) => tree.hasFolder(path));
}

export const isFolder = (tree: Tree, reference: Reference): boolean =>
  listFolders(tree, reference).length > 0;

/** The folders that an entry's parent can be. The drawing's root may bear the project's name, and so may a package in it. */
function listParents(tree: Tree, reference: Reference): string[] {
  const { drawnUnder = [] } = reference;
  if (drawnUnder.length === 0 || drawnUnder.some((name) => /[<{*]/.test(name))) return [];
  const resolve = (names: string[]): string[] => listFolders(tree, { ...reference, text: names.join('/') });
  const whole = resolve(drawnUnder);
  if (drawnUnder.length > 1) return [...whole, ...resolve(drawnUnder.slice(1))];
  return whole.length > 0 ? [...whole, ...listGuesses(reference).map(({ from }) => from)] : [];
}

/** Whether the folder that an entry is drawn in is there, and lacks it. */
export function isMisdrawn(tree: Tree, reference: Reference): boolean {
  const parents = listParents(tree, reference);
  const name = reference.text.replace(/^\.?\/|\/$/g, '');
  const mustBeFolder = reference.text.endsWith('/');
  const holds = (parent: string): boolean => isInTree(tree, inFolder(parent, name), { mustBeFolder });
  return parents.length > 0 && !parents.some(holds);
}

/** A drawn entry must be below the folder that it is drawn in, and in the project that the document is about. */
export function hasNamesake(tree: Tree, reference: Reference): boolean {
  const { drawnUnder, file } = reference;
  if (isMisdrawn(tree, reference)) return false;
  const namesakes = findNamesakes(tree, reference);
  const folder = drawnUnder && drawnUnder.length > 1 ? drawnUnder.at(-1) : undefined;
  if (!drawnUnder || folder === undefined || isPattern(folder)) return namesakes.length > 0;
  const home = findHome(file);
  const drawsWholeRepository = drawnUnder.slice(0, 2).some((name) => name === home.split('/', 1)[0]);
  return namesakes.some(
    (path) => `/${path}`.includes(`/${folder}/`) && (drawsWholeRepository || isInside(home, path)),
  );
}

/** A drawing that starts at a path which is not there, or in a placeholder, shows what to make. */
export function isInSampleDrawing(tree: Tree, reference: Reference): boolean {
  const [root = '', ...rest] = reference.drawnUnder ?? [];
  if (rest.some((name) => name.includes('[') || isPattern(name))) return true;
  const isPath = /\w\/./.test(root) && !root.startsWith('/');
  return (isPath || isStandIn(root)) && !isFolder(tree, { ...reference, text: root });
}
