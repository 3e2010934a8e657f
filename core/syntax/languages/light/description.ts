// A light language has no grammar. It is a table of patterns, which one lexer, one reader and one resolver apply.
import type { Tree } from '../../../source/snapshot/tree.ts';
import type { CodeSymbol, Import, SymbolKind } from '../../facts/types.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import type { FileState } from '../braces/dialect.ts';
import type { References } from '../braces/references.ts';

export interface LiteralRule {
  /** Sticky. Without `close`, it matches the whole literal. */
  open: RegExp;
  /** The text that ends the literal, or a global regex that finds it. */
  close?(opening: RegExpExecArray): string | RegExp;
  /** A backslash escapes nothing. */
  isRaw?: boolean;
  /** What starts embedded code, up to and with its opening bracket. */
  holes?: readonly string[];
}

export interface DeclarationRule {
  /**
   * Sticky, and tried at the start of a statement and after each modifier. Its groups are `name` and, for a member
   * that is declared outside its type, `parent`.
   */
  pattern: RegExp;
  /** An `extension` adds members to the type that it names. A `block` only holds declarations. */
  kind: SymbolKind | 'extension' | 'block' | 'nothing';
  /** It declares several names, between commas. */
  isList?: boolean;
  /** It applies only to the first statement in the body of such a type. */
  opens?: SymbolKind;
}

export type FoundImport = Omit<Import, 'line'>;

export interface ImportRule {
  /** The words that may start it. */
  keywords: readonly string[];
  /** Sticky, and tried at each of those words. */
  pattern: RegExp;
  /** `before` is the text from the start of the line. */
  read(groups: Record<string, string | undefined>, before: string): FoundImport[];
}

export interface Syntax {
  lineComment: string;
  /** `nested` is C's kind, with nesting. */
  blockComment?: 'nested' | LiteralRule;
  /** The characters that may start one of `literals`, or a block comment of its own kind. */
  literalStarts: string;
  literals: readonly LiteralRule[];
  /** Brackets that need not come in pairs. */
  looseBrackets?: string;
  /** Words that pair up as brackets do. */
  blockWords?: { open: readonly string[]; close: readonly string[] };
  /** What ends a statement. With `indentation` a line does, unless it opens an indented body. */
  statements: 'line' | 'semicolon' | 'indentation';
  /** The tokens that start a body or a value. With none, a declaration's pattern matches its whole header. */
  bodyStarts: readonly string[];
  /** `@name(…)` before a declaration belongs to it. */
  hasAnnotations?: boolean;
  modifiers?: readonly string[];
  declarations: readonly DeclarationRule[];
  /** Declarations of one name in a row are the clauses of one function. */
  hasClauses?: boolean;
  /** A type inside another is named `Outer.Inner`, and is no member. */
  qualifiesTypes?: boolean;
  /** Sticky. It matches up to a string that documents the next declaration, or with the group `own` the one around. */
  docAttribute?: RegExp;
  /** `lead` is the declaration's text before its name, annotations aside. */
  isPrivate(name: string, lead: string): boolean;
  imports: readonly ImportRule[];
  /** Global. Its first group that matched is the name of an environment variable. */
  envRead: RegExp;
  /** The file sets this variable itself, so reading it is no use of the environment. */
  setsVariable?(source: string, name: string): boolean;
  /** Matches a file in which line breaks or indentation have a meaning that its tokens do not show. */
  layoutMatters?: RegExp;
  isEntry?(symbol: CodeSymbol): boolean;
  /** Adds what the tables cannot say. It may give the names used, where `scanNames` would misread them. */
  finish?(tokens: Tokens, file: FileState): References | undefined;
}

/** A file of the repository, a third party's package, or a file that surely should be here. */
export type Located = { file: string } | { external: string } | 'broken' | undefined;

export interface Linking {
  /** Where an import leads. `declarers` gives the files that declare a top-level name. */
  locate(tree: Tree, path: string, imported: Import, declarers: (name: string) => readonly string[]): Located;
  /** Whether a file may use a name of `other` with no import of that file. Leave it out where none may. */
  sees?(user: { tree: Tree; path: string; imports: readonly Import[] }, other: string, name: string): boolean;
  /** `A.B` names a type of its own, and is no use of `A`. */
  qualifiesTypes?: boolean;
}
