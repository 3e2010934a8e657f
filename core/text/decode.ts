const utf8 = new TextDecoder('utf-8', { fatal: true });
const SNIFFED_BYTES = 512;

const CODE_PAGES: Record<string, string> = {
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
};

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** UTF-16 without a BOM shows as a zero in most even, or most odd, bytes and few of the others. */
function utf16Of(bytes: Uint8Array): Encoding | undefined {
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

// Node 20's windows-1252 decoder takes a Latin-1 shortcut that gets 0x80-0x9f wrong, unless it streams.
function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

const UTF8_BOM = /^\xef\xbb\xbf/;
/** Over one character a byte: a UTF-8 sequence, or else a stray byte, which is captured. */
const HIGH_BYTES =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|([\x80-\xff])/g;
const DECLARED_ENCODING =
  /^(?:.*\n)?(?:[ \t]*#.{0,80}?coding[:=][ \t]*|<\?xml [^>]{0,80}encoding=["'])([\w-]+)/;

const bytesAsText = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');

/** A UTF-8 file into which an old editor put a few bytes of its own; undefined for a legacy file. */
function decodeMostlyUtf8(bytes: Uint8Array): string | undefined {
  const raw = bytesAsText(bytes);
  let balance = 0;
  for (const [, stray] of raw.matchAll(HIGH_BYTES)) balance += stray ? -1 : 1;
  if (balance < 0 && !UTF8_BOM.test(raw)) return undefined;
  const legacy = (stray: string): string =>
    bytesAsText(Buffer.from(decodeAs('windows-1252', Buffer.from(stray, 'latin1'))));
  const mended = raw.replace(HIGH_BYTES, (sequence, stray?: string) => (stray ? legacy(stray) : sequence));
  return decodeAs('utf-8', Buffer.from(mended, 'latin1'));
}

/** Python, Ruby and XML files may name their code page. */
function decodeAsDeclared(bytes: Uint8Array): string | undefined {
  const name = DECLARED_ENCODING.exec(
    bytesAsText(bytes.subarray(0, SNIFFED_BYTES)).replaceAll('\r', ''),
  )?.[1];
  if (!name || /^utf/i.test(name)) return undefined;
  const labels = [
    name,
    name.replaceAll('_', '-'),
    name.replace(/^cp/i, 'windows-'),
    CODE_PAGES[name.toLowerCase()],
  ];
  for (const label of labels) {
    try {
      if (label) return decodeAs(label, bytes);
    } catch {
      // Not a name that the decoder knows; the next spelling may be.
    }
  }
  return undefined;
}

/** Decodes without a BOM, and leaves line ends as they are. */
export function decodeWithEncoding(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const wide = utf16Of(bytes);
  if (wide) return { text: decodeAs(wide, bytes), encoding: wide };
  try {
    return { text: utf8.decode(bytes), encoding: 'utf-8' };
  } catch {
    const mended = decodeMostlyUtf8(bytes);
    if (mended !== undefined) return { text: mended, encoding: 'utf-8' };
    return { text: decodeAs('windows-1252', bytes), encoding: 'windows-1252' };
  }
}

/** Text as people save it (BOM, CRLF, UTF-16, a legacy code page), with `\n` line ends. */
export function decodeText(bytes: Uint8Array): string {
  const guess = decodeWithEncoding(bytes);
  const text = (guess.encoding === 'windows-1252' && decodeAsDeclared(bytes)) || guess.text;
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/**
 * Where the decoded text of a file shows that Windows-1252 was the wrong guess: in Western languages,
 * accented letters do not come five in a row.
 */
export function unclearCodePageAt(bytes: Uint8Array, text: string): number | undefined {
  const run = Array.from(text.matchAll(/[^\s -~]{5,}/g)).find(([found]) => new Set(found).size > 2);
  return run && decodeWithEncoding(bytes).encoding === 'windows-1252' ? run.index : undefined;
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
