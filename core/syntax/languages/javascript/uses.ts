import { isBuiltin } from 'node:module';
import { isDeepStrictEqual } from 'node:util';
import type { ModuleContext, Modules, NameRules, UseSyntax } from '../../uses/types.ts';
import { PRELUDE } from './uses/prelude.ts';

const PACKAGE = /^(?:@[\w-][\w.-]*\/)?[a-z0-9][\w.:-]*/i;

function createModules({ tree, getFacts, getLinks }: ModuleContext): Modules {
  return {
    locate(specifier, path) {
      const imported = getFacts(path)?.imports.find((other) => other.specifier === specifier);
      const links = getLinks(path).filter(
        ({ line, names }) => line === imported?.line && isDeepStrictEqual(names, imported.names),
      );
      const link =
        links.length > 1
          ? links.find(({ to }) => to.includes(specifier.replace(/^.*\/|\.\w+$/g, '')))
          : links[0];
      if (link) return { findFiles: () => [link.to] };
      // What looks like a package may be an alias of one of the repository's folders.
      const name = PACKAGE.exec(specifier)?.[0];
      const isFolder =
        name !== undefined && name !== specifier && (tree.hasFolder(name) || tree.hasFolder(`src/${name}`));
      return isBuiltin(specifier) || (name && !isFolder) ? 'external' : undefined;
    },
  };
}

const rules: NameRules = {
  createModules,
  prelude: { source: PRELUDE, extension: '.ts' },
  hoists: true,
  isDynamic: true,
  isStructural: true,
  importsEveryName: true,
  conversions: { String: [], Number: [], Boolean: [], Array: [], RegExp: [] },
};

export const syntax: UseSyntax = {
  rules,
  loadReader: async () => (await import('./uses/read.ts')).createReader(rules),
};
