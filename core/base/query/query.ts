// The one way to be incremental. A query is a named function whose reads are recorded; its result is kept until
// one of them changes. It is defined at the top of a file, so it can reach changing state only through its context.

/** A kind of context, such as a tree. Whoever owns the state behind it attaches it to the database. */
export interface Port<Context> {
  name: string;
  /** Never set: it only carries the type. */
  context?: Context;
}

export interface Definition {
  name: string;
  /** Its results are JSON: they are compared to stop a change early, and saved for the next process. */
  isData: boolean;
  compute(db: Db, key: string, argument: unknown): unknown;
}

/** One run of one query. What is read through it, however late, becomes a dependency of that run. */
export interface Db {
  open<Context>(port: Port<Context>): Context;
  get(definition: Definition, key: string, argument: unknown): unknown;
}

export interface Tracked {
  readonly db: Db;
}

/** What JSON gives back as it was. */
export type Data<V> = V extends (...args: never[]) => unknown
  ? never
  : V extends object
    ? { [K in keyof V]: Data<V[K]> }
    : V;

/** One result is kept for each key. Code outside any query may add an argument, which is JSON, and counts as read. */
export type Query<Context, V, A = undefined> = (caller: Context, key?: string, argument?: A) => V;

export const definitions = new Map<string, Definition>();

function define<Context extends Tracked, V, A>(
  port: Port<Context>,
  { name, isData }: Omit<Definition, 'compute'>,
  compute: (context: Context, key: string, argument: A) => V,
): Query<Context, V, A> {
  if (definitions.has(name)) throw new Error(`Two queries are named ${name}`);
  const definition: Definition = {
    name,
    isData,
    compute: (db, key, argument) => compute(db.open(port), key, argument as A),
  };
  definitions.set(name, definition);
  return ({ db }, key = '', argument = undefined) => db.get(definition, key, argument) as V;
}

/** Its readers are left alone when it gives an equal result, and a checkpoint keeps it. Never change a result. */
export function query<Context extends Tracked, V, A = undefined>(
  port: Port<Context>,
  name: string,
  compute: (context: Context, key: string, argument: A) => V & Data<V>,
): Query<Context, V, A> {
  return define<Context, V, A>(port, { name, isData: true }, compute);
}

/** For a result that is not JSON, such as an index. Each new run outdates its readers, and each process makes it anew. */
export function liveQuery<Context extends Tracked, V>(
  port: Port<Context>,
  name: string,
  compute: (context: Context, key: string) => V,
): Query<Context, V> {
  return define(port, { name, isData: false }, compute);
}
