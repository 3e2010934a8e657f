import { openDiskCache } from '../../base/cache/disk.ts';
import { blobSizes, streamBlobs } from '../../base/git/blobs.ts';
import type { Repository } from '../../base/git/repository.ts';
import { EXTRACTOR_VERSION } from '../../base/installation.ts';
import { groupBy } from '../../base/text/order.ts';
import { extName } from '../../base/text/path.ts';
import { MAX_SOURCE_BYTES } from '../facts/extract.ts';
import type { ParseJob } from '../facts/lane.ts';
import { parseBlobs } from '../facts/parse.ts';
import { type BlobRef, factsKey, NOT_IN_CLONE } from '../facts/store.ts';
import type { Language } from '../facts/types.ts';
import { decodeUses } from './encoding.ts';
import { buildNameFilter, countWords, foldCase, hashWords, mayHold } from './name-filter.ts';
import type { FileUses } from './types.ts';
import { readWords } from './words.ts';

/** A blob too large to parse is still searched for names, so that an answer can say that it was not read. */
const MAX_FILTERED_BYTES = 16 * MAX_SOURCE_BYTES;

/** Marks the key of a filter that was built from the text in lower case. */
const FOLDED = ':folded';

interface Searchable {
  blob?: string;
  language?: Language;
}

const toFilterKey = ({ blob = '', language }: Searchable): string =>
  blob && language?.ignoresCase ? blob + FOLDED : blob;

/** Uses are cached apart from facts, and only a question about references ever makes them. */
export interface UseStore {
  /** The files that may hold the name as a word. Few of them do not, and none that does is left out. */
  findHolders<File extends Searchable>(files: readonly File[], name: string): File[];
  /** How many different words each file holds; 0 for one that cannot be read. */
  countWords(files: readonly Searchable[]): number[];
  /** Parses the files that are not cached, so that `recall` gives all of them. */
  prepare(files: readonly BlobRef[]): Promise<void>;
  recall(file: BlobRef): FileUses | undefined;
  /** The uses of a text that ships with ctxd. */
  readPrelude(text: string, extension: string): Promise<FileUses>;
  parsedCount(): number;
  close(): void;
}

export function openUseStore(repo: Repository): UseStore {
  const [disk, names] = [openDiskCache(repo, 'uses'), openDiskCache(repo, 'names')];
  const filters = new Map<string, Uint8Array | undefined>();
  const texts = new Map<string, string>();
  const problems = new Map<string, string>();
  let parsedCount = 0;

  const loadFilters = (files: readonly Searchable[]): void => {
    const wanted = new Set(files.map(toFilterKey).filter((key) => key && !filters.has(key)));
    if (wanted.size === 0) return;
    for (const [key, text] of names.read([...wanted])) filters.set(key, Buffer.from(text, 'base64'));
    const missing = groupBy(
      [...wanted].filter((key) => !filters.has(key)),
      (key) => key.replace(FOLDED, ''),
    );
    for (const key of [...missing.values()].flat()) filters.set(key, undefined);
    const built: [string, string][] = [];
    for (const [blob, bytes] of streamBlobs(repo, [...missing.keys()], MAX_FILTERED_BYTES))
      for (const key of missing.get(blob) ?? []) {
        const filter = buildNameFilter(key === blob ? bytes : foldCase(bytes));
        filters.set(key, filter);
        built.push([key, filter.toString('base64')]);
      }
    names.write(built);
  };

  const planJobs = (misses: ReadonlyMap<string, BlobRef>): ParseJob[] => {
    const blobs = Array.from(misses.values(), ({ blob }) => blob);
    const sizes = blobSizes(repo, blobs);
    const jobs: ParseJob[] = [];
    for (const [key, { path, blob }] of misses) {
      const size = sizes.get(blob);
      problems.set(key, size === undefined ? NOT_IN_CLONE : 'is too large to parse');
      if (size !== undefined && size <= MAX_SOURCE_BYTES)
        jobs.push({ key, blob, size, extension: extName(path), wantsUses: true });
    }
    return jobs;
  };

  return {
    findHolders(files, name) {
      loadFilters(files);
      const [exact = [], folded = []] = [Buffer.from(name), foldCase(Buffer.from(name))].map((bytes) => [
        ...hashWords(bytes),
      ]);
      return files.filter((file) => {
        const filter = filters.get(toFilterKey(file));
        return file.blob && (!filter || mayHold(filter, file.language?.ignoresCase ? folded : exact));
      });
    },
    countWords(files) {
      loadFilters(files);
      return files
        .map((file) => filters.get(toFilterKey(file)))
        .map((filter) => (filter ? countWords(filter) : 0));
    },
    async prepare(files) {
      const misses = new Map(files.map((file) => [factsKey(file), file]));
      for (const [key, text] of disk.read([...misses.keys()].filter((key) => !texts.has(key))))
        texts.set(key, text);
      for (const key of misses.keys()) if (texts.has(key) || problems.has(key)) misses.delete(key);
      await parseBlobs(repo, planJobs(misses), (parsed) => {
        for (const [key, text] of parsed) {
          // A parser that crashes leaves facts that say so, where uses are a list.
          if (text.startsWith('[')) texts.set(key, text);
          else problems.set(key, 'crashed its parser');
        }
        disk.write(parsed.filter(([key]) => texts.has(key)));
        parsedCount += parsed.length;
      });
    },
    recall(file) {
      const key = factsKey(file);
      const text = texts.get(key) ?? disk.get(key);
      if (text !== undefined) return decodeUses(text);
      const problem = problems.get(key);
      return problem === undefined ? undefined : readWords('', problem);
    },
    async readPrelude(source, extension) {
      const key = `${EXTRACTOR_VERSION}:prelude${extension}`;
      const cached = disk.get(key);
      const text =
        cached ?? (await (await import('./extract.ts')).extractUses(Buffer.from(source), extension));
      if (cached === undefined) disk.write([[key, text]]);
      return decodeUses(text);
    },
    parsedCount: () => parsedCount,
    close() {
      disk.close();
      names.close();
    },
  };
}
