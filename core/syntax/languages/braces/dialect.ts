import type { Node } from 'web-tree-sitter';
import type { CodeSymbol, Import, SymbolKind } from '../../facts/types.ts';
import type { Spacing } from '../../lexing/signature.ts';
import type { Stub } from '../../lexing/skeleton.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import type { References } from './references.ts';

/** What encloses a declaration. The walker hands one object to all the members of a body. */
export interface Enclosure {
  owner?: CodeSymbol;
  /** Nothing declared from here on is visible to other files. */
  hidden: boolean;
  /** The first token of a wrapper, such as a template, that belongs to the declaration inside it. */
  from?: number;
}

/** A node of the skeleton, with its tokens `from..to`. */
export interface Site {
  node: Node;
  from: number;
  to: number;
  tokens: Tokens;
  skeleton: Stub;
  scope: Enclosure;
  file: FileState;
}

export interface Named {
  kind: SymbolKind;
  /** The index of the name's token. */
  at: number;
  /** The name, where that token alone does not spell it. */
  name?: string;
  /** Where the signature goes on after a name of several tokens. */
  past?: number;
  /** The member's type, where the member is defined outside it. */
  parent?: string;
  /** The declaration's tokens, where it is only a part of the node, as an enumerator is. */
  range?: [from: number, to: number];
}

/** The facts of a file while they are being gathered. */
export interface FileState {
  namespace?: string;
  doc?: string;
  entry?: number;
  imports: Import[];
  symbols: CodeSymbol[];
  /** Every name that the file declares, private fields included, which are no symbols. */
  declared: Map<string, SymbolKind>;
  /** Marks the tokens that use nothing: imports, and the names being declared. */
  inert: Uint8Array;
}

export interface Rule {
  /** What the node declares. A type's children are walked as its members. */
  declares?(site: Site): Named[];
  /** Any other effect, such as an import. */
  read?(site: Site): void;
  /** The scope in which the children of a node that is no type are walked. */
  enter?(site: Site): Enclosure;
}

/** How to cut a file down to its declarations before the grammar sees it. */
export interface OutlineRules {
  /** The end of the annotation or macro at a token, or that token if it starts none. */
  decorationEnd(tokens: Tokens, at: number, previous: number): number;
  /** Whether the next `{` will hold declarations, given this token and the answer so far. */
  opensScope(tokens: Tokens, at: number, soFar: boolean): boolean;
  /** Whether `= value;` can be replaced, which takes a language that ends statements with `;`. */
  cutsValues: boolean;
  /** Whether the grammar can do without what these parentheses hold. */
  emptiesParentheses?(tokens: Tokens, opener: number): boolean;
  /** What the grammar is given for a literal that is no value, such as a directive. */
  placeholder?(literal: string): string | undefined;
  /** The last token of a header that starts here and that the grammar accepts only on one line. */
  oneLineEnd?(tokens: Tokens, at: number): number;
  /** The grammar accepts a body's `}` only at the start of a line. */
  closesOnNewLine?: boolean;
  prologue?: string;
}

/** One language with braces, as a table for the shared walker. */
export interface Dialect {
  lex(source: string): Tokens;
  outline: OutlineRules;
  /** The rule for each node type. Other nodes are skipped, with their children. */
  rules: Readonly<Record<string, Rule>>;
  /** `modifiers` are the words before the name. */
  isVisible(modifiers: readonly string[], site: Site, named: Named): boolean;
  isEntry?(symbol: CodeSymbol): boolean;
  /** Any comment above a declaration documents it, not only a doc comment. */
  plainDocs?: boolean;
  /** The language's decorations are macros, which name no annotation and may stand alone. */
  hasMacros?: boolean;
  /** A colon after the parameters starts a constructor's initializers, not a return type. */
  hasInitializers?: boolean;
  spacing: Spacing;
  /** How a signature spells a token that a formatter may respell. */
  spell?(token: string): string;
  /** Whether a complaint of the grammar about these tokens would be the file's fault. */
  trustsGrammar(tokens: Tokens): boolean;
  /** Functions that read the environment variable named by their first argument. */
  envReaders: readonly string[];
  /** Adds what the walk cannot see, and finds the names used. */
  finish(tokens: Tokens, file: FileState): References;
}
