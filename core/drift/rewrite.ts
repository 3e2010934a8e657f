import { readInside } from '../files/read.ts';
import { writeInside } from '../files/write.ts';
import type { Repository } from '../git/repository.ts';
import { decodeWithEncoding, type Encoding } from '../text/decode.ts';
import { groupBy } from '../text/order.ts';
import type { Reference } from './reference.ts';

export interface Rename {
  reference: Reference;
  replacement: string;
}

function legacyBytes(text: string): Buffer | undefined {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const characters = decodeWithEncoding(everyByte).text;
  const bytes = Array.from(text, (character) => characters.indexOf(character));
  return bytes.includes(-1) ? undefined : Buffer.from(bytes);
}

/** Undefined when the encoding cannot hold the text. */
function encode(text: string, encoding: Encoding): Buffer | undefined {
  if (encoding === 'windows-1252') return legacyBytes(text);
  if (encoding === 'utf-8') return Buffer.from(text);
  const wide = Buffer.from(text, 'utf16le');
  return encoding === 'utf-16be' ? wide.swap16() : wide;
}

function rewriteFile(repo: Repository, file: string, renames: readonly Rename[]): Rename[] {
  let bytes = readInside(repo.root, file);
  if (!bytes) return [];
  const { text, encoding } = decodeWithEncoding(bytes);
  const bom = encode('\ufeff', encoding);
  const start = bom?.equals(bytes.subarray(0, bom.length)) ? bom.length : 0;
  const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  const offsetOf = ({ reference }: Rename): number =>
    (lineStarts[reference.line - 1] ?? 0) + reference.column;
  const done: Rename[] = [];
  let untouchedUpTo = text.length;
  // From the end, so that earlier offsets hold. Only the bytes of each name are replaced.
  for (const rename of renames.toSorted((a, b) => offsetOf(b) - offsetOf(a))) {
    const offset = offsetOf(rename);
    const old = rename.reference.text;
    const [before, from, to] = [text.slice(0, offset), old, rename.replacement].map((part) =>
      encode(part, encoding),
    );
    if (!before || !from || !to || !text.startsWith(old, offset) || offset + old.length > untouchedUpTo)
      continue;
    const at = start + before.length;
    bytes = Buffer.concat([bytes.subarray(0, at), to, bytes.subarray(at + from.length)]);
    untouchedUpTo = offset;
    done.unshift(rename);
  }
  writeInside(repo, file, bytes);
  return done;
}

/** Writes the new names into the work tree, keeping every other byte. Gives the renames that it made. */
export function applyRenames(repo: Repository, renames: readonly Rename[]): Rename[] {
  const byFile = groupBy(renames, ({ reference }) => reference.file);
  return [...byFile].flatMap(([file, group]) => rewriteFile(repo, file, group));
}
