import { asRecord, isRecord } from '../../base/text/json-value.ts';
import { joinPath } from '../../base/text/path.ts';
import type { Ecosystem, Package } from '../modules/types.ts';
import type { Tree } from '../snapshot/tree.ts';

export type Entry = Package['entries'][number];

export interface PackageFile {
  tree: Tree;
  file: string;
  folder: string;
  text: string;
}

export type PackageFields = Partial<Omit<Package, 'ecosystem' | 'folder' | 'file'>>;

export interface PackageReader {
  ecosystem: Ecosystem;
  /** Of several in one folder, the first that makes a package counts. */
  files(tree: Tree): readonly string[];
  /** Undefined when the file makes no package. A broken file gives what can still be read. */
  read(source: PackageFile): PackageFields | undefined;
}

export function asText(value: unknown): string | undefined {
  return (typeof value === 'string' && value.replace(/\s+/g, ' ').trim()) || undefined;
}

/** The value at a dotted path of keys, such as `tool.ruff.line-length`. */
export const findValue = (table: unknown, path: string): unknown =>
  path.split('.').reduce((value, key) => asRecord(value)[key], table);

/** The table at a path of keys; an empty one when there is none. */
export function descend(value: unknown, ...keys: string[]): Record<string, unknown> {
  return asRecord(keys.reduce((table, key) => asRecord(table)[key], value));
}

export function asTables(value: unknown): Record<string, unknown>[] {
  return Array.isArray(value) ? value.filter(isRecord) : [];
}

/** Names to strings, where a value may also be a table that holds the string under `key`. */
export function stringTable(table: unknown, key = 'version'): Record<string, string> {
  return Object.fromEntries(
    Object.entries(descend(table)).map(([name, value]) => {
      const text = isRecord(value) ? value[key] : value;
      return [name, typeof text === 'string' ? text : ''];
    }),
  );
}

/** Entries for those of the package-relative paths that exist. */
export function keepEntries(
  { tree, folder }: PackageFile,
  kind: Entry['kind'],
  paths: readonly unknown[],
): Entry[] {
  return paths.flatMap((relative) => {
    const path = typeof relative === 'string' ? joinPath(folder, relative) : undefined;
    return path !== undefined && tree.has(path) ? [{ path, kind }] : [];
  });
}

export interface Dependency {
  name: string;
  version: string;
  isDev: boolean;
}

export function dependencyFields(
  all: readonly Dependency[],
): Pick<Package, 'dependencies' | 'devDependencies'> {
  const table = (dev: boolean): Record<string, string> =>
    Object.fromEntries(
      all.filter(({ name, isDev }) => name && isDev === dev).map(({ name, version }) => [name, version]),
    );
  return { dependencies: table(false), devDependencies: table(true) };
}
