// The files that name most members of a family, and so are likely to need a line for a new one.
import { groupBy, ranked, sortedUnique } from '../../base/text/order.ts';
import { isInside, stemName } from '../../base/text/path.ts';
import type { Codebase } from '../../graph/types.ts';

/** A file, or a folder with its slash and its files. */
export interface Member {
  name: string;
  paths: string[];
}

interface Namer {
  path: string;
  members: Member[];
}

const MIN_NAMED = 2;

export const asMember = (path: string): Member => ({ name: path, paths: [path] });

/** Its users beyond its family's `own` files, and the file that declares a type of its name for it, as `Add` for `add.rs`. */
function listNamers(
  { files, getDependents }: Codebase,
  { name, paths }: Member,
  own: ReadonlySet<string>,
): string[] {
  const stem = stemName(name).replace(/[-_]/g, '').toLowerCase();
  const users = paths
    .flatMap(getDependents)
    .flatMap(({ role, path }) => (role === 'source' && !own.has(path) ? path : []));
  const declarers = (files.get(name)?.uses ?? []).flatMap(({ path, symbol, member }) =>
    !member && symbol.toLowerCase() === stem ? path : [],
  );
  return sortedUnique([...users, ...declarers]).filter(
    (path) => path !== name && !isInside(name.slice(0, -1), path),
  );
}

/** Those that name the most come first. */
export function findNamers(codebase: Codebase, members: readonly Member[]): Namer[] {
  // A file that calls its siblings lists none, but a folder such as `root/` may hold the list.
  const inside = new Set(members.map(({ name }) => name));
  const mentions = members.flatMap((member) =>
    listNamers(codebase, member, inside).map((path) => ({ path, member })),
  );
  const namers = Array.from(
    groupBy(mentions, ({ path }) => path),
    ([path, own]) => ({ path, members: own.map(({ member }) => member) }),
  );
  const least = Math.max(Math.min(members.length, MIN_NAMED), members.length / 2);
  return ranked(
    namers.filter((own) => own.members.length >= least),
    (own) => own.members.length,
    ({ path }) => path,
  );
}

/** For a recipe: those of `namers` that name its sibling. */
export function tellNamers(namers: readonly Namer[], sibling: string): { namedIn?: string[] } {
  const namedIn = namers.flatMap(({ path, members }) =>
    members.some(({ name }) => name === sibling) ? path : [],
  );
  return namedIn.length > 0 ? { namedIn } : {};
}
