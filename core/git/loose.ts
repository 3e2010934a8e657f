import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { statOf } from '../files/read.ts';

const MAX_BYTES = 2 * 1024 * 1024;

/**
 * A small blob that git has not packed yet, as those of a new commit are. Reading it here spares two git
 * runs in the usual refresh. Undefined means only that git has to be asked.
 */
export function readLooseBlob(commonDir: string, id: string): Buffer | undefined {
  if (!/^[0-9a-f]{40,64}$/.test(id)) return undefined;
  const file = join(commonDir, 'objects', id.slice(0, 2), id.slice(2));
  try {
    if ((statOf(file)?.size ?? Infinity) > MAX_BYTES) return undefined;
    const object = inflateSync(readFileSync(file), { maxOutputLength: MAX_BYTES });
    const start = object.indexOf(0) + 1;
    const isWhole = object.toString('latin1', 0, start) === `blob ${object.length - start}\0`;
    return isWhole ? object.subarray(start) : undefined;
  } catch {
    return undefined;
  }
}
