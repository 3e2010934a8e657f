import { decodeWithEncoding } from './decode.ts';

/** One character for each code unit of the file, so that all outside an ASCII edit goes back byte for byte. */
interface RawText {
  text: string;
  encode(text: string): Buffer;
}

export function toRawText(bytes: Buffer): RawText {
  const { encoding } = decodeWithEncoding(bytes);
  if (!encoding.startsWith('utf-16') || bytes.length % 2 === 1) {
    return { text: bytes.toString('latin1'), encode: (text) => Buffer.from(text, 'latin1') };
  }
  const order = (buffer: Buffer): Buffer => (encoding === 'utf-16be' ? buffer.swap16() : buffer);
  return {
    text: order(Buffer.from(bytes)).toString('utf16le'),
    encode: (text) => order(Buffer.from(text, 'utf16le')),
  };
}

export const BOM = /^(\ufeff|\u00ef\u00bb\u00bf)/;
