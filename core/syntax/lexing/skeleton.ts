import type { Node } from 'web-tree-sitter';
import { firstWhere } from '../../base/text/order.ts';
import type { ParsedFacts } from '../facts/types.ts';
import type { Tokens } from './tokens.ts';

/** A node of the grammar, as the half-open range of its tokens. */
export interface Declaration {
  type: string;
  from: number;
  to: number;
}

/**
 * The declarations of a file without their bodies. tree-sitter parses this rather than the source, which
 * is several times as long, and its nodes are then mapped back to tokens.
 */
export class Stub {
  private readonly parts: string[] = [];
  private readonly offsets: number[] = [];
  private readonly origins: number[] = [];
  private length = 0;
  readonly tokens: Tokens;

  constructor(tokens: Tokens) {
    this.tokens = tokens;
  }

  /** Copies the source of the tokens `from..to`, with whatever lies between them. */
  keep(from: number, to: number): void {
    if (to <= from) return;
    const start = this.tokens.start(from);
    this.offsets.push(this.length);
    this.origins.push(start);
    this.add(this.tokens.source.slice(start, this.tokens.end(to - 1)));
  }

  /** Adds layout, or a stand-in for what is left out. */
  add(text: string): void {
    this.parts.push(text);
    this.length += text.length;
  }

  text(): string {
    return this.parts.join('');
  }

  private tokenAt(offset: number): number {
    const part = Math.max(firstWhere(this.offsets.length, (at) => (this.offsets[at] ?? 0) > offset) - 1, 0);
    return this.tokens.indexAt((this.origins[part] ?? 0) + offset - (this.offsets[part] ?? 0));
  }

  /** The index of a node's first token. */
  first(node: Node): number {
    return this.tokenAt(node.startIndex);
  }

  /** The index past a node's last token, which must be one that was kept. */
  past(node: Node): number {
    return this.tokenAt(node.endIndex);
  }

  /** The nodes of these types, outer before inner, found in one call into the parser. */
  findDeclarations(root: Node, types: string[]): Declaration[] {
    return root
      .descendantsOfType(types)
      .map((node) => ({ type: node.type, from: this.first(node), to: this.past(node) }));
  }

  /** The lexer's complaint, or else the first place where the grammar gave up. */
  findProblem(root: Node): ParsedFacts['problem'] {
    if (this.tokens.problem || !root.hasError) return this.tokens.problem;
    let node = root;
    for (let child: Node | undefined = root; child; child = child.children.find((inner) => inner.hasError)) {
      node = child;
    }
    return {
      reason: 'syntax error',
      line: this.tokens.line(Math.min(this.first(node), this.tokens.count - 1)),
    };
  }
}

/**
 * A skeleton for a language with braces. `placeholder` is asked at each opening bracket that is kept: it gives
 * the text to put between the pair, or undefined to keep what is there. Comments and the `omitted`
 * tokens go; line breaks stay.
 */
export function stubBodies(
  tokens: Tokens,
  placeholder: (opener: number) => string | undefined,
  omitted?: ReadonlySet<number>,
): Stub {
  const skeleton = new Stub(tokens);
  let from = 0;
  for (let index = 0; index < tokens.count; index++) {
    if (omitted?.has(index)) {
      skeleton.keep(from, index);
      skeleton.add(' ');
      from = index + 1;
      continue;
    }
    const closer = tokens.partner(index);
    const text = closer > index ? placeholder(index) : undefined;
    const endsLine = tokens.line(index + 1) !== tokens.endLine(index);
    if (text === undefined && !endsLine) continue;
    skeleton.keep(from, index + 1);
    skeleton.add(text ?? '\n');
    if (text !== undefined) index = closer - 1;
    from = index + 1;
  }
  return skeleton;
}
