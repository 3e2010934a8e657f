// Walks a tree-sitter tree by a language's description: a handler for each type of node that means something.
import type { TreeCursor } from 'web-tree-sitter';
import { type Argument, type Traits, UseBuilder } from './builder.ts';
import type { DefinitionKind, NameRules, Term, UseKind, UseReader } from './types.ts';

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
}

export const field = (node: Node | undefined, name: string): Node | undefined =>
  node?.children.find((child) => child.field === name);
export const fields = (node: Node | undefined, name: string): Node[] =>
  node?.children.filter((child) => child.field === name) ?? [];
export const child = (node: Node | undefined, type: string): Node | undefined =>
  node?.children.find((other) => other.type === type);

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

/** `types` remembers each type's name by its id, and holds '' for the types that are left out. */
function copyNode(cursor: TreeCursor, types: string[]): Node | undefined {
  const id = cursor.nodeTypeId;
  types[id] ??= cursor.nodeIsNamed && !cursor.nodeType.endsWith('comment') ? cursor.nodeType : '';
  const type = types[id];
  if (!type) return undefined;
  const node: Node = {
    type,
    field: cursor.currentFieldName,
    start: cursor.startIndex,
    end: cursor.endIndex,
    children: [],
  };
  if (!cursor.gotoFirstChild()) return node;
  do {
    const inner = copyNode(cursor, types);
    if (inner) node.children.push(inner);
  } while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return node;
}

export async function loadTreeReader(
  { grammar, handlers, names }: Description,
  rules: NameRules,
): Promise<UseReader> {
  const withTree = await (await import('../facts/tree-sitter.ts')).loadGrammar(grammar);
  const byType = new Map(Object.entries(handlers));
  const types: string[] = [];
  return (source) => {
    const root = withTree(source, (tree) => {
      const cursor = tree.walk();
      try {
        return copyNode(cursor, types);
      } finally {
        cursor.delete();
      }
    });
    const walker = new Walker(source, rules, byType);
    walker.read(root);
    if (root && names) walker.guessUnread(root, names);
    return walker.file;
  };
}
