import { groupBy } from '../../../base/text/order.ts';
import { docSummary } from '../../facts/comments.ts';
import type { CodeSymbol, SymbolKind } from '../../facts/types.ts';
import { hashTokens } from '../../lexing/fingerprint.ts';
import { forwardedCallee } from '../../lexing/mentions.ts';
import type { Declaration } from '../../lexing/skeleton.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import { isForTests, type Preamble, readPreamble, rustSignature } from './lexicon.ts';

const ITEMS: Record<string, [keyword: string, kind: SymbolKind]> = {
  function_item: ['fn', 'function'],
  function_signature_item: ['fn', 'function'],
  struct_item: ['struct', 'struct'],
  union_item: ['union', 'struct'],
  enum_item: ['enum', 'enum'],
  trait_item: ['trait', 'trait'],
  type_item: ['type', 'type'],
  const_item: ['const', 'constant'],
  static_item: ['static', 'variable'],
  mod_item: ['mod', 'module'],
  macro_definition: ['!', 'macro'],
};
export const DECLARATIONS = [...Object.keys(ITEMS), 'impl_item'];
const COMPILER_HINTS = /^(?:allow|cfg|cfg_attr|cold|deny|derive|doc|expect|inline|must_use|repr|skip|warn)$/;

/** An `impl` or a trait, whose items are members. */
interface Owner {
  name: string;
  to: number;
  /** Sets all members' visibility: a trait's are as visible as it is, and a trait impl adds no API. */
  exported?: boolean;
  trait?: string;
}

/** The last word of each part of `from..to` between `separator`s, outside brackets and generics. */
function readNames(tokens: Tokens, from: number, to: number, separator: string): string[] {
  const names = [''];
  let depth = 0;
  for (let index = from; index < to && !tokens.is(index, 'where'); index = tokens.after(index)) {
    if (tokens.is(index, '<')) depth++;
    else if (tokens.is(index, '>') && !tokens.is(index - 1, '-')) depth--;
    else if (depth > 0 || tokens.is(index - 1, "'")) continue;
    else if (tokens.is(index, separator)) names.push('');
    else if (tokens.isWord(index) && !/^(dyn|mut|const)$/.test(tokens.text(index)))
      names[names.length - 1] = tokens.text(index);
  }
  return names;
}

function readImpl(tokens: Tokens, { from, to }: Declaration): Owner {
  const header = tokens.find('impl', from, to) + 1;
  const body = tokens.partner(to - 1);
  const [first = '', second] = readNames(tokens, header, body, 'for');
  if (second === undefined) return { name: first, to };
  const name =
    second || rustSignature(tokens, tokens.find('for', header, body) + 1, tokens.find('where', header, body));
  return {
    name,
    to,
    exported: false,
    ...(!tokens.is(tokens.find('!', header, body), '!') && { trait: first }),
  };
}

function readItemDoc(tokens: Tokens, preamble: Preamble, item: number): string | undefined {
  const texts: string[] = [];
  for (let index = preamble.from; index <= item; index = tokens.after(index)) {
    for (const { text } of tokens.commentsBefore(index))
      if (/^\/(\/\/(?!\/)|\*\*)/.test(text)) texts.push(text);
  }
  return texts.length > 0 ? docSummary(texts.join('\n')) : undefined;
}

/** The names before a colon in the brackets that open at `opener`: parameters, or fields. */
function readLabels(tokens: Tokens, opener: number): string[] {
  const labels: string[] = [];
  for (let index = opener + 1; index < tokens.partner(opener); index = tokens.after(index)) {
    if (tokens.isWord(index) && tokens.is(index + 1, ':') && !tokens.is(index + 2, ':'))
      labels.push(tokens.text(index));
  }
  return labels;
}

function addBody(tokens: Tokens, symbol: CodeSymbol, name: number, body: number): void {
  const end = tokens.partner(body);
  symbol.body = hashTokens(tokens, body + 1, end);
  const parameters = readLabels(tokens, tokens.find('(', name, body));
  const callee = forwardedCallee(tokens, body + 1, tokens.is(end - 1, ';') ? end - 1 : end, parameters);
  // `Some(x)` and `Error::Io(e)` build a value rather than call a function.
  if (callee && !/(^|:)[A-Z]\w*$/.test(callee)) symbol.forwardsTo = callee;
}

function headerEnd(tokens: Tokens, { from, to }: Declaration, kind: SymbolKind, name: number): number {
  if (kind === 'macro') return name + 1;
  if (kind === 'constant' || kind === 'variable') return tokens.find('=', from, to - 1);
  return tokens.is(to - 1, '}') ? tokens.partner(to - 1) : to - 1;
}

function readSymbol(
  tokens: Tokens,
  declaration: Declaration,
  preamble: Preamble,
  owner: Owner | undefined,
): CodeSymbol {
  const { type, from, to } = declaration;
  const [keyword, kind] = ITEMS[type] as [string, SymbolKind];
  let name = tokens.find(keyword, from, to) + 1;
  if (tokens.is(name, 'mut')) name++;
  if (tokens.is(name + 1, '#')) name += 2;
  const end = headerEnd(tokens, declaration, kind, name);
  const symbol: CodeSymbol = {
    name: tokens.text(name),
    kind: owner && kind === 'function' ? 'method' : kind,
    exported:
      owner?.exported ??
      (preamble.isPublic || preamble.attributes.some((text) => text.startsWith('macro_export'))),
    signature: rustSignature(tokens, from, end),
    line: tokens.line(from),
    endLine: tokens.endLine(to - 1),
  };
  const doc = readItemDoc(tokens, preamble, from);
  const decorators = preamble.attributes
    .map((text) => text.match(/^(?:\w+::)*(\w+)/)?.[1] ?? 'doc')
    .filter((attribute) => !COMPILER_HINTS.test(attribute));
  if (owner) symbol.parent = owner.name;
  if (doc) symbol.doc = doc;
  if (decorators.length > 0) symbol.decorators = decorators;
  if (type === 'function_item') addBody(tokens, symbol, name, end);
  const fields = kind === 'struct' && tokens.is(end, '{') ? readLabels(tokens, end) : [];
  if (fields.length > 0) symbol.fields = fields;
  if (kind === 'trait') addBases(symbol, readNames(tokens, name + 1, end, '+'));
  return symbol;
}

function addBases(symbol: CodeSymbol, names: readonly (string | undefined)[]): void {
  const bases = new Set([...(symbol.bases ?? []), ...names.filter((name): name is string => Boolean(name))]);
  if (bases.size > 0) symbol.bases = [...bases];
}

/** The items outside test code. Those of an inline module count as the file's own. */
export function readRustSymbols(tokens: Tokens, declarations: readonly Declaration[]): CodeSymbol[] {
  const symbols: CodeSymbol[] = [];
  const impls: Owner[] = [];
  let owner: Owner | undefined;
  let testsEnd = 0;
  for (const declaration of declarations) {
    const { type, from, to } = declaration;
    if (from < testsEnd) continue;
    if (owner && from >= owner.to) owner = undefined;
    const preamble = readPreamble(tokens, from);
    if (isForTests(preamble)) testsEnd = to;
    else if (type === 'impl_item') {
      owner = readImpl(tokens, declaration);
      impls.push(owner);
    } else if (!(type === 'mod_item' && tokens.is(to - 1, ';')) && !(type === 'type_item' && owner?.trait)) {
      const symbol = readSymbol(tokens, declaration, preamble, owner);
      if (symbol.name !== '_') symbols.push(symbol);
      if (type === 'trait_item') owner = { name: symbol.name, to, exported: symbol.exported };
    }
  }
  const implsByType = groupBy(impls, ({ name }) => name);
  for (const symbol of symbols) {
    if (!symbol.parent) addBases(symbol, implsByType.get(symbol.name)?.map(({ trait }) => trait) ?? []);
  }
  return symbols;
}
