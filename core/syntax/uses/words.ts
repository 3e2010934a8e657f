// The uses of text that is not parsed: a template, a broken file, or a language without a description.
import { compose } from '../../base/text/compose.ts';
import type { FileUses, NameUse } from './types.ts';

const COMMENT_LINE = /^[ \t]*(?:\/\/|# |\/\*(?!.*\*\/.)|\* ).*/;
const WORD = /(?<![\p{L}\p{N}_])[\p{L}_][\p{L}\p{N}_]*/u;
const COMMENT_OR_WORD = compose('gmu')`${COMMENT_LINE}|(${WORD})`;
const IMPORT_LINE = /^\s*(?:import|from|use|using|require|export\s*[{*])(?![\w(])/;

export function findWords(source: string): NameUse[] {
  return source.split('\n').flatMap((text, row) =>
    [...text.matchAll(COMMENT_OR_WORD)].flatMap(({ 1: name, index }): NameUse | [] => {
      if (!name) return [];
      const other = IMPORT_LINE.test(text) ? 'import' : 'read';
      const kind = text[index + name.length] === '(' ? 'call' : other;
      return { name, kind, line: row + 1, column: index + 1, scope: 0, isGuess: true };
    }),
  );
}

export function readWords(source: string, problem: string): FileUses {
  const uses = findWords(source);
  return { scopes: [{ parent: -1 }], definitions: [], uses, opened: [], passedOn: [], problem };
}
