// Which of the declarations that went and came are one, under another name or in another file.
import { groupBy } from '../../base/text/order.ts';
import { dirName } from '../../base/text/path.ts';
import { applyRenames, type Declaration, type Pair, type ReadSource, readsTheSame } from './declarations.ts';

/** Past this many alike, such as the constants of a table, none is compared. */
const MAX_CANDIDATES = 20;
const MIN_SHARED_MEMBERS = 0.6;

const hasSameBody = ([{ symbol: old }, { symbol: now }]: Pair): boolean =>
  old.body !== undefined && old.body === now.body;

/** A common name such as `Options` in two unrelated modules is two symbols. */
function isMove(pair: Pair): boolean {
  const [before, after] = pair;
  if (before.file.role !== after.file.role) return false;
  const imports = before.file.after?.facts?.imports ?? [];
  return (
    hasSameBody(pair) ||
    (before.isPublic &&
      (before.symbol.signature === after.symbol.signature || before.file.module === after.file.module)) ||
    imports.some(({ names }) => names.some(({ name }) => name === after.symbol.name))
  );
}

function listMembers({ version, symbol }: Declaration): string[] {
  return (version.facts?.symbols ?? []).flatMap(({ parent, name }) => (parent === symbol.name ? name : []));
}

function isRename(pair: Pair, read: ReadSource): boolean {
  if (hasSameBody(pair)) return true;
  const [old = new Set<string>(), now = new Set<string>()] = pair.map((side) => new Set(listMembers(side)));
  const shared = [...old].filter((name) => now.has(name)).length;
  if (shared > 1 && shared >= MIN_SHARED_MEMBERS * Math.max(old.size, now.size)) return true;
  return readsTheSame(pair, new Map([[pair[0].symbol.name, pair[1].symbol.name]]), read);
}

export interface Pairing {
  pairs: Pair[];
  /** New simple names, by the old. */
  renames: Map<string, string>;
}

/** Takes the pairs out of `gone` and `fresh`. */
export function pairDeclarations(gone: Set<Declaration>, fresh: Set<Declaration>, read: ReadSource): Pairing {
  const pairs: Pair[] = [];
  const renames = new Map<string, string>();
  const match = (
    toKey: (side: Declaration) => string | undefined,
    accepts: (pair: Pair) => boolean,
  ): void => {
    const candidates = groupBy(fresh, toKey);
    candidates.delete(undefined);
    for (const before of gone) {
      const alike = candidates.get(toKey(before))?.filter((after) => fresh.has(after)) ?? [];
      const after = alike.length <= MAX_CANDIDATES && alike.find((other) => accepts([before, other]));
      if (!after) continue;
      pairs.push([before, after]);
      gone.delete(before);
      fresh.delete(after);
      if (before.symbol.name !== after.symbol.name) renames.set(before.symbol.name, after.symbol.name);
    }
  };
  const rename = (text = ''): string => applyRenames(text, renames);
  const toOutline = ({ file, symbol: { kind, parent, name, signature } }: Declaration): string =>
    [file.path, kind, rename(parent), rename(applyRenames(signature, new Map([[name, '']])))].join('\0');
  const matchRenames = (isWanted: (side: Declaration) => boolean): void =>
    match(
      (side) => (isWanted(side) ? toOutline(side) : undefined),
      (pair) => isRename(pair, read),
    );

  match(({ name }) => name, isMove);
  // Types first, so that their members, wherever in the folder they are declared, go with them.
  matchRenames(({ symbol }) => symbol.body === undefined && symbol.kind !== 'method');
  match(
    ({ file, name, symbol }) => (symbol.parent ? `${dirName(file.path)}\0${rename(name)}` : undefined),
    ([before, after]) => before.symbol.parent !== after.symbol.parent,
  );
  matchRenames(() => true);
  return { pairs, renames };
}
