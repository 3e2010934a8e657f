import { isBuiltin } from 'node:module';
import { isDeepStrictEqual } from 'node:util';
import type { ModuleContext, Modules, NameRules, UseSyntax } from '../../uses/types.ts';
import { splitSpecifier } from './packages.ts';
import { PRELUDE } from './uses/prelude.ts';

function createModules({ tree, getFacts, getLinks, getExternal }: ModuleContext): Modules {
  return {
    locate(specifier, path) {
      const imported = getFacts(path)?.imports.find((other) => other.specifier === specifier);
      const links = getLinks(path).filter(
        ({ line, names }) => line === imported?.line && isDeepStrictEqual(names, imported.names),
      );
      // Two imports on one line can take the same names.
      const alike = links.filter(({ to }) => to.includes(specifier.replace(/^.*\/|\.\w+$/g, '')));
      const files = (alike.length > 0 ? alike : links).map(({ to }) => to);
      if (files.length > 0) return { findFiles: () => files };
      // What looks like a package may be an alias of one of the repository's folders.
      const [name] = splitSpecifier(specifier);
      const isFolder = name !== specifier && (tree.hasFolder(name) || tree.hasFolder(`src/${name}`));
      return isBuiltin(specifier) || (getExternal(path).includes(name) && !isFolder) ? 'external' : undefined;
    },
  };
}

const rules: NameRules = {
  createModules,
  prelude: { source: PRELUDE, extension: '.ts' },
  hoists: true,
  isDynamic: true,
  indexesByName: true,
  isStructural: true,
  importsEveryName: true,
  conversions: { String: [], Number: [], Boolean: [], Array: [], RegExp: [] },
};

export const syntax: UseSyntax = {
  rules,
  loadReader: async () => (await import('./uses/read.ts')).createReader(rules),
};
