import type { Tokens } from '../../lexing/tokens.ts';
import type { FileState } from '../braces/dialect.ts';
import { dottedChain, References, startsUpper } from '../braces/references.ts';

/** `Type.member` or `name(` at the start of `${…}` or `\(…)`. */
const EMBEDDED = /(?<=\$\{|\\\()(?:[A-Z]\w*(?:\.\w+)*|\w+(?=\())/g;

/** The names that may be another file's: capitalised ones, calls, names of several words, and those of imports. */
export function scanNames(tokens: Tokens, file: FileState): References {
  const references = new References();
  const aliases = new Set(file.imports.flatMap(({ names }) => names.map(({ name, as }) => as ?? name)));
  for (let at = 0; at < tokens.count; at++) {
    if (tokens.isString(at))
      for (const name of tokens.text(at).match(EMBEDDED) ?? []) references.add(name, tokens.line(at));
    if (!tokens.isWord(at) || file.inert[at]) continue;
    const word = tokens.text(at);
    if (tokens.is(at - 1, '.') && !tokens.isOperator(at - 3, '...')) references.addMember(word);
    else if (aliases.has(word) || (startsUpper(word) && !file.declared.has(word)))
      references.add(dottedChain(tokens, at).slice(0, 3).join('.'), tokens.line(at));
    else if (file.declared.has(word)) continue;
    else if (tokens.is(at + 1, '(')) references.add(`${word}()`, tokens.line(at));
    else if (/[A-Z_]/.test(word) && !tokens.is(at + 1, ':')) references.add(word, tokens.line(at));
  }
  return references;
}
