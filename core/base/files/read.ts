import { closeSync, openSync, readdirSync, readFileSync, readSync, type Stats, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { errorCode, InputError } from '../errors.ts';
import { decodeText } from '../text/decode.ts';
import { locateInside } from './contain.ts';

const MAX_BYTES = 64 * 1024 * 1024;

export function tryStat(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (errorCode(error) === 'ENOTDIR' || errorCode(error) === 'ELOOP') return undefined;
    throw error;
  }
}

export function tooLarge(path: string, maxBytes: number): InputError {
  return new InputError(
    path,
    undefined,
    `is larger than the limit of ${maxBytes / 1024} KiB`,
    'Shorten or split it.',
  );
}

/** A regular file under `root`; undefined when there is none. */
export function readInside(root: string, path: string, maxBytes = MAX_BYTES): Buffer | undefined {
  const stats = tryStat(resolve(root, path));
  if (!stats?.isFile()) return undefined;
  const real = locateInside(root, path);
  if (stats.size > maxBytes) throw tooLarge(path, maxBytes);
  try {
    return readFileSync(real);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** At most the first `length` bytes of a regular file under `root`, however large it is. */
export function readStartInside(root: string, path: string, length: number): Buffer | undefined {
  const stats = tryStat(resolve(root, path));
  if (!stats?.isFile()) return undefined;
  if (stats.size <= length) return readInside(root, path);
  const start = Buffer.alloc(length);
  const descriptor = openSync(locateInside(root, path), 'r');
  try {
    return start.subarray(0, readSync(descriptor, start));
  } finally {
    closeSync(descriptor);
  }
}

export function readTextInside(root: string, path: string, maxBytes?: number): string | undefined {
  const bytes = readInside(root, path, maxBytes);
  return bytes && decodeText(bytes);
}

/** The sorted names in a folder under `root`; none when it is no folder. */
export function listFolder(root: string, folder: string): string[] {
  if (!tryStat(resolve(root, folder))?.isDirectory()) return [];
  return readdirSync(locateInside(root, folder)).sort();
}

/** One of ctxd's own state files. Missing, damaged and of another version all read as undefined. */
export function readStateFile<T extends { version: number }>(
  path: string,
  version: T['version'],
): T | undefined {
  try {
    const value = JSON.parse(readFileSync(path, 'utf8')) as T;
    return value.version === version ? value : undefined;
  } catch {
    return undefined;
  }
}
