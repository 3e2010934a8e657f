import type { SymbolKind } from '../../syntax/facts/types.ts';
import type { CallShape, Parameter, UseKind } from '../../syntax/uses/types.ts';
import type { RepoFile } from '../types.ts';

/** Names a declaration. `{ path, ...symbol }` is one, for any symbol of a file's facts. */
export interface Target {
  path: string;
  name: string;
  parent?: string;
  line: number;
  endLine: number;
}

/** It has the lines of its symbol in the file's facts. Some, such as nested functions, have no symbol there. */
export interface Declaration extends Target {
  kind: SymbolKind;
}

/** By its name, with that of the type, object or symbol that holds it; or a function or a type by the line of its name. */
export type DeclarationQuery = { name: string; owner?: string } | { line: number };

/** A place where a name is used. */
export interface Site {
  path: string;
  /** Those of the name itself, from 1. */
  line: number;
  column: number;
  /** As it is written here, which may be an alias. */
  name: string;
  kind: UseKind;
  /** The innermost named declaration around it. */
  in?: Declaration;
  /** For the kinds `call` and `new`, where the file was parsed. */
  call?: CallShape;
}

export interface Reference extends Site {
  to: Declaration;
  /** Scopes, imports and stated types settle it. Otherwise they only fail to rule it out. */
  sure: boolean;
  /** What it surely names, where that is a method which `to` overrides or implements. */
  through?: Declaration;
}

export interface UnresolvedUse extends Site {
  /** Every place that could declare the name was read, so only the language or a library can supply it. */
  sure: boolean;
  /** The file or the type of this repository in which the name was looked for. Absent for a bare name. */
  owner?: { path: string; name?: string };
  /** The owner lacks it, but has a library's type among its supertypes, or shares its package with one. */
  isLeftToLibrary?: boolean;
}

/** A type that extends or implements another, or a method that overrides or implements another. */
export interface Relative extends Declaration {
  /** The code states it, or the language makes it so. Otherwise only the members' names fit. */
  sure: boolean;
}

export interface Signature {
  /** Those that a caller passes, so without `self` or `this`. */
  parameters: Parameter[];
  line: number;
}

export interface Contract {
  /** One for each overload; those of its constructors for a class. Empty where none is known. */
  signatures: Signature[];
  /** It has no body, so a concrete subtype must supply it. For a type: it cannot be instantiated. */
  isAbstract: boolean;
  /** It is decorated, so its callers may see other parameters. */
  isDecorated: boolean;
  /** It says that it overrides or implements a supertype's method. */
  isOverride: boolean;
}

/** Questions about one loaded codebase. Lists are sorted by path and position. */
export interface References {
  /** What these files declare, whether or not their facts have a symbol for it. It parses them all. */
  findDeclarations(paths: readonly string[], query: DeclarationQuery): Promise<Declaration[]>;
  /** Every use of the targets, sure or possible. A construction is a use of the class and of its constructor. */
  findReferences(targets: readonly Target[]): Promise<Reference[]>;
  /** The uses of this repository's declarations in a file, or in some of its lines. Only calls can be possible. */
  findReferencesFrom(path: string, lines?: Pick<Target, 'line' | 'endLine'>): Promise<Reference[]>;
  /** A type's subtypes or a method's overrides, at any depth. */
  findImplementations(target: Target): Promise<Relative[]>;
  /** A type's supertypes, or the methods that a method overrides or implements, at any depth. */
  findOverridden(target: Target): Promise<Relative[]>;
  /** In each file, the first place where a value of the type is surely assigned, passed or returned as the interface. */
  findConversions(from: Target, to: Target): Promise<Pick<Site, 'path' | 'line'>[]>;
  /** Undefined where the declaration was not parsed. */
  readContract(target: Target): Promise<Contract | undefined>;
  /** The uses of a name that lead to no known declaration, as those do that a removed one leaves behind. */
  findUnresolved(name: string): Promise<UnresolvedUse[]>;
  /** Of the files, by default those in a known language, the ones that may hold a name. It parses none. */
  findHolders(name: string, files?: readonly RepoFile[]): string[];
  /** Every call and construction of this repository's declarations, one file at a time. */
  listCalls(): AsyncGenerator<Reference[]>;
  /** The files whose uses the answers so far rest on. */
  listOpened(): string[];
  /** The files met so far whose uses are known only by name, or not at all, each with the reason. */
  unread: ReadonlyMap<string, string>;
  /** How many files it has parsed, as opposed to read from the cache. */
  parsedCount(): number;
  close(): void;
}
