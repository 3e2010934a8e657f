import type { ImportedName } from '../../facts/types.ts';
import type { SourceFile } from './source-file.ts';
import { readString, splitList, textAt, tokenAt } from './tokens.ts';

/** Only bundled code, which binds one name over and over, mentions a name more often than this. */
const MAX_MENTIONS = 1000;

/** The keys of the object pattern that opens at a token; `*` for a rest element. */
export function patternKeys({ tokens }: SourceFile, open: number): string[] {
  return splitList(tokens, open).map((index) =>
    tokenAt(tokens, index).kind === 'word' ? textAt(tokens, index) : (readString(tokens, index) ?? '*'),
  );
}

/** The members taken from the value that tokens `first` to `last` spell: `v.a`, `v['a']` or `{ a } = v`. */
export function membersTaken(file: SourceFile, first: number, last: number): string[] | undefined {
  const { tokens } = file;
  const next = textAt(tokens, last + 1);
  if ((next === '.' || next === '?.') && tokenAt(tokens, last + 2).kind === 'word')
    return [textAt(tokens, last + 2)];
  const key = next === '[' && textAt(tokens, last + 3) === ']' ? readString(tokens, last + 2) : undefined;
  if (key !== undefined) return [key];
  const pattern = tokenAt(tokens, first - 2);
  return textAt(tokens, first - 1) === '=' && pattern.text === '}'
    ? patternKeys(file, pattern.partner)
    : undefined;
}

export const toImported = (names: Iterable<string>): ImportedName[] =>
  [...new Set(names)].map((name) => ({ name }));

/** What a file uses of a module bound whole to the name at a token; `*` once the module itself is passed on. */
export function membersUsed(file: SourceFile, binding: number): ImportedName[] {
  const mentions = file.findMentions(textAt(file.tokens, binding));
  if (mentions.length > MAX_MENTIONS) return toImported(['*']);
  return toImported(
    mentions.flatMap((index) => {
      if (index === binding) return [];
      return membersTaken(file, index, index) ?? (textAt(file.tokens, index + 1) === '(' ? 'default' : '*');
    }),
  );
}
