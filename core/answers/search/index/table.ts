// A file of numbered records that is read a record at a time: the count, a slot for each, then their bytes.
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { errorCode } from '../../../base/errors.ts';
import { writeAtomically } from '../../../base/files/write.ts';

const HEADER_BYTES = 4;
/** Offset, length and checksum. */
const SLOT_BYTES = 12;

/** A file of the index is missing, or does not hold what was written. */
export class DamagedIndex extends Error {}

export interface Table {
  read(record: number): Buffer;
  json<T>(record: number): T;
  close(): void;
}

export function writeTable(path: string, records: readonly Buffer[]): void {
  const directory = Buffer.alloc(HEADER_BYTES + records.length * SLOT_BYTES);
  directory.writeUInt32LE(records.length);
  let offset = directory.length;
  for (const [index, record] of records.entries()) {
    const slot = HEADER_BYTES + index * SLOT_BYTES;
    directory.writeUInt32LE(offset, slot);
    directory.writeUInt32LE(record.length, slot + 4);
    directory.writeUInt32LE(checksumRecord(record, index), slot + 8);
    offset += record.length;
  }
  writeAtomically(path, Buffer.concat([directory, ...records]));
}

/** Never zero for an empty record, so that a zeroed slot does not pass for one. */
const checksumRecord = (record: Buffer, index: number): number => (crc32(record) + index + 1) >>> 0;

export const jsonRecord = (value: unknown): Buffer => Buffer.from(JSON.stringify(value));

function open(path: string): number {
  try {
    return openSync(path, 'r');
  } catch (error) {
    throw errorCode(error) === 'ENOENT' ? new DamagedIndex(`${path} is missing`) : error;
  }
}

/** An open table stays readable after another process replaces or removes its file. */
export function openTable(path: string, { isReadWhole = false } = {}): Table {
  const descriptor = open(path);
  const { size } = fstatSync(descriptor);
  const whole = isReadWhole ? readFileSync(descriptor) : undefined;
  const readBytes = (offset: number, length: number): Buffer => {
    if (offset + length > size) throw new DamagedIndex(`${path} is cut short`);
    if (whole) return whole.subarray(offset, offset + length);
    const bytes = Buffer.allocUnsafe(length);
    readSync(descriptor, bytes, 0, length, offset);
    return bytes;
  };
  const read = (record: number): Buffer => {
    const slot = readBytes(HEADER_BYTES + record * SLOT_BYTES, SLOT_BYTES);
    const bytes = readBytes(slot.readUInt32LE(0), slot.readUInt32LE(4));
    if (checksumRecord(bytes, record) !== slot.readUInt32LE(8)) throw new DamagedIndex(`${path} is damaged`);
    return bytes;
  };
  return { read, json: (record) => JSON.parse(read(record).toString()), close: () => closeSync(descriptor) };
}
