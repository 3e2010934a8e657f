import { decodeWithEncoding, type Encoding } from './decode.ts';

const BOM = '\ufeff';

/** A legacy code page becomes UTF-8. */
export function encodeText(text: string, encoding: Encoding): Buffer {
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  return encoding === 'utf-16be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text);
}

/** With the encoding and the BOM of a file's old bytes. A legacy code page becomes UTF-8, which can hold any edit. */
export function encodeLike(before: Buffer | undefined, text: string): Buffer {
  if (!before) return Buffer.from(text);
  const { encoding } = decodeWithEncoding(before);
  const bom = encodeText(BOM, encoding);
  return encodeText(before.subarray(0, bom.length).equals(bom) ? BOM + text : text, encoding);
}
