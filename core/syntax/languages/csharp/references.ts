import type { Tokens } from '../../lexing/tokens.ts';
import type { FileState } from '../braces/dialect.ts';
import { afterGroup } from '../braces/header.ts';
import { chainsInHoles } from '../braces/interpolation.ts';
import { dottedChain, References, startsUpper } from '../braces/references.ts';
import { isTypeKind } from '../braces/walk.ts';

const BEFORE_TYPE = new Set(['new', 'is', 'as', 'stackalloc']);
const TAKES_TYPE = new Set(['typeof', 'default', 'sizeof', 'catch']);
const AFTER_VALUE = new Set([
  'is',
  'as',
  'in',
  'switch',
  'with',
  'and',
  'or',
  'when',
  'select',
  'where',
  'orderby',
  'equals',
  'into',
  'by',
  'on',
  'join',
  'let',
  'from',
  'group',
  'ascending',
  'descending',
]);
const IN_TYPE_ARGUMENTS = /^[,.?:()[\]<>]$/;

/** Marks the tokens that lie where only types can: type arguments, base lists and attribute names. */
function typeContexts(tokens: Tokens): Uint8Array {
  const marked = new Uint8Array(tokens.count + 1);
  for (let at = 0; at < tokens.count; at++) {
    if (tokens.is(at, '<') && tokens.isWord(at - 1) && !marked[at]) {
      const end = afterGroup(tokens, at);
      let inner = at;
      while (inner < end && (tokens.isWord(inner) || IN_TYPE_ARGUMENTS.test(tokens.text(inner)))) inner++;
      if (inner === end) marked.fill(1, at, end);
    } else if (tokens.is(at, ':') && startsBaseList(tokens, at)) {
      for (let next = at; next < at + 200 && !/^[{;=]?$/.test(tokens.text(next)); next = tokens.after(next)) {
        if (tokens.isWord(next)) marked[next] = 1;
      }
    }
  }
  return marked;
}

function startsBaseList(tokens: Tokens, colon: number): boolean {
  let at = tokens.is(colon - 1, ')') ? tokens.partner(colon - 1) - 1 : colon - 1;
  if (tokens.is(at, '>')) {
    while (at > colon - 400 && at > 0 && !tokens.is(at, '<')) at--;
    at--;
  }
  return /^(?:class|struct|interface|record|where)$/.test(tokens.text(at - 1));
}

function isAttribute(tokens: Tokens, at: number, past: number): boolean {
  if (!/^[(\],]$/.test(tokens.text(past))) return false;
  let before = at - 1;
  while (tokens.is(before, ',') && before > at - 100) {
    before = tokens.is(before - 1, ')') ? tokens.partner(before - 1) - 2 : before - 2;
  }
  if (tokens.is(before, ':')) before -= 2;
  if (!tokens.is(before, '[')) return false;
  const next = tokens.partner(before) + 1;
  const startsHere = !tokens.isWord(before - 1) && !/^[)=?!]$/.test(tokens.text(before - 1));
  return startsHere && (tokens.isWord(next) || tokens.is(next, '[') || next === tokens.count);
}

/** Whether the name `at..past` stands where only a type can. A property or local often has a type's name. */
function isTypePosition(tokens: Tokens, at: number, past: number): boolean {
  const before = tokens.text(at - 1);
  if (BEFORE_TYPE.has(before) || (before === '(' && TAKES_TYPE.has(tokens.text(at - 2)))) return true;
  if (tokens.is(past, '[') && /^[\],]$/.test(tokens.text(past + 1))) return true;
  const isName = (index: number): boolean =>
    (tokens.isWord(index) && !AFTER_VALUE.has(tokens.text(index))) || tokens.is(index, '@');
  if (tokens.is(past, '?')) return tokens.isWord(past + 1) && /^[{=;,)]$/.test(tokens.text(past + 2));
  const isCast =
    before === '(' && tokens.is(past, ')') && (!tokens.isWord(at - 2) || tokens.is(at - 2, 'return'));
  if (isCast) return isName(past + 1) || tokens.is(past + 1, '(');
  const isPattern =
    /^(?:case|or|not)$/.test(before) || (/^[{,]$/.test(before) && tokens.isOperator(past, '=>'));
  return isName(past) || (isPattern && past === at + 1);
}

/** The reference that a capitalised name outside any member access makes, if any. */
function toReference(tokens: Tokens, at: number, file: FileState, contexts: Uint8Array): string | undefined {
  const chain = dottedChain(tokens, at);
  const own = file.declared.get(chain[0] ?? '');
  if (isTypeKind(own)) return undefined;
  const past = at + chain.length * 2 - 1;
  const name = chain.join('.');
  const isGeneric = contexts[past] === 1 && tokens.is(past, '<');
  const next = isGeneric ? afterGroup(tokens, past) : past;
  if (isAttribute(tokens, at, next)) return `${name}[]`;
  // In `<(int Count, Item First)>` the second word of each pair names an element.
  if (contexts[at])
    return tokens.isWord(at - 1) && !/^(?:in|out)$/.test(tokens.text(at - 1)) ? undefined : name;
  if (isTypePosition(tokens, at, next) || (isGeneric && !tokens.is(next, '('))) return name;
  if (tokens.is(at - 2, 'nameof') && chain.length === 1) return own ? undefined : name;
  if (own) return undefined;
  if (chain.length > 1) return name;
  return tokens.is(next, '(') ? `${name}()` : undefined;
}

/** The names that a file uses, in the forms that `References` lists; `Name[]` marks an attribute. */
export function scanCsReferences(tokens: Tokens, file: FileState): References {
  const references = new References();
  const contexts = typeContexts(tokens);
  const opensStatics = file.imports.some(({ form }) => form?.endsWith('static'));
  const starts = file.imports.filter(({ form }) => form === 'namespace').map(({ line }) => line);
  let scope = 0;
  for (let at = 0; at < tokens.count; at++) {
    const line = tokens.line(at);
    while (line >= (starts[scope] ?? Number.POSITIVE_INFINITY)) scope++;
    if (tokens.isString(at) && (tokens.is(at - 1, '$') || tokens.is(at - 2, '$'))) {
      for (const chain of chainsInHoles(tokens.text(at))) {
        if (!file.declared.has(chain.slice(0, chain.indexOf('.')))) references.add(chain, line);
      }
    }
    const first = tokens.source.charAt(tokens.start(at));
    if (!tokens.isWord(at) || file.inert[at] || !startsUpper(first)) continue;
    if (tokens.is(at - 1, '.') && !tokens.is(at - 2, '.')) {
      const isCall = tokens.is(at + 1, '(') || (tokens.is(at + 1, '<') && contexts[at + 1] === 1);
      references.addMember(isCall ? `${tokens.text(at)}()` : tokens.text(at));
      continue;
    }
    const reference = toReference(tokens, at, file, contexts);
    if (reference) references.add(reference, line, scope ? String(scope) : '');
    else if (opensStatics && !file.declared.has(tokens.text(at))) references.addMember(tokens.text(at));
  }
  return references;
}
