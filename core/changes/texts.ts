import { LRUCache } from 'lru-cache';
import { streamBlobs } from '../base/git/blobs.ts';
import type { Repository } from '../base/git/repository.ts';
import { decodeText } from '../base/text/decode.ts';

const MAX_TEXT_BYTES = 256 * 1024;

/** Each refresh asks for much the same blobs as the one before. `false` is one that cannot be read. */
const cache = new LRUCache<string, string | false>({
  maxSize: 4 * 1024 * 1024,
  sizeCalculation: (text) => (text ? text.length : 0) + 200,
});

export const forgetTexts = (): void => cache.clear();

/** Decoded blobs by id, less those that are missing or large. */
export function readTexts(repo: Repository, blobs: readonly (string | undefined)[]): Map<string, string> {
  const texts = new Map<string, string>();
  const unknown: string[] = [];
  for (const blob of new Set(blobs.filter((id) => id !== undefined))) {
    const text = cache.get(blob);
    if (text === undefined) unknown.push(blob);
    else if (text !== false) texts.set(blob, text);
  }
  for (const [blob, bytes] of streamBlobs(repo, unknown, MAX_TEXT_BYTES)) texts.set(blob, decodeText(bytes));
  for (const blob of unknown) cache.set(blob, texts.get(blob) ?? false);
  return texts;
}
