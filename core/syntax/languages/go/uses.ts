import { perPath } from '../../../base/memo.ts';
import { append } from '../../../base/text/order.ts';
import { dirName } from '../../../base/text/path.ts';
import type { ModuleContext, Modules, NameRules, Namespace, UseSyntax } from '../../uses/types.ts';
import { qualifiedName } from '../qualified-name.ts';
import { createPackageFinder, isTest } from './modules.ts';

function createModules({ tree, getFacts }: ModuleContext): Modules {
  const findPackage = createPackageFinder(tree);
  const listSources = perPath((folder) =>
    tree.listFiles(folder).filter((path) => path.endsWith('.go') && getFacts(path)),
  );
  const indexFolder = perPath((folder) => {
    const declarers = new Map<string, string[]>();
    for (const path of listSources(folder))
      for (const symbol of getFacts(path)?.symbols ?? []) append(declarers, qualifiedName(symbol), path);
    return declarers;
  });
  const open = (folder: string, name: string | undefined, withTests: boolean): Namespace => ({
    name,
    findFiles: (type, member) =>
      [...new Set(indexFolder(folder).get(member ? `${type}.${member}` : type))].filter(
        (path) => getFacts(path)?.namespace === name && (withTests || member !== undefined || !isTest(path)),
      ),
  });
  // Beside a package, a folder may hold programs that a build tag leaves out.
  const namePackage = perPath((folder) =>
    listSources(folder)
      .map((path) => getFacts(path)?.namespace)
      .find((name) => name !== 'main' && !name?.endsWith('_test')),
  );
  return {
    locate(specifier, path) {
      const { folder, external } = findPackage(specifier, dirName(path));
      if (folder === undefined || external) return 'external';
      return open(folder, namePackage(folder), folder === dirName(path));
    },
    findOwn: (path) => open(dirName(path), getFacts(path)?.namespace, isTest(path)),
  };
}

const PRELUDE = `package builtin
type _slice[T any] struct { __element, __index T; __key int }
type _map[K any, T any] struct { __element, __index T; __key K }
type _channel[T any] struct { __element, __key T }
`;

const rules: NameRules = {
  createModules,
  prelude: { source: PRELUDE, extension: '.go' },
  isStructural: true,
  embedsBases: true,
  importsEveryName: true,
  // By convention an interface is named for what it does: Reader, Handler, Stringer.
  libraryInterfaces:
    /^(?!Buffer$|Builder$|Header$|Timer$|Server$)(?:\w+er|error|Context|Conn|File(?:Info)?|FS|Interface|Value|Model)$/,
};

export const syntax: UseSyntax = {
  rules,
  async loadReader() {
    const { loadTreeReader } = await import('../../uses/tree-reader.ts');
    return loadTreeReader((await import('./use-syntax.ts')).GO, rules);
  },
};
