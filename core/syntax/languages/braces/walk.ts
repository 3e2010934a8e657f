import type { Node } from 'web-tree-sitter';
import { docSummary } from '../../facts/comments.ts';
import type { CodeSymbol, SymbolKind } from '../../facts/types.ts';
import { hashTokens } from '../../lexing/fingerprint.ts';
import { commentAbove } from '../../lexing/mentions.ts';
import { oneLine } from '../../lexing/signature.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import type { Dialect, Enclosure, FileState, Named, Site } from './dialect.ts';
import { afterGroup, forwardingTarget, headerEnd, lastOfName, readBases } from './header.ts';
import { DECORATION, type Outline } from './outline.ts';

const MAX_DEPTH = 100;
const TYPES: ReadonlySet<SymbolKind> = new Set(['class', 'interface', 'struct', 'trait', 'enum']);
const DATA: ReadonlySet<SymbolKind> = new Set(['property', 'variable', 'constant']);

// An enum names its underlying type where a class names its bases.
const isNoPrimitive = (name: string): boolean =>
  !/^(?:u?(?:int\w*|long|short)|s?byte|char|bool|string|(?:un)?signed)$/.test(name);

export function isTypeKind(kind: SymbolKind | undefined): boolean {
  return kind === 'type' || (kind !== undefined && TYPES.has(kind));
}

function readDecorators(tokens: Tokens, omitted: Uint8Array, from: number, to: number): string[] {
  const names = new Set<string>();
  for (let at = from; at < to; at++) {
    if (omitted[at] !== DECORATION) continue;
    if (tokens.is(at, '(')) at = tokens.partner(at);
    else if (tokens.is(at, '<')) at = afterGroup(tokens, at) - 1;
    else if (tokens.isWord(at)) {
      at = lastOfName(tokens, at);
      if (!tokens.is(at + 1, ':')) names.add(tokens.text(at));
    }
  }
  return [...names];
}

/** Reads the symbols out of a parsed skeleton, by a dialect's table. */
export class DeclarationWalk {
  private readonly dialect: Dialect;
  private readonly outline: Outline;
  private readonly file: FileState;

  constructor(dialect: Dialect, outline: Outline, file: FileState) {
    this.dialect = dialect;
    this.outline = outline;
    this.file = file;
  }

  visitChildren(parent: Node, scope: Enclosure, depth = 0): void {
    if (depth > MAX_DEPTH) return;
    const { skeleton } = this.outline;
    for (const node of parent.namedChildren) {
      const { type } = node;
      if (type === 'ERROR') this.visitChildren(node, scope, depth + 1);
      const rule = this.dialect.rules[type];
      if (!rule) continue;
      const from = scope.from ?? skeleton.first(node);
      const to = Math.max(skeleton.past(node), from + 1);
      const site: Site = { node, from, to, tokens: skeleton.tokens, skeleton, scope, file: this.file };
      rule.read?.(site);
      if (rule.enter) this.visitChildren(node, rule.enter(site), depth + 1);
      const declared = rule.declares?.(site) ?? [];
      for (const named of declared) {
        const owner = this.declare(site, named, declared[0] ?? named);
        if (owner && TYPES.has(owner.kind)) this.visitChildren(node, { owner, hidden: false }, depth + 1);
      }
    }
  }

  private declare(site: Site, named: Named, first: Named): CodeSymbol | undefined {
    const { tokens, scope, file } = site;
    if (named.name === undefined && !tokens.isWord(named.at) && !tokens.isString(named.at)) return undefined;
    const name = named.name ?? tokens.text(named.at).replace(/^`|`$/g, '');
    file.inert[named.at] = 1;
    if (!isTypeKind(file.declared.get(name))) file.declared.set(name, named.kind);
    const modifiers: string[] = [];
    for (let at = site.from; at < first.at; at = tokens.after(at)) {
      if (tokens.isWord(at)) modifiers.push(tokens.text(at));
    }
    const isReachable = !scope.hidden && scope.owner?.exported !== false;
    const exported = isReachable && this.dialect.isVisible(modifiers, site, named);
    const parent = named.parent ?? scope.owner?.name;
    if (!exported && parent && DATA.has(named.kind)) return undefined;
    const kind = parent && named.kind === 'function' ? 'method' : named.kind;
    const symbol: CodeSymbol = { name, kind, exported, signature: '', line: 0, endLine: 0 };
    if (parent) symbol.parent = parent;
    this.describe(symbol, site, named, first);
    if (this.dialect.isEntry?.(symbol)) file.entry ??= symbol.line;
    file.symbols.push(symbol);
    return symbol;
  }

  private describe(symbol: CodeSymbol, site: Site, named: Named, first: Named): void {
    const { tokens } = site;
    const [from, to] = named.range ?? [site.from, site.to];
    let start = from;
    while (this.outline.omitted[start - 1] === DECORATION && this.belongsTo(start - 1)) start--;
    const afterName = named.past ?? named.at + 1;
    const isData = DATA.has(symbol.kind);
    const limit = isData ? this.declaratorEnd(afterName, to) : this.initializersStart(symbol, afterName, to);
    const end = headerEnd(tokens, afterName, limit, isTypeKind(symbol.kind));
    symbol.line = tokens.line(start);
    symbol.endLine = tokens.endLine(Math.min(to, tokens.count) - 1);
    symbol.signature =
      isData && named !== first && !named.range
        ? `${this.signature(from, first.at)} ${this.signature(named.at, end)}`.replace('$ ', '$')
        : this.signature(from, end);
    const doc = this.docAbove(start) ?? (start < from ? this.docAbove(from) : undefined);
    if (doc) symbol.doc = doc;
    const decorators = readDecorators(tokens, this.outline.omitted, start, named.at);
    if (decorators.length > 0 && !this.dialect.hasMacros) symbol.decorators = decorators;
    const bases = TYPES.has(symbol.kind) ? readBases(tokens, afterName, end).filter(isNoPrimitive) : [];
    if (bases.length > 0) symbol.bases = [...new Set(bases)];
    if (symbol.kind === 'function' || symbol.kind === 'method') this.describeBody(symbol, afterName, end, to);
  }

  private describeBody(symbol: CodeSymbol, afterName: number, end: number, to: number): void {
    const { tokens } = this.outline.skeleton;
    if (end >= to || tokens.is(end, ';')) return;
    if (tokens.is(end, '=') && this.dialect.hasMacros) return;
    symbol.body = hashTokens(tokens, end, to);
    const target = forwardingTarget(tokens, tokens.find('(', afterName, end), end, to);
    if (target && symbol.name !== 'constructor') symbol.forwardsTo = target;
  }

  /** A macro that stands alone above a declaration is no part of it. */
  private belongsTo(decoration: number): boolean {
    const { tokens } = this.outline.skeleton;
    return !this.dialect.hasMacros || tokens.line(decoration) === tokens.line(decoration + 1);
  }

  private initializersStart({ name }: CodeSymbol, from: number, to: number): number {
    if (name !== 'constructor' || !this.dialect.hasInitializers) return to;
    return this.outline.skeleton.tokens.find(':', from, to);
  }

  private declaratorEnd(from: number, to: number): number {
    const { tokens } = this.outline.skeleton;
    let at = from;
    while (at < to && !tokens.is(at, ',') && !tokens.is(at, '=')) at = afterGroup(tokens, at);
    return Math.min(at, to);
  }

  private signature(from: number, to: number): string {
    const { omitted, skeleton } = this.outline;
    const { tokens } = skeleton;
    for (let at = from; at < to; at++) {
      if (tokens.is(at, '{')) tokens.ignored.fill(1, at + 1, tokens.partner(at));
      if (omitted[at] === DECORATION || tokens.source.charAt(tokens.start(at)) === '#')
        tokens.ignored[at] = 1;
    }
    return oneLine(tokens, from, to, this.dialect.spacing, ({ text }) => this.dialect.spell?.(text) ?? text);
  }

  private docAbove(start: number): string | undefined {
    const comment = commentAbove(this.outline.skeleton.tokens, start);
    if (!comment) return undefined;
    if (this.dialect.plainDocs) return docSummary(comment);
    const marker = comment.search(/^(?:\/\*\*|\/\/\/)/m);
    return marker === -1 ? undefined : docSummary(comment.slice(marker).replace(/\*\/[\s\S]*/, '*/'));
  }
}
