import { liveQuery, type Query, query } from '../../base/query/query.ts';
import type { Package } from '../../source/modules/types.ts';
import { FRAME, type Frame } from '../../source/snapshot/types.ts';

export type PackageOutline = Pick<Package, 'folder' | 'published' | 'entries'>;

const packageOutlines = query(FRAME, 'packageOutlines', ({ map }): PackageOutline[] =>
  map.packages.map(({ folder, published, entries }) => ({ folder, published, entries })),
);

/** An index of where the packages lie and what they offer. It outlasts changes to their scripts and dependencies. */
export const packageIndex = <V>(name: string, build: (packages: PackageOutline[]) => V): Query<Frame, V> =>
  liveQuery(FRAME, name, (frame) => build(packageOutlines(frame)));
