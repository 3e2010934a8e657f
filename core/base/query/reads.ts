/** One piece of state that queries read: a kind, such as `has`, and a key, such as a path. */
export type Input = readonly [kind: string, key: string];

/** By kind, a key on each line, between line breaks. */
export type SavedReads = Record<string, string>;

/** The inputs that one run has read. A resolver reads millions, so saved ones are searched and never parsed. */
export class Reads {
  private readonly byKind = new Map<string, Set<string>>();
  private readonly earlier: SavedReads;

  constructor(earlier: SavedReads = {}) {
    this.earlier = earlier;
  }

  add(kind: string, key: string): void {
    const keys = this.byKind.get(kind);
    if (keys) keys.add(key);
    else this.byKind.set(kind, new Set([key]));
  }

  hasAny(kind: string, keys: ReadonlySet<string>): boolean {
    const [own, earlier] = [this.byKind.get(kind), this.earlier[kind]];
    if (own) {
      const [few, many] = own.size < keys.size ? [own, keys] : [keys, own];
      for (const key of few) if (many.has(key)) return true;
    }
    if (earlier) for (const key of keys) if (earlier.includes(`\n${key}\n`)) return true;
    return false;
  }

  save(): SavedReads {
    const saved = { ...this.earlier };
    for (const [kind, keys] of this.byKind) {
      const old = saved[kind] ?? '\n';
      const known = new Set(old.split('\n').slice(1, -1));
      saved[kind] = old + Array.from(keys, (key) => (known.has(key) ? '' : `${key}\n`)).join('');
    }
    return saved;
  }
}
