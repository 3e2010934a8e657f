import { memoize } from '../base/memo.ts';
import { liveQuery } from '../base/query/query.ts';
import type { CodeSymbol } from '../syntax/facts/types.ts';
import { CODEBASE, type Codebase, type ModuleView, type RepoFile } from './types.ts';
import { moduleQuery } from './views.ts';

const isType = ({ kind }: CodeSymbol): boolean => kind === 'type' || kind === 'interface';

/** The names that a file declares as types, and as nothing else. */
const fileTypeNames = memoize((file: RepoFile): string[] => {
  const symbols = file.facts?.symbols ?? [];
  if (!symbols.some(isType)) return [];
  const names = new Set(symbols.filter(isType).map(({ name }) => name));
  for (const symbol of symbols) if (!symbol.parent && !isType(symbol)) names.delete(symbol.name);
  return [...names];
});

const getTypeNames = moduleQuery('typeNames', ({ files }: ModuleView) =>
  files.flatMap((file): [path: string, names: string[]][] =>
    fileTypeNames(file).length > 0 ? [[file.path, fileTypeNames(file)]] : [],
  ),
);

const namesByPath = liveQuery(
  CODEBASE,
  'typeNamesByPath',
  (codebase, module) => new Map(getTypeNames.named(codebase, module)),
);

/** Asks the file's module, so that the answer outlasts most edits to the file. */
export function declaresType(codebase: Codebase, path: string, name: string): boolean {
  const module = codebase.frame.findOwner(path);
  if (module) return namesByPath(codebase, module).get(path)?.includes(name) ?? false;
  const file = codebase.files.get(path);
  return file !== undefined && fileTypeNames(file).includes(name);
}
