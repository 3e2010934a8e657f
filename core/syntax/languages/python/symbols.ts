import { countLines } from '../../../base/text/decode.ts';
import { docSummary } from '../../facts/comments.ts';
import type { CodeSymbol, SymbolKind } from '../../facts/types.ts';
import { unquote } from '../../lexing/literals.ts';
import { commentAbove, forwardedCallee } from '../../lexing/mentions.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import { pythonSignature } from './signature.ts';
import { isDocstring, type Statement } from './statements.ts';

/** A statement that the grammar takes for a declaration, by its position in the list. */
export interface Defined {
  type: string;
  at: number;
}

export function readDocstring(tokens: Tokens, statement: Statement | undefined): string | undefined {
  if (!statement || !isDocstring(tokens, statement)) return undefined;
  return docSummary(unquote(tokens.text(statement.from)));
}

/** The last word of the dotted name that starts here. */
function simpleName(tokens: Tokens, from: number): string {
  let index = from;
  while (tokens.is(index + 1, '.')) index += 2;
  return tokens.text(index);
}

function readDecorators(tokens: Tokens, statements: readonly Statement[], at: number): string[] {
  const names: string[] = [];
  for (let above = at - 1; tokens.is(statements[above]?.from ?? -1, '@'); above--) {
    names.push(simpleName(tokens, (statements[above] as Statement).from + 1));
  }
  return names.reverse();
}

/** What lies between the commas of a header's parentheses. */
function headerArguments(tokens: Tokens, { from, to }: Statement): [number, number][] {
  const opener = tokens.find('(', from, to);
  return opener < to ? tokens.split(opener + 1, tokens.partner(opener)) : [];
}

function readBases(tokens: Tokens, header: Statement): string[] {
  return headerArguments(tokens, header)
    .filter(([start]) => tokens.isWord(start) && !tokens.is(start + 1, '=') && !tokens.is(start, 'object'))
    .map(([start]) => simpleName(tokens, start));
}

function readCallee(tokens: Tokens, statements: readonly Statement[], at: number): string | undefined {
  const header = statements[at] as Statement;
  const first = statements[at + 1];
  const only = first && isDocstring(tokens, first) ? statements[at + 2] : first;
  if (only?.parent !== header || only.to !== header.blockEnd) return undefined;
  const parameters = headerArguments(tokens, header)
    .map(([start]) =>
      tokens.text(tokens.is(start, '*') ? start + (tokens.is(start + 1, '*') ? 2 : 1) : start),
    )
    .filter((name) => name !== 'self' && name !== 'cls' && /^\w/.test(name));
  let from = only.from;
  while (tokens.is(from, 'return') || tokens.is(from, 'await') || tokens.ignored[from]) from++;
  return forwardedCallee(tokens, from, only.to - (tokens.ignored[only.to - 1] ?? 0), parameters);
}

type Described = Omit<CodeSymbol, 'exported' | 'line' | 'endLine'>;

function describeDefinition(
  tokens: Tokens,
  statements: readonly Statement[],
  at: number,
  inClass: boolean,
): Described {
  const header = statements[at] as Statement;
  const decorators = readDecorators(tokens, statements, at);
  const isProperty = decorators.some((name) => /(^|_|abstract)property$/.test(name));
  const symbol: Described = {
    name: tokens.text(header.from + (tokens.is(header.from, 'async') ? 2 : 1)),
    kind: inClass ? (isProperty ? 'property' : 'method') : 'function',
    signature: pythonSignature(tokens, header.from, header.to - 1),
  };
  const doc = readDocstring(tokens, statements[at + 1]);
  if (doc) symbol.doc = doc;
  const first = statements[at + 1];
  if (first?.parent === header && isDocstring(tokens, first))
    symbol.prefaceLines = countLines(tokens.text(first.from));
  if (decorators.length > 0) symbol.decorators = decorators;
  if (header.keyword === 'def') {
    const callee = readCallee(tokens, statements, at);
    if (callee) symbol.forwardsTo = callee;
    return symbol;
  }
  const bases = readBases(tokens, header);
  if (bases.length > 0) symbol.bases = bases;
  const isEnum = bases.some((base) => /^(Int|Str)?(Enum|Flag)$/.test(base));
  symbol.kind = isEnum ? 'enum' : bases.includes('Protocol') ? 'interface' : 'class';
  return symbol;
}

/** The names that an assignment binds: `a`, `a: int`, `a, b` or `a = b`, and never `a.b` or `a[0]`. */
function readTargets(tokens: Tokens, { from, to }: Statement): number[] {
  if (tokens.is(from + 1, ':')) return [from];
  const targets: number[] = [];
  let pending: number[] = [];
  for (let index = from; index < to && !tokens.isOperator(index, '=='); index++) {
    if (tokens.is(index, '=')) {
      targets.push(...pending);
      pending = [];
    } else if (tokens.isWord(index) && !tokens.isWord(index + 1)) {
      if (!/^[=,)\]]$/.test(tokens.text(index + 1))) break;
      pending.push(index);
    } else if (!/^[,*()[\]]$/.test(tokens.text(index))) break;
  }
  return targets;
}

/** A value is no part of a signature, but the class or factory that makes it says what it is. */
function variableSignature(tokens: Tokens, { from, to }: Statement, name: number): string {
  const equals = tokens.find('=', from, to);
  if (tokens.is(name + 1, ':')) return pythonSignature(tokens, name, equals);
  const wrapped = tokens.ignored[equals + 1] ?? 0;
  const opener = tokens.partner(to - 1 - wrapped);
  const isCall = equals === name + 1 && opener > equals + 1 && opener < equals + 8 && tokens.is(opener, '(');
  const callee = isCall ? pythonSignature(tokens, equals + 1, opener) : '';
  return /^[\w.]+$/.test(callee) && name === from ? `${tokens.text(name)} = ${callee}(…)` : tokens.text(name);
}

function describeVariables(
  tokens: Tokens,
  statements: readonly Statement[],
  at: number,
  inClass: boolean,
): Described[] {
  const statement = statements[at] as Statement;
  // Of a class's attributes only the annotated are kept: they are its fields.
  if (inClass && !tokens.is(statement.from + 1, ':')) return [];
  const next = statements[at + 1];
  const comment = commentAbove(tokens, statement.from).replace(/^#:/gm, '#');
  const doc =
    (next?.depth === statement.depth && readDocstring(tokens, next)) || (comment && docSummary(comment));
  return readTargets(tokens, statement).flatMap((target) => {
    const name = tokens.text(target);
    if (name === '_' || name === '__all__') return [];
    const signature = variableSignature(tokens, statement, target);
    let kind: SymbolKind = /^[A-Z_][A-Z\d_]+$/.test(name) ? 'constant' : 'variable';
    if (/(: (\w+\.)?TypeAlias|\b(TypeVar|NewType|ParamSpec)\(…\))$/.test(signature)) kind = 'type';
    return [{ name, kind: inClass ? 'property' : kind, signature, ...(doc ? { doc } : {}) }];
  });
}

function describe(
  tokens: Tokens,
  statements: readonly Statement[],
  { type, at }: Defined,
  inClass: boolean,
): Described[] {
  if (type === 'assignment') return describeVariables(tokens, statements, at, inClass);
  if (type !== 'type_alias_statement') return [describeDefinition(tokens, statements, at, inClass)];
  const { from, to } = statements[at] as Statement;
  if (!tokens.isWord(from + 1)) return [];
  return [{ name: tokens.text(from + 1), kind: 'type', signature: pythonSignature(tokens, from, to) }];
}

/** The class that holds a statement; `script` where its names are only a script's working variables. */
function findScope(statement: Statement, entry: Statement | undefined): Statement | 'script' | undefined {
  for (let block = statement.parent; block; block = block.parent) {
    if (block.keyword === 'class') return block;
    if (block === entry || block.keyword === 'for' || block.keyword === 'while') return 'script';
  }
  return undefined;
}

const isPrivate = (name: string): boolean => name.startsWith('_') && !/^__.+__$/.test(name);

/** One symbol for each name, with its statement. Overloads give way to their implementation. */
export function readPythonSymbols(
  tokens: Tokens,
  statements: readonly Statement[],
  declarations: readonly Defined[],
  module: { listed: ReadonlySet<string>; entry: Statement | undefined },
): Map<CodeSymbol, Statement> {
  const symbols = new Map<CodeSymbol, Statement>();
  const byName = new Map<string, CodeSymbol>();
  const classes = new Map<Statement | string, CodeSymbol>();
  for (const declaration of declarations) {
    const statement = statements[declaration.at] as Statement;
    const scope = findScope(statement, module.entry);
    const owner = scope && classes.get(scope);
    if (scope === 'script' ? !statement.keyword : scope && !owner) continue;
    for (const described of describe(tokens, statements, declaration, owner !== undefined)) {
      const { name } = described;
      const key = owner ? `${owner.line}.${name}` : name;
      const earlier = byName.get(key);
      if (earlier && !replaces(described, earlier)) continue;
      if (earlier) symbols.delete(earlier);
      const symbol = described as CodeSymbol;
      if (owner) symbol.parent = owner.name;
      symbol.exported = owner
        ? owner.exported && !isPrivate(name)
        : !isPrivate(name) || module.listed.has(name);
      symbol.line = tokens.line(statement.from);
      symbol.endLine = tokens.endLine(statement.blockEnd - 1);
      byName.set(key, symbol);
      symbols.set(symbol, statement);
      if (statement.keyword === 'class') classes.set(statement, symbol);
    }
  }
  return symbols;
}

function replaces(later: Described, earlier: CodeSymbol): boolean {
  if (earlier.decorators?.includes('overload')) return !later.decorators?.includes('overload');
  return earlier.kind === 'variable' && (later.kind === 'function' || later.kind === 'class');
}
