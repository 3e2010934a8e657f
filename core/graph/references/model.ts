// What the resolver works on: files with their uses, the definitions in them, and the values of terms.
import type { Definition, FileUses, Modules, NameRules, Namespace, Term } from '../../syntax/uses/types.ts';

/** What the files of one language share. */
export interface Dialect {
  rules: NameRules;
  modules?: Modules;
  prelude?: Unit;
}

/** One file. A prelude is one with an empty path. */
export interface Unit extends Omit<FileUses, 'definitions'> {
  path: string;
  /** Files of one family can use each other's names. */
  family: string;
  dialect: Dialect;
  entities: Entity[];
  /** What a scope defines, by name. */
  tables: (Map<string, Entity[]> | undefined)[];
  /** The members that it declares outside their types, by name. */
  attached: Map<string, Entity[]>;
  /** The files whose top-level declaration of that name the linker found it to use. */
  findLinked(name: string): string[];
  program: Program;
}

export interface Entity extends Definition {
  unit: Unit;
}

export interface Program {
  /** It throws for a file that has yet to be parsed, and `solve` then parses that and tries again. */
  open(path: string): Unit | undefined;
  /** What the term names. For a variable that is the variable, which `settle` turns into its value. */
  evaluate(unit: Unit, term: Term | undefined): Value;
  /** A variable's value, a function's result, a type parameter's bound, or what an alias stands for. */
  readValue(entity: Entity): Value;
  /** Computes once for each key. A computation that meets itself gets `fallback`. */
  remember<T>(table: Map<unknown, unknown>, key: unknown, fallback: T, compute: () => T): T;
}

/** Stands for the receiver's type among type parameters. */
export const SELF = Symbol('self');

/** Gives type parameters their arguments, each only when it is needed. */
export type Bindings = (parameter: Entity | typeof SELF) => Value | undefined;

/** Definitions of one name: overloads, or a type and a value. */
export interface Named {
  is: 'named';
  entities: readonly Entity[];
  bind?: Bindings;
  /** They were reached through their type, and not through an instance. */
  isUnbound?: boolean;
}

export interface Instance {
  is: 'instance';
  type: Entity;
  bind?: Bindings;
  /** It is the receiver of a method, so a caller knows its type better. */
  isSelf?: boolean;
}

/** Something that the language or a library declares. */
export interface External {
  is: 'external';
  /** The repository's own type or package that lacks it, which leaves only a library to supply it. */
  soughtIn?: Entity | Unit;
  name: string;
  /** It is a value of the type with that name. */
  isInstance?: boolean;
  /** For a member of an instance: the name of that instance's type. */
  owner?: string;
  /** It may hold or give this repository's values. */
  isOpaque?: boolean;
}

/** A name that is not where it was looked for. */
export interface Missing {
  is: 'missing';
  name: string;
  /** All the places that could have it were read. */
  sure: boolean;
  owner?: Entity | Unit;
}

export type Value =
  | Named
  | Instance
  | External
  | Missing
  | { is: 'namespace'; namespace: Namespace; from: Unit }
  | { is: 'typeParameter'; entity: Entity }
  | { is: 'union' | 'intersection' | 'tuple'; parts: readonly Value[] }
  /** `name` is the one that it was imported by. */
  | { is: 'unknown'; name?: string };
