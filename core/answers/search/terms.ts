/** Words and identifiers. A longer run is data, and is cut into pieces that match nothing. */
export const TERM_WORD = /[A-Za-z_\u00c0-\u1fff\u3040-\ud7ff][\w\u00c0-\u1fff\u3040-\ud7ff]{0,63}/g;

const PART = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|[\p{Lo}\p{Lm}\p{M}]+|\p{N}+/gu;
const UNSPACED = /^[\u0e00-\u0eff\u3040-\u9fff]{3}/;

const STOP_WORDS = new Set(
  `a about after also am an and any are as at be because been before being both but by can could did do does
  doesn don each for from had has have he here how i if in into is isn it its just like ll me might more most my
  no not now of on one only or other our out same seems self she should so some such than that the their them
  then there these they think this those to too us ve very was we were what when where whether which while who
  why will with would you your`.split(/\s+/),
);

/** Gives the forms of an English word one spelling, which need not be a word: `parsing`, `parser`, `pars`. */
function stem(word: string): string {
  if (word.length < 4) return word;
  const singular = word
    .replace(/(?<=..)ie[sd]$/, 'y')
    .replace(/(?<=..)ices$/, 'ix')
    .replace(/(?<![sui])s$/, '');
  const root = singular
    .replace(/(?<=...)ification$/, 'ify')
    .replace(/(?<=.{4})(ing|ed|er|or|ion|al|ly)$|(?<=^.?[^aeiou]?[aeiou][^aeiou])(ing|ed)$/, '');
  return root.replace(/(?<=...)e$/, '').replace(/(?<=..)([bgmnprt])\1$/, '$1');
}

/** Scripts that put no space between words are matched by pairs of characters. */
function toBigrams(part: string): string[] {
  return UNSPACED.test(part) ? Array.from(part.slice(1), (next, at) => `${part[at]}${next}`) : [part];
}

/** The parts of a word that are worth indexing and, for a compound name, the whole of it. */
export function splitWord(word: string): string[] {
  const parts = word.match(PART) ?? [];
  const kept = parts.filter(
    (part) => part.length > 1 && !STOP_WORDS.has(part.toLowerCase()) && !/^\d/.test(part),
  );
  return [...kept.flatMap(toBigrams), ...(parts.length > 1 ? [word] : [])];
}

/** `get_user` and `getUsers` are one term. */
export const toTerm = (piece: string): string => stem(piece.replaceAll('_', '').toLowerCase());

export const termsOfWord = (word: string): string[] => splitWord(word).map(toTerm);

export function toTerms(text: string): string[] {
  return (text.match(TERM_WORD) ?? []).flatMap(termsOfWord);
}

/** A term is stored behind the mark of its field. No word holds one of these characters. */
export const FIELD = { body: '', symbol: '#', path: '/', definition: '=' } as const;
