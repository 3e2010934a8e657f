import type { Node } from 'web-tree-sitter';
import { docSummary } from '../../facts/comments.ts';
import type { CodeSymbol, SymbolKind } from '../../facts/types.ts';
import { hashTokens } from '../../lexing/fingerprint.ts';
import { commentAbove, forwardedCallee } from '../../lexing/mentions.ts';
import { oneLine, type Spacing, usualSpacing } from '../../lexing/signature.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import { joined, lastOfName } from '../braces/header.ts';
import { singleQuoted } from '../braces/interpolation.ts';

const MAX_DEPTH = 100;
const GROUPS = new Set(['body_statement', 'if', 'unless', 'then', 'else', 'elsif', 'begin', 'ERROR']);
const BLOCKS_OF_METHODS = /^(?:class_methods|included|refine|concerning)$/;

interface Scope {
  owner?: CodeSymbol;
  isPrivate: boolean;
  isSingleton?: boolean;
}

const spacing: Spacing = (pieces, at) => {
  const isSymbol = (colon: number): boolean =>
    pieces[colon]?.text === ':' && pieces[colon - 1]?.isMark === true;
  if (isSymbol(at - 1)) return false;
  return isSymbol(at) ? pieces[at - 1]?.text !== '[' : usualSpacing(pieces, at);
};

/** Walks classes and modules, never the bodies of methods. */
export class Declarations {
  readonly symbols: CodeSymbol[] = [];
  /** Marks the names being declared, which use nothing. */
  readonly inert: Uint8Array;
  private readonly tokens: Tokens;

  constructor(tokens: Tokens) {
    this.tokens = tokens;
    this.inert = new Uint8Array(tokens.count + 1);
  }

  visitChildren(parent: Node | null, scope: Scope, depth: number): void {
    if (!parent || depth > MAX_DEPTH) return;
    for (const node of parent.namedChildren) this.visit(node, scope, depth + 1);
  }

  private visit(node: Node, scope: Scope, depth: number): void {
    const { type } = node;
    if (type === 'class' || type === 'module') this.readType(node, type, depth);
    else if (type === 'method' || type === 'singleton_method')
      this.readMethod(node, scope, type === 'method');
    else if (type === 'assignment') this.readAssignment(node, scope, depth);
    else if (type === 'call' || type === 'identifier') this.readCall(node, scope, depth);
    else if (type === 'singleton_class') {
      this.visitChildren(node, { owner: scope.owner, isPrivate: false, isSingleton: true }, depth);
    } else if (GROUPS.has(type)) this.visitChildren(node, scope, depth);
  }

  private tokenRange(node: Node): [number, number] {
    return [this.tokens.indexAt(node.startIndex), this.tokens.indexAt(node.endIndex)];
  }

  private add(node: Node, name: string, kind: SymbolKind, signature: string, scope?: Scope): CodeSymbol {
    const { tokens } = this;
    const [from, to] = this.tokenRange(node);
    const line = tokens.line(from);
    const symbol: CodeSymbol = {
      name,
      kind,
      exported: !scope?.isPrivate,
      signature,
      line,
      endLine: Math.max(tokens.endLine(to - 1), line),
    };
    if (scope?.owner) symbol.parent = scope.owner.name;
    const start = from > 0 && tokens.line(from - 1) === line ? from - 1 : from;
    const doc = docSummary(
      commentAbove(tokens, start).replace(
        /^#\s*(?:!|typed:|rubocop:|frozen_string|(?:en)?coding:).*\n?/gm,
        '',
      ),
    );
    if (doc) symbol.doc = doc;
    this.symbols.push(symbol);
    return symbol;
  }

  private readType(node: Node, kind: 'class' | 'module', depth: number): void {
    const { tokens } = this;
    const [from] = this.tokenRange(node);
    const last = lastOfName(tokens, tokens.isOperator(from + 1, '::') ? from + 3 : from + 1);
    this.inert.fill(1, from, last + 1);
    const baseFrom = tokens.isOperator(last + 2, '::') ? last + 4 : last + 2;
    const base = tokens.is(last + 1, '<') ? lastOfName(tokens, baseFrom) : undefined;
    const inheritance = base === undefined ? '' : ` < ${joined(tokens, last + 2, base + 1)}`;
    const owner = this.add(
      node,
      tokens.text(last),
      kind,
      `${kind} ${joined(tokens, from + 1, last + 1)}${inheritance}`,
    );
    if (base !== undefined) owner.bases = [tokens.text(tokens.is(base - 1, '.') ? base - 2 : base)];
    const first = this.symbols.length;
    this.visitChildren(node.childForFieldName('body'), { owner, isPrivate: false }, depth);
    const inner = this.symbols.slice(first);
    // A module that only wraps other types is a namespace, which many files reopen.
    const isWrapper = inner.length > 0 && !owner.bases && !inner.some(({ parent }) => parent === owner.name);
    if (isWrapper) owner.exported = false;
  }

  private readMethod(node: Node, scope: Scope, isPlain: boolean): void {
    const { tokens } = this;
    const nameNode = node.childForFieldName('name');
    if (!nameNode) return;
    const [nameFrom, nameTo] = this.tokenRange(nameNode);
    const list = node.childForFieldName('parameters');
    const [listFrom, listTo] = list ? this.tokenRange(list) : [nameTo, nameTo];
    const inset = list && tokens.is(listFrom, '(') ? 1 : 0;
    const parameters = oneLine(tokens, listFrom + inset, listTo - inset, spacing, ({ text }) =>
      singleQuoted(text),
    );
    const name = joined(tokens, nameFrom, nameTo);
    const signature = `def ${isPlain && !scope.isSingleton ? '' : 'self.'}${name}${parameters && `(${parameters})`}`;
    const symbol = this.add(node, name, scope.owner ? 'method' : 'function', signature, {
      ...scope,
      isPrivate: isPlain && scope.isPrivate,
    });
    const [, to] = this.tokenRange(node);
    const [bodyFrom, bodyTo] = tokens.is(listTo, '=') ? [listTo + 1, to] : [listTo, to - 1];
    symbol.body = hashTokens(tokens, bodyFrom, bodyTo);
    const names = parameters.split(', ').flatMap((parameter) => /\w+/.exec(parameter) ?? []);
    const target = bodyTo - bodyFrom < 60 ? forwardedCallee(tokens, bodyFrom, bodyTo, names) : undefined;
    if (target && target !== 'super') symbol.forwardsTo = target;
  }

  private readAssignment(node: Node, scope: Scope, depth: number): void {
    const { tokens } = this;
    const [from] = this.tokenRange(node);
    const name = tokens.text(from);
    if (!/^[A-Z]/.test(name) || !tokens.is(from + 1, '=')) return;
    this.inert[from] = 1;
    const maker = /^(?:(?:Struct|Class|Module)\.new|Data\.define)$/.exec(
      joined(tokens, from + 2, from + 5),
    )?.[0];
    if (!maker) this.add(node, name, 'constant', name, { ...scope, isPrivate: false });
    else {
      const owner = this.add(node, name, 'class', `${name} = ${maker}`);
      const block = node.childForFieldName('right')?.childForFieldName('block') ?? null;
      this.visitChildren(block, { owner, isPrivate: false }, depth);
    }
  }

  private readCall(node: Node, scope: Scope, depth: number): void {
    const { tokens } = this;
    const [from, to] = this.tokenRange(node);
    const word = tokens.text(from);
    const { owner } = scope;
    if (!owner) return;
    const named = (): string[] => joined(tokens, from + 1, to).match(/(?<=^\(?:|,:)\w+[?!=]?/g) ?? [];
    if (/^(?:private|protected|public)$/.test(word) && to === from + 1) scope.isPrivate = word === 'private';
    else if (
      /^(?:private(?:_class_method|_constant)?|protected|public|module_function|memoize)$/.test(word)
    ) {
      const first = this.symbols.length;
      this.visitChildren(node.childForFieldName('arguments'), { ...scope, isPrivate: false }, depth);
      if (word.startsWith('private')) this.hide(owner, named(), first);
    } else if (/^attr_(?:reader|writer|accessor)$/.test(word) && !scope.isPrivate) {
      for (const name of named()) this.add(node, name, 'property', `${word} :${name}`, scope);
    } else if (word === 'scope') {
      for (const name of named().slice(0, 1)) this.add(node, name, 'method', `scope :${name}`, scope);
    } else if (/^(?:include|extend|prepend)$/.test(word) && /^[A-Z]/.test(tokens.text(to - 1))) {
      owner.bases = [...(owner.bases ?? []), tokens.text(to - 1)];
    } else if (BLOCKS_OF_METHODS.test(word)) {
      this.visitChildren(
        node.childForFieldName('block'),
        { owner, isPrivate: false, isSingleton: word === 'class_methods' },
        depth,
      );
    }
  }

  /** Makes private the members with these names, and all that were added from index `first` on. */
  private hide(owner: CodeSymbol, names: readonly string[], first: number): void {
    this.symbols.forEach((symbol, at) => {
      if (at >= first || (symbol.parent === owner.name && names.includes(symbol.name)))
        symbol.exported = false;
    });
  }
}
