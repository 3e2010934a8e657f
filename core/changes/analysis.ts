import type { Commit } from '../base/git/log.ts';
import type { Repository } from '../base/git/repository.ts';
import { memoize } from '../base/memo.ts';
import { groupBy, ranked } from '../base/text/order.ts';
import type { Codebase, Dependent } from '../graph/types.ts';
import { getFeatures } from '../knowledge/features/feature-map.ts';
import type { FactStore } from '../syntax/facts/store.ts';
import { type FileDelta, isRenamed } from './change.ts';
import { editedFunctions, exportChanges } from './exports.ts';
import { fileChanges } from './files.ts';
import type { History } from './history.ts';
import { type ApiImpact, rankImpacts } from './impact.ts';
import { withoutReverted } from './messages.ts';
import { isMigration, type SettingsChange, settingsChanges } from './settings.ts';

export interface Analysis {
  codebase: Codebase;
  commits: Commit[];
  /** Every file that differs in more than layout or comments. */
  files: FileDelta[];
  cosmeticCount: number;
  /** Those that deserve a line, the most important first. */
  notable: FileDelta[];
  impacts: ApiImpact[];
  impactsByFile: Map<FileDelta, ApiImpact[]>;
  settings: Map<FileDelta, SettingsChange>;
}

/** A file is hot when this many source files use it. */
export const HOT_USERS = 5;

export const sourceUsers = memoize((dependents: readonly Dependent[]) =>
  dependents.filter(({ role }) => role === 'source'),
);

const TOOL_FOLDER = /^\.(?!github\/workflows\/|circleci\/|cargo\/|mvn\/)[^/]+\//;

type Findings = Omit<Analysis, 'notable'>;

/** Code that differs in no export and no function, as in its imports; or the settings of an editor or agent. */
export function isMinor(change: FileDelta, { impactsByFile }: Findings): boolean {
  if (change.role === 'config') return TOOL_FOLDER.test(change.path);
  const isCompared = change.role === 'source' && change.before?.facts && change.after?.facts;
  const isPlainEdit = isCompared && !isRenamed(change) && !isMigration(change);
  return Boolean(isPlainEdit) && !impactsByFile.has(change) && editedFunctions(change).length === 0;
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

function importanceOfExports(impacts: readonly ApiImpact[]): number {
  if (impacts.some(({ stale }) => stale.length > 0)) return 14;
  if (impacts.some(({ kind, compatible }) => kind !== 'added' && !compatible)) return 8;
  return impacts.some(({ kind }) => kind === 'added') ? 6 : Math.min(impacts.length, 3);
}

function rateChange(change: FileDelta, findings: Findings): number {
  const { path, role, after, cosmetic } = change;
  const { codebase } = findings;
  if (isMigration(change)) return 16;
  if (role === 'config') return importanceOfSettings(change, findings.settings.get(change));
  const users = sourceUsers(codebase.getDependents(path)).length;
  const reach = Math.log2(1 + users) / 2;
  if (isMinor(change, findings)) return 2 + reach / 4;
  const isHot = users >= HOT_USERS || after?.facts?.entry !== undefined;
  const inFeature = getFeatures(codebase.frame).some((feature) => feature.matches(path));
  const tier = cosmetic ? 0 : isHot ? 4 : inFeature ? 3 : 0;
  const exports = importanceOfExports(findings.impactsByFile.get(change) ?? []);
  return 4 + tier + exports + reach + (isRenamed(change) || !after ? 3 : 0);
}

export async function analyse(
  repo: Repository,
  codebase: Codebase,
  history: History,
  store: FactStore,
): Promise<Analysis> {
  const all = await fileChanges(codebase, history.diff, store);
  const settings = settingsChanges(repo, all);
  for (const [change, { cosmetic }] of settings) change.cosmetic = cosmetic;
  const files = all.filter((change) => !change.cosmetic || isRenamed(change));
  const impacts = rankImpacts(repo, codebase, files, exportChanges(files));
  const analysis = {
    codebase,
    commits: withoutReverted(history.commits),
    files,
    cosmeticCount: all.length - files.length,
    impacts,
    impactsByFile: groupBy(impacts, ({ file }) => file),
    settings,
  };
  const candidates = files.filter(({ role }) => role === 'source' || role === 'config');
  const notable = ranked(
    candidates,
    (change) => rateChange(change, analysis),
    ({ path }) => path,
  );
  return { ...analysis, notable };
}
