import { type Declarer, indexDeclarers, listPaths } from '../../uses/declarers.ts';
import type { ModuleContext, Modules, NameRules, Namespace, UseSyntax } from '../../uses/types.ts';

const isExtension = ({ symbol: { name, signature } }: Declarer): boolean =>
  /\b(?:fun|va[lr])\s/.test(signature) && signature.split('=')[0]?.includes(`.${name}`) === true;

function createModules(context: ModuleContext): Modules {
  const find = indexDeclarers(context, /\.(?:kts?|java)$/);
  const open = (name: string): Namespace => ({
    isShared: true,
    findFiles: (wanted, member) =>
      member
        ? []
        : listPaths(
            find(wanted).filter(({ facts, symbol }) => !symbol.parent && (facts.namespace ?? '') === name),
          ),
  });
  return {
    locate: (specifier, path) =>
      // A bare name is tried as a package too, which only its own file can confirm.
      specifier.includes('.') ||
      context.getFacts(path)?.imports.some((entry) => entry.specifier.split('.')[0] === specifier)
        ? open(specifier)
        : undefined,
    findOwn: (path) => open(context.getFacts(path)?.namespace ?? ''),
    // Extensions, a companion's `invoke`, factories named for their classes and overloads in other files all compete for a call.
    isContested(name) {
      const all = find(name);
      const mayInvoke = ({ path, symbol }: Declarer): boolean =>
        symbol.kind !== 'function' &&
        symbol.kind !== 'method' &&
        find('invoke').some(
          (other) =>
            other.path === path && symbol.line <= other.symbol.line && other.symbol.line <= symbol.endLine,
        );
      if (all.some(mayInvoke)) return true;
      if (all.length < 2) return false;
      const outer = all.filter(({ symbol }) => !symbol.parent);
      const isSpread = listPaths(outer).length > 1 || outer.some(({ symbol }) => symbol.kind !== 'function');
      return all.some(isExtension) || (isSpread && outer.some(({ symbol }) => symbol.kind === 'function'));
    },
  };
}

const rules: NameRules = {
  createModules,
  hasImplicitSelf: true,
  separatesMethods: true,
  sharesNames: true,
  hasOverloads: true,
  isOpenEnded: true,
  conversions: { Any: ['*'] },
};

export const syntax: UseSyntax = {
  rules,
  async loadReader() {
    const { loadTreeReader } = await import('../../uses/tree-reader.ts');
    return loadTreeReader((await import('./kotlin-use-syntax.ts')).KOTLIN, rules);
  },
};
