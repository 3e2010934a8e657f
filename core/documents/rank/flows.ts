import type { CodeSymbol, Link } from '../../facts/types.ts';
import type { Codebase, RepoFile } from '../../graph/types.ts';
import { memoize } from '../../memo.ts';
import { groupBy, ranked } from '../../text/order.ts';
import { shownName } from '../phrases.ts';
import { reuseLast } from '../reuse.ts';
import { countIn, targetsOf } from './coupling.ts';
import { type EntryPoint, isPlumbing } from './entries.ts';
import { type FanOut, fanOutOf } from './fan-out.ts';
import { step } from './usage.ts';

export interface FlowStep {
  path: string;
  module?: string;
  /** What the step before takes from this file. */
  symbol?: string;
  /** It chooses among many of a kind, so the flow ends here rather than pick one. */
  fanOut?: FanOut;
}

/** A chain of files, each of which uses the next. It is traced through imports, not calls. */
export interface Flow {
  kind: EntryPoint['kind'];
  steps: FlowStep[];
}

interface Hop {
  file: RepoFile;
  symbol: string | undefined;
  score: number;
}

const MAX_STEPS = 5;
const LONG_FILE = 300;
/** A name that this many files offer, as each shell's completions do, is a choice of back end. */
const MANY_OFFERS = 3;
const INERT: ReadonlySet<CodeSymbol['kind']> = new Set(['type', 'enum', 'module', 'interface']);
const VALUES: ReadonlySet<CodeSymbol['kind']> = new Set(['constant', 'variable']);

/** How much code each name that can run stands for, its members included. */
const bulkOf = memoize((file: RepoFile): Map<string, number> => {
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

const runtimeTargetsOf = memoize((file: RepoFile): Target[] => {
  const links = groupBy(file.links, ({ to }) => to);
  // A name reached through a re-export has no link of its own, but the link that names it tells.
  const linksTo = (path: string, names: string[]): readonly Link[] =>
    links.get(path) ?? file.links.filter((link) => link.names.some(({ name }) => name === names[0]));
  return [...targetsOf(file)].flatMap(([path, names]) => {
    const all = linksTo(path, names);
    const live = all.filter(({ typeOnly }) => !typeOnly);
    if (all.length > 0 && live.length === 0) return [];
    return [{ path, names, isLazy: live.length > 0 && live.every(({ lazy }) => lazy) }];
  });
});

const offersTo = memoize((from: RepoFile): Map<string, number> => {
  const offers = new Map<string, number>();
  for (const { names } of runtimeTargetsOf(from)) for (const name of names) countIn(offers, name);
  return offers;
});

const isExportList = memoize(
  ({ uses }: RepoFile) => uses.filter(({ reexport }) => reexport).length > uses.length / 2,
);

/** The work that one file can hand to another. */
interface Handover {
  symbol: string | undefined;
  size: number;
  reach: number;
  isPlumbing: boolean;
}

function handoverOf(from: RepoFile, { path, names, isLazy }: Target, file: RepoFile): Handover | undefined {
  const bulk = bulkOf(file);
  const runnable = names.filter(
    (name) => bulk.has(name) && !name.startsWith('_') && (offersTo(from).get(name) ?? 0) < MANY_OFFERS,
  );
  if (runnable.length === 0 && (names.length > 0 || (from.uses.length > 0 && !isLazy))) return undefined;
  const [symbol] = ranked(runnable, (name) => bulk.get(name) ?? 0, String);
  // A value of a few lines is only a flag or a setting.
  const size = (symbol === undefined ? 3 : bulk.get(symbol)) || (isLazy ? 5 : -5);
  const namesake = from.module?.replaceAll('-', '');
  const isNamesake = isExportList(from) && runnable.some((name) => name.toLowerCase() === namesake);
  const reach = 1.5 * step(targetsOf(file).size) + (isNamesake ? 12 : size) + (isLazy ? 4 : 0);
  return { symbol, size, reach, isPlumbing: isPlumbing(path) };
}

/** Every refresh traces the flows again, and a package's list of exports has hundreds of targets. */
const reuse = reuseLast<Target, Handover | undefined>();

/**
 * Work is handed to a file that uses many and is used by few. A package's list of exports is the
 * exception: there the way in is what the most files use. Loading on demand is how a program
 * dispatches its commands, and further in only how a cycle is dodged.
 */
function hopsFrom(codebase: Codebase, from: RepoFile, seen: ReadonlySet<string>, dispatches: boolean): Hop[] {
  const listsExports = isExportList(from);
  const hops: Hop[] = [];
  for (const target of runtimeTargetsOf(from)) {
    const { path, isLazy } = target;
    const file = codebase.files.get(path);
    if (!file?.facts || file.role !== 'source' || seen.has(path) || (isLazy && !dispatches)) continue;
    const handover = reuse(target, [file], () => handoverOf(from, target, file));
    // Borrowing a few lines from a long file is not handing work to it.
    if (!handover || (handover.size < 2 && file.facts.lines > LONG_FILE && !listsExports && !dispatches))
      continue;
    const fanIn = step(codebase.dependentsOf(path).length);
    const reach = handover.reach + (dispatches && file.module === from.module ? 2 : 0);
    const score = reach + (listsExports ? 2 * fanIn : -fanIn / 2) - (handover.isPlumbing ? 7 : 0);
    hops.push({ file, symbol: handover.symbol, score });
  }
  return ranked(
    hops,
    ({ score }) => score,
    ({ file }) => file.path,
  );
}

function trace(codebase: Codebase, { file: entry, kind }: EntryPoint, seen: Set<string>): FlowStep[] {
  const steps: FlowStep[] = [{ path: entry.path, module: entry.module }];
  seen.add(entry.path);
  for (let file = entry; steps.length < MAX_STEPS; ) {
    const hop = hopsFrom(codebase, file, seen, kind === 'program' && steps.length < 3).find((next) =>
      steps.every(({ path }) => path !== next.file.path),
    );
    if (!hop || (steps.length > 1 && hop.score < 0)) break;
    file = hop.file;
    // A launcher only starts the real entry, from which later flows may branch too.
    if (steps.length > 1 || runtimeTargetsOf(entry).length > 2) seen.add(file.path);
    const fanOut = fanOutOf(file);
    const symbol = hop.symbol && shownName(file.path, hop.symbol);
    steps.push({ path: file.path, module: file.module, symbol, fanOut });
    if (fanOut) break;
  }
  return steps;
}

/**
 * One flow from each main entry point, then more branches of the first, then the lesser entry points.
 * No file is visited twice.
 */
export function traceFlows(codebase: Codebase, entries: readonly EntryPoint[], limit: number): Flow[] {
  const main = entries.filter(({ score }) => score >= (entries[0]?.score ?? 0) - 1.5).slice(0, limit);
  const again = main.slice(0, 2);
  const flows: Flow[] = [];
  const seen = new Set<string>();
  for (const [turn, entry] of [...main, ...again, ...again, ...entries.slice(main.length)].entries()) {
    if (flows.length === limit) break;
    const steps = trace(codebase, entry, seen);
    if (steps.length > (turn < main.length ? 1 : 2)) flows.push({ kind: entry.kind, steps });
  }
  return flows;
}
