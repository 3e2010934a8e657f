// Blobs that git does not have, such as those of files saved since the last commit. An id names its content,
// so one table serves every repository of a process.
import { createHash } from 'node:crypto';

/** Longer than any answer takes, so that a server lets go of old versions and never of one in use. */
const KEPT_MS = 10 * 60 * 1000;

const held = new Map<string, { bytes: Buffer; since: number }>();

/** Blobs on their way to another thread or process, each as Latin-1. */
export type PackedBlobs = [id: string, content: string][];

/** The id that git would give the content, in a repository whose ids are like `sampleId`. */
export function hashBlob(bytes: Buffer, sampleId: string): string {
  const algorithm = sampleId.length === 64 ? 'sha256' : 'sha1';
  return createHash(algorithm).update(`blob ${bytes.length}\0`).update(bytes).digest('hex');
}

export function holdBlob(id: string, bytes: Buffer): void {
  const now = Date.now();
  for (const [oldest, { since }] of held) {
    if (now - since < KEPT_MS) break;
    held.delete(oldest);
  }
  held.delete(id);
  held.set(id, { bytes, since: now });
}

export const getHeldBlob = (id: string): Buffer | undefined => held.get(id)?.bytes;

export const packHeldBlobs = (ids: readonly string[]): PackedBlobs =>
  ids.filter((id) => held.has(id)).map((id) => [id, getHeldBlob(id)?.toString('latin1') ?? '']);

export function unpackHeldBlobs(packed: PackedBlobs): void {
  for (const [id, content] of packed) if (!held.has(id)) holdBlob(id, Buffer.from(content, 'latin1'));
}
