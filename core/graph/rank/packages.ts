import { memoize } from '../../base/memo.ts';
import { shortHash } from '../../base/text/hash.ts';
import { groupBy, startingWith } from '../../base/text/order.ts';
import type { Package } from '../../source/modules/types.ts';
import { presentOf } from '../../source/snapshot/census.ts';
import { lasting } from '../../source/snapshot/skeleton.ts';
import type { Frame, Skeleton } from '../../source/snapshot/types.ts';

export type PackageOutline = Pick<Package, 'folder' | 'published' | 'entries'>;

const outlinesOf = memoize(({ map }: Frame): PackageOutline[] =>
  map.packages.map(({ folder, published, entries }) => ({ folder, published, entries })),
);

const outlinesIn = lasting('packages', outlinesOf);

/**
 * An index of where the packages lie and what they offer. It changes within one skeleton, so a module's memos may
 * ask it only about that module's files and their dependents, and only what `repackagedPaths` compares.
 */
export function packageIndex<V>(build: (packages: PackageOutline[]) => V): (skeleton: Skeleton) => V {
  const indexOf = memoize(build);
  return (skeleton) => indexOf(outlinesIn(skeleton));
}

/** For memos on files that no module owns. */
export const packagesStampOf = packageIndex((packages) => shortHash(JSON.stringify(packages)));

/** What a package is to every file in its folder. */
const standingOf = ({ published, entries }: PackageOutline): unknown => [published, entries.length === 0];

/** The paths whose package a new frame changes, or their place among its entries. */
export function repackagedPaths(skeleton: Skeleton, frame: Frame): string[] {
  const earlier = outlinesIn.exchange(skeleton, frame) as PackageOutline[] | undefined;
  if (!earlier) return [];
  const byFolder = [earlier, outlinesOf(frame)].map((packages) => groupBy(packages, ({ folder }) => folder));
  return [...new Set(byFolder.flatMap((packages) => [...packages.keys()]))].flatMap((folder) => {
    const [old = [], current = []] = byFolder.map((packages) => packages.get(folder));
    const differ = (gistOf: (outline: PackageOutline) => unknown): boolean =>
      JSON.stringify(old.map(gistOf)) !== JSON.stringify(current.map(gistOf));
    return [
      ...(differ(standingOf) ? startingWith(presentOf(frame).tree.paths, folder && `${folder}/`) : []),
      ...(differ(({ entries }) => entries) ? [...old, ...current] : []).flatMap(({ entries }) =>
        entries.map(({ path }) => path),
      ),
    ];
  });
}
