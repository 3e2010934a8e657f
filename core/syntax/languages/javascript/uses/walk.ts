import type { Node } from 'oxc-parser';
import { UseBuilder } from '../../../uses/builder.ts';
import type { NameRules, Term } from '../../../uses/types.ts';

/** Reads a node and all that is inside it, and gives its value. `expected` is what its context takes it to be. */
// biome-ignore lint/suspicious/noConfusingVoidType: a statement's handler gives nothing
type Handler<Own> = (node: Own, walker: ScriptWalker, expected: Term) => Term | void;

export type Handlers = { [Own in Node as Own['type']]?: Handler<Own> };

export class ScriptWalker extends UseBuilder {
  readonly isTyped: boolean;
  readonly exports: [string, Term][] = [];
  /** What `this` means here. */
  receiver: Term = null;
  isModule = false;
  private readonly handlers: Handlers;

  constructor(source: string, rules: NameRules, handlers: Handlers, isTyped: boolean) {
    super(source, rules);
    this.handlers = handlers;
    this.isTyped = isTyped;
  }

  read(node: Node | null | undefined, expected: Term = null): Term {
    if (!node) return null;
    const handler = (this.handlers as Record<string, Handler<never> | undefined>)[node.type];
    if (handler) return handler(node as never, this, expected) ?? null;
    this.readChildren(node);
    return null;
  }

  readAll(nodes: readonly (Node | null)[] | undefined): Term[] {
    return nodes?.map((node) => this.read(node)) ?? [];
  }

  readChildren(node: Node): void {
    for (const value of Object.values(node)) {
      if (Array.isArray(value)) this.readAll(value);
      else if (value?.type) this.read(value);
    }
  }

  /** Undefined where no type is stated. */
  readAnnotation(node: Node | null | undefined): Term | undefined {
    return node ? this.read(node) : undefined;
  }

  withReceiver<T>(receiver: Term, read: () => T): T {
    const outer = this.receiver;
    this.receiver = receiver;
    const result = read();
    this.receiver = outer;
    return result;
  }

  /** The name of a property, unless it is computed. A computed one is read as the expression that it is. */
  readKey({ key, computed }: { key: Node; computed: boolean }): string | undefined {
    if (key.type === 'Literal') return String(key.value);
    if (key.type === 'PrivateIdentifier') return `#${key.name}`;
    if (key.type === 'Identifier' && !computed) return key.name;
    this.read(key);
    return undefined;
  }
}
