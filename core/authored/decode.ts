import { InputError } from '../errors.ts';
import { tooLarge } from '../files/read.ts';
import { PATHS } from '../paths.ts';
import { decodeText, lineAt, unclearCodePageAt } from '../text/decode.ts';
import { folderOf } from '../text/path.ts';

export const MAX_AUTHORED_BYTES = 1024 * 1024;

const isQuotedInDocs = (path: string): boolean =>
  folderOf(path) === PATHS.notes || path === PATHS.sharedContext || path === PATHS.featureMap;

/** Refuses a file that is too large, and words that would reach a doc garbled. */
export function decodeAuthored(path: string, bytes: Uint8Array): string {
  if (bytes.length > MAX_AUTHORED_BYTES) throw tooLarge(path, MAX_AUTHORED_BYTES);
  const text = decodeText(bytes);
  const unclear = isQuotedInDocs(path) ? unclearCodePageAt(bytes, text) : undefined;
  if (unclear === undefined) return text;
  const reason = 'is in a legacy code page that is not Western, and its bytes do not say which';
  throw new InputError(path, lineAt(text, unclear), reason, 'Save it as UTF-8.');
}
