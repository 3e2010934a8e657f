import { carried } from '../carry.ts';
import type { CodeSymbol } from '../facts/types.ts';
import type { Codebase, ModuleView, RepoFile } from '../graph/types.ts';
import { viewsByName } from '../graph/views.ts';
import { memoize } from '../memo.ts';
import { symbolsOf } from './finding.ts';

const isType = ({ kind }: CodeSymbol): boolean => kind === 'type' || kind === 'interface';

/** The names that a file declares as types, and as nothing else. */
export const typeNamesOf = memoize((file: RepoFile): string[] => {
  const symbols = symbolsOf(file);
  if (!symbols.some(isType)) return [];
  const names = new Set(symbols.filter(isType).map(({ name }) => name));
  for (const symbol of symbols) if (!symbol.parent && !isType(symbol)) names.delete(symbol.name);
  return [...names];
});

const typeNamesIn = carried('typeNames', ({ files }: ModuleView) => files.map(typeNamesOf));

const namesByFile = memoize((view: ModuleView) => {
  const names = typeNamesIn(view);
  return new Map(view.files.map((file, at) => [file, names[at]]));
});

/** Asks the file's module, which carries the answer, so that the file's symbols need not be decoded. */
export function isTypeIn(codebase: Codebase, file: RepoFile, name: string): boolean {
  const view = viewsByName(codebase).get(file.module ?? '');
  return ((view && namesByFile(view).get(file)) ?? typeNamesOf(file)).includes(name);
}
