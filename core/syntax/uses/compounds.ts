import type { FileUses, NameUse } from './types.ts';

/** `alias Shop.Cart` or `alias Shop.{Cart, Tax}`, after which the last word stands for the whole name. */
const ALIAS = /^[ \t]*alias ([\w.]+)\.(?:\{([^{}]*)\}|(\w+)$)/gm;

function readAliases(source: string): Map<string, string> {
  return new Map(
    Array.from(source.matchAll(ALIAS)).flatMap(([, outer, list, last]) =>
      ((list ?? last)?.match(/\w+/g) ?? []).map((name): [string, string] => [name, `${outer}.${name}`]),
    ),
  );
}

/** Gives a word the whole name that it starts or stands for, where a language's names are more than words. */
export function addCompoundNames(words: FileUses, source: string, pattern: RegExp): FileUses {
  const lines = source.split('\n');
  const aliases = readAliases(source);
  const sticky = new RegExp(pattern, 'y');
  const uses = words.uses.map((use): NameUse => {
    const text = lines[use.line - 1] ?? '';
    const start = use.column - 1;
    sticky.lastIndex = start;
    const written = sticky.exec(text)?.[0] ?? use.name;
    const name =
      text[start - 1] === '.' ? written : written.replace(/^\w+/, (head) => aliases.get(head) ?? head);
    return { ...use, name, kind: text[start + written.length] === '(' ? 'call' : use.kind };
  });
  return { ...words, uses };
}
