const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
const SLASH_COMMENTS = new RegExp(
  String.raw`${STRING}|\x60[^\x60]*\x60|(\/\/.*|\/\*[\s\S]*?(?:\*\/|$))`,
  'g',
);

/** Keeps the line breaks, so that line numbers hold. */
export function withoutComments(text: string): string {
  return text.replace(SLASH_COMMENTS, (token, comment?: string) =>
    comment === undefined ? token : comment.replace(/.+/g, ' '),
  );
}
