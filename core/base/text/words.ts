import { compose } from './compose.ts';

const PLAIN_WORD = /[A-Z]?[a-z\u00c0-\u1fff\u3040-\ud7ff][a-z\d\u00c0-\u1fff\u3040-\ud7ff]*/;
const WORD = compose('g')`[A-Z]{2,}\d*(?![a-z])|${PLAIN_WORD}|[A-Z]\d*`; // HTTPServer: HTTP, Server

/** The lower-case words of prose, or of a name in any casing. */
export function splitSpelled(text: string): string[] {
  return (text.match(WORD) ?? []).map((word) => word.toLowerCase());
}

/** The same without plural endings, for comparing. */
export function stemWords(text: string): string[] {
  return splitSpelled(text).map(singular);
}

function singular(word: string): string {
  if (word.length < 5 || !word.endsWith('s') || /(ss|us|is|ics|alias|series)$/.test(word)) return word;
  if (/[^ok]ies$/.test(word)) return `${word.slice(0, -3)}y`;
  return word.slice(0, /(ss|x|sh|tch|alias)es$/.test(word) ? -2 : -1);
}

export function asSentence(text: string): string {
  return /[.!?…。]$/.test(text) ? text : `${text.replace(/[:;,]$/, '')}.`;
}
