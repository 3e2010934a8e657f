import { InputError } from '../../base/errors.ts';
import { tooLarge } from '../../base/files/read.ts';
import { PATHS } from '../../base/paths.ts';
import { findMisread } from '../../base/text/code-pages.ts';
import { decodeText, decodeWithEncoding, lineAt } from '../../base/text/decode.ts';
import { dirName, isInside } from '../../base/text/path.ts';

export const MAX_AUTHORED_BYTES = 1024 * 1024;

const QUOTED_IN_DOCS: readonly string[] = [PATHS.config, PATHS.sharedContext, PATHS.featureMap];
const isQuotedInDocs = (path: string): boolean =>
  dirName(path) === PATHS.notes || QUOTED_IN_DOCS.includes(path) || isInside(PATHS.tasks, path);

/** Keys that give a profile away in a text that cannot be parsed whole. */
export const PROFILE_KEYS = /"(contextGroups|graphConnectors|appMappings|pathRegex(es)?)"\s*:/;

/** Stands in for another tool's oversized file at the profile's path: JSON that is no profile. */
const NOT_A_PROFILE = '[]';

/** Refuses a guess at the code page of words that people chose. */
export function decodeClearly(path: string, bytes: Uint8Array): string {
  const { text, encoding } = decodeWithEncoding(bytes);
  const unclear = encoding === 'windows-1252' ? findMisread(text) : undefined;
  if (unclear === undefined) return decodeText(bytes);
  const reason = 'is in a legacy code page that is not Western, and its bytes do not say which';
  throw new InputError(path, lineAt(text, unclear), reason, 'Save it as UTF-8.');
}

/** Refuses a file that is too large, or whose words would reach a doc garbled. */
export function decodeAuthored(path: string, bytes: Uint8Array): string {
  if (bytes.length > MAX_AUTHORED_BYTES) {
    const isForeign =
      path === PATHS.profile && !PROFILE_KEYS.test(decodeText(bytes.subarray(0, MAX_AUTHORED_BYTES)));
    if (isForeign) return NOT_A_PROFILE;
    throw tooLarge(path, MAX_AUTHORED_BYTES);
  }
  return isQuotedInDocs(path) ? decodeClearly(path, bytes) : decodeText(bytes);
}
