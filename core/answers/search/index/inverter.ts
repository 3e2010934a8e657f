// Turns passages into postings. It meets every byte of a repository, so it makes no string for a word that it knows.
import { FIELD, splitText, toTerm } from '../terms.ts';
import { mixHash } from './segment.ts';

/** A longer line is data or minified code. */
const MAX_LINE_BYTES = 1000;
const NEWLINE = 10;
/** Any byte of a character beyond ASCII may be part of a word; `splitText` decides. */
const IS_WORD_BYTE = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte > 127 || /\w/.test(String.fromCharCode(byte))),
);

export interface Passage {
  /** Runs of whole lines of the document's text, as pairs of a start and an end in bytes. */
  spans: number[];
  /** Texts that are split into terms of a field, such as a symbol's name. */
  labels: [field: string, text: string][];
  /** Terms that are stored as they are. */
  terms: [field: string, term: string][];
}

export interface Postings {
  /** Each term's field and text. */
  fields: string[];
  texts: string[];
  /** The term at that index has these pairs of a passage's number and a count, in order. */
  read(term: number): Int32Array;
}

/** A list of integers that takes no room on V8's heap. */
class Integers {
  values = new Int32Array(1024);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const grown = new Int32Array(this.length * 2);
      grown.set(this.values);
      this.values = grown;
    }
    this.values[this.length++] = value;
  }
}

/** A hash table from a word's bytes to the numbers of its terms. */
class Vocabulary {
  /** Where each word's entry starts; 0 for a free slot. */
  private slots = new Int32Array(1024);
  private size = 0;
  /** For each word: its hash, its length, its bytes, how many terms it has, and those. */
  readonly entries = new Integers();

  constructor(private readonly numberTerms: (word: string) => number[]) {
    this.entries.push(0);
  }

  /** Where the word's count of terms stands in `entries`. */
  locate(text: Buffer, start: number, end: number, hash: number): number {
    const { slots } = this;
    const { values } = this.entries;
    const length = end - start;
    let slot = hash & (slots.length - 1);
    for (let entry = slots[slot] as number; entry !== 0; entry = slots[slot] as number) {
      if (values[entry] === hash && values[entry + 1] === length) {
        let at = 0;
        while (at < length && values[entry + 2 + at] === text[start + at]) at++;
        if (at === length) return entry + 2 + length;
      }
      slot = (slot + 1) & (slots.length - 1);
    }
    return this.add(text, start, end, hash, slot);
  }

  private add(text: Buffer, start: number, end: number, hash: number, slot: number): number {
    const { entries } = this;
    this.slots[slot] = entries.length;
    entries.push(hash);
    entries.push(end - start);
    for (let at = start; at < end; at++) entries.push(text[at] as number);
    const place = entries.length;
    const terms = this.numberTerms(text.toString('utf8', start, end));
    entries.push(terms.length);
    for (const term of terms) entries.push(term);
    if (++this.size * 2 > this.slots.length) this.grow();
    return place;
  }

  private grow(): void {
    const slots = new Int32Array(this.slots.length * 4);
    for (const entry of this.slots) {
      if (entry === 0) continue;
      let slot = (this.entries.values[entry] as number) & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = entry;
    }
    this.slots = slots;
  }
}

export class Inverter {
  /** Each term's field and text, by its number. */
  private readonly fields: string[] = [];
  private readonly texts: string[] = [];
  private readonly numbers = new Map<string, Map<string, number>>();
  /** The body's term for each part of a word, so that a part is stemmed once. */
  private readonly parts = new Map<string, number>();
  private readonly vocabulary = new Vocabulary((word) => this.numberWord(word));
  /** Pairs of a term and its count, one passage after the other. */
  private readonly counts = new Integers();
  /** Where each passage's pairs start in `counts`. */
  private readonly starts = new Integers();
  /** For each term, where its latest count stands in `counts`. */
  private readonly latest = new Integers();
  private readonly label = Buffer.alloc(MAX_LINE_BYTES);
  private start = 0;

  /** Returns how many words the passage has. */
  add(text: Buffer, { spans, labels, terms }: Passage): number {
    this.start = this.counts.length;
    this.starts.push(this.start);
    let length = 0;
    for (let at = 0; at < spans.length; at += 2)
      length += this.countWords(FIELD.body, text, spans[at] as number, spans[at + 1] as number);
    for (const [field, label] of labels) this.countWords(field, this.label, 0, this.label.write(label));
    for (const [field, term] of terms) this.count(this.numberTerm(field, term));
    return length;
  }

  /** Sorts the counts by term. */
  finish(): Postings {
    const { values, length } = this.counts;
    const offsets = new Int32Array(this.texts.length + 1);
    for (let at = 0; at < length; at += 2) (offsets[(values[at] as number) + 1] as number) += 2;
    for (let term = 1; term < offsets.length; term++)
      (offsets[term] as number) += offsets[term - 1] as number;
    const next = offsets.slice();
    const sorted = new Int32Array(length);
    for (let at = 0, passage = 0; at < length; at += 2) {
      while (passage + 1 < this.starts.length && (this.starts.values[passage + 1] as number) <= at) passage++;
      const term = values[at] as number;
      sorted[(next[term] as number)++] = passage;
      sorted[(next[term] as number)++] = values[at + 1] as number;
    }
    return {
      fields: this.fields,
      texts: this.texts,
      read: (term) => sorted.subarray(offsets[term], offsets[term + 1]),
    };
  }

  private numberTerm(field: string, text: string): number {
    let numbers = this.numbers.get(field);
    if (!numbers) {
      numbers = new Map();
      this.numbers.set(field, numbers);
    }
    const known = numbers.get(text);
    if (known !== undefined) return known;
    numbers.set(text, this.texts.length);
    this.fields.push(field);
    this.latest.push(-1);
    return this.texts.push(text) - 1;
  }

  private numberWord(word: string): number[] {
    return splitText(word).map((part) => {
      const term = this.parts.get(part) ?? this.numberTerm(FIELD.body, toTerm(part));
      // A whole word comes here once.
      if (part !== word) this.parts.set(part, term);
      return term;
    });
  }

  private count(term: number): void {
    const place = this.latest.values[term] as number;
    if (place > this.start) {
      (this.counts.values[place] as number)++;
      return;
    }
    this.counts.push(term);
    this.latest.values[term] = this.counts.length;
    this.counts.push(1);
  }

  private countWords(field: string, text: Buffer, start: number, end: number): number {
    const isBody = field === FIELD.body;
    let words = 0;
    let lineStart = start;
    for (let at = start; at < end; ) {
      let byte = text[at] as number;
      if (IS_WORD_BYTE[byte] === 0 || at - lineStart > MAX_LINE_BYTES) {
        if (byte === NEWLINE) lineStart = at + 1;
        at++;
        continue;
      }
      const first = at;
      const limit = Math.min(end, at + MAX_LINE_BYTES);
      let hash = 0;
      do {
        hash = mixHash(hash, byte);
        byte = ++at < limit ? (text[at] as number) : 0;
      } while (IS_WORD_BYTE[byte] === 1);
      const place = this.vocabulary.locate(text, first, at, hash ^ (hash >>> 15));
      const { values } = this.vocabulary.entries;
      const terms = values[place] as number;
      for (let nth = 1; nth <= terms; nth++) {
        const term = values[place + nth] as number;
        this.count(isBody ? term : this.numberTerm(field, this.texts[term] as string));
      }
      if (terms > 0) words++;
    }
    return words;
  }
}
