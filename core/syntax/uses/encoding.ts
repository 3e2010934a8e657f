// Uses as the cache holds them. There are many, so each is a row without field names.
import type { Call, FileUses, NameUse, Term, UseKind } from './types.ts';

const KINDS: readonly UseKind[] = ['call', 'new', 'jsx', 'type', 'extends', 'import', 'read', 'write'];
const [BARE, GUESS] = ['', '?'] as const;

type Receiver = Term | typeof BARE | typeof GUESS;
type Row = [
  name: number,
  kind: number,
  line: number,
  column: number,
  scope: number,
  Receiver,
  (Call | 0)?,
  number?,
];

export function encodeUses({ uses, ...rest }: FileUses): string {
  const names = new Map<string, number>();
  const rows = uses.map(({ name, kind, line, column, scope, receiver, call, local, isGuess }) => {
    if (!names.has(name)) names.set(name, names.size);
    const of = isGuess ? GUESS : receiver === undefined ? BARE : receiver;
    const row: Row = [names.get(name) as number, KINDS.indexOf(kind), line, column, scope, of];
    if (call || local !== undefined) row[6] = call ?? 0;
    if (local !== undefined) row[7] = local;
    return row;
  });
  return JSON.stringify([rest, [...names.keys()], rows]);
}

export function decodeUses(text: string): FileUses {
  const [rest, names, rows]: [Omit<FileUses, 'uses'>, string[], Row[]] = JSON.parse(text);
  const uses = rows.map(
    (row): NameUse => ({
      name: names[row[0]] as string,
      kind: KINDS[row[1]] as UseKind,
      line: row[2],
      column: row[3],
      scope: row[4],
      receiver: typeof row[5] === 'string' ? undefined : row[5],
      call: row[6] || undefined,
      local: row[7],
      isGuess: row[5] === GUESS,
    }),
  );
  return { ...rest, uses };
}
