import type { FactStore } from '../facts/store.ts';
import { featureMapOf } from '../features/feature-map.ts';
import type { Commit } from '../git/log.ts';
import type { Repository } from '../git/repository.ts';
import type { Codebase, Dependent } from '../graph/types.ts';
import { memoize } from '../memo.ts';
import { groupBy, ranked } from '../text/order.ts';
import { type FileChange, isRenamed } from './change.ts';
import { exportChanges } from './exports.ts';
import { fileChanges } from './files.ts';
import type { History } from './history.ts';
import { type Impact, impactsOf } from './impact.ts';
import { withoutReverted } from './messages.ts';
import { isMigration, type SettingsChange, settingsChanges } from './settings.ts';

export interface Analysis {
  codebase: Codebase;
  commits: Commit[];
  /** Every file that differs in more than layout or comments. */
  files: FileChange[];
  cosmeticCount: number;
  /** Those that deserve a line, the most important first. */
  notable: FileChange[];
  impacts: Impact[];
  impactsByFile: Map<FileChange, Impact[]>;
  settings: Map<FileChange, SettingsChange>;
}

/** A file is hot when this many source files use it. */
export const HOT_USERS = 5;

export const sourceUsers = memoize((dependents: readonly Dependent[]) =>
  dependents.filter(({ role }) => role === 'source'),
);

function importanceOf(change: FileChange, analysis: Omit<Analysis, 'notable'>): number {
  const { path, role, after, cosmetic } = change;
  const { codebase } = analysis;
  if (isMigration(change)) return 14;
  if (role === 'config') {
    const { dependencies = [], keys = [] } = analysis.settings.get(change) ?? {};
    const isStructural = ({ before, after }: (typeof dependencies)[number]): boolean =>
      before === undefined || after === undefined;
    if (dependencies.some((dependency) => !dependency.dev)) return dependencies.some(isStructural) ? 14 : 8;
    if (dependencies.some(isStructural)) return 6;
    return (path.includes('/') ? 1 : 3) + (keys.some((key) => key !== 'version') ? 1 : 0);
  }
  const users = sourceUsers(codebase.dependentsOf(path)).length;
  const impacts = analysis.impactsByFile.get(change) ?? [];
  const breaks = impacts.some(({ kind, compatible }) => kind !== 'added' && !compatible);
  const api = impacts.some(({ stale }) => stale.length > 0) ? 14 : breaks ? 8 : impacts.length > 0 ? 6 : 0;
  const isHot = users >= HOT_USERS || after?.facts?.entry !== undefined;
  const tier = isHot
    ? 4
    : featureMapOf(codebase.frame.authored).some((feature) => feature.matches(path))
      ? 3
      : 0;
  return 4 + (cosmetic ? 0 : tier) + api + (isRenamed(change) || !after ? 3 : 0) + Math.log2(1 + users) / 2;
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
  const impacts = impactsOf(repo, codebase, files, exportChanges(files));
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
    (change) => importanceOf(change, analysis),
    ({ path }) => path,
  );
  return { ...analysis, notable };
}
