import { endsOperand, type Token, type TokenKind, textAt, tokenAt } from './tokens.ts';

export interface Scan {
  tokens: Token[];
  comments: { text: string; start: number }[];
  /** Every bracket, template and JSX element was closed. */
  balanced: boolean;
}

/** What the scanner is inside: a bracket (the index of its token), or one of these. */
const TEMPLATE = -1;
const TAG = -2;
const CLOSING_TAG = -3;
const CHILDREN = -4;

const SINGLE_QUOTED = /'[^'\\\n]*(?:\\[\s\S][^'\\\n]*)*'?/y;
const DOUBLE_QUOTED = /"[^"\\\n]*(?:\\[\s\S][^"\\\n]*)*"?/y;
const TEMPLATE_PIECE = /[`}][^`\\$]*(?:(?:\\[\s\S]|\$(?!\{))[^`\\$]*)*(?:`|\$\{)?/y;
const REGEX = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\]?)*\/?[a-z]*/y;
const NUMBER = /0[xX]\w*|(?:\d[\d_]*\.?|\.)[\d_]*(?:[eE][+-]?\d+)?n?/y;
const COMMENT = /\/\/[^\n]*|\/\*[\s\S]*?(?:\*\/|$)|#![^\n]*/y;
// `>` stands alone, since `>>` closes two type arguments more often than it shifts.
const OPERATOR = /\.\.\.|=>|[=!]==?|>=|\?\.(?!\d)|\+\+|--|(?:&&|\|\||\?\?|\*\*|<<|[-+*/%&|^<])=?|[\s\S]/y;
const JSX_START = /<(?:>|(?!(?:const\s+)?[\w$]+\s*(?:,|=|extends\s[^=]))[A-Za-z_$])/y;
const LONE_TYPE_PARAMETER = /<([A-Z]\w*)>\(/y;
const JSX_WORD = /[^\s<{]+|[\s\S]/y;
const JSX_ATTRIBUTE_VALUE = /"[^"]*"?|'[^']*'?/y;
const CONDITIONS = new Set(['if', 'while', 'for']);

const isDigit = (char: number): boolean => char >= 48 && char <= 57;
const isSpace = (char: number): boolean => char <= 32 || char === 0xa0 || char === 0xfeff;
const isLetter = (char: number): boolean =>
  (char >= 97 && char <= 122) || (char >= 65 && char <= 90) || char === 95 || char === 36 || char > 0xa0;

class Scanner {
  readonly result: Scan = { tokens: [], comments: [], balanced: true };
  private readonly inside: number[] = [];
  private closedTags?: Set<string>;
  private at = 0;

  constructor(
    private readonly source: string,
    private readonly jsx: boolean,
  ) {}

  run(): Scan {
    const { source, inside } = this;
    while (this.at < source.length) {
      const char = source.charCodeAt(this.at);
      if (isSpace(char)) {
        this.at++;
        continue;
      }
      const context = inside.length > 0 ? (inside[inside.length - 1] as number) : 0;
      if (context >= TEMPLATE) this.code(char);
      else if (context === CHILDREN) this.children();
      else this.tag(char);
    }
    if (inside.length > 0) this.result.balanced = false;
    return this.result;
  }

  private emit(kind: TokenKind, end: number): Token {
    const token = { kind, text: this.source.slice(this.at, end), start: this.at, partner: -1 };
    this.result.tokens.push(token);
    this.at = end;
    return token;
  }

  private endOfMatch(pattern: RegExp): number {
    pattern.lastIndex = this.at;
    return pattern.test(this.source) ? pattern.lastIndex : this.at + 1;
  }

  private code(char: number): Token | undefined {
    if (isLetter(char)) return this.word();
    switch (this.source[this.at]) {
      case '(':
      case '[':
      case '{':
        return this.open();
      case ')':
      case ']':
      case '}':
        return this.close();
      case ',':
      case ';':
      case ':':
        return this.emit('mark', this.at + 1);
      case "'":
        return this.emit('string', this.endOfMatch(SINGLE_QUOTED));
      case '"':
        return this.emit('string', this.endOfMatch(DOUBLE_QUOTED));
      case '`':
        return this.templatePiece();
      case '#':
        return this.source[this.at + 1] === '!' ? this.comment() : this.word();
      case '/':
        if (this.startsComment()) return this.comment();
        if (this.expectsOperand()) return this.emit('literal', this.endOfMatch(REGEX));
        break;
      case '<':
        if (this.jsx && this.startsElement()) return this.enter(TAG, 1);
    }
    const isNumber = isDigit(char === 46 ? this.source.charCodeAt(this.at + 1) : char);
    return this.emit(isNumber ? 'literal' : 'mark', this.endOfMatch(isNumber ? NUMBER : OPERATOR));
  }

  private word(): Token {
    let end = this.at + 1;
    for (; end < this.source.length; end++) {
      const char = this.source.charCodeAt(end);
      if (!isLetter(char) && !isDigit(char)) break;
    }
    return this.emit('word', end);
  }

  private enter(context: number, length: number): Token {
    this.inside.push(context);
    return this.emit('mark', this.at + length);
  }

  private open(): Token {
    return this.enter(this.result.tokens.length, 1);
  }

  private close(): Token {
    const opener = this.inside.pop();
    if (opener === TEMPLATE) return this.templatePiece();
    const token = this.emit('mark', this.at + 1);
    if (opener === undefined) this.result.balanced = false;
    else {
      token.partner = opener;
      tokenAt(this.result.tokens, opener).partner = this.result.tokens.length - 1;
    }
    return token;
  }

  private templatePiece(): Token {
    const token = this.emit('literal', this.endOfMatch(TEMPLATE_PIECE));
    if (token.text.endsWith('${')) this.inside.push(TEMPLATE);
    return token;
  }

  private startsComment(): boolean {
    return this.source.startsWith('//', this.at) || this.source.startsWith('/*', this.at);
  }

  private comment(): undefined {
    const start = this.at;
    this.at = this.endOfMatch(COMMENT);
    this.result.comments.push({ text: this.source.slice(start, this.at), start });
  }

  private expectsOperand(): boolean {
    const { tokens } = this.result;
    const last = tokenAt(tokens, tokens.length - 1);
    if (last.text === ')') return CONDITIONS.has(textAt(tokens, last.partner - 1));
    return !endsOperand(tokens, tokens.length - 1);
  }

  private startsElement(): boolean {
    if (this.endOfMatch(JSX_START) === this.at + 1 || !this.expectsOperand()) return false;
    LONE_TYPE_PARAMETER.lastIndex = this.at;
    const name = LONE_TYPE_PARAMETER.exec(this.source)?.[1];
    if (name === undefined) return true;
    this.closedTags ??= new Set(this.source.match(/(?<=<\/)\w+/g));
    return this.closedTags.has(name);
  }

  private children(): Token {
    if (this.source[this.at] === '{') return this.open();
    if (this.source[this.at] !== '<') return this.emit('literal', this.endOfMatch(JSX_WORD));
    if (this.source[this.at + 1] !== '/') return this.enter(TAG, 1);
    this.inside.pop();
    return this.enter(CLOSING_TAG, 2);
  }

  private tag(char: number): Token | undefined {
    if (isLetter(char)) return this.word();
    if (this.startsComment()) return this.comment();
    switch (this.source[this.at]) {
      case '{':
        return this.open();
      case '"':
      case "'":
        return this.emit('string', this.endOfMatch(JSX_ATTRIBUTE_VALUE));
      case '<':
        // Type arguments end at a `>` that opens no children, as a closing tag does.
        return this.enter(CLOSING_TAG, 1);
      case '>': {
        const { tokens } = this.result;
        const hasChildren = this.inside.pop() === TAG && textAt(tokens, tokens.length - 1) !== '/';
        if (hasChildren) this.inside.push(CHILDREN);
        return this.emit(hasChildren ? 'mark' : 'literal', this.at + 1);
      }
      default:
        return this.emit('mark', this.at + 1);
    }
  }
}

/** Splits any text into tokens in one pass, with no recursion. It never fails. */
export function scan(source: string, jsx: boolean): Scan {
  return new Scanner(source, jsx).run();
}
