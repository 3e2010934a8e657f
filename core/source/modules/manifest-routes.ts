import { readFileSync } from 'node:fs';
import { CtxdError, InputError } from '../../base/errors.ts';
import { tryStat } from '../../base/files/read.ts';
import { decodeText } from '../../base/text/decode.ts';
import { findJsonLine, parseJson } from '../../base/text/json.ts';
import { asRecord, asStrings, isRecord } from '../../base/text/json-value.ts';
import { pickPathReader } from '../../base/text/path.ts';
import type { RoutedModule } from './types.ts';

const MAX_BYTES = 64 * 1024 * 1024;
const NO_USABLE_MANIFEST = 64;
const FIX = 'Run `ctxd build`, or name another manifest with --manifest.';

function parseRoutes(text: string, file: string): RoutedModule[] {
  const manifest = parseJson(text, file);
  const fault = (path: PropertyKey[], reason: string): InputError =>
    new InputError(file, findJsonLine(text, path), reason);
  if (!isRecord(manifest) || !Array.isArray(manifest.modules))
    throw fault(['modules'], 'has no list of modules');
  if ((manifest.schemaVersion ?? 2) !== 2) throw fault(['schemaVersion'], 'schemaVersion must be 2');
  return manifest.modules.map((module: unknown, index) => {
    const { name, priority = 100, match = {} } = asRecord(module);
    if (typeof name !== 'string' || typeof priority !== 'number' || !isRecord(match)) {
      throw fault(['modules', index], `modules[${index}] needs a name, a numeric priority and a match`);
    }
    const list = (kind: string): string[] => asStrings(match[kind]).map(pickPathReader(manifest.generator));
    return {
      name,
      priority,
      match: { exactFiles: list('exactFiles'), prefixes: list('prefixes'), globs: list('globs') },
    };
  });
}

/** The routing rules of a manifest that any tool wrote. Its other fields are doctor's to judge. */
export function readRoutes(location: string, shownAs: string): RoutedModule[] {
  const stats = tryStat(location);
  try {
    if (!stats?.isFile()) throw new InputError(shownAs, undefined, 'there is no such file');
    if (stats.size > MAX_BYTES) throw new InputError(shownAs, undefined, 'is too large to be a manifest');
    return parseRoutes(decodeText(readFileSync(location)), shownAs);
  } catch (error) {
    const isExpected = error instanceof InputError || (error instanceof Error && 'syscall' in error);
    throw isExpected ? new CtxdError(error.message, FIX, NO_USABLE_MANIFEST) : error;
  }
}
