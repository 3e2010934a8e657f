import { readInside } from '../../base/files/read.ts';
import { writeInside } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { decodeAs } from '../../base/text/code-pages.ts';
import { decodeWithEncoding, type Encoding } from '../../base/text/decode.ts';
import { groupBy } from '../../base/text/order.ts';
import { toRawText } from '../../base/text/raw.ts';
import type { Reference } from './reference.ts';

export interface Rename {
  reference: Reference;
  replacement: string;
}

function legacyBytes(text: string): Buffer | undefined {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const characters = decodeAs('windows-1252', everyByte);
  const bytes = Array.from(text, (character) => characters.indexOf(character));
  return bytes.includes(-1) ? undefined : Buffer.from(bytes);
}

/** A name as the code units of the file; undefined when its encoding cannot hold the name. */
function encodeUnits(name: string, encoding: Encoding): string | undefined {
  if (encoding === 'windows-1252') return legacyBytes(name)?.toString('latin1');
  return encoding === 'utf-8' ? Buffer.from(name).toString('latin1') : name;
}

/** The column counts characters, so the name is found among the line's units as its nth occurrence. */
function respell(units: string, { reference, replacement }: Rename, encoding: Encoding): string | undefined {
  const [from, to] = [encodeUnits(reference.text, encoding), encodeUnits(replacement, encoding)];
  if (!from || !to) return undefined;
  const earlier = reference.lineText.slice(0, reference.column).split(reference.text).length;
  const pieces = units.split(from);
  if (earlier >= pieces.length) return undefined;
  return pieces.slice(0, earlier).join(from) + to + pieces.slice(earlier).join(from);
}

function rewriteFile(repo: Repository, file: string, renames: readonly Rename[]): Rename[] {
  const bytes = readInside(repo.root, file);
  if (!bytes) return [];
  const { encoding } = decodeWithEncoding(bytes);
  const raw = toRawText(bytes);
  const lines = raw.text.split(/(?<=\n|\r(?!\n))/);
  const done: Rename[] = [];
  // Names are replaced from the last to the first, so that earlier columns stay valid.
  const lastFirst = ({ reference: a }: Rename, { reference: b }: Rename): number =>
    b.line - a.line || b.column - a.column;
  for (const rename of renames.toSorted(lastFirst)) {
    const { line, column, text } = rename.reference;
    const next = done[0]?.reference;
    const overlaps = next?.line === line && column + text.length > next.column;
    const renamed = overlaps ? undefined : respell(lines[line - 1] ?? '', rename, encoding);
    if (renamed === undefined) continue;
    lines[line - 1] = renamed;
    done.unshift(rename);
  }
  writeInside(repo, file, raw.encode(lines.join('')));
  return done;
}

/** Writes the new names into the work tree, keeping every other byte. Gives the renames that it made. */
export function applyRenames(repo: Repository, renames: readonly Rename[]): Rename[] {
  const byFile = groupBy(renames, ({ reference }) => reference.file);
  return [...byFile].flatMap(([file, group]) => rewriteFile(repo, file, group));
}
