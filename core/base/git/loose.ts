// A new commit and its blobs are not packed yet, and reading them here spares the usual refresh several git
// runs. Undefined means only that git has to be asked.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { tryStat } from '../files/read.ts';

const MAX_BYTES = 2 * 1024 * 1024;

export interface LooseCommit {
  treeId: string;
  parents: string[];
}

const loosePath = (commonDir: string, id: string): string =>
  join(commonDir, 'objects', id.slice(0, 2), id.slice(2));

function readLoose(commonDir: string, type: 'blob' | 'commit', id: string): Buffer | undefined {
  if (!/^[0-9a-f]{40,64}$/.test(id)) return undefined;
  const file = loosePath(commonDir, id);
  try {
    if ((tryStat(file)?.size ?? Infinity) > MAX_BYTES) return undefined;
    const object = inflateSync(readFileSync(file), { maxOutputLength: MAX_BYTES });
    const start = object.indexOf(0) + 1;
    const isWhole = object.toString('latin1', 0, start) === `${type} ${object.length - start}\0`;
    return isWhole ? object.subarray(start) : undefined;
  } catch {
    return undefined;
  }
}

export const readLooseBlob = (commonDir: string, id: string): Buffer | undefined =>
  readLoose(commonDir, 'blob', id);

/** `git replace` leaves a ref for the commit, which can have been packed only after the commit was made. */
function mayBeReplaced(commonDir: string, id: string): boolean {
  const packedAt = tryStat(join(commonDir, 'packed-refs'))?.mtimeMs ?? 0;
  const madeAt = tryStat(loosePath(commonDir, id))?.mtimeMs ?? 0;
  return packedAt >= madeAt || tryStat(join(commonDir, 'refs/replace', id)) !== undefined;
}

export function readLooseCommit(commonDir: string, id: string): LooseCommit | undefined {
  const text = readLoose(commonDir, 'commit', id)?.toString('latin1') ?? '';
  const [, treeId, parents = ''] = /^tree (\w+)\n((?:parent \w+\n)*)/.exec(text) ?? [];
  if (!treeId || mayBeReplaced(commonDir, id)) return undefined;
  return { treeId, parents: parents.match(/\w+$/gm) ?? [] };
}
