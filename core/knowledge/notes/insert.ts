// Edits that only ever add bytes, in the file's own encoding and line ends.
import { decodeText, decodeWithEncoding, type Encoding } from '../../base/text/decode.ts';
import { encodeText } from '../../base/text/encode.ts';
import { readBlocks, splitLines } from '../../base/text/markdown-blocks.ts';
import { scanMarkdown } from '../../base/text/markdown-lines.ts';
import { HEADINGS, kindNamedBy, type NoteContent, renderBullet } from './note.ts';

/** One character per code unit, so that an offset in the string is a place in the bytes. */
function decodeUnits(bytes: Buffer, encoding: Encoding): string {
  if (!encoding.startsWith('utf-16')) return bytes.toString('latin1');
  const even = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return (encoding === 'utf-16be' ? even.swap16() : even).toString('utf16le');
}

function encodeAddition(text: string, encoding: Encoding): Buffer {
  if (encoding.startsWith('utf-')) return encodeText(text, encoding);
  // Markdown's character references carry what Latin-1 cannot.
  const escaped = text.replace(/[^\r\n -~\u00a0-\u00ff]/gu, (char) => `&#${char.codePointAt(0)};`);
  return Buffer.from(escaped, 'latin1');
}

/** Adds text to the end of a 1-based line; each `\n` in it becomes the file's line end. */
export function appendToLine(bytes: Buffer, line: number, text: string): Buffer {
  const { encoding } = decodeWithEncoding(bytes);
  const units = decodeUnits(bytes, encoding);
  const ends = [...units.matchAll(/\r\n?|\n/g)];
  const lineEnd = (ends[line - 1] ?? ends.at(-1))?.[0] ?? '\n';
  const offset = (ends[line - 1]?.index ?? units.length) * (encoding.startsWith('utf-16') ? 2 : 1);
  const added = encodeAddition(text.replaceAll('\n', lineEnd), encoding);
  return Buffer.concat([bytes.subarray(0, offset), added, bytes.subarray(offset)]);
}

/** The last line with anything on it, among lines `1..limit`. */
function lastFilledLine(lines: readonly string[], limit: number): number {
  return lines.slice(0, limit).findLastIndex((line) => !/^(-{3,})?$/.test(line.trim())) + 1;
}

/** Files a note at the end of the section for its kind, which is added if there is none. */
export function insertNote(original: Buffer | undefined, note: NoteContent, title: string): Buffer {
  const bytes = original?.length ? original : Buffer.from(`# ${title}\n`);
  const text = decodeText(bytes);
  const lines = text.split('\n');
  const { unclosed } = scanMarkdown(splitLines(text));
  const end = unclosed ? unclosed.line - 1 : lines.length;
  const blocks = readBlocks(text);
  const headings = blocks.filter((block) => block.type === 'heading');
  const index = headings.findLastIndex(
    (heading) =>
      heading.level === 2 && !heading.text.includes(': ') && kindNamedBy(heading.text) === note.kind,
  );
  const section = headings[index];
  const limit = (headings[index + 1]?.line ?? end + 1) - 1;
  // A label such as `**Rejected:**` would take the new note for its own.
  const hasLabel = blocks.some(
    (block) =>
      section && block.line > section.line && block.line <= limit && /(:|^\*\*[^*]+\*\*)$/.test(block.text),
  );
  if (section && !hasLabel) {
    const line = Math.max(lastFilledLine(lines, limit), section.endLine);
    const followsItem = blocks.some((block) => block.type === 'item' && block.endLine === line);
    return appendToLine(bytes, line, `${followsItem ? '\n' : '\n\n'}${renderBullet(note)}`);
  }
  const last = lines.slice(0, end).findLastIndex((line) => line.trim()) + 1;
  return appendToLine(bytes, Math.max(last, 1), `\n\n## ${HEADINGS[note.kind]}\n\n${renderBullet(note)}`);
}
