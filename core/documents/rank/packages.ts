import type { Frame } from '../../graph/types.ts';
import { memoize } from '../../memo.ts';
import type { Package } from '../../modules/types.ts';
import { lasting } from '../../snapshot/skeleton.ts';

export type PackageOutline = Pick<Package, 'folder' | 'published' | 'entries'>;

/** Where the packages lie and what they offer, which edits to their scripts and dependencies leave alone. */
export const packageOutlinesIn = lasting(
  'packages',
  memoize(({ map }: Frame): PackageOutline[] =>
    map.packages.map(({ folder, published, entries }) => ({ folder, published, entries })),
  ),
);
