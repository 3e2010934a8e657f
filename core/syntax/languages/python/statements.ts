import { type Tokens, toCode } from '../../lexing/tokens.ts';

/** A simple statement, or the header of a compound one with its colon. */
export interface Statement {
  from: number;
  to: number;
  /** Past the last token of its block; `to` if it has none. */
  blockEnd: number;
  depth: number;
  /** For a header: `def`, `if` and so on, without any `async`. */
  keyword: string | undefined;
  parent: Statement | undefined;
  inFunction: boolean;
}

const KEYWORDS = new Map(
  'def class if elif else for while try except finally with'.split(' ').map((word) => [toCode(word), word]),
);

function continuesLine(tokens: Tokens, index: number): boolean {
  if (tokens.lines[index] === tokens.lines[index - 1]) return true;
  let at = tokens.end(index - 1);
  while (tokens.source[at] === ' ' || tokens.source[at] === '\t') at++;
  if (tokens.source[at] !== '\\') return at === tokens.start(index);
  // A backslash joins one line, which may be blank or a comment.
  return /^(?:[ \t]*\\\n)+[ \t]*$/.test(tokens.source.slice(at, tokens.start(index)));
}

function logicalLineEnd(tokens: Tokens, from: number): number {
  let index = tokens.after(from);
  while (index < tokens.count && continuesLine(tokens, index)) index = tokens.after(index);
  return index;
}

function headerColon(tokens: Tokens, from: number, to: number): number {
  if (tokens.is(to - 1, ':')) return to - 1;
  let colon = tokens.find(':', from, to);
  while (colon < to && tokens.isOperator(colon, ':=')) colon = tokens.find(':', colon + 1, to);
  return colon;
}

class StatementReader {
  readonly statements: Statement[] = [];
  private readonly tokens: Tokens;
  private readonly blocks: { header: Statement; column: number; bodyColumn?: number }[] = [];

  constructor(tokens: Tokens) {
    this.tokens = tokens;
  }

  private report(reason: string, index: number): void {
    this.tokens.problem ??= { reason, line: this.tokens.line(Math.min(index, this.tokens.count - 1)) };
  }

  /** Ends the blocks that a line starting at this token and column is no longer in. */
  dedent(index: number, column: number): void {
    for (let block = this.blocks.at(-1); block && column <= block.column; block = this.blocks.at(-1)) {
      if (block.header.to === index) this.report('expected an indented block', index - 1);
      block.header.blockEnd = index;
      this.blocks.pop();
    }
    const block = this.blocks.at(-1);
    if (block) block.bodyColumn ??= column;
    if (column !== (block?.bodyColumn ?? 0)) this.report('unexpected indentation', index);
  }

  private add(from: number, to: number, keyword?: string): Statement {
    const parent = this.blocks.at(-1)?.header;
    const inFunction = parent !== undefined && (parent.inFunction || parent.keyword === 'def');
    const statement = { from, to, blockEnd: to, depth: this.blocks.length, keyword, parent, inFunction };
    this.statements.push(statement);
    return statement;
  }

  private readKeyword(from: number, to: number): string | undefined {
    const { tokens } = this;
    if (!tokens.isWord(from)) return undefined;
    const keyword = KEYWORDS.get(tokens.code(tokens.is(from, 'async') ? from + 1 : from));
    if (keyword) return keyword;
    if (this.blocks.at(-1)?.header.keyword === 'match') return 'case';
    return tokens.is(from, 'match') && tokens.is(to - 1, ':') ? 'match' : undefined;
  }

  addLine(from: number, to: number, column: number): void {
    const { tokens } = this;
    const keyword = this.readKeyword(from, to);
    let start = from;
    if (keyword) {
      start = Math.min(headerColon(tokens, from, to) + 1, to);
      if (!tokens.is(start - 1, ':')) this.report(`expected a colon after ${keyword}`, from);
      this.blocks.push({ header: this.add(from, start, keyword), column });
    }
    while (start < to) {
      const end = tokens.find(';', start, to);
      if (end > start) this.add(start, end);
      if (end < to) tokens.ignored[end] = 1;
      start = end + 1;
    }
  }
}

/** Every statement in source order. Faults of indentation become the tokens' `problem`. */
export function splitStatements(tokens: Tokens): Statement[] {
  const reader = new StatementReader(tokens);
  const { source } = tokens;
  for (let from = 0; from < tokens.count; ) {
    const to = logicalLineEnd(tokens, from);
    const start = tokens.start(from);
    let column = 0;
    while (source[start - column - 1] === ' ' || source[start - column - 1] === '\t') column++;
    reader.dedent(from, column);
    reader.addLine(from, to, column);
    from = to;
  }
  reader.dedent(tokens.count, 0);
  return reader.statements;
}

/** A string that stands alone documents; it does nothing. */
export function isDocstring(tokens: Tokens, { from, to }: Statement): boolean {
  return to === from + 1 && tokens.isString(from);
}
