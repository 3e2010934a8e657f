import { carried } from '../../base/carry.ts';
import { memoize } from '../../base/memo.ts';
import { shortHash } from '../../base/text/hash.ts';
import type { Codebase, ModuleView, RepoFile } from '../../graph/types.ts';
import { viewsByName } from '../../graph/views.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { symbolsOf } from './finding.ts';

const isType = ({ kind }: CodeSymbol): boolean => kind === 'type' || kind === 'interface';

/** The names that a file declares as types, and as nothing else. */
const typeNamesOf = memoize((file: RepoFile): string[] => {
  const symbols = symbolsOf(file);
  if (!symbols.some(isType)) return [];
  const names = new Set(symbols.filter(isType).map(({ name }) => name));
  for (const symbol of symbols) if (!symbol.parent && !isType(symbol)) names.delete(symbol.name);
  return [...names];
});

const typeNamesIn = carried('typeNames', ({ files }: ModuleView) =>
  files.flatMap((file): [path: string, names: string[]][] =>
    typeNamesOf(file).length > 0 ? [[file.path, typeNamesOf(file)]] : [],
  ),
);

const namesByPath = memoize((view: ModuleView) => new Map(typeNamesIn(view)));

/** Asks the file's module, which carries the answer, so that the file's symbols need not be decoded. */
export function isTypeIn(codebase: Codebase, file: RepoFile, name: string): boolean {
  const view = viewsByName(codebase).get(file.module ?? '');
  return (view ? namesByPath(view).get(file.path) : typeNamesOf(file))?.includes(name) ?? false;
}

const stampOfModule = carried('typesStamp', (view: ModuleView) =>
  shortHash(JSON.stringify(typeNamesIn(view))),
);

/** What `isTypeIn` asks about a file: its module, or else the file itself, which no module's name could be. */
export const typesSubjectOf = ({ module, path }: RepoFile): string => module ?? `/${path}`;

export function typesStampOf(codebase: Codebase, subject: string): string {
  const view = viewsByName(codebase).get(subject);
  const file = view ? undefined : codebase.files.get(subject.slice(1));
  return view ? stampOfModule(view) : `${file && typeNamesOf(file)}`;
}
