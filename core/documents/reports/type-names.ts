import { memoize } from '../../base/memo.ts';
import { liveQuery } from '../../base/query/query.ts';
import { CODEBASE, type Codebase, type ModuleView, type RepoFile } from '../../graph/types.ts';
import { moduleQuery } from '../../graph/views.ts';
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

const typeNamesIn = moduleQuery('typeNames', ({ files }: ModuleView) =>
  files.flatMap((file): [path: string, names: string[]][] =>
    typeNamesOf(file).length > 0 ? [[file.path, typeNamesOf(file)]] : [],
  ),
);

const namesByPath = liveQuery(
  CODEBASE,
  'typeNamesByPath',
  (codebase, module) => new Map(typeNamesIn.named(codebase, module)),
);

/** Asks the file's module, so that the answer outlasts most edits to the file. */
export function isTypeIn(codebase: Codebase, path: string, name: string): boolean {
  const module = codebase.frame.ownerOf(path);
  if (module) return namesByPath(codebase, module).get(path)?.includes(name) ?? false;
  const file = codebase.files.get(path);
  return file !== undefined && typeNamesOf(file).includes(name);
}
