import { LRUCache } from 'lru-cache';
import { openDiskCache } from '../../base/cache/disk.ts';
import { blobSizes, streamBlobs } from '../../base/git/blobs.ts';
import type { Repository } from '../../base/git/repository.ts';
import { EXTRACTOR_VERSION } from '../../base/installation.ts';
import { sha256 } from '../../base/text/hash.ts';
import { extName } from '../../base/text/path.ts';
import { findLanguage } from '../languages/index.ts';
import { decodeFacts, decodeFactsLazily, encodeFacts } from './encoding.ts';
import { factsWithProblem, MAX_SOURCE_BYTES } from './extract.ts';
import type { Parsed, ParseJob } from './lane.ts';
import { parseBlobs } from './parse.ts';
import type { FileFacts } from './types.ts';

const MEMORY_BYTES = 16 * 1024 * 1024;
const MEMORY_ENTRIES = 500;
const MAX_DIGESTED_BYTES = 64 * 1024 * 1024;

export const NOT_IN_CLONE = 'is not in this clone';

export class LostFacts extends Error {}

export interface BlobRef {
  path: string;
  blob: string;
}

export interface FactOptions {
  /** Parses the files even if their facts are cached. */
  afresh?: boolean;
  /** Decodes symbols and imports on first use, for a caller that will read few of them. */
  lazily?: boolean;
  onProgress?(done: number, total: number): void;
}

export interface FactStore {
  /** The files' facts, in the order given; undefined for a file in no known language. */
  loadFacts(files: readonly BlobRef[], options?: FactOptions): Promise<(FileFacts | undefined)[]>;
  /** The facts of a file parsed earlier, synchronously. Throws `LostFacts` if the cache has lost them. */
  recall(file: BlobRef): FileFacts;
  /** SHA-256 by blob id, for blobs of any kind. */
  getDigests(blobs: readonly string[]): Map<string, string>;
  /** How many files it has parsed since it was opened. */
  parsedCount(): number;
  /** Lets go of the memory tier and the file. The next call opens it again. */
  close(): void;
}

export const factsKey = ({ path, blob }: BlobRef): string => `${EXTRACTOR_VERSION}:${blob}${extName(path)}`;

export function openFactStore(repo: Repository): FactStore {
  const disk = openDiskCache(repo, 'facts');
  // The codebase in memory holds the current facts; this tier serves old blobs and branches left.
  const memory = new LRUCache<string, FileFacts>({ max: MEMORY_ENTRIES, maxSize: MEMORY_BYTES });
  let parsedCount = 0;

  const admit = (found: Map<string, FileFacts>, entries: Iterable<Parsed>, decode = decodeFacts): void => {
    for (const [key, text] of entries) {
      const facts = decode(text);
      found.set(key, facts);
      memory.set(key, facts, { size: text.length });
    }
  };

  const parseMisses = async (
    misses: Map<string, BlobRef>,
    found: Map<string, FileFacts>,
    options: FactOptions,
  ): Promise<void> => {
    const sizes = blobSizes(
      repo,
      Array.from(misses.values(), ({ blob }) => blob),
    );
    const jobs: ParseJob[] = [];
    const oversized: Parsed[] = [];
    const tooLarge = encodeFacts(
      factsWithProblem(`is larger than the limit of ${MAX_SOURCE_BYTES / 1024} KiB`),
    );
    for (const [key, { path, blob }] of misses) {
      const size = sizes.get(blob);
      if (size === undefined) continue;
      if (size > MAX_SOURCE_BYTES) oversized.push([key, tooLarge]);
      else jobs.push({ key, blob, size, extension: extName(path) });
    }
    admit(found, oversized);
    disk.write(oversized);
    let done = 0;
    await parseBlobs(repo, jobs, (parsed) => {
      admit(found, parsed);
      disk.write(parsed);
      parsedCount += parsed.length;
      done += parsed.length;
      options.onProgress?.(done, jobs.length);
    });
  };

  return {
    async loadFacts(files, options = {}) {
      const keys = files.map((file) => (findLanguage(file.path) ? factsKey(file) : undefined));
      const found = new Map<string, FileFacts>();
      const misses = new Map<string, BlobRef>();
      for (const [index, key] of keys.entries()) {
        const facts = key && !options.afresh ? memory.get(key) : undefined;
        if (key && facts) found.set(key, facts);
        else if (key) misses.set(key, files[index] as BlobRef);
      }
      const decode = options.lazily ? decodeFactsLazily : decodeFacts;
      if (!options.afresh) admit(found, disk.read([...misses.keys()]), decode);
      for (const key of misses.keys()) if (found.has(key)) misses.delete(key);
      await parseMisses(misses, found, options);
      return keys.map((key) => (key ? (found.get(key) ?? factsWithProblem(NOT_IN_CLONE)) : undefined));
    },
    recall(file) {
      const text = disk.get(factsKey(file));
      if (text === undefined) throw new LostFacts(`The cache has lost the facts of ${file.path}.`);
      return decodeFactsLazily(text);
    },
    getDigests(blobs) {
      const digests = new Map(disk.read(blobs));
      const missing = blobs.filter((blob) => !digests.has(blob));
      const computed = Array.from(
        streamBlobs(repo, missing, MAX_DIGESTED_BYTES),
        ([blob, bytes]) => [blob, sha256(bytes)] as const,
      );
      disk.write(computed);
      return new Map([...digests, ...computed]);
    },
    parsedCount: () => parsedCount,
    close() {
      memory.clear();
      disk.close();
    },
  };
}
