import { readLooseBlob } from './loose.ts';
import { runGitSync } from './run.ts';

type Place = { root: string; commonDir: string };

const SIZE_FORMAT = '--batch-check=%(objectname) %(objectsize)';
const BATCH_BYTES = 16 * 1024 * 1024;

const MAX_LOOSE = 20;

/** All of a few blobs, if none of them needs git. */
function looseBlobs({ commonDir }: Place, ids: readonly string[]): Map<string, Buffer> | undefined {
  if (ids.length > MAX_LOOSE) return undefined;
  const blobs = new Map<string, Buffer>();
  for (const id of ids) {
    const bytes = readLooseBlob(commonDir, id);
    if (!bytes) return undefined;
    blobs.set(id, bytes);
  }
  return blobs;
}

/** Sizes of the blobs that are present. */
export function blobSizes(repo: Place, ids: readonly string[]): Map<string, number> {
  const loose = looseBlobs(repo, ids);
  if (loose) return new Map(Array.from(loose, ([id, bytes]) => [id, bytes.length]));
  const sizes = new Map<string, number>();
  let result = runGitSync(repo, ['cat-file', '--buffer', SIZE_FORMAT], { input: `${ids.join('\n')}\n` });
  // In a partial clone git dies on an object that it may not fetch, so ask what it has instead.
  if (result.status !== 0)
    result = runGitSync(repo, ['cat-file', '--batch-all-objects', '--unordered', SIZE_FORMAT]);
  const wanted = new Set(ids);
  for (const line of result.stdout.toString().split('\n')) {
    const [id = '', size = ''] = line.split(' ');
    if (wanted.has(id) && /^\d+$/.test(size)) sizes.set(id, Number(size));
  }
  return sizes;
}

function splitBatch(output: Buffer): Map<string, Buffer> {
  const blobs = new Map<string, Buffer>();
  for (let at = 0, end = output.indexOf(10); end !== -1; end = output.indexOf(10, at)) {
    const [id = '', , size] = output.toString('latin1', at, end).split(' ');
    at = end + 1;
    if (size === undefined) continue;
    if (at + Number(size) <= output.length) blobs.set(id, output.subarray(at, at + Number(size)));
    at += Number(size) + 1;
  }
  return blobs;
}

/** Contents by id, in one git run; missing blobs are left out. For many or unknown blobs use `streamBlobs`. */
export function readBlobs(repo: Place, ids: readonly string[]): Map<string, Buffer> {
  const loose = looseBlobs(repo, ids);
  if (loose) return loose;
  const read = (wanted: readonly string[]): { status: number; stdout: Buffer } =>
    wanted.length === 0
      ? { status: 0, stdout: Buffer.alloc(0) }
      : runGitSync(repo, ['cat-file', '--buffer', '--batch'], { input: `${wanted.join('\n')}\n` });
  const { status, stdout } = read(ids);
  return splitBatch(status === 0 ? stdout : read([...blobSizes(repo, ids).keys()]).stdout);
}

/** Splits items, in order, into runs of about `maxBytes`. */
export function batchesOf<T>(items: Iterable<T>, sizeOf: (item: T) => number, maxBytes: number): T[][] {
  const batches: T[][] = [];
  let bytes = Number.POSITIVE_INFINITY;
  for (const item of items) {
    if (bytes >= maxBytes) {
      batches.push([]);
      bytes = 0;
    }
    batches.at(-1)?.push(item);
    bytes += sizeOf(item);
  }
  return batches;
}

/** Each blob of at most `maxBytes`, holding only a few megabytes at a time. */
export function* streamBlobs(
  repo: Place,
  ids: readonly string[],
  maxBytes: number,
): Generator<[string, Buffer]> {
  const readable = [...blobSizes(repo, ids)].filter(([, size]) => size <= maxBytes);
  for (const batch of batchesOf(readable, ([, size]) => size, BATCH_BYTES)) {
    yield* readBlobs(
      repo,
      batch.map(([id]) => id),
    );
  }
}

/** The contents of those of the names, such as `HEAD:README.md`, that exist. */
export function readRevisions(repo: Place, names: readonly string[]): Buffer[] {
  const input = `${names.join('\n')}\n`;
  const found = runGitSync(repo, ['cat-file', '--batch-check=%(objectname)'], { input }).stdout.toString();
  return [...readBlobs(repo, found.match(/^[0-9a-f]+$/gm) ?? []).values()];
}
