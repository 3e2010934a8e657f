import { join } from 'node:path';
import { statOf } from '../files/read.ts';
import type { Repository } from './repository.ts';

/** Changes when a partial clone fetches objects, which always come as a pack, and when `git gc` runs. */
export const packsStamp = ({ commonDir }: Repository): number =>
  statOf(join(commonDir, 'objects/pack'))?.mtimeMs ?? 0;
