import { memoize } from '../../../base/memo.ts';
import { append } from '../../../base/text/order.ts';
import { baseName, dirName, joinPath } from '../../../base/text/path.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';
import type { FileFacts, Import } from '../../facts/types.ts';

export const isModDeclaration = ({ form }: Import): boolean => form === 'mod' || form === 'mod path';
export const splitSegments = (path: string): string[] => (path ? path.split('::') : []);
const modulePath = ({ form, specifier, names }: Import): string[] =>
  splitSegments(form === 'mod' ? specifier : (names[0]?.name ?? ''));

/** The file that a `mod` declaration loads. */
export function fileOfModule(tree: Tree, parent: string, entry: Import): string | undefined {
  const beside = dirName(parent);
  // A crate root under any name, and a file loaded by `#[path]`, keep their modules beside them too.
  const folders = /^(mod|lib|main)\.rs$/.test(baseName(parent)) ? [beside] : [parent.slice(0, -3), beside];
  const modules = modulePath(entry);
  const relatives =
    entry.form === 'mod'
      ? [`${modules.join('/')}.rs`, `${modules.join('/')}/mod.rs`]
      : [[...modules.slice(0, -1), entry.specifier].join('/')];
  return (entry.form === 'mod' || modules.length > 1 ? folders : [beside])
    .flatMap((folder) => relatives.map((relative) => joinPath(folder, relative)))
    .find((path) => path !== undefined && path !== parent && tree.has(path));
}

/** The names of a file's module. Its inline modules share them. */
export interface RustScope {
  /** Several declarations of one name are alternatives under `#[cfg]`. */
  modules: Map<string, Import[]>;
  inlineModules: Set<string>;
  /** Its items by name, and its members as `Type::name`. */
  items: Set<string>;
  aliases: Map<string, { path: string[]; isPublic: boolean }>;
  globs: string[][];
}

export const getScope = memoize((facts: FileFacts): RustScope => {
  const scope: RustScope = {
    modules: new Map(),
    inlineModules: new Set(),
    items: new Set(),
    aliases: new Map(),
    globs: [],
  };
  for (const { name, kind, parent } of facts.symbols) {
    (kind === 'module' ? scope.inlineModules : scope.items).add(parent ? `${parent}::${name}` : name);
  }
  for (const entry of facts.imports) {
    if (isModDeclaration(entry)) append(scope.modules, modulePath(entry).at(-1) ?? '', entry);
    if (entry.form) continue;
    for (const { name, as = name } of entry.names) {
      const prefix = splitSegments(entry.specifier);
      if (name === '*') scope.globs.push(prefix);
      else if (!scope.aliases.has(as))
        scope.aliases.set(as, { path: [...prefix, name], isPublic: !!entry.reexport });
    }
  }
  return scope;
});
