// String literals are what a user sees of the code: its error messages, flags and keys.

/** Between two equal quotes on one line. An apostrophe inside a word opens none. */
const LITERAL = /"([^"\n]{2,300})"|'(?<![a-z]{2}')([^'\n]{2,300})'|`([^`\n]{2,300})`/g;
const KEY = /^-{0,2}([a-z][\w.:/-]{1,39})$/;
const FLAG_OR_QUOTED = /(?<![\w-])--([\w-]+)|["'`]([^\s"'`]{2,40})["'`]/g;
const WORD = /[a-z]{2,}/g;

/** A message's values differ each time that it is printed, so it is matched by its pairs of words. */
export function listWordPairs(text: string): string[] {
  const words = text.toLowerCase().match(WORD) ?? [];
  return words.slice(1).map((word, at) => `${words[at]} ${word}`);
}

/** A flag or a key, such as `--max-count`, is matched whole, without its dashes. */
const toKey = (text: string): string | undefined => KEY.exec(text.toLowerCase())?.[1];

export function findLiteralTerms(code: string): string[] {
  const terms: string[] = [];
  for (const [, double, single, backticked] of code.matchAll(LITERAL)) {
    const text = double ?? single ?? backticked ?? '';
    const key = toKey(text);
    if (key) terms.push(key);
    else if (text.includes(' ')) terms.push(...listWordPairs(text));
  }
  return terms;
}

/** The flags and the quoted words of a query. */
export function findKeys(text: string): Set<string> {
  const keys = Array.from(
    text.matchAll(FLAG_OR_QUOTED),
    ([, flag, quoted]) => toKey(flag ?? quoted ?? '') ?? [],
  );
  return new Set(keys.flat());
}
