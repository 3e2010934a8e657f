// One process's codebase, kept for the next. It only affects speed: every failure reads as a miss.

import { isAscii } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { writeAtomically } from '../../base/files/write.ts';
import type { Position } from '../../base/git/head.ts';
import type { Repository } from '../../base/git/repository.ts';
import { BUILD_ID } from '../../base/installation.ts';
import type { SavedResult } from '../../base/query/database.ts';
import type { Role } from '../../source/modules/types.ts';
import { type Cells, COLUMNS, type Columns } from '../stored.ts';
import { createColumn, encodeColumn, indexPaths } from './column.ts';

/** The part that is read whole. */
export interface Head {
  position: Position;
  /** A hash of the authored files and flags that decide modules and edges. */
  structure: string;
  /** The fingerprint of all authored files. */
  authored: string;
  /** The tree's paths, by which the columns go, and the blob of each. */
  paths: readonly string[];
  blobs: string[];
  /** What else git tracks: ignored files, and ctxd's own. */
  others: [path: string, blob: string][];
  /** Every file whose text was read; without a text where it gave none. */
  texts: [path: string, text?: string][];
  /** For each path. */
  roles: Role[];
  modules: (string | null)[];
  /** Where a file's content was missing: the stamp of git's packs at the time. */
  lackedContentAt?: number;
  /** The parsed files whose facts have no digest, and so may be others next time, each with the reason. */
  unread: [path: string, reason: string][];
  results: SavedResult[];
}

export interface Checkpoint extends Head {
  columns: Columns;
  findPlace(path: string): number | undefined;
}

const checkpointPath = (repo: Repository): string => join(repo.stateDir, 'checkpoint');

const renderHeader = (parts: readonly Buffer[]): string =>
  `v3 ${BUILD_ID} ${parts.reduce((sum, part) => (part.length > 0 ? crc32(part, sum) : sum), 0)}\n`;

const decodeBytes = (bytes: Buffer): string => bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');

/** After the first line come the head's fields, one on each line, an empty line, and each column's ends and bytes. */
export function readCheckpoint(repo: Repository): Checkpoint | undefined {
  try {
    const bytes = readFileSync(checkpointPath(repo));
    let at = 0;
    const take = (length: number): Buffer => {
      at += length;
      return bytes.subarray(at - length, at);
    };
    const takeLine = (): string => decodeBytes(take(bytes.indexOf(10, at) + 1 - at));
    if (takeLine() !== renderHeader([bytes.subarray(at)])) return undefined;
    const head = {} as Head;
    for (let line = takeLine(); line.length > 1; line = takeLine()) Object.assign(head, JSON.parse(line));
    const findPlace = indexPaths(head.paths);
    const columns = COLUMNS.map((name) => {
      const ends = new Uint32Array(head.paths.length);
      take(ends.byteLength).copy(Buffer.from(ends.buffer));
      return [name, createColumn(head.paths, findPlace, take(ends.at(-1) ?? 0), ends)];
    });
    return { ...head, findPlace, columns: Object.fromEntries(columns) };
  } catch {
    return undefined;
  }
}

export interface Saving {
  head: Head;
  cells: Cells;
  /** The checkpoint that the codebase started from. */
  earlier?: Pick<Checkpoint, 'columns' | 'findPlace'>;
}

export function writeCheckpoint(repo: Repository, { head, cells, earlier }: Saving): void {
  try {
    const places = earlier ? head.paths.map(earlier.findPlace) : [];
    const parts = [
      // Field by field, because one wide character would double the size of the whole text in memory.
      ...Object.entries(head).map(([name, value]) => Buffer.from(`${JSON.stringify({ [name]: value })}\n`)),
      Buffer.from('\n'),
      ...COLUMNS.flatMap((name) => {
        const { ends, parts } = encodeColumn(head.paths, cells[name], earlier?.columns[name], places);
        return [Buffer.from(ends.buffer), ...parts];
      }),
    ];
    writeAtomically(checkpointPath(repo), [renderHeader(parts), ...parts]);
  } catch {
    // The earlier one, if any, is still true of its own commit.
  }
}
