// Edits to one declaration, made on its text. Each gives undefined where it does not apply.

import { escapeRegex } from '../../core/base/text/compose.ts';
import { extName } from '../../core/base/text/path.ts';
import type { CodeSymbol } from '../../core/syntax/facts/types.ts';

export type Edit = (text: string, symbol: CodeSymbol, path: string) => string | undefined;

const PARAMETERS: Record<string, string> = {
  '.ts': 'seeded: number',
  '.tsx': 'seeded: number',
  '.py': 'seeded: int',
  '.go': 'seeded int',
  '.java': 'int seeded',
  '.rs': 'seeded: u8',
};
const RECEIVER = /^\s*(&?(mut )?self|cls|this: [^,)]+)\s*(?=[,)])/;

const findLineStart = (text: string, line: number): number =>
  text
    .split('\n')
    .slice(0, line - 1)
    .reduce((sum, { length }) => sum + length + 1, 0);

/** Where the name stands in its declaration. */
function findName(text: string, { name, line, endLine }: CodeSymbol): number | undefined {
  const start = findLineStart(text, line);
  const declared = new RegExp(
    `(?<![\\w$.@]|func \\(\\w+ \\*?)${escapeRegex(name)}(?=\\s*[(<[=:{]| (struct|interface|extends|implements))`,
  );
  const found = declared.exec(text.slice(start, findLineStart(text, endLine + 1)));
  return found ? start + found.index : undefined;
}

const splice = (text: string, at: number, added: string): string =>
  text.slice(0, at) + added + text.slice(at);

/** Just after the bracket that closes the one at `open`. */
function skipBrackets(text: string, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    if (text[at] === '(') depth++;
    if (text[at] === ')' && --depth === 0) return at + 1;
  }
  return text.length;
}

export const rename: Edit = (text, symbol) => {
  const at = findName(text, symbol);
  return at === undefined ? undefined : splice(text, at + symbol.name.length, 'Seeded');
};

export const removeWhole: Edit = (text, { line, endLine }) => {
  const before = text.slice(0, findLineStart(text, line)).replace(/(^\s*(@|#\[).*\n)+$(?![\s\S])/m, '');
  return before + text.slice(findLineStart(text, endLine + 1));
};

/** First, so that it is required whatever follows. */
export const addParameter: Edit = (text, symbol, path) => {
  const [at, parameter] = [findName(text, symbol), PARAMETERS[extName(path)]];
  if (at === undefined || !parameter || !symbol.body || !symbol.signature.includes('(')) return undefined;
  const open = text.indexOf('(', at) + 1;
  const receiver = RECEIVER.exec(text.slice(open))?.[0];
  if (receiver) return splice(text, open + receiver.length, `, ${parameter}`);
  return splice(text, open, /^\s*\)/.test(text.slice(open)) ? parameter : `${parameter}, `);
};

/** As the first statement, in TypeScript or Python. */
export const addThrow: Edit = (text, symbol, path) => {
  const at = findName(text, symbol);
  if (at === undefined || !symbol.body || symbol.endLine === symbol.line) return undefined;
  const close = skipBrackets(text, text.indexOf('(', at));
  const isPython = extName(path) === '.py';
  const opening = (isPython ? /^[^\n]*:\n+( +)/ : /^[^\n]*(?<![:|&<(] ?)\{\n( +)/).exec(text.slice(close));
  if (!opening || close > findLineStart(text, symbol.endLine)) return undefined;
  const statement = isPython ? 'raise RuntimeError("seeded")' : "throw new Error('seeded');";
  return splice(text, close + opening[0].length, `${statement}\n${opening[1]}`);
};
