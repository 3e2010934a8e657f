import { clip } from '../../../base/text/markdown.ts';
import { docSummary } from '../../facts/comments.ts';
import type { CodeSymbol, SymbolKind } from '../../facts/types.ts';
import { hashTokens } from '../../lexing/fingerprint.ts';
import { unquote } from '../../lexing/literals.ts';
import { commentAbove } from '../../lexing/mentions.ts';
import { oneLine, type Piece, type Spacing } from '../../lexing/signature.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import type { FileState } from '../braces/dialect.ts';
import { afterGroup, declarationSpacing, lastOfName, readBases } from '../braces/header.ts';
import { annotationEnd } from '../braces/rules.ts';
import { isTypeKind } from '../braces/walk.ts';
import type { DeclarationRule, Syntax } from './description.ts';
import { matchAt } from './lexer.ts';
import { findStatementEnd } from './statements.ts';

const MAX_DEPTH = 50;
const MAX_HEADER = 300;
const DATA: ReadonlySet<SymbolKind> = new Set(['property', 'variable', 'constant']);

/** A statement up to its name: annotations from `first`, modifiers from `from`, and the rule's match at `keyword`. */
interface Head {
  first: number;
  from: number;
  keyword: number;
  decorators: string[];
  rule?: DeclarationRule;
  match?: RegExpExecArray;
}

interface Scope {
  parent?: string;
  owner?: CodeSymbol;
  isHidden: boolean;
  depth: number;
}

const ARROW = /^(?:->|=>|::)$/;
const OPERATOR_PART = /^[%^+|\\!*=~{-]$/;

/** Spaces by rule, except that operators and atoms, such as `<>`, `%{}` and `:ok`, keep their spelling. */
function createSpacing(tokens: Tokens): Spacing {
  const touches = (index: number): boolean => tokens.start(index) === tokens.end(index - 1);
  const startsAtom = ({ text, index }: Piece): boolean =>
    text === ':' && touches(index + 1) && (!touches(index) || /^[([{,]$/.test(tokens.text(index - 1)));
  return (pieces, at) => {
    const [before, piece] = [pieces[at - 1], pieces[at]] as [Piece, Piece];
    if (before.text === ',' || ARROW.test(before.text) || ARROW.test(piece.text)) return true;
    if (/^[([{]$/.test(before.text) || /^[)\]}]$/.test(piece.text) || startsAtom(before)) return false;
    if (startsAtom(piece)) return true;
    const isAssignment = (before.text === '=' && !piece.isMark) || (piece.text === '=' && !before.isMark);
    if (isAssignment) return true;
    if (OPERATOR_PART.test(before.text) || OPERATOR_PART.test(piece.text) || before.text === 'private')
      return !touches(piece.index);
    return declarationSpacing(pieces, at);
  };
}

/** Finds a file's symbols by trying a language's patterns at the start of each statement outside a function. */
export class DeclarationReader {
  private readonly syntax: Syntax;
  private readonly tokens: Tokens;
  private readonly file: FileState;
  private pendingDoc?: string;

  constructor(syntax: Syntax, tokens: Tokens, file: FileState) {
    this.syntax = syntax;
    this.tokens = tokens;
    this.file = file;
  }

  readBlock(from: number, to: number, scope: Scope = { isHidden: false, depth: 0 }): void {
    const { syntax, tokens } = this;
    const startsDeclaration = (at: number): boolean => this.readHead(at).rule !== undefined;
    for (let at = from; at < to && scope.depth < MAX_DEPTH; ) {
      const head = this.readHead(at, at === from ? scope.owner?.kind : undefined);
      const end = findStatementEnd(syntax, tokens, [head.first, head.keyword, to], startsDeclaration);
      if (head.rule) this.readDeclaration(head, head.rule, end, scope);
      else this.readDocAttribute(at, scope);
      at = Math.max(end, at + 1);
    }
  }

  private readHead(first: number, opened?: SymbolKind): Head {
    const { syntax, tokens } = this;
    const head: Head = { first, from: first, keyword: first, decorators: [] };
    while (syntax.hasAnnotations && annotationEnd(tokens, head.from) > head.from) {
      head.decorators.push(tokens.text(lastOfName(tokens, head.from + 1)));
      head.from = annotationEnd(tokens, head.from);
    }
    for (head.keyword = head.from; tokens.isWord(head.keyword) || tokens.is(head.keyword, '@'); ) {
      const at = head.keyword;
      for (const rule of syntax.declarations) {
        const match =
          (!rule.opens || rule.opens === opened) && matchAt(rule.pattern, tokens.source, tokens.start(at));
        if (match) return { ...head, rule, match };
      }
      if (!syntax.modifiers?.includes(tokens.text(at))) break;
      // `private(set)`, `private[core]`
      const isQualified = tokens.partner(at + 1) > at + 1 && tokens.end(at) === tokens.start(at + 1);
      head.keyword = isQualified ? tokens.after(at + 1) : at + 1;
    }
    return head;
  }

  private readDocAttribute(at: number, { owner }: Scope): void {
    const { syntax, tokens } = this;
    const match = syntax.docAttribute && matchAt(syntax.docAttribute, tokens.source, tokens.start(at));
    const text = match ? tokens.indexAt(match.index + match[0].length) : -1;
    if (!tokens.isString(text)) return;
    tokens.ignored.fill(1, at, text + 1);
    const doc = docSummary(unquote(tokens.text(text)));
    if (!match?.groups?.own) this.pendingDoc = doc;
    else if (owner && doc) owner.doc = doc;
  }

  /** The token at which the body or the value starts. */
  private findBody({ match }: Head, afterName: number, end: number, isType: boolean): number {
    const { syntax, tokens } = this;
    if (syntax.bodyStarts.length === 0 && match)
      return Math.min(tokens.indexAt(match.index + match[0].length), end);
    for (let at = afterName; at < end; at = afterGroup(tokens, at)) {
      // A type's header may hold any of the others, as in `where T == Int`.
      const mayStart = !isType || tokens.partner(at) > at;
      if (tokens.is(at, ';') || (mayStart && syntax.bodyStarts.some((start) => tokens.is(at, start))))
        return at;
      const endsLine = tokens.line(at + 1) > tokens.line(at);
      if (isType && syntax.statements === 'indentation' && tokens.is(at, ':') && endsLine) return at;
    }
    return end;
  }

  private enter(body: number, end: number, scope: Scope): void {
    const closer = this.tokens.partner(body);
    if (closer > body || this.tokens.is(body, ':'))
      this.readBlock(body + 1, closer > body ? closer : end, { ...scope, depth: scope.depth + 1 });
  }

  private readDeclaration(head: Head, { kind, isList }: DeclarationRule, end: number, scope: Scope): void {
    const { syntax, tokens } = this;
    const { 0: text = '', index = 0, groups = {} } = head.match ?? {};
    const { name = '', parent = scope.parent } = groups as Record<string, string | undefined>;
    if (kind === 'nothing') return;
    const nameStart = head.match?.indices?.groups?.name?.[0] ?? index + text.length;
    const lead = tokens.source.slice(tokens.start(head.from), nameStart);
    const [at, afterName] = [tokens.indexAt(nameStart), tokens.indexAt(nameStart + name.length)];
    const holdsMembers = kind === 'block' || kind === 'extension' || kind === 'module' || isTypeKind(kind);
    const body = this.findBody(head, afterName, end, holdsMembers);
    const isHidden = scope.isHidden || syntax.isPrivate(name.replaceAll('`', ''), lead);
    if (kind === 'block') this.enter(body, end, scope);
    else if (kind === 'extension')
      this.enter(body, end, { ...scope, parent: name, owner: undefined, isHidden });
    else if (isList) {
      for (const [from, to] of tokens.split(at, tokens.find(';', at, end))) {
        const item = this.readHead(from).from;
        const signature = `${lead.trim()} ${this.spell(item, tokens.find('=', item, to))}`.trim();
        if (tokens.isWord(item))
          this.add({ name: tokens.text(item), kind, parent, exported: !isHidden, signature }, item, [
            from === at ? head.first : from,
            to,
          ]);
      }
    } else {
      const signature = syntax.bodyStarts.length > 0 ? this.spell(head.from, body) : normalizeHeader(text);
      const symbol = this.add({ ...this.place(name, kind, parent), exported: !isHidden, signature }, at, [
        head.first,
        end,
      ]);
      if (head.decorators.length > 0) symbol.decorators = head.decorators;
      if (symbol.kind === 'function' || symbol.kind === 'method') {
        if (body < end && !tokens.is(body, ';')) symbol.body = hashTokens(tokens, body, end, symbol.body);
      } else if (holdsMembers) {
        const bases = kind === 'type' ? [] : readBases(tokens, afterName, body);
        if (bases.length > 0) symbol.bases = bases;
        this.enter(body, end, { ...scope, parent: symbol.name, owner: symbol, isHidden });
      }
    }
  }

  private spell(from: number, to: number): string {
    return oneLine(this.tokens, from, to, createSpacing(this.tokens)).replace(/,$/, '');
  }

  private place(
    written: string,
    kind: SymbolKind,
    parent?: string,
  ): Pick<CodeSymbol, 'name' | 'kind' | 'parent'> {
    const name = written.replaceAll('`', '');
    if (!parent) return { name, kind };
    if (this.syntax.qualifiesTypes && kind !== 'type' && isTypeKind(kind))
      return { name: `${parent}.${name}`, kind };
    if (kind === 'variable') return { name, kind: 'property', parent };
    if (kind !== 'function') return { name, kind, parent };
    return { name: name === parent ? 'constructor' : name.replace(`${parent}.`, ''), kind: 'method', parent };
  }

  private add(
    declared: Omit<CodeSymbol, 'line' | 'endLine'>,
    nameToken: number,
    [first, end]: [number, number],
  ): CodeSymbol {
    const { syntax, tokens, file } = this;
    const { name, kind, parent, exported } = declared;
    const symbol: CodeSymbol = { ...declared, line: tokens.line(first), endLine: tokens.endLine(end - 1) };
    const doc = syntax.docAttribute ? this.pendingDoc : docSummary(commentAbove(tokens, first));
    this.pendingDoc = undefined;
    if (doc) symbol.doc = doc;
    file.inert[nameToken] = 1;
    if (!isTypeKind(file.declared.get(name))) file.declared.set(name, kind);
    const last = file.symbols.at(-1);
    if (syntax.hasClauses && last?.name === name && last.parent === parent && last.kind === kind)
      return Object.assign(last, { endLine: symbol.endLine, exported: last.exported || exported });
    if (exported || !parent || !DATA.has(kind)) file.symbols.push(symbol);
    return symbol;
  }
}

function normalizeHeader(text: string): string {
  const spaced = text.replace(/--.*/g, '').replace(/\s+/g, ' ');
  return clip(
    spaced
      .replace(/ ?\( ?/, '(')
      .replace(/ \)/, ')')
      .replace(/ ?, ?/g, ', ')
      .trim(),
    MAX_HEADER,
  );
}
