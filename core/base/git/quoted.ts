const ESCAPES: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const QUOTED = /^"((?:[^"\\]|\\[abfnrtv"\\]|\\[0-3][0-7]{2})+)"$/;

/** A path as git prints it without `-z`: in C's quotes where it has an unusual character. */
export function unquotedPath(printed: string): string {
  const inside = QUOTED.exec(printed)?.[1];
  if (inside === undefined) return printed;
  // An octal escape is one byte of a character.
  const bytes = Buffer.from(inside)
    .toString('latin1')
    .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
      code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
  return Buffer.from(bytes, 'latin1').toString();
}
