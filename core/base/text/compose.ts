/** Builds a regex from named parts, pasted in with no group around them: compose('i')`^(${VERB}) \w+`. */
export const compose =
  (flags = '') =>
  (text: TemplateStringsArray, ...parts: RegExp[]): RegExp =>
    new RegExp(String.raw(text, ...parts.map(({ source }) => source)), flags);

/** The source of a regex that matches this text literally. */
export const escapeRegex = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');

/** Matches any of the names as a whole word. */
export const matchWord = (...names: string[]): RegExp =>
  new RegExp(`(?<![\\w$])(?:${names.map(escapeRegex).join('|')})(?![\\w$])`);
