// What a parse of a file's bodies finds. Like its facts, it depends only on the content and the extension.
import type { Tree } from '../../source/snapshot/tree.ts';
import type { FileFacts, Link, SymbolKind } from '../facts/types.ts';

/** `new` is a construction, `extends` covers implementing too, and `read` covers a function passed as a value. */
export type UseKind = 'call' | 'new' | 'jsx' | 'type' | 'extends' | 'import' | 'read' | 'write';

/**
 * What the code states about a value. A type is written as a value of that type. A number is what the use at
 * that index names, and null is a value of which nothing is known.
 */
export type Term =
  | null
  | number
  /** The value of the definition at that index. */
  | readonly ['definition', number]
  /** What the call at that index among the uses gives. */
  | readonly ['result', number]
  /** What that call expects as its argument, by position or by name. */
  | readonly ['argument', number, number | string]
  /** A member that the code reaches without naming it, as a loop reaches `$element`. */
  | readonly ['member', Term, string]
  /** What calling it without arguments gives. */
  | readonly ['returned', Term]
  /** A value of the type that the term names, with these type arguments. */
  | readonly ['instance', Term, ...Term[]]
  /** The type of a value, as a value: `cls` in Python. */
  | readonly ['class', Term]
  /** A value of a type that the language itself supplies, with these type arguments. */
  | readonly ['builtin', string, ...Term[]]
  /** One of these. With none it is null or nil. */
  | readonly ['union', ...Term[]]
  | readonly ['intersection', ...Term[]]
  | readonly ['tuple', ...Term[]]
  /** A tuple's item, or else what indexing gives. -1 is any item. */
  | readonly ['item', Term, number]
  /** Where a bare key in a literal of this type is looked up: among its members, or in the package if it is a map. */
  | readonly ['keys', Term]
  /** The member `$awaited`, or else the value itself. */
  | readonly ['awaited', Term]
  /** The instance on which a method of the type at that index runs, and the same seen as its bases. */
  | readonly ['self' | 'super', number]
  /** What a name means at the top of the file. */
  | readonly ['name', string]
  /** What an import's specifier leads to. */
  | readonly ['module', string];

/** Names of members that the code does not spell. */
export const CONSTRUCTOR = '<init>';
export const CALL_SIGNATURE = '()';
export const NEW_SIGNATURE = 'new()';
/** The export that stands for its whole module, as `module.exports` does. */
export const WHOLE_MODULE = '=';

export interface CallShape {
  /** How many are passed by position. */
  arguments: number;
  named: string[];
  /** It passes a whole list or map, so the count says little. */
  isSpread: boolean;
}

export interface Call {
  values: Term[];
  named?: string[];
  isSpread?: boolean;
  typeArguments?: Term[];
}

export interface NameUse {
  /** Empty for a call of something without a name, which is then the receiver. */
  name: string;
  kind: UseKind;
  line: number;
  column: number;
  scope: number;
  /** What it is a member of. Undefined for a bare name. */
  receiver?: Term;
  /** A `read` with one names a method, as Java's `this::run` does. */
  call?: Call;
  /** The definition in an enclosing function that it names. */
  local?: number;
  /** It was found as a word in text that was not parsed. */
  isGuess?: boolean;
}

export interface Parameter {
  name: string;
  isOptional?: boolean;
  /** It takes any number of arguments: by position, or by name if it is `namedOnly`. */
  isVariadic?: boolean;
  passing?: 'namedOnly' | 'positionalOnly';
}

export type DefinitionKind = SymbolKind | 'constructor' | 'parameter' | 'typeParameter' | 'import';

export interface Definition extends Parameter {
  /** The name is empty for a function or a type that has none, and `CALL_SIGNATURE` for a type's own. */
  kind: DefinitionKind;
  /** That of its name. */
  line: number;
  /** A local variable has one only where it holds a function, and is then a declaration like that. */
  endLine?: number;
  /** The scope that holds it. */
  scope: number;
  /** The scope of a function's parameters or of a type's members. */
  inner?: number;
  /** Its stated type; a function's result; a type parameter's bound; what an alias or an import stands for.
   * A variadic parameter's is that of the whole list. */
  type?: Term;
  /** What it is assigned, what a function returns, or a type parameter's default. */
  values?: Term[];
  /** What its context takes a function or an object literal to be. That gives types to its parameters. */
  expected?: Term;
  /** A type's direct supertypes, as instances. */
  bases?: Term[];
  /** The type of which it is a member, where it is declared outside that type, as Go's methods are. */
  owner?: Term;
  /** A type parameter that a statement of its own declares, for any generic to use: `T = TypeVar("T")`. */
  isStandalone?: boolean;
  /** The name of the standalone type parameter that a generic takes as this one: the `T` of `Generic[T]`. */
  origin?: Term;
  isStatic?: boolean;
  isAbstract?: boolean;
  isDecorated?: boolean;
  /** It says that it overrides a base's method. */
  isOverride?: boolean;
  isAsync?: boolean;
  /** Reading it calls it. */
  isGetter?: boolean;
  /** The body behind overloaded signatures, which callers do not see. */
  isImplementation?: boolean;
  /** The language supplies it, so it has a type but is no declaration of the code. */
  isImplicit?: boolean;
  /** It can be called on values whose types do not declare it, as an extension or a trait's method can. */
  isExtension?: boolean;
  /** The parameter that receives the instance. */
  isReceiver?: boolean;
  /** An import that the file's own importers can take from it. */
  isReexported?: boolean;
}

export interface Scope {
  /** -1 for the file's own scope, which is the first. */
  parent: number;
  /** The function or the type whose scope it is. */
  definition?: number;
}

export interface FileUses {
  scopes: Scope[];
  definitions: Definition[];
  uses: NameUse[];
  /** Modules and types all of whose names it can use bare. */
  opened: Term[];
  /** Modules all of whose names its importers can take from it. */
  passedOn: Term[];
  /** What its importers can take, where that is not just what it declares at its top. */
  exports?: [name: string, value: Term][];
  /** Modules that it imports under the names that they give themselves. */
  unnamed?: Term[];
  /** Values that stand where the code states a type, in a language whose types never say what they implement. */
  assignments?: [value: Term, expected: Term, line: number][];
  /** Any file can use what it declares, without an import. */
  isGlobal?: boolean;
  /** Why its uses are known only as words, and its definitions not at all. */
  problem?: string;
}

/** Takes decoded text with `\n` line ends. */
export type UseReader = (source: string, extension: string) => FileUses;

/** What an import leads to: a file, a folder or a package. */
export interface Namespace {
  /** The files that may declare the name, or that member of a type of that name. */
  findFiles(name: string, member?: string): readonly string[];
  findChild?(name: string): Namespace | undefined;
  /** The name that it gives itself, by which an import without an alias binds it. */
  name?: string;
  /** Libraries may add to it, so a name that it lacks is no fault. */
  isShared?: boolean;
}

export interface ModuleContext {
  tree: Tree;
  /** The files in a known language. */
  listSources(): Iterable<string>;
  getFacts(path: string): FileFacts | undefined;
  getLinks(path: string): readonly Link[];
  /** The third-party packages that the file imports. */
  getExternal(path: string): readonly string[];
}

export interface Modules {
  /** Undefined where it cannot tell whether the module is a library's. */
  locate(specifier: string, path: string): Namespace | 'external' | undefined;
  /** The namespace whose names a file uses without an import. */
  findOwn?(path: string): Namespace | undefined;
  /** The name has rivals that a look-up does not weigh, such as extensions, so no use of it is sure. */
  isContested?(name: string): boolean;
}

/** How names are looked up in a language. */
export interface NameRules {
  createModules(context: ModuleContext): Modules | Promise<Modules>;
  /**
   * Declarations in the language itself of its commonest library types, so that a value can be followed through
   * a list or a promise. Loops read the member `$element`, indexing `$index` and awaiting `$awaited`. Where a
   * name cannot hold `$`, the prelude writes `__element`.
   */
  prelude?: { source: string; extension: string };
  /** A method can use its type's members by their bare names. */
  hasImplicitSelf?: boolean;
  /** A type's body is code, which can use the members above it by their bare names. */
  runsTypeBodies?: boolean;
  /** A call never names a variable, and a variable's name never a method. */
  separatesMethods?: boolean;
  /** With `separatesMethods`: a name that is not found as the one may be the other. */
  sharesNames?: boolean;
  /** A type's own methods and its instances' are never reached through each other. */
  separatesStatics?: boolean;
  /** A library may give this repository's values, and a path that was not followed may lead to its modules. */
  isOpenEnded?: boolean;
  /** A local name can be used above the line that declares it. */
  hoists?: boolean;
  /** Functions of one name are different functions, told apart by their arguments. */
  hasOverloads?: boolean;
  /** A value may have members that its stated type lacks, and a library may return anything. */
  isDynamic?: boolean;
  /** `a.b` is `a['b']`, so a member that a type lacks may be one of its entries. */
  indexesByName?: boolean;
  /** A type implements an interface by having its members. */
  isStructural?: boolean;
  /** Its bases are embedded values, whose methods never dispatch to the type that embeds them. */
  embedsBases?: boolean;
  /** A bare name that its scopes and imports do not give belongs to the language or to a library. */
  importsEveryName?: boolean;
  /** What a library exports under the name may stand for this repository's values, as Flask's `current_user` does. */
  mayBeProxy?(module: string, name: string): boolean;
  /** The method that runs when an instance is called. */
  callMethod?: string;
  /** The method that runs when an instance is indexed. */
  indexMethod?: string;
  /** The names of libraries' types that are likely interfaces, where a type implements one without saying so. */
  libraryInterfaces?: RegExp;
  /** For each builtin type, the others that a parameter may have and still take it, the closest first. A type
   * with `*` takes anything, and `null` lists the builtin types that take null. */
  conversions?: Readonly<Record<string, readonly string[]>>;
}

/** A language's part in finding references. The reader loads apart, since cached uses need no parser. */
export interface UseSyntax {
  rules: NameRules;
  loadReader(): Promise<UseReader>;
}
