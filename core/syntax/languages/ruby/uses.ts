import { indexDeclarers, LINKED, openLinked } from '../../uses/declarers.ts';
import type { ModuleContext, Modules, NameRules, UseSyntax } from '../../uses/types.ts';

function createModules(context: ModuleContext): Modules {
  const find = indexDeclarers(context, /\.(?:rb|rake|ru)$/);
  const findConstants = (name: string) => (/^\p{Lu}/u.test(name) ? find(name) : []);
  return {
    locate: (specifier, path) =>
      specifier === LINKED ? openLinked(context, path, findConstants) : undefined,
    // Constants are told apart by their last name alone, and any file may reopen one.
    isContested: (name) => findConstants(name).length > 1,
  };
}

const rules: NameRules = { createModules, separatesStatics: true, isDynamic: true };

export const syntax: UseSyntax = {
  rules,
  async loadReader() {
    const { loadTreeReader } = await import('../../uses/tree-reader.ts');
    return loadTreeReader((await import('./use-syntax.ts')).RUBY, rules);
  },
};
