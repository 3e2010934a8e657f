// The live path that a dead one was probably meant to be. Its being there shows, in any language, that the text is about this tree.
import { distance } from 'fastest-levenshtein';
import { findNearest } from '../../base/text/nearest.ts';
import { baseName, dirName, extName, isInside, stemName } from '../../base/text/path.ts';
import { isCode } from '../../source/modules/roles.ts';
import type { Tree } from '../../source/snapshot/tree.ts';
import { findHome } from './instruction-files.ts';
import { asTail, findNamesakes, listGuesses } from './path-targets.ts';
import type { Reference } from './reference.ts';
import { treeRoles } from './roles.ts';

const MIN_SHARED_WORDS = 2;
const MIN_LETTERS = 5;
const MIN_KEPT_FOLDERS = 2;

/** A protocol, a database and a language each spell one name in their own case. */
export const foldCase = (name: string): string => name.replace(/[_-]/g, '').toLowerCase();

/** The one path with a folder more, as `src/shop/cart/` for `src/cart/`, or under another top folder. */
function findMisplaced(tree: Tree, reference: Reference): string | undefined {
  const [top = '', ...rest] = asTail(reference)?.split('/') ?? [];
  if (rest.length === 0 || !tree.hasFolder(top)) return undefined;
  const tail = rest.join('/');
  const found = findNamesakes(tree, { ...reference, text: tail }).filter((path) => {
    const above = path.slice(0, -tail.length - 1);
    const fits = dirName(above) === top || (rest.length > 1 && dirName(above) === '');
    return fits && treeRoles(tree).ofFolder(dirName(path)) !== 'fixture';
  });
  return found.length === 1 ? found[0] : undefined;
}

const differsByOneLetter = (a: string, b: string): boolean =>
  a !== b &&
  (foldCase(a) === foldCase(b) ||
    (a.length >= MIN_LETTERS &&
      !/\d/.test(a) &&
      Math.abs(a.length - b.length) === 1 &&
      distance(a, b) === 1));

/** The live path that differs by a letter in one part, as `docs/source/a.md` from `docs/sources/a.md`, or by a folder less. */
function findSlip(tree: Tree, reference: Reference): string | undefined {
  if (!/\w\/./.test(reference.text) || findNamesakes(tree, reference).length > 0) return undefined;
  const candidates = listGuesses(reference).flatMap(({ path }) => {
    const parts = path.split('/');
    const at = parts.findIndex((_, end) => !tree.hasFolder(parts.slice(0, end + 1).join('/')));
    const [folder, rest] = [parts.slice(0, at).join('/'), parts.slice(at + 1)];
    const respelt = [...tree.listFolders(folder), ...tree.listFiles(folder)]
      .filter((sibling) => differsByOneLetter(parts[at] ?? '', baseName(sibling)))
      .map((sibling) => [sibling, ...rest].join('/'));
    const isFolder = rest.length === 0 && at >= MIN_KEPT_FOLDERS + 1 && extName(path) === '';
    return isFolder ? [...respelt, parts.toSpliced(at - 1, 1).join('/')] : respelt;
  });
  return candidates.find((path) => tree.has(path) || tree.hasFolder(path));
}

/** A file that is spelt with other separators, or else a source file whose name has one word more or less. */
function findMisspelt(tree: Tree, { text }: Reference): string | undefined {
  const name = baseName(text);
  const splitWords = (file: string): string[] => file.replace(/\..*/, '').split(/[_-]/);
  const [words, ending] = [splitWords(name), name.slice(name.indexOf('.'))];
  if (words.length < MIN_SHARED_WORDS || tree.named(name).length > 0) return undefined;
  const files = tree.withExtension(extName(name)).filter((path) => path.endsWith(ending));
  const isOneWordOff = (path: string): boolean => {
    const others = splitWords(baseName(path));
    const [short, long] = others.length < words.length ? [others, words] : [words, others];
    return (
      short.length >= MIN_SHARED_WORDS &&
      long.length === short.length + 1 &&
      short.every((word) => long.includes(word))
    );
  };
  return (
    files.find((path) => foldCase(baseName(path)) === foldCase(name)) ??
    (isCode(name) ? files.find(isOneWordOff) : undefined)
  );
}

/** The live path that is a letter, a folder, a word or a separator away. A slip is the closest kind. */
export function findNearMiss(
  tree: Tree,
  reference: Reference,
): { path: string; isSlip: boolean } | undefined {
  const slip = findSlip(tree, reference);
  const path = slip ?? findMisplaced(tree, reference) ?? findMisspelt(tree, reference);
  return path ? { path, isSlip: path === slip } : undefined;
}

/** A near miss, or the one file of that name or stem in the document's project, or else the likest name in the same folder. */
export function findNearestPath(tree: Tree, reference: Reference): string | undefined {
  const meant = findNearMiss(tree, reference);
  if (meant) return meant.path;
  const name = baseName(reference.text.replace(/\/$/, ''));
  const [stem, home] = [stemName(name), findHome(reference.file)];
  const sameStem = tree.paths.filter(
    (path) => path.includes(stem) && stemName(path) === stem && isInside(home, path),
  );
  const sameName = sameStem.filter((path) => baseName(path) === name);
  const only = [sameName, sameStem].find(({ length }) => length === 1)?.[0];
  if (only && (sameName.length === 1 || (isCode(only) && (isCode(name) || name === stem)))) return only;
  const siblings = listGuesses(reference)
    .flatMap(({ path }) => tree.listFiles(dirName(path)))
    .filter((path) => extName(path) === extName(name));
  const nearest = findNearest(stem, siblings.map(stemName));
  return siblings.find((path) => stemName(path) === nearest);
}
