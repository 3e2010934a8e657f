import type { SourceFile } from './source-file.ts';
import { endsOperand, isMember, type Token, textAt, tokenAt } from './tokens.ts';

// Handing a syntax tree from the parser to JavaScript costs many times what parsing does, and nearly
// all of a tree lies between brackets whose content is read from tokens. So the parser gets the file
// with those emptied. A pair that is missed only costs time, and so does one that breaks the syntax,
// since the file is then parsed whole.

/** The token indexes of two brackets. */
export type Pair = { open: number; close: number };

const CONTROL = new Set(['if', 'for', 'while', 'switch', 'catch', 'with', 'await']);
const ENDS_HEADER = new Set('; = const export interface namespace module enum global import'.split(' '));

/** The braces of the outermost function bodies, in order. */
export function functionBodies(tokens: readonly Token[]): Pair[] {
  const bodies: Pair[] = [];
  let header: 'class' | 'return type' | undefined;
  for (let index = 0; index < tokens.length; index++) {
    const { text, partner } = tokens[index] as Token;
    if (text === 'class' && !isMember(tokens, index)) header = 'class';
    else if (text === ':' && textAt(tokens, index - 1) === ')') header ??= 'return type';
    else if (header === 'return type' && ENDS_HEADER.has(text)) header = undefined;
    else if (text === '{' && partner > index) {
      const before = tokenAt(tokens, index - 1);
      const endsHeader = endsOperand(tokens, index - 1) || before.text === '>' || before.text === 'void';
      const follows =
        before.text === ')' ? !CONTROL.has(textAt(tokens, before.partner - 1)) : header !== undefined;
      const isBody = before.text === '=>' || (header !== 'class' && endsHeader && follows);
      if (endsHeader) header = undefined;
      if (isBody) {
        bodies.push({ open: index, close: partner });
        index = partner;
      }
    }
  }
  return bodies;
}

const NEEDS_CONTENT = new Set([...CONTROL, 'import', 'require', 'readonly', 'is']);
const BEFORE_VALUE = new Set(['=', ':', '|', '&', '?']);
const BEFORE_SIGNATURE = new Set(['{', ';', ',', '=']);
const MAX_TYPE_LIST = 800;
const MAX_TYPE_DEPTH = 12;

function isArgumentList(tokens: readonly Token[], { open, close }: Pair): boolean {
  const [before, after] = [textAt(tokens, open - 1), textAt(tokens, close + 1)];
  // After a colon, `(…) =>` may be a return type in parentheses.
  if (before === ':') return false;
  if (after === '=>' || before === '>' || (after === ':' && BEFORE_SIGNATURE.has(before))) return true;
  return endsOperand(tokens, open - 1) && !NEEDS_CONTENT.has(before);
}

function isLiteral(tokens: readonly Token[], open: number): boolean {
  const before = textAt(tokens, open - 1);
  return before === 'default' || (BEFORE_VALUE.has(before) && textAt(tokens, open - 2) !== 'exports');
}

/** The `>` that ends a long list of type parameters or arguments, or -1. */
function typeListEnd(tokens: readonly Token[], open: number): number {
  for (let index = open, depth = 0; index < open + MAX_TYPE_LIST && depth < MAX_TYPE_DEPTH; index++) {
    const { text, partner } = tokenAt(tokens, index);
    if (partner > index) index = partner;
    else if (partner !== -1 || /^(?:;|&&|\|\||>=|export|const|)$/.test(text)) break;
    else if (text === '<') depth++;
    else if (text === '>' && --depth === 0) return index > open + 6 ? index : -1;
  }
  return -1;
}

/** The source with the same offsets, and nothing between the brackets that an outline does not need. */
export function elide({ source, tokens }: SourceFile, bodies: readonly Pair[], typed: boolean): string {
  const opensBody = new Set(bodies.map(({ open }) => open));
  let hollow = '';
  for (let open = 0; open < tokens.length; open++) {
    const { text, start, partner } = tokens[open] as Token;
    const close = text === '<' && typed ? typeListEnd(tokens, open) : partner;
    if (close < open) continue;
    const isEmptied =
      text === '('
        ? isArgumentList(tokens, { open, close })
        : text === '<' || opensBody.has(open) || isLiteral(tokens, open);
    if (isEmptied) {
      hollow += source.slice(hollow.length, start + 1);
      hollow += (text === '<' ? 'T,U' : '').padEnd(tokenAt(tokens, close).start - hollow.length);
    }
    if (isEmptied || /^(?:const|let|var)$/.test(textAt(tokens, open - 1))) open = close;
  }
  return hollow + source.slice(hollow.length);
}
