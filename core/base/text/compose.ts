/** Builds a regex from named parts, pasted in with no group around them: compose('i')`^(${VERB}) \w+`. */
export const compose =
  (flags = '') =>
  (text: TemplateStringsArray, ...parts: RegExp[]): RegExp =>
    new RegExp(String.raw(text, ...parts.map(({ source }) => source)), flags);
