import type { ModuleContext, Modules, Namespace } from './types.ts';

/**
 * For languages in which a file states its package, and `separator` joins a package's parts. The linker has
 * found the files whose declarations each file names, so a package is looked for among those alone.
 */
export function createPackageModules({ getFacts, getLinks }: ModuleContext, separator = '.'): Modules {
  const open = (name: string, path: string): Namespace | undefined => {
    const near = [...new Set([path, ...getLinks(path).map(({ to }) => to)])];
    const getPackage = (file: string): string => getFacts(file)?.namespace ?? '';
    const own = near.filter((file) => getPackage(file) === name);
    if (own.length === 0 && !near.some((file) => getPackage(file).startsWith(name + separator)))
      return undefined;
    return {
      isShared: true,
      findFiles: (type, member) =>
        own.filter((file) =>
          getFacts(file)?.symbols.some((symbol) =>
            member
              ? symbol.name === member && symbol.parent === type
              : symbol.name === type && !symbol.parent,
          ),
        ),
      findChild: (part) => open(name ? name + separator + part : part, path),
    };
  };
  return {
    locate: (specifier, path) => open(specifier, path) ?? 'external',
    findOwn: (path) => open(getFacts(path)?.namespace ?? '', path),
  };
}
