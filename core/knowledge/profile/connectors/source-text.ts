const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
const SLASH_COMMENTS = new RegExp(
  String.raw`${STRING}|\x60[^\x60]*\x60|(\/\/.*|\/\*[\s\S]*?(?:\*\/|$))`,
  'g',
);
const HASH_COMMENTS = new RegExp(String.raw`("""[\s\S]*?"""|'''[\s\S]*?'''|#.*)|${STRING}`, 'g');

/** Keeps the line breaks, so that line numbers hold. */
export function withoutComments(text: string, style: '//' | '#' = '//'): string {
  return text.replace(style === '#' ? HASH_COMMENTS : SLASH_COMMENTS, (token, comment?: string) =>
    comment === undefined ? token : comment.replace(/.+/g, ' '),
  );
}

/** Gives the line of each offset in one pass, as long as the offsets rise. */
export function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let next = text.indexOf('\n');
  return (offset) => {
    for (; next !== -1 && next < offset; next = text.indexOf('\n', next + 1)) line++;
    return line;
  };
}

/** The contents of the quoted strings in a piece of code. */
export function findLiterals(code: string): string[] {
  return Array.from(code.matchAll(/(["'`])(.*?)\1/g), ([, , content = '']) => content);
}
