import { memoize } from '../../../base/memo.ts';
import type { ModuleContext, Modules, NameRules, Namespace, UseSyntax } from '../../uses/types.ts';
import { createModuleFinder, type Module } from './modules.ts';
import { isStandard } from './packages.ts';
import { PRELUDE } from './uses/prelude.ts';

function createModules({ tree }: ModuleContext): Modules {
  const finder = createModuleFinder(tree);
  const open = memoize(
    (module: Module): Namespace => ({
      findFiles: () => (module.file ? [module.file] : []),
      findChild(name) {
        const child = finder.submodule(module, name);
        return child && open(child);
      },
    }),
  );
  return {
    locate(specifier, path) {
      const found = finder.locate(specifier, path);
      if (typeof found === 'object') return open(found);
      return found === 'external' || isStandard(specifier.split('.')[0] ?? '') ? 'external' : undefined;
    },
  };
}

const rules: NameRules = {
  createModules,
  prelude: { source: PRELUDE, extension: '.py' },
  runsTypeBodies: true,
  hoists: true,
  isDynamic: true,
  isStructural: true,
  importsEveryName: true,
  mayBeProxy: (module, name) => /^[a-z_]/.test(name) && !isStandard(module.split('.')[0] ?? ''),
  callMethod: '__call__',
  indexMethod: '__getitem__',
  conversions: { str: [], int: [], list: [], dict: [], set: [] },
};

export const syntax: UseSyntax = {
  rules,
  async loadReader() {
    const { loadTreeReader } = await import('../../uses/tree-reader.ts');
    return loadTreeReader((await import('./uses/description.ts')).PYTHON, rules);
  },
};
