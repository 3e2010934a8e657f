/** The distinct names in a text that could not be parsed, any of which may be a use. */
export const listWords = (source: string): string[] => [...new Set(source.match(/[A-Za-z_$][\w$]*/g))];
