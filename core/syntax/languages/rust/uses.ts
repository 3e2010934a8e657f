import { append } from '../../../base/text/order.ts';
import type { ResolveContext } from '../../facts/types.ts';
import { indexDeclarers, listPaths } from '../../uses/declarers.ts';
import type { ModuleContext, Modules, NameRules, UseSyntax } from '../../uses/types.ts';
import { createCrateFinder } from './crates.ts';
import { splitSegments } from './modules.ts';
import { PathWalker } from './paths.ts';
import { createResolver } from './resolve.ts';

function createModules(context: ModuleContext): Modules {
  const { tree, getFacts, listSources } = context;
  const keys = new Map<string, string[]>();
  const linking: ResolveContext = {
    tree,
    facts: getFacts,
    declarers: (key) => keys.get(key) ?? [],
    summarize: (_, compute) => compute(),
  };
  const { declares } = createResolver(linking);
  for (const path of listSources()) {
    const facts = path.endsWith('.rs') ? getFacts(path) : undefined;
    for (const key of (facts && declares?.(path, facts)) ?? []) append(keys, key, path);
  }
  const walker = new PathWalker(linking, createCrateFinder(tree));
  const find = indexDeclarers(context, /\.rs$/);
  return {
    locate(specifier, path) {
      const files = walker
        .resolve(path, splitSegments(specifier))
        .flatMap(({ file, names }) => (file && !names ? file : []));
      return files.length > 0 ? { findFiles: () => files } : undefined;
    },
    // An `impl` may stand in any file.
    findOwn: () => ({
      findFiles: (type, member) =>
        member ? listPaths(find(member).filter(({ symbol }) => symbol.parent === type)) : [],
    }),
  };
}

const PRELUDE = `
struct Option<T> { __awaited: T, __element: T }
impl<T> Option<T> { fn unwrap(self) -> T {} fn expect(self, text: &str) -> T {} fn as_ref(&self) -> Option<T> {} fn as_mut(&mut self) -> Option<T> {} }
struct Result<T> { __awaited: T }
impl<T> Result<T> { fn unwrap(self) -> T {} fn expect(self, text: &str) -> T {} }
struct Vec<T> { __element: T }
impl<T> Vec<T> { fn iter(&self) -> Iter<T> {} fn iter_mut(&mut self) -> Iter<T> {} fn into_iter(self) -> Iter<T> {} }
struct Iter<T> { __element: T }
`;

const rules: NameRules = {
  createModules,
  prelude: { source: PRELUDE, extension: '.rs' },
  separatesMethods: true,
  isOpenEnded: true,
};

export const syntax: UseSyntax = {
  rules,
  async loadReader() {
    const { loadTreeReader } = await import('../../uses/tree-reader.ts');
    return loadTreeReader((await import('./use-syntax.ts')).RUST, rules);
  },
};
