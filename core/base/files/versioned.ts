import { readFileSync } from 'node:fs';
import { InputError } from '../errors.ts';
import { isRecord } from '../text/json-value.ts';

export const tooNew = (path: string): InputError =>
  new InputError(path, undefined, 'was written by a newer ctxd', 'Upgrade ctxd.');

/**
 * One of ctxd's own files that must not be overwritten by an older ctxd. Missing and damaged read as
 * undefined; a newer version is refused.
 */
export function readOwnFile(path: string, version: number): Record<string, unknown> | undefined {
  let value: unknown;
  try {
    value = JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
  if (!isRecord(value)) return undefined;
  if (typeof value.version === 'number' && value.version > version) {
    throw tooNew(path);
  }
  return value.version === version ? value : undefined;
}
