import { decodeAs, decodeLegacy, decodeMostlyUtf8 } from './code-pages.ts';

const utf8 = new TextDecoder('utf-8', { fatal: true });
const SNIFFED_BYTES = 512;

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** UTF-16 without a BOM shows as a zero in most even, or most odd, bytes and few of the others. */
function detectUtf16(bytes: Uint8Array): Encoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, SNIFFED_BYTES);
  if (!head.includes(0)) return undefined;
  let even = 0;
  let odd = 0;
  for (const [index, byte] of head.entries()) {
    if (byte === 0) index % 2 ? odd++ : even++;
  }
  if (odd > head.length / 4 && even * 8 < odd) return 'utf-16le';
  if (even > head.length / 4 && odd * 8 < even) return 'utf-16be';
  return undefined;
}

/** Decodes without a BOM, and leaves line ends as they are. */
export function decodeWithEncoding(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const wide = detectUtf16(bytes);
  if (wide) return { text: decodeAs(wide, bytes), encoding: wide };
  try {
    return { text: utf8.decode(bytes), encoding: 'utf-8' };
  } catch {
    const mended = decodeMostlyUtf8(bytes);
    if (mended !== undefined) return { text: mended, encoding: 'utf-8' };
    return { text: decodeAs('windows-1252', bytes), encoding: 'windows-1252' };
  }
}

/** Lines are git's, which only `\n` ends. A `\r` alone ends one only where most lines end so. */
function normalizeLineEnds(text: string): string {
  const joined = text.replace(/(?<!\r)\r+\n/g, '\n');
  if (!joined.includes('\r')) return joined;
  return joined.replaceAll('\r', joined.split('\r').length >= joined.split('\n').length ? '\n' : ' ');
}

/** Text as people save it (BOM, CRLF, UTF-16, a legacy code page), with `\n` line ends. */
export function decodeText(bytes: Uint8Array): string {
  const guess = decodeWithEncoding(bytes);
  const text = guess.encoding === 'windows-1252' ? decodeLegacy(bytes, guess.text) : guess.text;
  return text.includes('\r') ? normalizeLineEnds(text) : text;
}

export function countLines(text: string): number {
  let lines = 0;
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) lines++;
  return text === '' || text.endsWith('\n') ? lines : lines + 1;
}

/** The 1-based line that holds an offset. */
export function lineAt(text: string, offset: number): number {
  return countLines(`${text.slice(0, offset)}.`);
}
