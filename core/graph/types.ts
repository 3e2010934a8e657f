import type { Port, Tracked } from '../base/query/query.ts';
import type { ModuleSpec, Package, Role } from '../source/modules/types.ts';
import type { Frame } from '../source/snapshot/types.ts';
import type { FileFacts, Import, Language, Link } from '../syntax/facts/types.ts';

/** A symbol that a file uses, traced through re-exports to the file that declares it. */
export interface Use {
  path: string;
  /** The `name` of a symbol in that file's facts. */
  symbol: string;
  /** It belongs to a type, so its name means little alone. */
  member?: boolean;
  /** The user only passes it on. */
  reexport?: boolean;
}

/** Replaced only when its content or what it resolves to changes. */
export interface RepoFile {
  path: string;
  /** Absent for a symlink or a submodule. */
  blob?: string;
  role: Role;
  module?: string;
  language?: Language;
  facts?: FileFacts;
  /** That of its facts, which a file from a checkpoint gives without loading them. */
  digest?: string;
  links: readonly Link[];
  uses: readonly Use[];
  external: readonly string[];
  broken: readonly Import[];
}

/** What a file's dependents say about it, without holding on to the rest of them. */
export interface Dependent {
  path: string;
  role: Role;
  module?: string;
  /** The file depended on: linked directly, or reached through re-exports. */
  target: string;
  /** The symbols of `target` that it uses, re-exports aside. */
  symbols: readonly string[];
  /** The symbols of `target` that it only re-exports. */
  reexports: readonly string[];
  /** The direct link, if it has one. */
  link?: Pick<Link, 'kind' | 'typeOnly' | 'lazy' | 'structural' | 'reexport'> & {
    /** It takes the target as a whole, so any name there may be used. */
    whole?: boolean;
  };
}

/**
 * An edge that a connector of the project profile found. These stay apart from links and dependents, so
 * that nothing takes one for an import.
 */
export interface Connection {
  /** The caller or the producer. */
  from: string;
  line: number;
  to: string;
  toLine: number;
  kind: string;
  /** The route, or the key that the producer names. */
  key: string;
  /** The two share a message, so a change to either can break the other. */
  isMutual?: boolean;
}

/** Without its package's other fields, so that a view outlasts a change to them. */
export interface ViewSpec extends Omit<ModuleSpec, 'package'> {
  package?: Pick<Package, 'folder' | 'file' | 'name' | 'ecosystem' | 'scripts'>;
}

/** One module. It is replaced when one of its files or their dependents changes, or anything read through `frame`. */
export interface ModuleView {
  frame: Frame;
  spec: ViewSpec;
  /** The text of the note that people keep on it. */
  note?: string;
  /** Sorted by path. */
  files: readonly RepoFile[];
  /** Every edge into its files, from inside it too; sorted by target, then path. */
  dependents: readonly Dependent[];
}

export interface Files {
  readonly size: number;
  get(path: string): RepoFile | undefined;
  has(path: string): boolean;
  /** In path order. */
  values(): RepoFile[];
}

/** One commit, parsed and linked. A later load by the same loader changes what it gives. */
export interface Codebase extends Tracked {
  frame: Frame;
  files: Files;
  /** Sorted by name. */
  readonly modules: readonly ModuleView[];
  /** Sorted by path. */
  findFiles(module: string): readonly RepoFile[];
  /** Sorted by path. */
  getDependents(path: string): readonly Dependent[];
  /** Sorted by their ends. */
  connections?: readonly Connection[];
}

export const CODEBASE: Port<Codebase> = { name: 'codebase' };

/** A set of files and the edges into them: a module, or a feature. */
export interface Scope {
  frame: Frame;
  files: readonly RepoFile[];
  dependents: readonly Dependent[];
}
