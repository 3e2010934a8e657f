import { memoize } from '../../../base/memo.ts';
import { baseName, dirName, inFolder, joinPath } from '../../../base/text/path.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';
import { isStandard } from './packages.ts';
import { createRootFinder, findImportRoot, isApplicationRoot, isPackage } from './roots.ts';

export interface Module {
  /** Absent for a namespace package. */
  file?: string;
  /** Where its submodules are. A namespace package may span several folders. */
  folders: string[];
}

/** `missing` is surely meant to be here; `unknown` is neither here nor a third party's. */
export type Located = Module | 'missing' | 'external' | 'unknown';

// Modules that a build writes, which git does not hold.
const BUILT = /^_|version|_pb2(_grpc)?$|^local_settings$/;

export interface ModuleFinder {
  locate(specifier: string, importer: string): Located;
  submodule(parent: Module, name: string): Module | undefined;
}

function findModule(tree: Tree, folders: readonly string[], name: string): Module | undefined {
  const portions: string[] = [];
  for (const folder of folders) {
    const base = inFolder(folder, name);
    const isFolder = tree.hasFolder(base);
    const init = isFolder ? [`${base}/__init__.py`, `${base}/__init__.pyi`].find(tree.has) : undefined;
    if (init) return { file: init, folders: [base] };
    const file = [`${base}.py`, `${base}.pyi`].find(tree.has);
    if (file) return { file, folders: [] };
    if (isFolder) portions.push(base);
  }
  return portions.length > 0 ? { folders: portions } : undefined;
}

function descend(tree: Tree, start: Module, names: readonly string[]): Located {
  let module = start;
  for (const name of names) {
    const next = findModule(tree, module.folders, name);
    if (next) module = next;
    else {
      // A plain module can fake submodules, and a source such as `name.pyx` compiles to one.
      const siblings = module.folders.flatMap((folder) => tree.listFiles(folder));
      const isCompiled = siblings.some((path) => baseName(path).startsWith(`${name}.`));
      return module.folders.length === 0 || isCompiled || BUILT.test(name) ? 'unknown' : 'missing';
    }
  }
  return module;
}

function locateRelative(tree: Tree, specifier: string, from: string): Located {
  const dotted = specifier.replace(/^\.+/, '');
  const folder = joinPath(from, '../'.repeat(specifier.length - dotted.length - 1));
  if (folder === undefined) return 'unknown';
  const file = ['__init__.py', '__init__.pyi'].map((name) => inFolder(folder, name)).find(tree.has);
  return descend(tree, { ...(file && { file }), folders: [folder] }, dotted ? dotted.split('.') : []);
}

/** Finds modules by what the tree alone says, so every answer can be remembered. */
export function createModuleFinder(tree: Tree): ModuleFinder {
  const findRoots = createRootFinder(tree);
  const byFolder = new Map<string, Map<string, Located>>();
  const submodules = memoize((_parent: Module) => new Map<string, Module | undefined>());

  const importRoots = new Map<string, string>();
  const getRoot = (folder: string): string => {
    if (!importRoots.has(folder)) importRoots.set(folder, findImportRoot(tree, folder));
    return importRoots.get(folder) as string;
  };

  /** An application needs no project file: it is started in some folder above, which is then on the path. */
  const locateAbove = (top: string, rest: readonly string[], from: string): Module | undefined => {
    for (let folder = dirName(from); folder !== ''; folder = dirName(folder)) {
      const start = isPackage(tree, folder) ? undefined : findModule(tree, [folder], top);
      const found = start && descend(tree, start, rest);
      if (typeof found !== 'object') continue;
      // One word could as well be a third party's package.
      if ((rest.length > 0 && found.file) || isApplicationRoot(tree, folder)) return found;
    }
    return undefined;
  };

  const locateAbsolute = (specifier: string, from: string): Located => {
    const [top = '', ...rest] = specifier.split('.');
    if (isStandard(top)) return 'unknown';
    let failure: Located = 'external';
    const roots = [...new Set([from, ...findRoots(top, from)])];
    // A script's neighbour may share the name of the package that is meant, so a miss tries further roots.
    for (let skipped = 0; skipped < roots.length; skipped++) {
      const start = findModule(tree, roots.slice(skipped), top);
      if (!start) break;
      const found = descend(tree, start, rest);
      if (typeof found !== 'string') return found;
      if (failure === 'external' && start.file && isPackage(tree, start.folders[0] ?? start.file))
        failure = found;
    }
    return failure === 'external' ? (locateAbove(top, rest, from) ?? failure) : failure;
  };

  return {
    submodule(parent, name) {
      if (parent.folders.length === 0) return undefined;
      const known = submodules(parent);
      if (!known.has(name)) known.set(name, findModule(tree, parent.folders, name));
      return known.get(name);
    },
    locate(specifier, importer) {
      const from = dirName(importer);
      const isRelative = specifier.startsWith('.');
      // The folders of one package agree on absolute imports.
      const scope = isRelative ? from : getRoot(from);
      const known = byFolder.get(scope) ?? new Map<string, Located>();
      byFolder.set(scope, known);
      let found = known.get(specifier);
      if (!found) {
        found = isRelative ? locateRelative(tree, specifier, from) : locateAbsolute(specifier, scope);
        known.set(specifier, found);
      }
      return found;
    },
  };
}
