import { firstWhere } from '../../base/text/order.ts';
import type { Comment } from '../facts/comments.ts';
import type { ParsedFacts } from '../facts/types.ts';

export const WORD = 1;
export const NUMBER = 2;
export const STRING = 3;
/** One character: `->` is two tokens. */
export const MARK = 4;

const NO_BYTES = new Uint8Array(0);
const NO_NUMBERS = new Int32Array(0);

let spare: ArrayBufferLike | undefined;

function takeBuffer(bytes: number): ArrayBufferLike {
  const buffer = spare;
  spare = undefined;
  if (!buffer || buffer.byteLength < bytes) return new ArrayBuffer(bytes);
  new Uint8Array(buffer, 0, bytes).fill(0);
  return buffer;
}

export interface PlacedComment extends Comment {
  endLine: number;
  /** The index of the token that follows the comment. */
  before: number;
}

/** The hash that the lexer gives a word or a mark; a mark's is its character code. */
export function toCode(text: string): number {
  let code = 0;
  for (let at = 0; at < text.length; at++) code = (Math.imul(code, 1000003) + text.charCodeAt(at)) | 0;
  return code;
}

/** A file's tokens as parallel arrays, since an object for each would cost more than the lexing. */
export class Tokens {
  count = 0;
  kinds: Uint8Array = NO_BYTES;
  /** Layout that a formatter adds or removes. Hashes and signatures pass over it. */
  ignored: Uint8Array = NO_BYTES;
  starts: Int32Array = NO_NUMBERS;
  ends: Int32Array = NO_NUMBERS;
  lines: Int32Array = NO_NUMBERS;
  codes: Int32Array = NO_NUMBERS;
  /** For a bracket, the index of the other one; for any other token, its own. */
  partners: Int32Array = NO_NUMBERS;
  readonly comments: PlacedComment[] = [];
  problem: ParsedFacts['problem'];
  readonly source: string;

  constructor(source: string) {
    this.source = source;
    this.reserve((source.length >> 2) + 16);
  }

  private reserve(capacity: number): void {
    // All the arrays share one buffer: on small files, allocating costs more than lexing.
    const buffer = takeBuffer(capacity * 22);
    const numbers = (column: number, old: Int32Array): Int32Array => {
      const fresh = new Int32Array(buffer, capacity * 4 * column, capacity);
      fresh.set(old);
      return fresh;
    };
    const kinds = new Uint8Array(buffer, capacity * 20, capacity);
    kinds.set(this.kinds);
    this.kinds = kinds;
    this.ignored = new Uint8Array(buffer, capacity * 21, capacity);
    this.starts = numbers(0, this.starts);
    this.ends = numbers(1, this.ends);
    this.lines = numbers(2, this.lines);
    this.codes = numbers(3, this.codes);
    this.partners = numbers(4, this.partners);
  }

  /** Lets the next file have this one's memory, which spares the collector. Nothing may be read afterwards. */
  release(): void {
    spare = this.kinds.buffer;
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
