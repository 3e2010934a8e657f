// Bytes that are neither UTF-16 nor valid UTF-8.

const UTF8_BOM = /^\xef\xbb\xbf/;
/** Over one character a byte: a UTF-8 sequence, or else a stray byte, which is captured. */
const HIGH_BYTES =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|([\x80-\xff])/g;
const DECLARATION = /^(?:.*\r?\n)?(?:[ \t]*#.{0,80}?coding[:=][ \t]*|<\?xml [^>]{0,80}encoding=["'])([\w-]+)/;
const DECLARATION_BYTES = 512;
const ALIASES: Record<string, string> = { cp932: 'shift_jis', cp936: 'gbk', cp949: 'euc-kr', cp950: 'big5' };

/** In the order in which they are tried: what real text in each looks like, and what it never holds. */
const SCRIPTS: readonly [label: string, typical: RegExp, alien: RegExp][] = [
  [
    'windows-1251',
    /[а-яё]{4}/,
    /[^\s -~А-яЁёІіЇїЄєҐґ«»–—№…“”„’©°]|[а-яё][А-ЯЁ]{2}|[а-яё][А-ЯЁ][а-яё]?[А-ЯЁ]/,
  ],
  ['shift_jis', /[ぁ-ヶ]/, /[\ufffd\ue000-\uf8ff\uff61-\uff9f]/],
  ['euc-kr', /[가-힣] [가-힣]/, /[\ufffd\ue000-\uf8ff\p{Script=Han}]/u],
  ['gbk', /\p{Script=Han}{2}/u, /[\ufffd\ue000-\uf8ff]/],
];

const bytesAsText = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');

// Node 20's windows-1252 decoder takes a Latin-1 shortcut that gets 0x80-0x9f wrong, unless it streams.
export function decodeAs(label: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(label);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function decodeIfKnown(label: string, bytes: Uint8Array): string | undefined {
  try {
    return decodeAs(label, bytes);
  } catch {
    return undefined;
  }
}

/** A UTF-8 file into which an old editor put a few bytes of its own; undefined for a legacy file. */
export function decodeMostlyUtf8(bytes: Uint8Array): string | undefined {
  const raw = bytesAsText(bytes);
  let balance = 0;
  for (const [, stray] of raw.matchAll(HIGH_BYTES)) balance += stray ? -1 : 1;
  if (balance < 0 && !UTF8_BOM.test(raw)) return undefined;
  const legacy = (stray: string): string =>
    bytesAsText(Buffer.from(decodeAs('windows-1252', Buffer.from(stray, 'latin1'))));
  const mended = raw.replace(HIGH_BYTES, (sequence, stray?: string) => (stray ? legacy(stray) : sequence));
  return decodeAs('utf-8', Buffer.from(mended, 'latin1'));
}

/** Where text read as Windows-1252 shows that it is not: accented letters do not come five in a row. */
export function findMisread(western: string): number | undefined {
  for (const run of western.matchAll(/[^\s -~]{5,}/g)) if (new Set(run[0]).size > 2) return run.index;
  return undefined;
}

/** Python, Ruby and XML files may name their code page. */
function decodeAsDeclared(bytes: Uint8Array): string | undefined {
  const name = DECLARATION.exec(bytesAsText(bytes.subarray(0, DECLARATION_BYTES)))?.[1]?.toLowerCase();
  if (!name || name.startsWith('utf')) return undefined;
  return decodeIfKnown(ALIASES[name] ?? name, bytes) ?? decodeIfKnown(name.replaceAll('_', '-'), bytes);
}

function decodeByScript(bytes: Uint8Array): string | undefined {
  for (const [label, typical, alien] of SCRIPTS) {
    const text = decodeIfKnown(label, bytes);
    if (text && typical.test(text) && !alien.test(text)) return text;
  }
  return undefined;
}

/** `western` is the same bytes read as Windows-1252, which stands unless there is a reason against it. */
export function decodeLegacy(bytes: Uint8Array, western: string): string {
  return decodeAsDeclared(bytes) || (findMisread(western) !== undefined && decodeByScript(bytes)) || western;
}
