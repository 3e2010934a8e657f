export type Role =
  'source' | 'test' | 'fixture' | 'example' | 'docs' | 'config' | 'asset' | 'generated' | 'vendored';

export interface ModuleMatch {
  exactFiles?: string[];
  prefixes?: string[];
  globs?: string[];
}

/** What routing needs of a module, as the manifest and the config spell it. */
export interface RoutedModule {
  name: string;
  priority: number;
  match: ModuleMatch;
}

export type Ecosystem =
  | 'npm'
  | 'python'
  | 'go'
  | 'cargo'
  | 'maven'
  | 'gradle'
  | 'dotnet'
  | 'ruby'
  | 'composer'
  | 'cmake'
  | 'swift'
  | 'pub'
  | 'sbt'
  | 'mix'
  | 'luarocks';

export interface Package {
  name: string;
  ecosystem: Ecosystem;
  folder: string;
  /** Its package file. */
  file: string;
  description?: string;
  /** Others install it, so its public API is in use even where nothing here imports it. */
  published: boolean;
  /** Source files that its package file names as programs or as its public API. */
  entries: { path: string; kind: 'program' | 'library' }[];
  /** Script or task name to its command. */
  scripts: Record<string, string>;
  /** Name to version range, or '' where none is given. */
  dependencies: Record<string, string>;
  devDependencies: Record<string, string>;
  /** The files of the repository's other packages that its own refers to by path. */
  references?: string[];
}

export interface ModuleSpec extends RoutedModule {
  /** The folder that it is named after; '' for the root or for scattered files. */
  folder: string;
  /** The role of most of what it holds. */
  role: Role;
  package?: Package;
  /** The operator's summary, else its package's description or its README's first sentence. */
  purpose?: { text: string; source: string };
  /** For a module listed in the config: its entry there, with any keys that ctxd does not know. */
  listed?: Record<string, unknown>;
}

/** How the files divide into modules. It depends on paths, package files and the config alone. */
export interface ModuleMap {
  packages: readonly Package[];
  /** Sorted by name. */
  modules: readonly ModuleSpec[];
  /** None, one, or the several modules that tie. */
  findOwners(path: string): readonly string[];
  getRole(path: string): Role;
  /** Undefined for a folder whose name says nothing. */
  roleOfFolder(folder: string): Role | undefined;
}
