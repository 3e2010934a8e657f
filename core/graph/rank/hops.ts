// The files that one file hands work to.

import { memoize, once } from '../../base/memo.ts';
import { liveQuery, query } from '../../base/query/query.ts';
import { append, groupBy, ranked, step } from '../../base/text/order.ts';
import { isPlumbing } from '../../source/modules/roles.ts';
import type { CodeSymbol, Link } from '../../syntax/facts/types.ts';
import { CODEBASE, type Codebase, type RepoFile } from '../types.ts';
import { getTargets, increment } from './coupling.ts';

export interface Hop {
  path: string;
  symbol?: string;
  score: number;
}

const LONG_FILE = 300;
/** A name that this many files offer, as each shell's completions do, is a choice of back end. */
const MANY_OFFERS = 3;
const INERT: ReadonlySet<CodeSymbol['kind']> = new Set(['type', 'enum', 'module', 'interface']);
const VALUES: ReadonlySet<CodeSymbol['kind']> = new Set(['constant', 'variable']);

/** How much code each name that can run stands for, its members included. */
const getBulk = memoize((file: RepoFile): Map<string, number> => {
  const own = new Map<string, number>();
  const members = new Map<string, number>();
  for (const { name, parent, kind, line, endLine } of file.facts?.symbols ?? []) {
    const lines = endLine - line + 1;
    if (parent) members.set(parent, (members.get(parent) ?? 0) + (kind === 'method' ? lines : 0));
    else if (!INERT.has(kind)) own.set(name, Math.max(own.get(name) ?? 0, lines, VALUES.has(kind) ? 0 : 8));
  }
  for (const [name, lines] of own) own.set(name, step(Math.max(lines, members.get(name) ?? 0) >> 3));
  return own;
});

interface Target {
  path: string;
  names: string[];
  isLazy: boolean;
}

export const getRuntimeTargets = memoize((file: RepoFile): Target[] => {
  const links = groupBy(file.links, ({ to }) => to);
  const linksNaming = once(() => {
    const byName = new Map<string | undefined, Link[]>();
    for (const link of file.links) for (const { name } of link.names) append(byName, name, link);
    return byName;
  });
  // A name reached through a re-export has no link of its own, but the link that names it tells.
  const linksTo = (path: string, names: string[]): readonly Link[] =>
    links.get(path) ?? linksNaming().get(names[0]) ?? [];
  return [...getTargets(file)].flatMap(([path, names]) => {
    const all = linksTo(path, names);
    const live = all.filter(({ typeOnly }) => !typeOnly);
    if (all.length > 0 && live.length === 0) return [];
    return [{ path, names, isLazy: live.length > 0 && live.every(({ lazy }) => lazy) }];
  });
});

const offersTo = memoize((from: RepoFile): Map<string, number> => {
  const offers = new Map<string, number>();
  for (const { names } of getRuntimeTargets(from)) for (const name of names) increment(offers, name);
  return offers;
});

const isExportList = memoize(
  ({ uses }: RepoFile) => uses.filter(({ reexport }) => reexport).length > uses.length / 2,
);

/** The work that one file can hand to another. */
interface Handoff {
  symbol: string | undefined;
  size: number;
  reach: number;
  isPlumbing: boolean;
}

function toHandoff(from: RepoFile, { path, names, isLazy }: Target, file: RepoFile): Handoff | undefined {
  const bulk = getBulk(file);
  const runnable = names.filter(
    (name) => bulk.has(name) && !name.startsWith('_') && (offersTo(from).get(name) ?? 0) < MANY_OFFERS,
  );
  if (runnable.length === 0 && (names.length > 0 || (from.uses.length > 0 && !isLazy))) return undefined;
  const [symbol] = ranked(runnable, (name) => bulk.get(name) ?? 0, String);
  // A value of a few lines is only a flag or a setting.
  const size = (symbol === undefined ? 3 : bulk.get(symbol)) || (isLazy ? 5 : -5);
  const namesake = from.module?.replaceAll('-', '');
  const isNamesake = isExportList(from) && runnable.some((name) => name.toLowerCase() === namesake);
  const reach = 1.5 * step(getTargets(file).size) + (isNamesake ? 12 : size) + (isLazy ? 4 : 0);
  return { symbol, size, reach, isPlumbing: isPlumbing(path) };
}

/**
 * Work is handed to a file that uses many and is used by few. A package's list of exports is the
 * exception: there the way in is what the most files use. Loading on demand is how a program
 * dispatches its commands, and further in only how a cycle is dodged.
 */
function hopTo(codebase: Codebase, from: RepoFile, target: Target, dispatches: boolean): Hop | undefined {
  const { path, isLazy } = target;
  const file = codebase.files.get(path);
  if (file?.role !== 'source' || (isLazy && !dispatches) || !file.facts) return undefined;
  const listsExports = isExportList(from);
  const handover = toHandoff(from, target, file);
  // Borrowing a few lines from a long file is not handing work to it.
  if (!handover || (handover.size < 2 && file.facts.lines > LONG_FILE && !listsExports && !dispatches))
    return undefined;
  const fanIn = step(codebase.getDependents(path).length);
  const reach = handover.reach + (dispatches && file.module === from.module ? 2 : 0);
  const score = reach + (listsExports ? 2 * fanIn : -fanIn / 2) - (handover.isPlumbing ? 7 : 0);
  return { path, symbol: handover.symbol, score };
}

const targetsByModule = liveQuery(CODEBASE, 'targetsByModule', ({ files, frame }, from) =>
  groupBy(getRuntimeTargets(files.get(from) as RepoFile), ({ path }) => frame.findOwner(path) ?? ''),
);

const usedModules = query(CODEBASE, 'usedModules', (codebase, from) => [
  ...targetsByModule(codebase, from).keys(),
]);

/** A package's list of exports has hundreds of targets, and an edit concerns those in one module. */
const hopsIntoModule = query(CODEBASE, 'hops', (codebase, key): Hop[] => {
  const [from, module, dispatches] = JSON.parse(key) as [string, string, boolean];
  const file = codebase.files.get(from) as RepoFile;
  const targets = targetsByModule(codebase, from).get(module) ?? [];
  return targets.flatMap((target) => hopTo(codebase, file, target, dispatches) ?? []);
});

/** The best first. */
export function hopsFrom(codebase: Codebase, { path: from }: RepoFile, dispatches: boolean): Hop[] {
  return ranked(
    usedModules(codebase, from).flatMap((module) =>
      hopsIntoModule(codebase, JSON.stringify([from, module, dispatches])),
    ),
    ({ score }) => score,
    ({ path }) => path,
  );
}
