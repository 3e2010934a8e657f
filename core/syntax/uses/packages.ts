import { once, perPath } from '../../base/memo.ts';
import { dirName } from '../../base/text/path.ts';
import type { ModuleContext, Modules, Namespace } from './types.ts';

const UNLINKED: Namespace = { isShared: true, findFiles: () => [] };

/**
 * For languages in which a file states its package, as in `shop.cart`. The linker has found the files whose
 * declarations each file names, so a package is looked for among those alone.
 */
export function createPackageModules({ getFacts, getLinks, listSources }: ModuleContext): Modules {
  const open = (name: string, path: string): Namespace | undefined => {
    const near = [...new Set([path, ...getLinks(path).map(({ to }) => to)])];
    const getPackage = (file: string): string => getFacts(file)?.namespace ?? '';
    const own = near.filter((file) => getPackage(file) === name);
    if (own.length === 0 && !near.some((file) => getPackage(file).startsWith(`${name}.`))) return undefined;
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
      findChild: (part) => open(name ? `${name}.${part}` : part, path),
    };
  };
  // An import of a class that is gone leaves no link to its package, which is still no library's.
  const listFolders = once(() => [...new Set(Array.from(listSources(), (path) => `/${dirName(path)}`))]);
  const hasFolder = perPath((name) => {
    const end = `/${name.replaceAll('.', '/')}`;
    return listFolders().some((folder) => folder.endsWith(end));
  });
  const isOwnImport = (name: string, path: string): boolean =>
    !!getFacts(path)?.imports.some(({ specifier }) => specifier === name) && hasFolder(name);
  return {
    locate: (name, path) => open(name, path) ?? (isOwnImport(name, path) ? UNLINKED : 'external'),
    findOwn: (path) => open(getFacts(path)?.namespace ?? '', path),
  };
}
