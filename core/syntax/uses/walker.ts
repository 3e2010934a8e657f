// Walks a tree-sitter tree by a language's description: a handler for each type of node that means something.
import { type Argument, type Traits, UseBuilder } from './builder.ts';
import { isVariable } from './kinds.ts';
import { CONSTRUCTOR, type DefinitionKind, type NameRules, type Term, type UseKind } from './types.ts';
import { findWords } from './words.ts';

/** A copy of a node, since each read of tree-sitter's own calls into WebAssembly. */
export interface Node {
  type: string;
  /** Its field's name in its parent. */
  field: string | null;
  start: number;
  end: number;
  /** The named ones, without comments. Keywords and punctuation are read from the text. */
  children: Node[];
}

/** Text that the parser could not place, or where it supplied a token. */
export type Fault = Pick<Node, 'start' | 'end'>;

/**
 * Reads a node and all that is inside it, and gives its value. A type gives a value of that type. `expected`
 * is what the node's context takes it to be.
 */
// biome-ignore lint/suspicious/noConfusingVoidType: a statement's handler gives nothing
export type Handler = (node: Node, walker: Walker, expected: Term) => Term | void;

export interface Description {
  /** The name of its grammar in `dist/grammars`. */
  grammar: string;
  /** By type of node. A node without one is only looked into, and its value is unknown. */
  handlers: Readonly<Record<string, Handler>>;
  /** The types of node that spell a name. One that no handler has read becomes a possible use. */
  names?: readonly string[];
  /** Global. What it matches would mislead the grammar, and is parsed as spaces. */
  blanked?: RegExp;
}

export const field = (node: Node | undefined, name: string): Node | undefined =>
  node?.children.find((child) => child.field === name);
export const fields = (node: Node | undefined, name: string): Node[] =>
  node?.children.filter((child) => child.field === name) ?? [];
export const child = (node: Node | undefined, type: string): Node | undefined =>
  node?.children.find((other) => other.type === type);
export const select = (node: Node | undefined, type: string): Node[] =>
  node?.children.filter((other) => other.type === type) ?? [];

export class Walker extends UseBuilder {
  private readonly handlers: ReadonlyMap<string, Handler>;
  /** The offsets of the names that were accounted for. */
  private readonly seen = new Set<number>();

  constructor(source: string, rules: NameRules, handlers: ReadonlyMap<string, Handler>) {
    super(source, rules);
    this.handlers = handlers;
  }

  text(node: Node | undefined): string {
    return node ? this.source.slice(node.start, node.end) : '';
  }

  /** Gives the text of a node whose names are no uses. */
  take(node: Node | undefined): string {
    if (node) this.seen.add(node.start);
    for (const inner of node?.children ?? []) this.take(inner);
    return this.text(node);
  }

  guessUnread(node: Node, types: readonly string[]): void {
    if (types.includes(node.type) && !this.seen.has(node.start)) this.guess(this.take(node), node.start);
    for (const inner of node.children) this.guessUnread(inner, types);
  }

  /** Where the parser lost its way, it may take a use for a declaration or a string, or pass over it. */
  guessNearFaults(faults: readonly Fault[]): void {
    const isFaulty = new Uint8Array(this.findLine(this.source.length) + 1);
    for (const { start, end } of faults) isFaulty.fill(1, this.findLine(start), this.findLine(end) + 1);
    const { uses, definitions } = this.file;
    const [used, defined] = [uses, definitions].map(
      (all) => new Set(all.map(({ line, name }) => `${line} ${name}`)),
    );
    for (const word of findWords(this.source)) {
      const key = `${word.line} ${word.name}`;
      if (isFaulty[word.line] && !used?.has(key))
        uses.push(defined?.has(key) ? { ...word, kind: 'read' } : word);
    }
  }

  /** Each match's first group in the node's text is a possible use, unless it is a local variable. */
  guessMatches(node: Node | undefined, pattern: RegExp): void {
    for (const { 0: match, 1: name, index } of this.text(node).matchAll(pattern)) {
      const local = name ? this.findLocal(name) : undefined;
      if (name && (local === undefined || !isVariable(this.get(local).kind)))
        this.guess(name, (node as Node).start + index + match.lastIndexOf(name));
    }
  }

  read(node: Node | undefined, expected: Term = null): Term {
    if (!node) return null;
    const handler = this.handlers.get(node.type);
    if (handler) return handler(node, this, expected) ?? null;
    for (const inner of node.children) {
      // Where the parser lost its way, nothing says whether a name is bare or a member.
      if (node.type === 'ERROR' && inner.children.length === 0 && /^[\p{L}_]/u.test(this.text(inner)))
        this.guess(this.take(inner), inner.start);
      else this.read(inner);
    }
    return null;
  }

  readAll(nodes: readonly Node[] | undefined, expected: Term = null): Term[] {
    return nodes?.map((node) => this.read(node, expected)) ?? [];
  }

  /** Defines the name that a node spells. Without a node it has no name, and stands where `whole` does. */
  declare(name: Node | undefined, kind: DefinitionKind, traits?: Traits, whole?: Node): number {
    return this.define(this.take(name), kind, (name ?? whole)?.start ?? 0, traits);
  }

  readName(name: Node, kind?: UseKind): Term {
    return this.name(this.take(name), name.start, kind);
  }

  readMember(receiver: Term, name: Node | undefined, kind?: UseKind): Term {
    return name ? this.member(receiver, this.take(name), name.start, kind) : null;
  }

  /** Reads a type, and makes its name a use of another kind, such as `extends`. */
  readTypeAs(node: Node | undefined, kind: UseKind): Term {
    const type = this.read(node);
    if (Array.isArray(type) && type[0] === 'instance') this.mark(type[1], kind);
    return type;
  }

  toArgument(node: Node | undefined, traits?: Omit<Argument, 'read'>): Argument {
    return { read: (expected) => this.read(node, expected), ...traits };
  }
}

/** Handlers that most languages need. */
export const SKIP: Handler = () => null;
export const NO_USE: Handler = (node, walker) => void walker.take(node);
export const NAME: Handler = (node, walker) => walker.readName(node);
export const TYPE_NAME: Handler = (node, walker) => ['instance', walker.readName(node, 'type')];
export const BLOCK: Handler = (node, walker) => void walker.inBlock(() => walker.readAll(node.children));
/** Brackets, a pointer or any other node that has the value of its last child. */
export const LAST: Handler = (node, walker, expected) => walker.readAll(node.children, expected).at(-1);
export const RETURN: Handler = (node, walker) => {
  for (const value of walker.readAll(node.children, walker.expectedResult)) walker.addResult(value);
};
/** Brackets whose content is only a value, so that a call of them is no call of the name inside. */
export const GROUP: Handler = (node, walker, expected) => ['union', LAST(node, walker, expected) ?? null];
export const INDEX: Handler = (node, walker) => [
  'member',
  walker.readAll(node.children)[0] ?? null,
  '$index',
];
export const ASSIGNMENT: Handler = (node, walker) => {
  const target = walker.mark(walker.read(field(node, 'left')), 'write');
  walker.read(field(node, 'right'), target);
  return ['union', target];
};
export const builtin =
  (name: string): Handler =>
  (node, walker) => {
    walker.readAll(node.children);
    return ['builtin', name];
  };

/** The value of a call of a type that was just read. */
export function construct(walker: Walker, type: Term, offset: number, passed: readonly Argument[]): Term {
  const [, name = null, ...typeArguments] = Array.isArray(type) && type[0] === 'instance' ? type : [];
  return walker.call(name, offset, passed, 'new', typeArguments);
}

/** A call of a type's constructor that does not name it, as `super(…)` is. */
export function callConstructor(
  walker: Walker,
  type: Term,
  { start }: Node,
  passed: readonly Argument[],
  kind?: UseKind,
): void {
  walker.call(walker.member(type, CONSTRUCTOR, start), start, passed, kind);
}

/** Reads a function without a name. */
export const readClosure = (node: Node, walker: Walker, expected: Term, read: () => void): Term =>
  walker.inside(
    walker.define('', 'function', node.start, { expected: expected ?? undefined }),
    node.end,
    read,
  );

/** The same handler for each of the types in a list that is separated by spaces. */
export const each = (types: string, handler: Handler): Record<string, Handler> =>
  Object.fromEntries(types.split(/\s+/).map((type) => [type, handler]));

/** Gives the type that was just read these type arguments. */
export const withArguments = (type: Term, typeArguments: Term[]): Term =>
  Array.isArray(type) && type[0] === 'instance' ? ['instance', type[1], ...typeArguments] : type;
