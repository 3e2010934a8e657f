import { memoize } from '../../base/memo.ts';
import { groupBy, ranked, step } from '../../base/text/order.ts';
import { stemName } from '../../base/text/path.ts';
import { withoutPlatform } from '../../source/modules/bulk.ts';
import type { Role } from '../../source/modules/types.ts';
import { isDeprecated } from '../../syntax/facts/comments.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { isUse } from '../reach.ts';
import type { Codebase, Dependent, RepoFile, Scope } from '../types.ts';
import { shownName } from './descriptions.ts';
import { getEntryKinds } from './entries.ts';
import { edgesInto } from './test-edges.ts';

export interface RankedSymbol {
  file: RepoFile;
  symbol: CodeSymbol;
  score: number;
  /** Code beyond the scope uses it, or a package offers it to its users. */
  isPublic: boolean;
  /** How much each name of its file is used, members included. */
  scoreUse(name: string): number;
}

export interface RankedFile {
  file: RepoFile;
  score: number;
  /** Its top-level symbols, the most used first. */
  symbols: RankedSymbol[];
  /** The other modules whose source uses it, sorted. */
  userModules: string[];
  /** `step` of how many source files use it. */
  reach: number;
}

class Tally {
  inside = 0;
  outside = 0;
  tests = 0;
  isOffered = false;
  modules: Set<string> | undefined;

  add({ role, module }: Dependent, isInside: boolean): void {
    if (role === 'test' || role === 'example') this.tests++;
    else if (role !== 'source') return;
    else if (isInside) this.inside++;
    else {
      this.outside++;
      this.modules ??= new Set();
      if (module) this.modules.add(module);
    }
  }

  get score(): number {
    const beyond = 1.5 * step(this.modules?.size ?? 0) + 1.5 * step(this.outside);
    return beyond + step(this.inside) + step(this.tests) + (this.isOffered ? 3 : 0);
  }
}

const MAX_PER_FILE = 40;
const MAX_NESTED_TYPES = 3;
const TEST_DOUBLE = /(^|[/_.-])(mock|stub|fake|testutil)s?[_.-][^/]*$/i;
/** Its header is what others read. */
const C_SOURCE = /\.(c|cc|cpp|cxx)$/;
const C_HEADER = /\.h(h|pp|xx)?$/;
const ROUTER_BONUS = 6;
const DEPRECATED_WORTH = 0.1;
const UNUSED = new Tally();
const KIND_BONUS: Partial<Record<CodeSymbol['kind'], number>> = {
  class: 2,
  function: 2,
  struct: 2,
  trait: 2,
  module: 2,
  macro: 1,
  interface: 1,
  enum: 1,
};

/** A module named after one of its symbols is about that symbol. */
const isNamesake = ({ module }: RepoFile, { name, exported }: CodeSymbol): boolean =>
  exported && name.length === module?.length && name.toLowerCase() === module;

/** A module only holds names, unless it is a mixin. */
function isNamespace(file: RepoFile, { kind, exported, line, endLine }: CodeSymbol): boolean {
  if (kind !== 'module') return false;
  const inner =
    file.language?.mixinPaths?.test(file.path) && exported
      ? (file.facts?.symbols ?? []).filter((other) => other.line > line && other.line < endLine)
      : [];
  const types = inner.filter(({ parent }) => !parent).length;
  return types > MAX_NESTED_TYPES || !inner.some((other) => other.kind === 'method');
}

/** Other files of its package may use it, but the package's users may not. */
export const isInternal = ({ file, symbol }: Pick<RankedSymbol, 'file' | 'symbol'>): boolean =>
  file.language?.internalSignature?.test(symbol.signature) === true;

const isFault = ({ name }: CodeSymbol): boolean => name.endsWith('Error') || name.endsWith('Exception');

function asNamed({ path }: RepoFile, symbol: CodeSymbol): CodeSymbol {
  const name = shownName(path, symbol.name);
  const isComponent = symbol.signature === 'export default component';
  return { ...symbol, name, signature: isComponent ? name : symbol.signature };
}

function rankSymbols(file: RepoFile, tallies: Map<string, Tally>, isEntry: boolean): RankedSymbol[] {
  const byName = new Map<string, RankedSymbol>();
  const stem = stemName(file.path).replace(/[-_]/g, '').toLowerCase();
  const scoreUse = (name: string): number => tallies.get(name)?.score ?? 0;
  const parents = new Set(file.facts?.symbols.map(({ parent }) => parent));
  for (const declared of file.facts?.symbols ?? []) {
    if (declared.parent || isNamespace(file, declared) || declared.name.startsWith('operator ')) continue;
    const tally = tallies.get(declared.name) ?? UNUSED;
    const symbol = declared.name === 'default' ? asNamed(file, declared) : declared;
    // A router's procedures are called over the network, by code that does not import it.
    const isRouter =
      symbol.kind === 'constant' && parents.has(symbol.name) && /router\(/i.test(symbol.signature);
    const isOffered =
      !isInternal({ file, symbol }) && (tally.isOffered || ((isEntry || isRouter) && symbol.exported));
    const ofKind = isRouter ? ROUTER_BONUS : isFault(symbol) ? 0 : (KIND_BONUS[symbol.kind] ?? 0);
    const bonus = ofKind + (isNamesake(file, symbol) ? 3 : 0);
    const heads = symbol.name.length === stem.length && symbol.name.toLowerCase() === stem ? 1.5 : 0;
    const use = tally.score + (isOffered && !tally.isOffered ? 3 : 0);
    // Types and constants are named in many places without being where the work is done.
    const merit =
      use * (bonus > 1 ? 1 : 0.8) + bonus + heads + 0.75 * step((symbol.endLine - symbol.line) >> 4);
    const score = isDeprecated(symbol) ? DEPRECATED_WORTH * merit : merit;
    // Of overloads and merged declarations, the weightiest speaks for the name.
    if (score > (byName.get(symbol.name)?.score ?? -Infinity))
      byName.set(symbol.name, { file, symbol, score, scoreUse, isPublic: isOffered || tally.outside > 0 });
  }
  return [...byName.values()].sort(
    (a, b) => Number(b.symbol.exported) - Number(a.symbol.exported) || b.score - a.score,
  );
}

function rankFile(file: RepoFile, edges: readonly Dependent[], scope: Scope): RankedFile {
  const members = getPaths(scope);
  const entries = getEntryKinds(scope.frame);
  const whole = new Tally();
  const tallies = new Map<string, Tally>();
  const getTally = (name: string): Tally =>
    tallies.get(name) ?? (tallies.set(name, new Tally()).get(name) as Tally);
  for (const edge of edges) {
    const isInside = members.has(edge.path);
    if (isUse(edge)) whole.add(edge, isInside);
    for (const name of edge.symbols) getTally(name).add(edge, isInside);
    if (edge.reexports.length === 0 || entries.get(edge.path) !== 'library') continue;
    whole.isOffered = true;
    for (const name of edge.reexports) getTally(name).isOffered = true;
  }
  const symbols = rankSymbols(file, tallies, entries.get(file.path) === 'library');
  const worth = TEST_DOUBLE.test(file.path) ? 0.4 : C_SOURCE.test(file.path) ? 0.75 : 1;
  if (worth < 1) for (const symbol of symbols) symbol.score *= worth;
  const lead = symbols[0] && isNamesake(file, symbols[0].symbol) ? 3 : 0;
  // A file that only re-exports is never the one to open.
  const score =
    symbols.length > 0 ? worth * (whole.score + lead + 1.5 * step((file.facts?.lines ?? 0) >> 5)) : 0;
  const userModules = [...(whole.modules ?? [])].sort();
  return { file, score, symbols, userModules, reach: step(whole.inside + whole.outside) };
}

export const getPaths = memoize((scope: Scope) => new Set(scope.files.map(({ path }) => path)));

const CODE_ROLES: readonly Role[] = ['source', 'example', 'generated', 'vendored', 'test'];

/** A tool's own folder, such as `.storybook`. Some frameworks give a meaning to the other three. */
const IN_DOT_FOLDER = /\/\.(?!server\/|client\/|well-known\/)[^/]+\//;

/** Its path calls it source, but it is a minified bundle or belongs to a tool. */
export const isBystander = ({ path, role, facts }: RepoFile): boolean =>
  facts?.minified === true || (role === 'source' && IN_DOT_FOLDER.test(path));

/** Its source files; in a scope with none, the code that it does have. */
export const getCodeFiles = memoize((scope: Scope): RepoFile[] => {
  const byRole = groupBy(
    scope.files.filter((file) => file.facts && !isBystander(file)),
    ({ role }) => role,
  );
  return CODE_ROLES.map((role) => byRole.get(role)).find((files) => files) ?? [];
});

export const rankByUse = memoize((scope: Scope): RankedFile[] => {
  const edges = groupBy(edgesInto(scope), ({ target }) => target);
  const files = getCodeFiles(scope).map((file) => rankFile(file, edges.get(file.path) ?? [], scope));
  return ranked(
    files,
    ({ score }) => score,
    ({ file }) => file.path,
  );
});

/** Exported symbols, the most used first. Each further symbol of one file counts for a little less. */
export const rankApi = memoize((scope: Scope): RankedSymbol[] => {
  const api: RankedSymbol[] = [];
  for (const { symbols } of rankByUse(scope)) {
    const count = Math.min(symbols.length, MAX_PER_FILE);
    for (let place = 0; place < count; place++) {
      const entry = symbols[place] as RankedSymbol;
      if (entry.symbol.exported) api.push({ ...entry, score: entry.score - step(place) });
    }
  }
  const inHeaders = new Set(api.flatMap(({ file, symbol }) => (C_HEADER.test(file.path) ? symbol.name : [])));
  const isRepeat = ({ file, symbol }: RankedSymbol): boolean =>
    inHeaders.has(symbol.name) && C_SOURCE.test(file.path);
  const ordered = api.filter((entry) => !isRepeat(entry)).sort((a, b) => b.score - a.score);
  // A symbol that each platform declares for itself is given once.
  const stems = new Map(getCodeFiles(scope).map((file) => [file, withoutPlatform(file.path)]));
  const versions = groupBy(ordered, ({ file, symbol }) => `${stems.get(file)} ${symbol.name}`);
  return Array.from(versions.values(), ([first]) => first as RankedSymbol);
});

export function toScope(codebase: Codebase, paths: readonly string[]): Scope {
  return {
    frame: codebase.frame,
    files: paths.flatMap((path) => codebase.files.get(path) ?? []),
    dependents: paths.flatMap((path) => codebase.getDependents(path)),
  };
}
