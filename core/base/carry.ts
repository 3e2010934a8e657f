// Memos of plain data, which a checkpoint carries from one process to the next.
import { randomUUID } from 'node:crypto';

/** What JSON gives back as it was. */
type Data<V> = V extends (...args: never[]) => unknown
  ? never
  : V extends object
    ? { [K in keyof V]: Data<V[K]> }
    : V;

export type Carried = Record<string, { subjects?: string[]; inputs: readonly string[]; value: unknown }>;

const NO_INPUTS: readonly string[] = [];
const tables = new WeakMap<object, Carried>();

export function carriedBy(owner: object): Carried {
  let table = tables.get(owner);
  if (!table) {
    table = {};
    tables.set(owner, table);
  }
  return table;
}

/** Keeps the last result under `name`. `compute` may read only `owner` and what `inputs` stand for. */
export function carry<V>(
  owner: object,
  name: string,
  inputs: readonly string[],
  compute: () => V & Data<V>,
): V {
  const table = carriedBy(owner);
  const last = table[name];
  if (last?.inputs.length === inputs.length && inputs.every((input, at) => input === last.inputs[at]))
    return last.value as V;
  const value = compute();
  table[name] = { inputs, value };
  return value;
}

/**
 * As `carry`, for work that finds its inputs as it goes. It calls `consult` with each subject that it reads,
 * and is done again once the stamp of one of them differs.
 */
export function carryConsulting<V>(
  owner: object,
  name: string,
  stampOf: (subject: string) => string,
  compute: (consult: (subject: string) => void) => V & Data<V>,
): V {
  const table = carriedBy(owner);
  const last = table[name];
  if (last?.subjects?.every((subject, at) => stampOf(subject) === last.inputs[at])) return last.value as V;
  const subjects = new Set<string>();
  const value = compute((subject) => subjects.add(subject));
  table[name] = { subjects: [...subjects], inputs: Array.from(subjects, stampOf), value };
  return value;
}

/** As `memoize`, for a `Frame`, its `Authored`, a `Skeleton` or a `ModuleView`. */
export function carried<K extends object, V>(
  name: string,
  compute: (owner: K) => V & Data<V>,
): (owner: K) => V {
  return (owner) => carry<V>(owner, name, NO_INPUTS, () => compute(owner));
}

/** Stands for one owner, in this process and in those that it is carried to. */
export const identityOf = carried('identity', (_: object): string => randomUUID());
