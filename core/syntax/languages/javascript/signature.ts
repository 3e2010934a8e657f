import { clip } from '../../../base/text/markdown.ts';
import type { SourceFile } from './source-file.ts';
import { endsOperand, indexAt, textAt, tokenAt, tokenEnd } from './tokens.ts';

const MAX_SIGNATURE = 400;
const TIGHT_AFTER = new Set(['(', '[', '<', '.', '?.', '...', '!', '~', '@']);
const TIGHT_BEFORE = new Set([')', ']', '>', ',', '.', '?.']);
const SPACED_KEYWORDS = new Set(['async', 'new', 'readonly', 'is']);
const CONTINUES_TYPE = new Set(['extends', 'is', 'as', 'in']);
const OPTIONAL_BEFORE = new Set([':', ',', ')', ']', ';']);

const endsType = (file: SourceFile, index: number): boolean =>
  endsOperand(file.tokens, index) || ['>', 'void'].includes(textAt(file.tokens, index));

/** Members of a type literal may be parted by nothing but a line break. */
function startsMember(file: SourceFile, index: number): boolean {
  const { kind, text, start } = tokenAt(file.tokens, index);
  if (kind === 'mark' ? !/^[[(<]$/.test(text) : CONTINUES_TYPE.has(text)) return false;
  const gap = file.source.slice(tokenEnd(tokenAt(file.tokens, index - 1)), start);
  return gap.includes('\n') && endsType(file, index - 1);
}

/** `?` and `:` of a conditional are spaced; those of an optional member and an annotation are not. */
function isConditional(file: SourceFile, index: number): boolean {
  const next = tokenAt(file.tokens, index + 1);
  if (OPTIONAL_BEFORE.has(next.text)) return false;
  const member = textAt(file.tokens, index - 1);
  const isMethod =
    (next.text === '(' || next.text === '<') && next.start === tokenEnd(tokenAt(file.tokens, index));
  return !(isMethod && /^[\w$\]]/.test(member));
}

function isSpaced(file: SourceFile, index: number, last: string): boolean {
  const text = textAt(file.tokens, index);
  if (last === ',') return true;
  if (last === '' || TIGHT_AFTER.has(last) || TIGHT_BEFORE.has(text)) return false;
  if (last.endsWith('${') || (text[0] === '}' && text.length > 1) || (last === '{' && text === '}'))
    return false;
  if (last === '-' || last === '+') return endsType(file, index - 2);
  if (last === '*') return textAt(file.tokens, index - 2) === 'function' || endsType(file, index - 2);
  if (text === '*') return last !== 'function';
  if (text === '!') return textAt(file.tokens, index + 1) !== ':' && !endsOperand(file.tokens, index);
  if (text !== '(' && text !== '[' && text !== '<') return true;
  if (last === '?') return isConditional(file, index - 1);
  const isName = tokenAt(file.tokens, index - 1).kind === 'word' && /^(?:delete|default|of|in)$/.test(last);
  return SPACED_KEYWORDS.has(last) || !(isName || endsType(file, index - 1));
}

/** The token's text in a signature, where a parameter list keeps its parentheses and members their commas. */
function spellToken(file: SourceFile, index: number): string {
  const { tokens, canonical } = file;
  const { text, partner } = tokenAt(tokens, index);
  if (text === ',' || text === ';') return /^[)\]}>]$/.test(textAt(tokens, index + 1)) ? '' : ',';
  if (text === '(' || text === ')') {
    const open = Math.min(index, partner);
    const after = textAt(tokens, Math.max(index, partner) + 1);
    const isBranch = textAt(tokens, open - 1) === '?' && isConditional(file, open - 1);
    if (after === '=>' || (after === ':' && !isBranch) || textAt(tokens, open - 1) === '>') return text;
    if (tokenAt(tokens, open - 1).kind === 'word' && !textAt(tokens, open - 1).startsWith('extends'))
      return text;
  }
  return canonical[index] ?? '';
}

/** The code between two offsets on one line, spaced by rule and not as it was written. */
export function render(file: SourceFile, start: number, end: number): string {
  const { tokens } = file;
  const first = indexAt(tokens, start);
  const open: string[] = [];
  let line = '';
  let last = '';
  for (let index = first; line.length <= MAX_SIGNATURE; index++) {
    const token = tokens[index];
    if (!token || token.start >= end) break;
    if (index > first && open.at(-1) === '{' && startsMember(file, index)) {
      line += ',';
      last = ',';
    }
    if (token.partner > index) open.push(token.text);
    else if (token.partner !== -1) open.pop();
    let text = spellToken(file, index);
    if (text === '') continue;
    let spaced = text !== ',' && isSpaced(file, index, last);
    if (text === '?') {
      spaced = isConditional(file, index);
      if (spaced) open.push('?');
    } else if (text === ':') spaced = open.at(-1) === '?' && open.pop() !== undefined;
    else if (
      token.kind === 'word' &&
      textAt(tokens, index + 1) === '=>' &&
      textAt(tokens, index - 1) !== ':' &&
      /^(?:|=|async|default|\(|,)$/.test(last)
    ) {
      text = `(${text})`;
    }
    line += spaced ? ` ${text}` : text;
    last = text;
  }
  return line.replace(/\s+/g, ' ').replace(/,$/, '');
}

export const clipSignature = (text: string): string => clip(text, MAX_SIGNATURE);
