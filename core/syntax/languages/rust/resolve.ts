import { sortedUnique } from '../../../base/text/order.ts';
import type {
  FileFacts,
  Import,
  ImportedName,
  Resolution,
  ResolveContext,
  Resolver,
} from '../../facts/types.ts';
import { LinkSet } from '../links.ts';
import { type Crate, createCrateFinder } from './crates.ts';
import { fileOfModule, getScope, isModDeclaration, splitSegments } from './modules.ts';
import { type Destination, macroKey, moduleKey, PathWalker } from './paths.ts';

interface Linking {
  walker: PathWalker;
  links: LinkSet;
  external: string[];
  path: string;
  facts: FileFacts;
}

function record(
  { links, external }: Linking,
  { file, names, external: name }: Destination,
  entry: Import,
  as?: string,
): void {
  if (name) external.push(name);
  if (!file) return;
  if (!names) links.add(file, entry);
  for (const used of names ?? [])
    links.add(file, entry, as && as !== used ? { name: used, as } : { name: used });
}

function linkGlob(linking: Linking, entry: Import): void {
  const { walker, links, facts, path } = linking;
  const { items, aliases, modules } = getScope(facts);
  const use = { ...entry, reexport: false };
  for (const destination of walker.resolve(path, splitSegments(entry.specifier))) {
    const { file, names } = destination;
    if (!file || names || !entry.reexport) record(linking, destination, use);
    if (!file || names) continue;
    if (entry.reexport) links.add(file, entry, { name: '*' });
    for (const name of facts.references ?? []) {
      if (items.has(name) || aliases.has(name) || modules.has(name)) continue;
      for (const found of walker.resolveThroughGlob(file, name)) if (found.names) record(linking, found, use);
    }
  }
}

function linkName(linking: Linking, entry: Import, { name, as }: ImportedName): void {
  for (const destination of linking.walker.resolve(linking.path, [...splitSegments(entry.specifier), name])) {
    record(linking, destination, entry, entry.reexport ? (as ?? name) : undefined);
  }
}

/** Macros under `#[macro_use]` need no path. */
function linkMacros(context: ResolveContext, { links, facts, walker, path }: Linking, owner: Crate): void {
  const { items, aliases } = getScope(facts);
  for (const reference of facts.references ?? []) {
    const name = reference.slice(0, -1);
    if (!reference.endsWith('!') || items.has(name) || aliases.has(name)) continue;
    const [file, other] = context
      .declarers(macroKey(owner, name))
      .filter((declarer) => walker.lendsMacro(declarer, name, path));
    if (file && !other) links.add(file, { line: 1 }, { name });
  }
}

export function createResolver(context: ResolveContext): Resolver {
  const { tree } = context;
  const findCrate = createCrateFinder(tree);

  const declares = (path: string, facts: FileFacts): string[] => [
    ...facts.imports
      .filter(isModDeclaration)
      .flatMap((entry) => fileOfModule(tree, path, entry) ?? [])
      .map(moduleKey),
    ...facts.symbols
      .filter(({ kind }) => kind === 'macro')
      .map(({ name }) => macroKey(findCrate(path), name)),
  ];

  const resolve = (path: string, facts: FileFacts): Resolution => {
    const links = new LinkSet(path);
    const linking: Linking = {
      walker: new PathWalker(context, findCrate),
      links,
      external: [],
      path,
      facts,
    };
    const broken: Import[] = [];
    for (const entry of facts.imports) {
      if (isModDeclaration(entry)) {
        const file = fileOfModule(tree, path, entry);
        if (file) links.add(file, { line: entry.line, structural: true });
        else broken.push(entry);
        continue;
      }
      for (const name of entry.names) {
        if (name.name === '*') linkGlob(linking, entry);
        else linkName(linking, entry, name);
      }
    }
    linkMacros(context, linking, findCrate(path));
    return { links: links.all(), external: sortedUnique(linking.external), broken };
  };

  return { declares: (path, facts) => [...new Set(declares(path, facts))], resolve };
}
