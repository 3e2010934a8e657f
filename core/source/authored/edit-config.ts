import { applyEdits, type JSONPath, modify } from 'jsonc-parser';
import { readInside } from '../../base/files/read.ts';
import { writeInside } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { PATHS } from '../../base/paths.ts';
import { decodeWithEncoding } from '../../base/text/decode.ts';
import { encodeLike } from '../../base/text/encode.ts';
import { parseConfig } from './config.ts';
import { decodeAuthored, MAX_AUTHORED_BYTES } from './decode.ts';

const NEW_CONFIG = '{\n  "version": 1\n}\n';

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
  const { text } = decodeWithEncoding(bytes);
  parseConfig(decodeAuthored(PATHS.config, bytes));
  let edited = text.trim() ? text : NEW_CONFIG;
  for (const [path, value] of edits) edited = withValue(edited, path, value);
  parseConfig(edited);
  if (edited === text) return false;
  return writeInside(repo, PATHS.config, encodeLike(bytes, edited));
}

export function editConfig(repo: Repository, path: JSONPath, value: unknown): boolean {
  return editConfigAll(repo, [[path, value]]);
}
