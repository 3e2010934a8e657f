import { indexDeclarers, listPaths } from '../../uses/declarers.ts';
import type { ModuleContext, Modules, NameRules, UseSyntax } from '../../uses/types.ts';
import { findNamespace } from '../braces/links.ts';

function createModules(context: ModuleContext): Modules {
  const find = indexDeclarers(context, /\.php$/);
  return {
    locate: (namespace) => ({
      isShared: true,
      findFiles: (name) =>
        listPaths(
          find(name).filter(
            ({ facts, symbol }) => !symbol.parent && findNamespace(facts, symbol.line) === namespace,
          ),
        ),
    }),
  };
}

const rules: NameRules = { createModules, separatesMethods: true, isDynamic: true, importsEveryName: true };

export const syntax: UseSyntax = {
  rules,
  async loadReader() {
    const { loadTreeReader } = await import('../../uses/tree-reader.ts');
    return loadTreeReader((await import('./use-syntax.ts')).PHP, rules);
  },
};
