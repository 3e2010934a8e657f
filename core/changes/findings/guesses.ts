import { code, plural } from '../../base/text/markdown.ts';
import type { SymbolChange } from '../change.ts';
import type { Finding } from './finding.ts';
import type { Inquiry } from './inquiry.ts';

const MAX_GUESSES = 10;

/**
 * Many uses that could not be traced are those of a common name. A file that names the symbol's type, or imports its
 * file, is still told of its first; the others are one warning.
 */
export function foldGuesses(
  { analysis, references }: Inquiry,
  change: SymbolChange,
  guesses: readonly Finding[],
): readonly Finding[] {
  if (guesses.length <= MAX_GUESSES) return guesses;
  const { name = change.name, parent } = change.before ?? {};
  const { path } = change.origin ?? change.file;
  const near = new Set([
    path,
    ...(parent
      ? references.findHolders(parent)
      : analysis.codebase.getDependents(path).map((user) => user.path)),
  ]);
  const kept = guesses.filter(({ file }, at) => near.has(file) && guesses[at - 1]?.file !== file);
  const rest = guesses.filter((guess) => !kept.includes(guess));
  if (!rest[0]) return kept;
  const files = plural(new Set(rest.map(({ file }) => file)).size, 'file');
  const message = `${code(change.oldName ?? change.name)} changed, and ${plural(rest.length, 'use')} of its name in ${files} could not be traced: ${code(`git grep -nw ${name}`)} lists them.`;
  return [...kept, { ...rest[0], message }];
}
