import { memoize } from '../../base/memo.ts';
import { groupBy } from '../../base/text/order.ts';
import type { CodeSymbol, FileFacts } from '../../syntax/facts/types.ts';
import { qualifiedName } from '../../syntax/languages/qualified-name.ts';
import type { FileDelta, Version } from '../change.ts';

/** One name in one version of a file. */
export interface Declaration {
  file: FileDelta;
  version: Version;
  name: string;
  /** The first of its overloads. */
  symbol: CodeSymbol;
  overloads: readonly CodeSymbol[];
  isPublic: boolean;
}

export type Pair = [before: Declaration, after: Declaration];

const getOverloads = memoize((facts: FileFacts) => groupBy(facts.symbols, qualifiedName));

export function listDeclarations(file: FileDelta, version: Version | undefined): Map<string, Declaration> {
  if (!version?.facts) return new Map();
  const byName = getOverloads(version.facts);
  const isHidden = (name: string): boolean => byName.get(name)?.every(({ exported }) => !exported) ?? false;
  return new Map(
    Array.from(byName, ([name, overloads]) => {
      const symbol = overloads[0] as CodeSymbol;
      const isPublic = !isHidden(name) && !(symbol.parent && isHidden(symbol.parent));
      return [name, { file, version, name, symbol, overloads, isPublic }];
    }),
  );
}

/** The names that a file takes from another and exports again. */
export const listPassedOn = (version: Version | undefined): Set<string> =>
  new Set(
    version?.facts?.imports
      .flatMap(({ reexport, names }) => (reexport ? names.map(({ name, as = name }) => as) : []))
      .filter((name) => name !== '*'),
  );

/** The specifiers of the modules all of whose names a file passes on, as `export * from './cart'` does. */
export const listStarExports = (facts: FileFacts | undefined): string[] =>
  (facts?.imports ?? [])
    .filter(({ reexport, names }) => reexport && names.some(({ name, as }) => name === '*' && !as))
    .map(({ specifier }) => specifier);

const WORD = /[\p{L}\p{N}_$]+/gu;

export const listWords = (text: string): string[] => text.match(WORD) ?? [];

/** The text as it reads after some renames. */
export const applyRenames = (text: string, renames: ReadonlyMap<string, string>): string =>
  renames.size === 0 ? text : text.replace(WORD, (word) => renames.get(word) ?? word);

/** Gives a declaration's source, or undefined where its file cannot be read. */
export type ReadSource = (declaration: Declaration) => string | undefined;

/** What a formatter may add or take away: lines of comment, space, and a comma before a bracket. */
const LAYOUT = /^\s*(\/\/|\/?\*|# ).*|,(?=\s*[)\]}])|\s/gm;

/** Whether two declarations read the same, but for layout and these renames. */
export function readsTheSame(
  [before, after]: Pair,
  renames: ReadonlyMap<string, string>,
  read: ReadSource,
): boolean {
  const [old, now] = [read(before), read(after)];
  if (old === undefined || now === undefined) return false;
  // Both sides, since a word that is spelled like an old name may mean something else and have stayed.
  const normalize = (text: string): string => applyRenames(text, renames).replace(LAYOUT, '');
  return normalize(old) === normalize(now);
}
