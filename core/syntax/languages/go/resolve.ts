import { memoize } from '../../../base/memo.ts';
import { groupBy, sortedUnique } from '../../../base/text/order.ts';
import { dirName } from '../../../base/text/path.ts';
import type { FileFacts, Import, Resolution, ResolveContext, Resolver } from '../../facts/types.ts';
import { LinkSet } from '../links.ts';
import { createPackageFinder, isTest, pickPackageFile } from './modules.ts';

// A key is a scope and then `Name`, `Type.` for the files with methods of a type, or `.name` for an
// unexported method. One folder can hold four scopes: its package, programs, and tests of two kinds.

const importable = (folder: string): string => `${folder}::`;
const inPackageTests = (folder: string): string => `${folder}:test:`;

/** The scopes that a file sees without an import; it declares into the first. */
function listScopes(path: string, { namespace = '' }: FileFacts): string[] {
  const folder = dirName(path);
  const own = namespace === 'main' ? `${folder}:main:` : importable(folder);
  if (!isTest(path)) return [own];
  return namespace.endsWith('_test') ? [`${folder}:xtest:`] : [inPackageTests(folder), own];
}

function declares(path: string, facts: FileFacts): string[] {
  const [scope] = listScopes(path, facts);
  const keys = new Set<string>();
  for (const { name, parent, exported } of facts.symbols) {
    keys.add(parent ? `${scope}${parent}.` : scope + name);
    if (parent && !exported) keys.add(`${scope}.${name}`);
  }
  return [...keys];
}

interface Linking {
  context: ResolveContext;
  links: LinkSet;
  path: string;
  references: ReadonlySet<string>;
}

function findDeclarers({ context }: Linking, scopes: readonly string[], key: string): readonly string[] {
  return scopes.length === 1
    ? context.declarers(scopes[0] + key)
    : scopes.flatMap((scope) => context.declarers(scope + key));
}

/** By type, each method with the two ways in which a reference can spell it. */
const getMethods = memoize(({ symbols }: FileFacts) =>
  groupBy(
    symbols
      .filter(({ parent }) => parent)
      .map(({ name, parent }) => ({ name, parent, bare: `.${name}`, qualified: `${parent}.${name}` })),
    ({ parent }) => parent,
  ),
);

const seenByOthers = (facts: FileFacts): unknown => [facts.namespace, getMethods(facts)];

/** Types are not inferred: a call counts for a type that the file names and that has such a method. */
function linkMethods(linking: Linking, scopes: readonly string[], type: string, line: number): void {
  const { context, links, references } = linking;
  for (const file of findDeclarers(linking, scopes, `${type}.`)) {
    const facts = file === linking.path ? undefined : context.facts(file);
    for (const { name, bare, qualified } of (facts && getMethods(facts).get(type)) ?? []) {
      if (references.has(bare) || references.has(qualified)) links.add(file, { line }, { name });
    }
  }
}

/** Files with build tags may each declare the name, and all of them are linked. */
function linkName(linking: Linking, scopes: readonly string[], name: string, line: number): boolean {
  const files = findDeclarers(linking, scopes, name);
  for (const file of files) linking.links.add(file, { line }, { name });
  if (files.length > 0) linkMethods(linking, scopes, name, line);
  return files.length > 0;
}

function membersUsed({ context, references }: Linking, entry: Import, front: string): string[] {
  if (entry.form === '_') return [];
  if (entry.form === '.') return [...references].filter((name) => /^\p{Lu}[^.]*$/u.test(name));
  if (entry.form || entry.names.length > 0) return entry.names.map(({ name }) => name);
  const prefix = `${context.facts(front)?.namespace}.`;
  return [...references].filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
}

function linkImport(linking: Linking, entry: Import, folder: string, front: string): void {
  const scopes = [importable(folder)];
  if (folder === dirName(linking.path)) scopes.push(inPackageTests(folder));
  const found = membersUsed(linking, entry, front).filter((name) =>
    linkName(linking, scopes, name, entry.line),
  );
  if (found.length > 0) return;
  const initializers = findDeclarers(linking, scopes, 'init');
  for (const file of initializers.length > 0 ? initializers : [front]) linking.links.add(file, entry);
}

function linkOwnPackage(linking: Linking, facts: FileFacts): void {
  const scopes = listScopes(linking.path, facts);
  const line = 1;
  for (const name of linking.references) {
    if (!name.includes('.')) linkName(linking, scopes, name, line);
    else if (/^\.[a-z_]/.test(name)) {
      const [file, other] = findDeclarers(linking, scopes, name);
      if (file && !other) linking.links.add(file, { line }, { name: name.slice(1) });
    }
  }
  for (const { name, kind } of facts.symbols) {
    if (kind === 'struct' || kind === 'type') linkMethods(linking, scopes, name, line);
  }
}

export function createResolver(context: ResolveContext): Resolver {
  let findPackage: ReturnType<typeof createPackageFinder> | undefined;
  const frontFiles = new Map<string, string | undefined>();
  const resolve = (path: string, facts: FileFacts): Resolution => {
    findPackage ??= createPackageFinder(context.tree);
    const linking = { context, links: new LinkSet(path), path, references: new Set(facts.references) };
    const externals: string[] = [];
    const broken: Import[] = [];
    for (const entry of facts.imports) {
      const { folder, ...target } = findPackage(entry.specifier, dirName(path));
      if (target.external) externals.push(target.external);
      if (target.broken) broken.push(entry);
      if (folder === undefined) continue;
      const front = frontFiles.get(folder) ?? pickPackageFile(context.tree, folder);
      frontFiles.set(folder, front);
      if (front) linkImport(linking, entry, folder, front);
    }
    linkOwnPackage(linking, facts);
    return { links: linking.links.all(), external: sortedUnique(externals), broken };
  };
  return { declares, resolve, seenByOthers };
}
