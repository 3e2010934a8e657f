import type { ParsedFacts } from '../../facts/types.ts';
import type { Tokens } from '../../lexing/tokens.ts';

export function startsUpper(name: string): boolean {
  const first = name.charCodeAt(0);
  return first >= 65 && first <= 90;
}

/** The words of `a.b.c`, which starts at a token. */
export function dottedChain(tokens: Tokens, from: number): string[] {
  const chain = [tokens.text(from)];
  for (let at = from; tokens.is(at + 1, '.') && tokens.isWord(at + 2) && chain.length < 12; at += 2) {
    chain.push(tokens.text(at + 2));
  }
  return chain;
}

/**
 * The names that a file uses: `A.b` as written, `f()` for a call with no receiver, and `.m` for a member of
 * a receiver whose type is unknown. Members come last, and need no line as they make no link alone.
 */
export class References {
  private readonly names: string[] = [];
  private readonly lines: number[] = [];
  private readonly seen = new Set<string>();
  private readonly members = new Set<string>();

  /** A name counts once in each `scope`. */
  add(name: string, line: number, scope = ''): void {
    const key = scope ? `${scope} ${name}` : name;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.names.push(name);
    this.lines.push(line);
  }

  addMember(name: string): void {
    this.members.add(name);
  }

  toFacts(): Pick<ParsedFacts, 'references' | 'referenceLines'> {
    const references = [...this.names, ...Array.from(this.members, (name) => `.${name}`)];
    return references.length > 0 ? { references, referenceLines: this.lines } : {};
  }
}
