import type { Tree } from '../../source/snapshot/tree.ts';
import type { Declarations } from '../frameworks/types.ts';

export type SymbolKind =
  | 'function'
  | 'method'
  | 'class'
  | 'interface'
  | 'struct'
  | 'trait'
  | 'enum'
  | 'type'
  | 'constant'
  | 'variable'
  | 'property'
  | 'module'
  | 'macro';

export interface CodeSymbol {
  name: string;
  kind: SymbolKind;
  /** The type that a method or other member belongs to. */
  parent?: string;
  /** Other files may use the symbol. */
  exported: boolean;
  /** The names that importers use, where they differ from `name`: `default`, an alias. */
  exportedAs?: string[];
  /** The declaration on one line, without its body or comments, and the same however it is formatted. */
  signature: string;
  /** The first sentence of its doc comment. */
  doc?: string;
  line: number;
  endLine: number;
  /** How many of those lines only introduce it: a docstring inside it, or overloads before it. */
  prefaceLines?: number;
  /** Types that it extends or implements, by their simple names. */
  bases?: string[];
  /** The named fields of a struct, where they are not symbols of their own. */
  fields?: string[];
  /** The type that it adds a member to, where its signature does not say so. */
  receiver?: string;
  /** Decorators, annotations or attributes, by their simple names. */
  decorators?: string[];
  /** For a function or method: a hash of its body, blind to layout and comments. */
  body?: string;
  /** For a function that only passes its parameters on: what it calls. */
  forwardsTo?: string;
  /** Its own file mentions it outside its declaration. */
  usedLocally?: boolean;
}

export interface ImportedName {
  /** As the target exports it; `*` is everything. */
  name: string;
  as?: string;
}

export interface ImportTraits {
  line: number;
  /** For a namespace or package import, the members that the file really uses. */
  names: ImportedName[];
  /** Files that import this one can get these names from it. */
  reexport?: boolean;
  /** The import is erased before run time. */
  typeOnly?: boolean;
  /** Loaded on demand, so no part of a load-time cycle. */
  lazy?: boolean;
}

export interface Import extends ImportTraits {
  specifier: string;
  /** The language's own distinction, such as `require`, `mod` or `static`. */
  form?: string;
}

export interface Remark {
  kind: 'fixme' | 'hack' | 'todo' | 'invariant' | 'warning';
  text: string;
  line: number;
}

/** What a parser finds in one file. It depends on the content and the extension, never on the path. */
export interface ParsedFacts {
  /** A hash of the code, blind to layout and comments. */
  shape: string;
  /** The first sentence of the file's or package's doc comment. */
  doc?: string;
  namespace?: string;
  symbols: CodeSymbol[];
  imports: Import[];
  /** Names used without an import of their own, in languages that allow it. */
  references?: string[];
  /** The line of each reference's first use, for as many of them as have one. */
  referenceLines?: number[];
  /** The names that importing everything from it gives, where it lists them. */
  starNames?: string[];
  /** The child modules that it keeps from its package's users, and the names that it re-exports to them. */
  surface?: { closed: string[]; offered: string[] };
  env: { name: string; line: number }[];
  remarks: Remark[];
  /** The line at which it starts running as a program. */
  entry?: number;
  /** It holds tests beside its code, as Rust files do. */
  inlineTests?: boolean;
  /** Why the facts are missing or partial. */
  problem?: { reason: string; line?: number };
}

export interface FileFacts extends ParsedFacts {
  /** SHA-256 of the blob; '' when it was not read. */
  digest: string;
  lines: number;
  /** Its header says that a tool wrote it. */
  generated?: boolean;
  /** The words of that header. */
  notice?: string;
  /** A bundler squeezed it, so its names mean nothing and are not kept. */
  minified?: boolean;
  /** The commands that its `go:generate` lines run. */
  directives?: string[];
  /** Its routes, models and settings. */
  declared?: Declarations;
}

/** Takes decoded text with `\n` line ends. Broken source is ordinary input: it gives a `problem`. */
export type Extractor = (source: string, extension: string) => ParsedFacts;

export interface Link extends ImportTraits {
  to: string;
  /** `import` when absent; `call` where only a call joins the files. */
  kind?: string;
  /** The file only declares a part of itself, as Rust's `mod` does, which is no use of that part. */
  structural?: boolean;
}

export interface Resolution {
  links: Link[];
  /** Third-party packages, by the names that their package manager uses. */
  external: string[];
  /** Imports that surely mean a file of this repository which is not there. */
  broken: Import[];
}

/**
 * A resolver lives until a change alters an answer that `tree` gave it, so it may remember what it
 * learns from `tree`. It must not keep answers of `facts` or `declarers` from one file to the next:
 * those calls are how the graph learns which files to resolve again.
 */
export interface ResolveContext {
  tree: Tree;
  facts(path: string): FileFacts | undefined;
  /** The files whose `declares` gave this key, sorted. */
  declarers(key: string): readonly string[];
  /** One value for a file that takes the `facts` of many others to compute. It is shared until the next edit. */
  summarize<T>(path: string, compute: () => T): T;
}

export interface Resolver {
  /** `resolve` reads nothing of the file's own facts but its imports. */
  importsSuffice?: boolean;
  /** All that `resolve` reads of another file's facts, where that is less than its symbols and imports. */
  seenByOthers?(facts: FileFacts): unknown;
  /** Keys under which other files look this one up, such as qualified type names. */
  declares?(path: string, facts: FileFacts): string[];
  resolve(path: string, facts: FileFacts): Resolution;
}

/** A language's extractor and resolver load on demand, so a repository pays only for those that it has. */
export interface Language {
  name: string;
  extensions: readonly string[];
  /** Languages of one family share a resolver and its `declares` keys. */
  family: string;
  /** ctxd cannot parse it, so its facts hold only sizes, FIXMEs and words. A `document` may import source. */
  unread?: 'source' | 'document';
  /** No grammar checks what its patterns read, so prose about a file is tied to its blob and not its `shape`. */
  isLight?: boolean;
  /** Global. Matches a name that is more than one word, such as `valid?`, `cart-add` or `Shop.Cart`. */
  compoundName?: RegExp;
  /** Its extractor loads a native library. */
  isNative?: boolean;
  /** Importing a file runs it, so in a cycle one file sees another half loaded. */
  runsOnImport?: boolean;
  /** An import that names only types is dropped, whether or not it says so. */
  erasesTypeImports?: boolean;
  /** The file that makes a folder a package, where a dotted name follows folders down to a file. */
  packageFile?: string;
  /** An import names a folder, not a file. */
  importsFolders?: boolean;
  /** A type implements an interface by having its methods, and need not name it. */
  implementsImplicitly?: boolean;
  /** Importing an export is the only way to reach a symbol of another file. */
  isReachedByExportsOnly?: boolean;
  /** A package's manifest names the files that its users may import. */
  declaresPublicFiles?: boolean;
  /** A project's own package, and so its description, lies deep in its folder. */
  nestsPackages?: boolean;
  /** The facts cover a file's script and not its template. */
  hasTemplate?: boolean;
  /** The code marks its tests, so a file of any name may hold some. */
  marksTests?: boolean;
  /** Paths that the runner takes as tests, beside those that are named like one. */
  testPaths?: RegExp;
  /** Names of tests that are compiled with their folder, and so use it without importing it. */
  folderTests?: RegExp;
  /** Paths in which a module with methods is a mixin, where elsewhere it only holds names. */
  mixinPaths?: RegExp;
  /** The signature of a symbol that is exported to its own package alone. */
  internalSignature?: RegExp;
  /** What a symbol's `prefaceLines` hold, where that is not a docstring. */
  preface?: string;
  /** A call may pass any number of arguments, or at least `more` than the function takes. */
  toleratesArguments?: 'any' | 'more';
  /** `f(g())` passes each of `g`'s results as an argument. */
  spreadsResults?: boolean;
  /** A method that overrides another takes just the same parameters. */
  overridesExactly?: boolean;
  /** The names of its functions and types mean the same in any letter case. */
  ignoresCase?: boolean;
  /** The other names by which templates and the languages of its family reach a property or its accessor. */
  listAccessorNames?(symbol: Pick<CodeSymbol, 'name' | 'kind'>): string[];
  /** Where the language itself says whether other projects may import a file. */
  isPublic?(path: string, facts: FileFacts | undefined): boolean;
  /** A framework gives the file's exports to other files with no import. */
  isAutoImported?(path: string, tree: Tree): boolean;
  /** The import behind this link binds a name and loads nothing. */
  onlyBindsName?(path: string, facts: FileFacts | undefined, link: Link): boolean;
  loadExtractor(): Promise<Extractor>;
  loadResolver(): Promise<(context: ResolveContext) => Resolver>;
}
