import type { Repository } from '../base/git/repository.ts';
import type { TreeChange } from '../base/git/trees.ts';
import { memoize } from '../base/memo.ts';
import { groupBy, ranked } from '../base/text/order.ts';
import type { Codebase, Dependent } from '../graph/types.ts';
import { getFeatures } from '../knowledge/features/feature-map.ts';
import type { FactStore } from '../syntax/facts/store.ts';
import { type ApplicationChange, findApplicationChanges } from './application.ts';
import { type FileDelta, isRenamed, type SymbolChange } from './change.ts';
import { fileChanges } from './files.ts';
import { isMigration, type SettingsChange, settingsChanges } from './settings.ts';
import { diffSymbols } from './symbols/diff.ts';

/** How two trees differ. `codebase` is the later one. */
export interface Analysis {
  repo: Repository;
  codebase: Codebase;
  /** Every file that differs in more than layout or comments. */
  files: FileDelta[];
  /** The others too. */
  filesByPath: Map<string, FileDelta>;
  cosmeticCount: number;
  /** Those that deserve a line, the most important first. */
  notable: FileDelta[];
  /** The most consequential first. */
  symbols: SymbolChange[];
  /** Without those that another change implies. */
  symbolsByFile: Map<FileDelta, SymbolChange[]>;
  settings: Map<FileDelta, SettingsChange>;
  application: ApplicationChange[];
}

/** A file is hot when this many source files use it. */
export const HOT_USERS = 5;

export const sourceUsers = memoize((dependents: readonly Dependent[]) =>
  dependents.filter(({ role }) => role === 'source'),
);

const TOOL_FOLDER = /^\.(?!github\/workflows\/|circleci\/|cargo\/|mvn\/)[^/]+\//;

type Unranked = Omit<Analysis, 'notable'>;

/** Code that differs in no symbol, as in its imports; or the settings of an editor or agent. */
export function isMinor(change: FileDelta, { symbolsByFile }: Unranked): boolean {
  if (change.role === 'config') return TOOL_FOLDER.test(change.path);
  const isCompared = change.role === 'source' && change.before?.facts && change.after?.facts;
  const isPlainEdit = isCompared && !isRenamed(change) && !isMigration(change);
  return Boolean(isPlainEdit) && !symbolsByFile.has(change);
}

// The two scales meet: a plain source edit is worth 4, one to a hot file about 9, and a broken export 12 or more.
function importanceOfSettings({ path }: FileDelta, found: SettingsChange | undefined): number {
  const { dependencies = [], keys = [] } = found ?? {};
  const addsOrRemoves = dependencies.filter(
    ({ before, after }) => before === undefined || after === undefined,
  );
  if (addsOrRemoves.some(({ dev }) => !dev)) return 15;
  if (dependencies.some(({ dev }) => !dev)) return 9;
  const isAtRoot = !path.includes('/');
  if (addsOrRemoves.length > 0 || (isAtRoot && keys.some((key) => key !== 'version'))) return 8;
  return isAtRoot || keys.length > 0 ? 3 : 1;
}

function rateSymbol({ kind, isPublic, compatible }: SymbolChange): number {
  if (!isPublic || kind === 'body') return 0;
  return kind === 'added' ? 6 : compatible ? 2 : 8;
}

function rateChange(change: FileDelta, analysis: Unranked): number {
  const { path, role, after, cosmetic } = change;
  const { codebase } = analysis;
  if (isMigration(change)) return 16;
  if (role === 'config') return importanceOfSettings(change, analysis.settings.get(change));
  const users = sourceUsers(codebase.getDependents(path)).length;
  const reach = Math.log2(1 + users) / 2;
  if (isMinor(change, analysis)) return 2 + reach / 4;
  const isHot = users >= HOT_USERS || after?.facts?.entry !== undefined;
  const inFeature = getFeatures(codebase.frame).some((feature) => feature.matches(path));
  const tier = cosmetic ? 0 : isHot ? 4 : inFeature ? 3 : 0;
  const exports = (analysis.symbolsByFile.get(change) ?? []).reduce(
    (most, one) => Math.max(most, rateSymbol(one)),
    0,
  );
  return 4 + tier + exports + reach + (isRenamed(change) || !after ? 3 : 0);
}

/** With `values`, it reads the files to see which constants and fields changed. */
export async function analyse(
  repo: Repository,
  codebase: Codebase,
  diff: readonly TreeChange[],
  store: FactStore,
  { values = false } = {},
): Promise<Analysis> {
  const all = await fileChanges(codebase, diff, store);
  const settings = settingsChanges(repo, all);
  for (const [change, { cosmetic }] of settings) change.cosmetic = cosmetic;
  const files = all.filter((change) => !change.cosmetic || isRenamed(change));
  const symbols = diffSymbols(repo, files, values).sort(
    (a, b) => rateSymbol(b) - rateSymbol(a) || Number(b.isPublic) - Number(a.isPublic),
  );
  const analysis = {
    repo,
    codebase,
    files,
    filesByPath: new Map(all.map((change) => [change.path, change])),
    cosmeticCount: all.length - files.length,
    symbols,
    symbolsByFile: groupBy(
      symbols.filter(({ implied }) => !implied),
      ({ file }) => file,
    ),
    settings,
    application: findApplicationChanges(repo, codebase, files),
  };
  const candidates = files.filter(({ role }) => role === 'source' || role === 'config');
  const notable = ranked(
    candidates,
    (change) => rateChange(change, analysis),
    ({ path }) => path,
  );
  return { ...analysis, notable };
}
