import { append } from '../../core/base/text/order.ts';
import { extensionOf } from '../../core/base/text/path.ts';
import { treeOf } from './tree.ts';

/** Parses and resolves one language's files in memory; gives each file's resolution by path. */
export async function resolveAll(language, files: Record<string, string>) {
  const tree = treeOf(files);
  const extract = await language.loadExtractor();
  const sources = tree.paths.filter((path) => language.extensions.includes(extensionOf(path)));
  const facts = new Map(sources.map((path) => [path, extract(files[path], extensionOf(path))]));
  const declarers = new Map();
  const resolver = (await language.loadResolver())({
    tree,
    facts: (path) => facts.get(path),
    declarers: (key) => declarers.get(key) ?? [],
  });
  for (const [path, own] of facts)
    for (const key of resolver.declares?.(path, own) ?? []) append(declarers, key, path);
  return Object.fromEntries([...facts].map(([path, own]) => [path, resolver.resolve(path, own)]));
}

/** Links as sorted lines, such as `a.py lazy: first second`. */
export function edgesOf({ links }) {
  return links
    .map((link) => {
      const traits = ['reexport', 'typeOnly', 'lazy', 'structural'].filter((trait) => link[trait]);
      const names = link.names.map(({ name }) => name).sort();
      return [link.to, ...traits].join(' ') + (names.length > 0 ? `: ${names.join(' ')}` : '');
    })
    .sort();
}
