import type { Repository } from '../../base/git/repository.ts';
import type { BlobRef } from '../../syntax/facts/store.ts';
import { openUseStore } from '../../syntax/uses/store.ts';
import type { Codebase } from '../types.ts';
import type { Declaration, Reference, References, Site } from './types.ts';

export type * from './types.ts';

/** Opening costs nothing: each question parses what it needs. Close it when the codebase is replaced. */
export function openReferences(repo: Repository, codebase: Codebase): References {
  const store = openUseStore(repo);
  const sources = codebase.files
    .values()
    .flatMap(({ path, blob, language, role }) =>
      blob && language && role !== 'vendored' ? { path, blob } : [],
    );
  const listDeclarations = (path: string): Declaration[] =>
    codebase.files.get(path)?.facts?.symbols.map(({ name, parent, kind, line, endLine }) => ({
      path,
      name,
      parent,
      kind,
      line,
      endLine,
    })) ?? [];
  const listSites = async (files: BlobRef[]): Promise<Site[]> => {
    await store.prepare(files);
    return files.flatMap((file) => {
      const declarations = listDeclarations(file.path);
      return (store.recall(file)?.uses ?? []).flatMap(({ name, kind, line, column }) => {
        const around = declarations.findLast((other) => other.line <= line && line <= other.endLine);
        if (around?.name === name && around.line === line) return [];
        return { path: file.path, name, kind, line, column, in: around };
      });
    });
  };
  const link = (site: Site, to: Declaration): Reference => {
    const isImported = codebase.files
      .get(site.path)
      ?.uses.some(({ path, symbol }) => path === to.path && symbol === to.name);
    return { ...site, to, sure: !to.parent && (site.path === to.path || isImported === true) };
  };
  const findReferencesFrom: References['findReferencesFrom'] = async (path, lines) => {
    const known = [
      ...new Set([path, ...(codebase.files.get(path)?.uses.map((use) => use.path) ?? [])]),
    ].flatMap(listDeclarations);
    return (await listSites(sources.filter((file) => file.path === path)))
      .filter(({ line }) => !lines || (lines.line <= line && line <= lines.endLine))
      .flatMap((site) => known.filter(({ name }) => name === site.name).map((to) => link(site, to)));
  };
  return {
    async findReferences(targets) {
      const found: Reference[] = [];
      for (const target of targets) {
        const to = listDeclarations(target.path).find(
          ({ name, line }) => name === target.name && line === target.line,
        );
        for (const site of await listSites(store.findHolders(sources, target.name)))
          if (to && site.name === to.name) found.push(link(site, to));
      }
      return found;
    },
    findReferencesFrom,
    findImplementations: async ({ name }) =>
      sources.flatMap(({ path }) =>
        listDeclarations(path)
          .filter((_, at) => codebase.files.get(path)?.facts?.symbols[at]?.bases?.includes(name))
          .map((declaration) => ({ ...declaration, sure: false })),
      ),
    async findOverridden({ path, name }) {
      const bases =
        codebase.files.get(path)?.facts?.symbols.find((symbol) => symbol.name === name)?.bases ?? [];
      const named = bases.flatMap((base) =>
        store
          .findHolders(sources, base)
          .flatMap((file) => listDeclarations(file.path).filter((other) => other.name === base)),
      );
      return named.map((declaration) => ({ ...declaration, sure: false }));
    },
    readContract: async () => undefined,
    findUnresolved: async (name) =>
      (await listSites(store.findHolders(sources, name)))
        .filter((site) => site.name === name)
        .map((site) => ({ ...site, sure: false })),
    async *listCalls() {
      await store.prepare(sources);
      for (const { path } of sources)
        yield (await findReferencesFrom(path)).filter(({ kind }) => kind === 'call');
    },
    unread: new Map(),
    parsedCount: store.parsedCount,
    close: store.close,
  };
}
