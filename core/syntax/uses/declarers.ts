// For languages in which a name can be used without an import of its file.
import { append } from '../../base/text/order.ts';
import type { CodeSymbol, FileFacts } from '../facts/types.ts';
import type { ModuleContext, Namespace } from './types.ts';

export interface Declarer {
  path: string;
  facts: FileFacts;
  symbol: CodeSymbol;
}

export type FindDeclarers = (name: string) => readonly Declarer[];

/** The specifier of the namespace that `openLinked` gives. */
export const LINKED = '*';
/** No file has this path, so a name that is looked up in it stays unknown. */
const UNSETTLED = [''];

export const listPaths = (declarers: readonly Declarer[]): string[] => [
  ...new Set(declarers.map(({ path }) => path)),
];

export function indexDeclarers({ listSources, getFacts }: ModuleContext, paths: RegExp): FindDeclarers {
  const index = new Map<string, Declarer[]>();
  for (const path of listSources()) {
    const facts = paths.test(path) ? getFacts(path) : undefined;
    if (facts) for (const symbol of facts.symbols) append(index, symbol.name, { path, facts, symbol });
  }
  return (name) => index.get(name) ?? [];
}

/** The names that the linker found a file to use. One that only other files declare is not ruled out. */
export function openLinked({ getLinks }: ModuleContext, path: string, find: FindDeclarers): Namespace {
  return {
    findFiles(name) {
      const all = listPaths(find(name));
      // The linker records no use of a file's own names, so it cannot choose between one and its namesakes.
      if (all.includes(path)) return all;
      const linked = all.filter((file) =>
        getLinks(path).some(({ to, names }) => to === file && names.some((used) => used.name === name)),
      );
      return linked.length > 0 || all.length === 0 ? linked : UNSETTLED;
    },
  };
}
