import type { Comment } from '../../facts/comments.ts';
import type { ParsedFacts } from '../../facts/types.ts';

export const WORD = 1;
export const NUMBER = 2;
export const STRING = 3;
/** One character: `->` is two tokens. */
export const MARK = 4;

export interface PlacedComment extends Comment {
  endLine: number;
  /** The index of the token that follows it. */
  before: number;
}

/** The hash that the lexer gives a word or a mark; a mark's is its character code. */
export function codeOf(text: string): number {
  let code = 0;
  for (let at = 0; at < text.length; at++) code = (Math.imul(code, 1000003) + text.charCodeAt(at)) | 0;
  return code;
}

/** A file's tokens as parallel arrays, since an object for each would cost more than the lexing. */
export class Tokens {
  count = 0;
  kinds = new Uint8Array(0);
  /** Layout that a formatter adds or removes. Hashes and signatures pass over it. */
  ignored = new Uint8Array(0);
  starts = new Int32Array(0);
  ends = new Int32Array(0);
  lines = new Int32Array(0);
  codes = new Int32Array(0);
  /** For a bracket, the index of the other one; for any other token, its own. */
  partners = new Int32Array(0);
  readonly comments: PlacedComment[] = [];
  problem: ParsedFacts['problem'];
  readonly source: string;

  constructor(source: string) {
    this.source = source;
    this.reserve((source.length >> 2) + 16);
  }

  private reserve(capacity: number): void {
    const grown = <T extends Uint8Array | Int32Array>(old: T, fresh: T): T => {
      fresh.set(old);
      return fresh;
    };
    this.kinds = grown(this.kinds, new Uint8Array(capacity));
    this.ignored = new Uint8Array(capacity);
    this.starts = grown(this.starts, new Int32Array(capacity));
    this.ends = grown(this.ends, new Int32Array(capacity));
    this.lines = grown(this.lines, new Int32Array(capacity));
    this.codes = grown(this.codes, new Int32Array(capacity));
    this.partners = grown(this.partners, new Int32Array(capacity));
  }

  push(kind: number, start: number, end: number, line: number, code: number): void {
    // The spare room lets readers look a few tokens ahead without leaving the arrays.
    if (this.count + 8 > this.kinds.length) this.reserve(this.count * 2 + 16);
    const index = this.count++;
    this.kinds[index] = kind;
    this.starts[index] = start;
    this.ends[index] = end;
    this.lines[index] = line;
    this.codes[index] = code;
    this.partners[index] = index;
  }

  start(index: number): number {
    return this.starts[index] ?? 0;
  }

  end(index: number): number {
    return this.ends[index] ?? 0;
  }

  line(index: number): number {
    return this.lines[index] ?? 0;
  }

  endLine(index: number): number {
    if (this.kinds[index] !== STRING) return this.line(index);
    const text = this.text(index);
    let line = this.line(index);
    for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) line++;
    return line;
  }

  code(index: number): number {
    return this.codes[index] ?? 0;
  }

  partner(index: number): number {
    return this.partners[index] ?? index;
  }

  /** The next token, past the whole bracketed group if this one opens it. */
  after(index: number): number {
    return Math.max(index, this.partner(index)) + 1;
  }

  text(index: number): string {
    return this.source.slice(this.start(index), this.end(index));
  }

  isWord(index: number): boolean {
    return this.kinds[index] === WORD;
  }

  isString(index: number): boolean {
    return this.kinds[index] === STRING;
  }

  /** Whether the token is this word or mark. */
  is(index: number, text: string): boolean {
    if (text.length === 1) return this.codes[index] === text.charCodeAt(0) && this.kinds[index] !== STRING;
    const start = this.start(index);
    return this.end(index) - start === text.length && this.source.startsWith(text, start);
  }

  /** Whether an operator of several marks, such as `::`, starts here. */
  isOperator(index: number, text: string): boolean {
    return this.kinds[index] === MARK && this.source.startsWith(text, this.start(index));
  }

  /** The first such token in `from..to` outside brackets, or `to`. */
  find(text: string, from: number, to: number): number {
    for (let index = from; index < to; index = this.after(index)) if (this.is(index, text)) return index;
    return to;
  }

  /** The parts of `from..to` between commas outside brackets, as half-open ranges. */
  split(from: number, to: number): [number, number][] {
    const parts: [number, number][] = [];
    for (let start = from; start < to; ) {
      const end = this.find(',', start, to);
      if (end > start) parts.push([start, end]);
      start = end + 1;
    }
    return parts;
  }

  /** The first token that starts at or after an offset of the source. */
  indexAt(offset: number): number {
    return firstWhere(this.count, (index) => this.start(index) >= offset);
  }

  /** The comments between a token and the one before it. */
  commentsBefore(index: number): PlacedComment[] {
    const { comments } = this;
    const from = firstWhere(comments.length, (at) => (comments[at]?.before ?? 0) >= index);
    let to = from;
    while (comments[to]?.before === index) to++;
    return comments.slice(from, to);
  }
}

/** Binary search: the first index below `count` that passes, or `count`. */
export function firstWhere(count: number, passes: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
