import { getHeldBlob } from './held.ts';
import { readLooseBlob } from './loose.ts';
import { runGitSync, spawnGit } from './run.ts';

type Place = { root: string; commonDir: string };

type Blob = [id: string, bytes: Buffer];

const SIZE_FORMAT = '--batch-check=%(objectname) %(objectsize)';
const BATCH_BYTES = 16 * 1024 * 1024;

const MAX_LOOSE = 20;

/** A blob that takes no git run: that of a saved file, or a loose object. */
export const readBlobAtHand = ({ commonDir }: Place, id: string): Buffer | undefined =>
  getHeldBlob(id) ?? readLooseBlob(commonDir, id);

const withoutHeld = (ids: readonly string[]): string[] => ids.filter((id) => !getHeldBlob(id));

const listHeld = (ids: readonly string[]): Blob[] =>
  ids.flatMap((id): Blob[] => {
    const bytes = getHeldBlob(id);
    return bytes ? [[id, bytes]] : [];
  });

/** All of a few blobs, if none of them needs git. */
function looseBlobs(repo: Place, ids: readonly string[]): Map<string, Buffer> | undefined {
  if (withoutHeld(ids).length > MAX_LOOSE) return undefined;
  const blobs = new Map<string, Buffer>();
  for (const id of ids) {
    const bytes = readBlobAtHand(repo, id);
    if (!bytes) return undefined;
    blobs.set(id, bytes);
  }
  return blobs;
}

/** Sizes of the blobs that are present. */
export function blobSizes(repo: Place, ids: readonly string[]): Map<string, number> {
  const loose = looseBlobs(repo, ids);
  if (loose) return new Map(Array.from(loose, ([id, bytes]) => [id, bytes.length]));
  const sizes = new Map(listHeld(ids).map(([id, bytes]) => [id, bytes.length]));
  const input = `${withoutHeld(ids).join('\n')}\n`;
  let result = runGitSync(repo, ['cat-file', '--buffer', SIZE_FORMAT], { input });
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

/** The whole blobs in the output of `cat-file --batch`, what follows them, and how long the next will be. */
function splitBatch(output: Buffer): { blobs: Blob[]; rest: Buffer; needed: number } {
  const blobs: Blob[] = [];
  let at = 0;
  for (let end = output.indexOf(10); end !== -1; end = output.indexOf(10, at)) {
    const [id = '', , size] = output.toString('latin1', at, end).split(' ');
    const next = size === undefined ? end + 1 : end + Number(size) + 2;
    if (next > output.length) return { blobs, rest: output.subarray(at), needed: next - at };
    if (size !== undefined) blobs.push([id, output.subarray(end + 1, next - 1)]);
    at = next;
  }
  return { blobs, rest: output.subarray(at), needed: 0 };
}

/** Contents by id, in one git run; missing blobs are left out. For many or unknown blobs use `streamBlobs`. */
export function readBlobs(repo: Place, ids: readonly string[]): Map<string, Buffer> {
  const loose = looseBlobs(repo, ids);
  if (loose) return loose;
  const read = (wanted: readonly string[]): { status: number; stdout: Buffer } =>
    wanted.length === 0
      ? { status: 0, stdout: Buffer.alloc(0) }
      : runGitSync(repo, ['cat-file', '--buffer', '--batch'], { input: `${wanted.join('\n')}\n` });
  const stored = withoutHeld(ids);
  const { status, stdout } = read(stored);
  const output = status === 0 ? stdout : read([...blobSizes(repo, stored).keys()]).stdout;
  return new Map([...listHeld(ids), ...splitBatch(output).blobs]);
}

/** For blobs that are present, in order. Git reads on while the caller works, and stops when the caller does. */
export async function* blobsAsTheyCome(repo: Place, ids: readonly string[]): AsyncGenerator<Blob[]> {
  const loose = looseBlobs(repo, ids);
  if (loose) return yield ids.map((id) => [id, loose.get(id) as Buffer]);
  const stored = withoutHeld(ids);
  if (stored.length === ids.length) return yield* streamStored(repo, ids);
  // Each held blob goes out before the first stored one that follows it.
  let next = 0;
  for await (const blobs of streamStored(repo, stored))
    yield blobs.flatMap((blob) => {
      const from = next;
      next = ids.indexOf(blob[0], from) + 1;
      return [...listHeld(ids.slice(from, next - 1)), blob];
    });
  yield listHeld(ids.slice(next));
}

async function* streamStored(repo: Place, ids: readonly string[]): AsyncGenerator<Blob[]> {
  const child = spawnGit(repo, ['cat-file', '--buffer', '--batch'], { input: `${ids.join('\n')}\n` });
  child.on('error', (error) => child.stdout.destroy(error));
  child.stderr.resume();
  let [chunks, length, needed] = [[] as Buffer[], 0, 0];
  // Leaving this loop closes the pipe, which ends git.
  for await (const chunk of child.stdout as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    length += chunk.length;
    if (length < needed) continue;
    const split = splitBatch(Buffer.concat(chunks));
    [chunks, length, needed] = [[split.rest], split.rest.length, split.needed];
    yield split.blobs;
  }
}

/** Splits items, in order, into runs of about `maxBytes`. */
export function splitBatches<T>(items: Iterable<T>, measure: (item: T) => number, maxBytes: number): T[][] {
  const batches: T[][] = [];
  let bytes = Number.POSITIVE_INFINITY;
  for (const item of items) {
    if (bytes >= maxBytes) {
      batches.push([]);
      bytes = 0;
    }
    batches.at(-1)?.push(item);
    bytes += measure(item);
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
  for (const batch of splitBatches(readable, ([, size]) => size, BATCH_BYTES)) {
    const batchIds = batch.map(([id]) => id);
    yield* readBlobs(repo, batchIds);
  }
}

/** The contents of those of the names, such as `HEAD:README.md`, that exist. */
export function readRevisions(repo: Place, names: readonly string[]): Buffer[] {
  const input = `${names.join('\n')}\n`;
  const found = runGitSync(repo, ['cat-file', '--batch-check=%(objectname)'], { input }).stdout.toString();
  return [...readBlobs(repo, found.match(/^[0-9a-f]+$/gm) ?? []).values()];
}
