// One process's codebase, kept for the next. It only affects speed: every failure reads as a miss.
import { isAscii } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Carried } from '../carry.ts';
import { writeAtomically } from '../files/write.ts';
import type { Position } from '../git/head.ts';
import type { Repository } from '../git/repository.ts';
import { BUILD_ID } from '../installation.ts';
import type { SavedMap } from '../modules/saved.ts';
import type { SavedAskers } from '../snapshot/askers.ts';

export interface Checkpoint {
  position: Position;
  /** A hash of the authored files and flags that decide modules and edges. */
  structure: string;
  /** The fingerprint of all authored files. */
  authored: string;
  entries: [path: string, blob: string][];
  /** Every file whose text was read; without a text where it gave none. */
  texts: [path: string, text?: string][];
  map: SavedMap;
  asked: Record<'resolvers' | 'framers', SavedAskers>;
  /** Where a file's content was missing: the stamp of git's packs at the time. */
  lackedContentAt?: number;
  /** The parsed files whose facts have no digest, and so may be others next time. */
  unread: string[];
  carried: {
    authored: Carried;
    frame: Carried;
    skeleton: Carried;
    views: { note?: string; carried: Carried }[];
  };
  /** The keys that each parsed file declares, in path order. */
  declared: (readonly string[])[];
  /** For each parsed file, in path order. They are stored apart from the JSON, which would escape them. */
  columns: Record<(typeof COLUMNS)[number], string[]>;
}

const COLUMNS = ['wirings', 'resolveReads', 'traceReads'] as const;
/** Joined text is then small enough to be freed young, which counts at the peak of a huge build. */
const CELLS_PER_PART = 2000;

const pathOf = (repo: Repository): string => join(repo.stateDir, 'checkpoint');

const headOf = (parts: readonly Buffer[]): string =>
  `v1 ${BUILD_ID} ${parts.reduce((sum, part) => crc32(part, sum), 0)}\n`;

const textOf = (bytes: Buffer): string => bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');

export function readCheckpoint(repo: Repository): Checkpoint | undefined {
  try {
    const bytes = readFileSync(pathOf(repo));
    const body = bytes.subarray(bytes.indexOf('\n') + 1);
    if (bytes.toString('latin1', 0, bytes.length - body.length) !== headOf([body])) return undefined;
    const split = body.indexOf('\n');
    const { lengths, ...checkpoint } = JSON.parse(textOf(body.subarray(0, split)));
    const cells = textOf(body.subarray(split + 1));
    let at = 0;
    const next = (length: number): string => {
      at += length;
      return cells.slice(at - length, at);
    };
    const columns = Object.fromEntries(COLUMNS.map((name, place) => [name, lengths[place].map(next)]));
    return { ...checkpoint, columns };
  } catch {
    return undefined;
  }
}

/** Field by field, because one wide character would double the size of the whole text in memory. */
function jsonParts(fields: object): Buffer[] {
  const present = Object.entries(fields).filter(([, value]) => value !== undefined);
  const members = present.flatMap(([name, value], at) => [
    Buffer.from(`${at === 0 ? '{' : ','}"${name}":`),
    Buffer.from(JSON.stringify(value)),
  ]);
  return [...members, Buffer.from('}\n')];
}

function columnParts(cells: readonly string[]): Buffer[] {
  const parts: Buffer[] = [];
  for (let at = 0; at < cells.length; at += CELLS_PER_PART)
    parts.push(Buffer.from(cells.slice(at, at + CELLS_PER_PART).join('')));
  return parts;
}

export function writeCheckpoint(repo: Repository, { columns, ...checkpoint }: Checkpoint): void {
  try {
    const lengths = COLUMNS.map((name) => columns[name].map(({ length }) => length));
    const parts = [
      ...jsonParts({ ...checkpoint, lengths }),
      ...COLUMNS.flatMap((name) => columnParts(columns[name])),
    ];
    writeAtomically(pathOf(repo), [headOf(parts), ...parts]);
  } catch {
    // The earlier one, if any, is still true of its own commit.
  }
}
