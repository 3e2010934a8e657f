import { applyEdits, type JSONPath, modify } from 'jsonc-parser';
import { readInside } from '../files/read.ts';
import { writeInside } from '../files/write.ts';
import type { Repository } from '../git/repository.ts';
import { PATHS } from '../paths.ts';
import { decodeWithEncoding, type Encoding } from '../text/decode.ts';
import { parseConfig } from './config.ts';
import { MAX_AUTHORED_BYTES } from './files.ts';

const NEW_CONFIG = '{\n  "version": 1\n}\n';
const BOM = '\ufeff';

/** A legacy code page becomes UTF-8, which can hold whatever the edit adds. */
function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  return encoding === 'utf-16be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text);
}

function withValue(text: string, path: JSONPath, value: unknown): string {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = {
    insertSpaces: indent[0] === ' ',
    tabSize: indent[0] === ' ' ? indent.length : 4,
    eol: text.includes('\r\n') ? '\r\n' : '\n',
  };
  return applyEdits(text, modify(text, path, value, { formattingOptions }));
}

/**
 * Sets values in the config, keeping its comments, layout, BOM and line ends. An index of -1 appends to
 * a list. Refuses a config that is invalid before or after, and says whether the file changed.
 */
export function editConfigAll(repo: Repository, edits: readonly [path: JSONPath, value: unknown][]): boolean {
  const bytes = readInside(repo.root, PATHS.config, MAX_AUTHORED_BYTES) ?? Buffer.alloc(0);
  const { text, encoding } = decodeWithEncoding(bytes);
  parseConfig(text);
  let edited = text.trim() ? text : NEW_CONFIG;
  for (const [path, value] of edits) edited = withValue(edited, path, value);
  parseConfig(edited);
  if (edited === text) return false;
  const bom = encode(BOM, encoding);
  const hadBom = bytes.subarray(0, bom.length).equals(bom);
  return writeInside(repo, PATHS.config, encode(hadBom ? BOM + edited : edited, encoding));
}

export function editConfig(repo: Repository, path: JSONPath, value: unknown): boolean {
  return editConfigAll(repo, [[path, value]]);
}
