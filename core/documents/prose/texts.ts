import { streamBlobs } from '../../base/git/blobs.ts';
import type { Repository } from '../../base/git/repository.ts';
import { decodeText } from '../../base/text/decode.ts';
import { MAX_SOURCE_BYTES } from '../../syntax/facts/extract.ts';

/** Decoded text by blob id. Blobs that are binary, too large or not in this clone are left out. */
export function readSources(repo: Repository, blobs: readonly (string | undefined)[]): Map<string, string> {
  const texts = new Map<string, string>();
  const wanted = [...new Set(blobs)].filter((blob) => blob !== undefined);
  for (const [blob, bytes] of streamBlobs(repo, wanted, MAX_SOURCE_BYTES)) {
    const text = decodeText(bytes);
    if (!text.includes('\0')) texts.set(blob, text);
  }
  return texts;
}
