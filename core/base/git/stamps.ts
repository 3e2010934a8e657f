import { join } from 'node:path';
import { tryStat } from '../files/read.ts';
import type { Repository } from './repository.ts';

const createStamp =
  (name: string) =>
  ({ commonDir }: Repository): number =>
    tryStat(join(commonDir, name))?.mtimeMs ?? 0;

/** Changes when a partial clone fetches objects, which always come as a pack, and when `git gc` runs. */
export const packsStamp = createStamp('objects/pack');

/** Changes when a shallow clone is deepened or cut. Zero in a clone with all its history. */
export const depthStamp = createStamp('shallow');

/** Changes when `git replace` swaps one commit for another. */
export const replacementsStamp = createStamp('refs/replace');
