import { indexDeclarers, LINKED, listPaths, openLinked } from '../../uses/declarers.ts';
import type { ModuleContext, Modules, NameRules, UseSyntax } from '../../uses/types.ts';
import { extendedType, isPartial } from './declarations.ts';

function createModules(context: ModuleContext): Modules {
  const find = indexDeclarers(context, /\.cs$/);
  const isSplit = (type: string | undefined): boolean =>
    find(type ?? '').some(({ symbol }) => isPartial(symbol));
  return {
    locate: (specifier, path) =>
      specifier === LINKED
        ? openLinked(context, path, (name) => find(name).filter(({ symbol }) => !symbol.parent))
        : undefined,
    // An extension, or another part of a partial type, may have the overload that fits.
    isContested(name) {
      const all = find(name);
      const extensions = all.filter(({ symbol }) => extendedType(symbol) !== undefined);
      if (extensions.length > 0 && extensions.length < all.length) return true;
      return listPaths(all.filter(({ symbol }) => isSplit(symbol.parent))).length > 1;
    },
  };
}

const PRELUDE = `
class Task<T> { T __awaited; T Result; Task<T> ConfigureAwait(bool keeps); }
class ValueTask<T> : Task<T> {}
class IEnumerable<T> {
  T __element; T __index; T First(params object[] rest); T FirstOrDefault(params object[] rest); T Single(params object[] rest);
  List<T> ToList(); Array<T> ToArray();
}
class Array<T> : IEnumerable<T> {} class List<T> : IEnumerable<T> {} class IList<T> : IEnumerable<T> {}
class ICollection<T> : IEnumerable<T> {} class IReadOnlyList<T> : IEnumerable<T> {} class IReadOnlyCollection<T> : IEnumerable<T> {}
`;

const rules: NameRules = {
  createModules,
  prelude: { source: PRELUDE, extension: '.cs' },
  hasImplicitSelf: true,
  separatesMethods: true,
  sharesNames: true,
  hasOverloads: true,
  isOpenEnded: true,
  conversions: { object: ['*'] },
};

export const syntax: UseSyntax = {
  rules,
  async loadReader() {
    const { loadTreeReader } = await import('../../uses/tree-reader.ts');
    return loadTreeReader((await import('./use-syntax.ts')).CSHARP, rules);
  },
};
