// How well a document or a list knows this repository.
import { perPath } from '../../base/memo.ts';
import { groupBy } from '../../base/text/order.ts';
import { extName, isInside } from '../../base/text/path.ts';
import type { Tree } from '../../source/snapshot/tree.ts';
import { findSkillFolder } from './instruction-files.ts';
import { findNamesakes, listGuesses } from './path-targets.ts';
import type { Reference } from './reference.ts';

export const MOSTLY = 0.5;

/** Takes a document's path, or the key of one of its lists. */
export type MeasureShare = (key: string) => { share: number; paths: number };

export const toListKey = ({ file, block }: Reference): string => `${file}:${block}`;

/** A borrowed skill brings its own files along, so they do not show that it knows the project. */
function isInOwnSkill(tree: Tree, reference: Reference): boolean {
  const folder = reference.setting === 'link' ? undefined : findSkillFolder(reference.file);
  if (folder === undefined) return false;
  const found = listGuesses(reference).find(({ path }) => tree.has(path) || tree.hasFolder(path));
  const paths = found ? [found.path] : findNamesakes(tree, reference);
  return paths.some((path) => isInside(folder, path));
}

/** The share of a document's or a list's paths that exist. Made-up examples and pages about other projects have few. */
export function createShares(
  tree: Tree,
  all: readonly Reference[],
  isLive: (reference: Reference) => boolean,
): MeasureShare {
  const byFile = groupBy(
    all.filter((reference) => reference.setting !== 'sample' && !isInOwnSkill(tree, reference)),
    ({ file }) => file,
  );
  const byBlock = groupBy(
    all.filter(({ use }) => use === 'listing'),
    toListKey,
  );
  return perPath((key) => {
    const group = (byFile.get(key) ?? byBlock.get(key) ?? []).filter(
      ({ text }) =>
        /\w\/|\.\w/.test(text) && (text.includes('/') || tree.withExtension(extName(text)).length > 0),
    );
    const live = group.filter(isLive);
    const countNames = (paths: Reference[]): number => new Set(paths.map(({ text }) => text)).size;
    return { share: countNames(live) < 2 ? 0 : live.length / group.length, paths: countNames(group) };
  });
}
