import { stem } from 'porter2';

/** Words and identifiers. A longer run is data, and is cut into pieces that match nothing. */
export const TERM_WORD = /[A-Za-z_\u00c0-\u1fff\u3040-\ud7ff][\w\u00c0-\u1fff\u3040-\ud7ff]{0,63}/g;

const PART = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|[\p{Lo}\p{Lm}\p{M}]+|\p{N}+/gu;
const ASCII_PART = /[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g;
const ASCII_WORD = /^\w+$/;
const UNSPACED = /^[\u0e00-\u0eff\u3040-\u9fff]{3}/;

const STOP_WORDS = new Set(
  `a about after also am an and any are as at be because been before being both but by can could did do does
  doesn don each for from had has have he here how i if in into is isn it its just like ll me might more most my
  no not now of on one only or other our out same seems self she should so some such than that the their them
  then there these they think this those to too us ve very was we were what when where whether which while who
  why will with would you your`.split(/\s+/),
);

/** Scripts that put no space between words are matched by pairs of characters. */
function toBigrams(part: string): string[] {
  return UNSPACED.test(part) ? Array.from(part.slice(1), (next, at) => `${part[at]}${next}`) : [part];
}

const isNumber = (part: string): boolean => part.charCodeAt(0) <= 57;

/** The parts of a word that are worth indexing and, for a compound name, the whole of it. */
function splitWord(word: string): string[] {
  const isAscii = ASCII_WORD.test(word);
  const parts = word.match(isAscii ? ASCII_PART : PART) ?? [];
  const kept = parts.filter(
    (part) => part.length > 1 && !isNumber(part) && !STOP_WORDS.has(part.toLowerCase()),
  );
  const pieces = isAscii ? kept : kept.flatMap(toBigrams);
  if (parts.length > 1) pieces.push(word);
  return pieces;
}

/** `get_user` and `getUsers` are one term. */
export const toTerm = (piece: string): string => stem(piece.replaceAll('_', '').toLowerCase());

export function splitText(text: string): string[] {
  const words = text.match(TERM_WORD) ?? [];
  return words.length === 1 ? splitWord(words[0]) : words.flatMap(splitWord);
}

export const toTerms = (text: string): string[] => splitText(text).map(toTerm);

/** A term is stored behind the mark of its field. No word holds one of these characters. */
export const FIELD = { body: '', symbol: '#', path: '/', definition: '=', literal: '"', trait: '!' } as const;

/** The trait of a file that only declares names, or passes them on. */
export const WITHOUT_IMPLEMENTATION = 'declarations';
