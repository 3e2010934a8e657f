/** The lower-case words of prose or of a name in any casing, without plural endings. */
export function wordsOf(text: string): string[] {
  const words =
    text.match(/\p{Lu}{2,}\p{N}*(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}][\p{Ll}\p{Lo}\p{N}]*|\p{Lu}/gu) ?? [];
  return words.map((word) => singular(word.toLowerCase()));
}

function singular(word: string): string {
  if (word.length < 5 || !word.endsWith('s') || /(ss|us|is|ics|alias|series)$/.test(word)) return word;
  if (/[^ok]ies$/.test(word)) return `${word.slice(0, -3)}y`;
  return word.slice(0, /(ss|x|sh|tch|alias)es$/.test(word) ? -2 : -1);
}
