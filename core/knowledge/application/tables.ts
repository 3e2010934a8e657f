// Replays schema files and migrations, to give the tables as they end up.
import { byText } from '../../base/text/order.ts';
import type { Column, Relation, TableChange } from '../../syntax/frameworks/types.ts';
import type { Declared } from './declarations.ts';

export interface Table {
  name: string;
  /** Where it is created. */
  path: string;
  line: number;
  columns: Column[];
  relations: Relation[];
}

const DATE = /(?<!\d)(20\d\d)[-_]?([01]\d)[-_]?([0-3]\d)[-_]?(\d*)/; // 20250425090000, 2025-04-25-090000

/** A key that sorts `V10` after `V9`, and dates by their day however they are written. */
export const toSequence = (path: string): string =>
  path.replace(DATE, '$1$2$3.$4').replace(/\d+/g, (digits) => digits.padStart(20, '0'));

function alter(
  table: Table,
  { columns, relations, dropped = [], renamed = [], newName }: TableChange,
): Table {
  const update = <T extends { name: string }>(old: readonly T[], added: readonly T[]): T[] => {
    const kept = old
      .filter(({ name }) => !dropped.includes(name))
      .map((item) => ({ ...item, name: renamed.find(([from]) => from === item.name)?.[1] ?? item.name }));
    return [...new Map([...kept, ...added].map((item) => [item.name, item])).values()];
  };
  return {
    ...table,
    name: newName ?? table.name,
    columns: update(table.columns, columns),
    relations: update(table.relations, relations),
  };
}

/**
 * A key follows its table to a new name, and goes with it. That is settled last, since SQLite alters a table by
 * putting a copy in its place. `successors` has each name that was given up, with the next if there is one.
 */
function followKeys(
  table: Table,
  tables: ReadonlyMap<string, Table>,
  successors: ReadonlyMap<string, string | undefined>,
): Table {
  const relations = table.relations.flatMap((relation) => {
    const names = new Set([relation.target]);
    for (const target of names) {
      const key = target.toLowerCase();
      if (tables.has(key) || !successors.has(key)) return { ...relation, target };
      names.add(successors.get(key) ?? target);
    }
    return [];
  });
  return { ...table, relations };
}

/** By name, in lower case. */
export function replayTables(declared: Declared): Map<string, Table> {
  const tables = new Map<string, Table>();
  const successors = new Map<string, string | undefined>();
  const files = [...declared]
    .filter(([, { tables: own }]) => own)
    .sort(([a], [b]) => byText(toSequence(a), toSequence(b)));
  for (const [path, { tables: changes = [] }] of files) {
    for (const change of changes) {
      const { table: name, line, action } = change;
      const before =
        action === 'create'
          ? { name, path, line, columns: [], relations: [] }
          : tables.get(name.toLowerCase());
      tables.delete(name.toLowerCase());
      const after = before && action !== 'drop' ? alter(before, change) : undefined;
      if (before && (!after || change.newName)) successors.set(name.toLowerCase(), after?.name);
      if (after) tables.set(after.name.toLowerCase(), after);
    }
  }
  return new Map(Array.from(tables, ([key, table]) => [key, followKeys(table, tables, successors)]));
}
