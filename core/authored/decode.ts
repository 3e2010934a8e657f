import { InputError } from '../errors.ts';
import { tooLarge } from '../files/read.ts';
import { PATHS } from '../paths.ts';
import { notWesternAt } from '../text/code-pages.ts';
import { decodeText, decodeWithEncoding, lineAt } from '../text/decode.ts';
import { folderOf, isInside } from '../text/path.ts';

export const MAX_AUTHORED_BYTES = 1024 * 1024;

const QUOTED_IN_DOCS: readonly string[] = [PATHS.config, PATHS.sharedContext, PATHS.featureMap];
const isQuotedInDocs = (path: string): boolean =>
  folderOf(path) === PATHS.notes || QUOTED_IN_DOCS.includes(path) || isInside(PATHS.tasks, path);

/** Refuses a guess at the code page of words that people chose. */
export function decodeClearly(path: string, bytes: Uint8Array): string {
  const { text, encoding } = decodeWithEncoding(bytes);
  const unclear = encoding === 'windows-1252' ? notWesternAt(text) : undefined;
  if (unclear === undefined) return decodeText(bytes);
  const reason = 'is in a legacy code page that is not Western, and its bytes do not say which';
  throw new InputError(path, lineAt(text, unclear), reason, 'Save it as UTF-8.');
}

/** Refuses a file that is too large, or whose words would reach a doc garbled. */
export function decodeAuthored(path: string, bytes: Uint8Array): string {
  if (bytes.length > MAX_AUTHORED_BYTES) throw tooLarge(path, MAX_AUTHORED_BYTES);
  return isQuotedInDocs(path) ? decodeClearly(path, bytes) : decodeText(bytes);
}
