import { NOT_LITERAL, rawEnd, UNTERMINATED } from './literals.ts';
import { MARK, NUMBER, STRING, Tokens, toCode, WORD } from './tokens.ts';

export interface Lexicon {
  lineComments: readonly string[];
  /** Whether it has C's block comments, and whether they nest. */
  blockComments?: 'flat' | 'nested';
  /** The end of a block comment of another kind, which starts as a line comment does; as `literalEnd`. */
  commentEnd?(source: string, at: number): number;
  /** Further characters that count as white space, such as a backslash that continues a line. */
  spaces?: string;
  /** `.5` is a number. */
  bareFractions?: boolean;
  /** The characters at which `literalEnd` is asked, before comments are looked for. */
  literalStarts: string;
  /** Words that belong to the literal that they touch, such as the `r` of `r"…"`. */
  literalPrefix?: RegExp;
  /** The offset past the literal at `at`, `NOT_LITERAL` or `UNTERMINATED`. */
  literalEnd(source: string, at: number, prefix: string): number;
  /** A literal's hash, where a formatter may respell it. The default hashes its text. */
  literalCode?(literal: string): number;
}

const SPACE = 5;
const NEWLINE = 6;
const OPENER = 7;
const CLOSER = 8;
const SPECIAL = 9;
const NUMERAL = /0[xX][\w]*(?:\.\w*[pP][+-]?\d+)?|\d[\d_]*(?:\.(?![._a-zA-Z])[\d_]*)?(?:[eE][+-]?\d+)?\w*/y;

function classifyChars(lexicon: Lexicon): Uint8Array {
  const specials = lexicon.literalStarts + lexicon.lineComments.map((marker) => marker[0]).join('');
  return Uint8Array.from({ length: 128 }, (_, code) => {
    const char = String.fromCharCode(code);
    if (specials.includes(char) || (char === '/' && lexicon.blockComments)) return SPECIAL;
    if (char === '\n') return NEWLINE;
    if (code <= 32 || lexicon.spaces?.includes(char)) return SPACE;
    if (/\d/.test(char)) return NUMBER;
    if (/\w/.test(char)) return WORD;
    if ('([{'.includes(char)) return OPENER;
    return ')]}'.includes(char) ? CLOSER : MARK;
  });
}

function nestedCommentEnd(source: string, from: number): number {
  const markers = /\/\*|\*\//g;
  markers.lastIndex = from;
  for (let depth = 1, marker = markers.exec(source); marker; marker = markers.exec(source)) {
    depth += marker[0] === '/*' ? 1 : -1;
    if (depth === 0) return markers.lastIndex;
  }
  return UNTERMINATED;
}

class Scan {
  readonly tokens: Tokens;
  private readonly source: string;
  private readonly lexicon: Lexicon;
  private readonly open: number[] = [];
  private line = 1;
  private nextNewline = -1;
  private unterminated = 0;

  constructor(source: string, lexicon: Lexicon) {
    this.source = source;
    this.lexicon = lexicon;
    this.tokens = new Tokens(source);
  }

  run(classes: Uint8Array): void {
    const { source, tokens } = this;
    for (let at = 0; at < source.length; ) {
      const char = source.charCodeAt(at);
      const kind = char < 128 ? classes[char] : WORD;
      if (kind === SPACE) at++;
      else if (kind === WORD) at = this.word(at, classes);
      else if (kind === NEWLINE) {
        this.line++;
        at++;
      } else if (kind === NUMBER) at = this.number(at, classes);
      else if (kind === SPECIAL) at = this.special(at);
      else {
        tokens.push(MARK, at, ++at, this.line, char);
        if (kind === OPENER) this.open.push(tokens.count - 1);
        else if (kind === CLOSER) this.close(char);
      }
    }
    const unclosed = this.open.at(-1);
    if (unclosed !== undefined) this.report(`unclosed ${tokens.text(unclosed)}`, tokens.line(unclosed));
  }

  private report(reason: string, line: number): void {
    this.tokens.problem ??= { reason, line };
  }

  private word(start: number, classes: Uint8Array): number {
    const { source } = this;
    let code = 0;
    let at = start;
    for (; at < source.length; at++) {
      const char = source.charCodeAt(at);
      if (char < 128 && (classes[char] as number) > NUMBER) break;
      code = (Math.imul(code, 1000003) + char) | 0;
    }
    this.tokens.push(WORD, start, at, this.line, code);
    return at;
  }

  private number(start: number, classes: Uint8Array): number {
    const { source } = this;
    const next = start + 1 < source.length ? source.charCodeAt(start + 1) : 32;
    const isFraction = this.lexicon.bareFractions && source.charCodeAt(start - 1) === 46;
    if (!isFraction && next !== 46 && next < 128 && (classes[next] as number) > NUMBER) {
      this.tokens.push(NUMBER, start, start + 1, this.line, source.charCodeAt(start));
      return start + 1;
    }
    NUMERAL.lastIndex = start;
    const text = NUMERAL.exec(source)?.[0] ?? '0';
    // Formatters settle the case of `0XFF` and `1E+5`, and complete `1.`.
    const spelling = text.toLowerCase().replace(/\+|\.$/, (part) => (part === '.' ? '.0' : ''));
    if (isFraction) this.tokens.count--;
    const code = toCode(isFraction ? `0.${spelling}` : spelling);
    this.tokens.push(NUMBER, isFraction ? start - 1 : start, start + text.length, this.line, code);
    return start + text.length;
  }

  private close(char: number): void {
    const { tokens, open } = this;
    const closer = tokens.count - 1;
    const wanted = char === 41 ? 40 : char - 2;
    let depth = open.length - 1;
    // Looking a few brackets out keeps one stray bracket from unpairing the rest of the file.
    while (depth >= 0 && depth > open.length - 4 && tokens.code(open[depth] as number) !== wanted) depth--;
    const opener = depth < 0 ? undefined : open[depth];
    const matches = opener !== undefined && tokens.code(opener) === wanted;
    if (!matches || depth !== open.length - 1) this.report(`unexpected ${tokens.text(closer)}`, this.line);
    if (!matches) return;
    while (open.length > depth) open.pop();
    tokens.partners[opener] = closer;
    tokens.partners[closer] = opener;
  }

  private special(at: number): number {
    const { source, lexicon } = this;
    const end = lexicon.literalStarts.includes(source.charAt(at)) ? this.literal(at) : NOT_LITERAL;
    if (end !== NOT_LITERAL) return end;
    if (lexicon.lineComments.some((marker) => source.startsWith(marker, at))) {
      const close = lexicon.commentEnd?.(source, at) ?? NOT_LITERAL;
      if (close === UNTERMINATED) this.report('unterminated comment', this.line);
      return this.comment(at, close === UNTERMINATED ? source.length : close || this.lineEnd(at));
    }
    if (lexicon.blockComments && source.startsWith('/*', at)) {
      const close =
        lexicon.blockComments === 'nested' ? nestedCommentEnd(source, at + 2) : rawEnd(source, at + 2, '*/');
      if (close === UNTERMINATED) this.report('unterminated comment', this.line);
      return this.comment(at, close === UNTERMINATED ? source.length : close);
    }
    this.tokens.push(MARK, at, at + 1, this.line, source.charCodeAt(at));
    if (source[at] === '[') this.open.push(this.tokens.count - 1);
    return at + 1;
  }

  private literal(at: number): number {
    const { source, lexicon, tokens } = this;
    const last = tokens.count - 1;
    const word = last >= 0 && tokens.isWord(last) && tokens.end(last) === at ? tokens.text(last) : '';
    const prefix = word && lexicon.literalPrefix?.test(word) ? word : '';
    let end = lexicon.literalEnd(source, at, prefix);
    if (end === NOT_LITERAL) return end;
    if (end === UNTERMINATED) {
      this.report('unterminated string', this.line);
      // Each further attempt could search to the end of the file again.
      end = ++this.unterminated > 20 ? source.length : this.lineEnd(at);
    }
    if (prefix) tokens.count--;
    const start = at - prefix.length;
    tokens.push(STRING, start, end, this.line, (lexicon.literalCode ?? toCode)(source.slice(start, end)));
    this.passLines(at, end);
    return end;
  }

  private comment(start: number, end: number): number {
    const { line, tokens } = this;
    this.passLines(start, end);
    tokens.comments.push({
      text: this.source.slice(start, end),
      line,
      endLine: this.line,
      before: tokens.count,
    });
    return end;
  }

  private lineEnd(from: number): number {
    if (this.nextNewline < from) {
      const at = this.source.indexOf('\n', from);
      this.nextNewline = at === -1 ? this.source.length : at;
    }
    return this.nextNewline;
  }

  private passLines(from: number, to: number): void {
    for (let at = this.lineEnd(from); at < to; at = this.lineEnd(at + 1)) this.line++;
  }
}

/** Splits source into tokens and comments, and pairs its brackets. What it cannot pair is `problem`. */
export function createLexer(lexicon: Lexicon): (source: string) => Tokens {
  const classes = classifyChars(lexicon);
  return (source) => {
    const scan = new Scan(source, lexicon);
    scan.run(classes);
    return scan.tokens;
  };
}
