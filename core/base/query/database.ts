// The results of queries, each with what it read. A result is checked when it is next asked for.
import { groupBy } from '../text/order.ts';
import { type Db, type Definition, definitions, type Port } from './query.ts';
import { type Input, Reads, type SavedReads } from './reads.ts';

/** Makes the context of one run. It must call `note` for each piece of changing state that it gives out. */
export type Adapter<Context> = (db: Db, note: (kind: string, key: string) => void) => Context;

/** `queries` holds the places, in the saved list, of the results that it read. */
export interface SavedResult extends Pick<Entry, 'name' | 'key' | 'argument' | 'result'> {
  reads?: SavedReads;
  queries: number[];
}

interface Entry {
  name: string;
  key: string;
  /** As JSON. */
  argument?: string;
  /** Absent for a live result of an earlier process. */
  result?: { value: unknown };
  /** Absent until it has run, and again once an input that it read has changed. */
  run?: Run;
  changedAt: number;
  verifiedAt: number;
}

/** A result that nobody has asked for in this many revisions is dropped. A refresh takes two or three. */
const KEPT_REVISIONS = 24;

class Run implements Db {
  /** In the order of reading, since a later one may make sense only while the earlier ones hold. */
  readonly queries = new Set<Entry>();
  reads: Reads | undefined;
  private contexts: Map<Port<unknown>, unknown> | undefined;
  private readonly database: Database;
  /** Absent outside any query, where nothing is recorded. */
  private readonly entry: Entry | undefined;

  constructor(database: Database, entry?: Entry) {
    this.database = database;
    this.entry = entry;
  }

  private readonly note = (kind: string, key: string): void => {
    if (!this.entry) return;
    this.reads ??= new Reads();
    this.reads.add(kind, key);
  };

  open<Context>(port: Port<Context>): Context {
    this.contexts ??= new Map();
    if (!this.contexts.has(port)) this.contexts.set(port, this.database.adapter(port)(this, this.note));
    return this.contexts.get(port) as Context;
  }

  get(definition: Definition, key: string, argument: unknown): unknown {
    if (this.entry && argument !== undefined) throw new Error(`A query gave ${definition.name} an argument`);
    const wanted = this.database.entry(definition.name, key);
    try {
      return this.database.fetch(wanted, argument === undefined ? undefined : JSON.stringify(argument));
    } finally {
      // A result that is made of this one alone adds no dependency, and an edge to it would close a cycle.
      const { queries, reads } = wanted.run ?? {};
      const isDerived = !reads && queries?.size === 1 && queries.has(this.entry as Entry);
      if (this.entry && !isDerived) this.queries.add(wanted);
    }
  }
}

export class Database {
  private readonly entries = new Map<string, Map<string, Entry>>();
  private readonly adapters = new Map<Port<unknown>, Adapter<unknown>>();
  private revision = 0;
  private outside = new Run(this);
  /** Tells of each query that runs, so that the work which is skipped can be checked. */
  onCompute: ((name: string, key: string) => void) | undefined;

  constructor(saved: readonly SavedResult[] = []) {
    const restored = saved.map(({ name, key }) => this.entry(name, key));
    saved.forEach(({ argument, result, reads, queries }, place) => {
      const entry = restored[place] as Entry;
      const run = new Run(this, entry);
      run.reads = reads && new Reads(reads);
      for (const other of queries) run.queries.add(restored[other] as Entry);
      Object.assign(entry, { argument, result, run });
    });
  }

  attach<Context>(port: Port<Context>, adapter: Adapter<Context>): void {
    this.adapters.set(port, adapter);
  }

  adapter<Context>(port: Port<Context>): Adapter<Context> {
    const adapter = this.adapters.get(port);
    if (!adapter) throw new Error(`No ${port.name} is attached to this database`);
    return adapter as Adapter<Context>;
  }

  /** For code outside any query. Each revision gives a new object, so what is memoized on the last one is gone. */
  open<Context>(port: Port<Context>): Context {
    return this.outside.open(port);
  }

  /** Call it after changing the state behind a port, with every input that may read otherwise now. */
  invalidate(inputs: readonly Input[]): void {
    if (inputs.length === 0) return;
    this.revision++;
    this.outside = new Run(this);
    const changed = Array.from(
      groupBy(inputs, ([kind]) => kind),
      ([kind, group]) => [kind, new Set(group.map(([, key]) => key))] as const,
    );
    for (const table of this.entries.values())
      for (const entry of table.values()) {
        const reads = entry.run?.reads;
        if (reads && changed.some(([kind, keys]) => reads.hasAny(kind, keys))) entry.run = undefined;
        if (entry.verifiedAt >= this.revision - KEPT_REVISIONS) continue;
        entry.run = undefined;
        table.delete(entry.key);
      }
  }

  entry(name: string, key: string): Entry {
    const table = this.entries.get(name) ?? this.entries.set(name, new Map()).get(name);
    let entry = table?.get(key);
    if (!entry) {
      entry = { name, key, changedAt: this.revision, verifiedAt: this.revision };
      table?.set(key, entry);
    }
    return entry;
  }

  fetch(entry: Entry, argument: string | undefined): unknown {
    if (entry.argument !== argument) Object.assign(entry, { argument, run: undefined });
    if (!this.verify(entry)) this.compute(entry);
    // The saved run goes on, because the saved results that are made from this one rely on all that it read.
    entry.result ??= { value: this.evaluate(entry, entry.run as Run) };
    return entry.result.value;
  }

  private verify(entry: Entry): boolean {
    if (!entry.run || entry.verifiedAt === this.revision) return entry.run !== undefined;
    for (const other of entry.run.queries) {
      try {
        if (!this.verify(other)) this.compute(other);
      } catch {
        // Whether the failure matters is for this query to say, when it runs again.
        return false;
      }
      if (other.changedAt > entry.verifiedAt) return false;
    }
    entry.verifiedAt = this.revision;
    return true;
  }

  private evaluate({ name, key, argument }: Entry, run: Run): unknown {
    return (definitions.get(name) as Definition).compute(run, key, argument && JSON.parse(argument));
  }

  private compute(entry: Entry): void {
    const { name, key, result: earlier } = entry;
    Object.assign(entry, { run: undefined, result: undefined });
    const run = new Run(this, entry);
    const value = this.evaluate(entry, run);
    const isSame =
      earlier && definitions.get(name)?.isData && JSON.stringify(earlier.value) === JSON.stringify(value);
    Object.assign(entry, { run, result: isSame ? earlier : { value }, verifiedAt: this.revision });
    if (!isSame) entry.changedAt = this.revision;
    this.onCompute?.(name, key);
  }

  /** The results that are known to hold now. It computes nothing. */
  save(): SavedResult[] {
    const saved: SavedResult[] = [];
    const places = new Map<Entry, number | undefined>();
    const place = (entry: Entry): number | undefined => {
      if (places.has(entry)) return places.get(entry);
      const { name, key, argument, result, run, verifiedAt } = entry;
      const queries = Array.from(run?.queries ?? [], (read) =>
        read.changedAt > verifiedAt ? undefined : place(read),
      );
      const kept = definitions.get(name)?.isData === false ? undefined : result;
      if (run && queries.every((found) => found !== undefined))
        places.set(
          entry,
          saved.push({ name, key, argument, result: kept, reads: run.reads?.save(), queries }) - 1,
        );
      else places.set(entry, undefined);
      return places.get(entry);
    };
    for (const table of this.entries.values()) for (const entry of table.values()) place(entry);
    return saved;
  }
}
