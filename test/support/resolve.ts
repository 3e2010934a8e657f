import { expect } from 'vitest';
import { append } from '../../core/base/text/order.ts';
import { extName } from '../../core/base/text/path.ts';
import { treeOf } from './tree.ts';

/**
 * Parses and resolves one language's files in memory; gives each file's resolution by path. It also holds the
 * resolver to the linker's rules, so that every example of a language tests them.
 */
export async function resolveAll(language, files: Record<string, string>) {
  const tree = treeOf(files);
  const extract = await language.loadExtractor();
  const sources = tree.paths.filter((path) => language.extensions.includes(extName(path)));
  const facts = new Map(sources.map((path) => [path, extract(files[path], extName(path))]));
  const declarers = new Map();
  const create = await language.loadResolver();
  const start = () => {
    let consulted = new Set();
    const noting = (kind: string, read) => (key: string) => consulted.add(`${kind} ${key}`) && read(key);
    const resolver = create({
      tree,
      summarize: (_path, compute) => compute(),
      facts: noting('facts', (path) => facts.get(path)),
      declarers: noting('declarers', (key) => declarers.get(key) ?? []),
    });
    const resolve = (path: string, own = facts.get(path)) => {
      consulted = new Set();
      return { resolution: resolver.resolve(path, own), consulted };
    };
    return { resolver, resolve };
  };
  const { resolver, resolve } = start();
  for (const [path, own] of facts)
    for (const key of resolver.declares?.(path, own) ?? []) append(declarers, key, path);
  const resolutions = Object.fromEntries(sources.map((path) => [path, resolve(path).resolution]));
  for (const [path, { imports }] of facts) {
    expect(resolve(path), `${path} consults as much after others as alone`).toEqual(start().resolve(path));
    if (resolver.importsSuffice) expect(resolve(path, { imports }).resolution).toEqual(resolutions[path]);
  }
  return resolutions;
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
