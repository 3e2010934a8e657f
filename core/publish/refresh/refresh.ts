import { join } from 'node:path';
import { recordBackup } from '../../base/files/backup.ts';
import { withLock } from '../../base/files/lock.ts';
import { tryStat } from '../../base/files/read.ts';
import { writeAtomically } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { BUILD_ID } from '../../base/installation.ts';
import { PATHS } from '../../base/paths.ts';
import { forgetLog } from '../../changes/baseline.ts';
import { forgetTexts } from '../../changes/texts.ts';
import { createLoader, type Loaded, type Loader } from '../../knowledge/loader.ts';
import { profileWarnings } from '../../knowledge/profile/warnings.ts';
import { draftRefresh, type RefreshDraft } from './draft.ts';
import { openJournal } from './journal.ts';
import type { ManifestMemory } from './manifests.ts';
import { makeRules, publish, publishFocus } from './publish.ts';
import { guardAgainstRemoval } from './removal.ts';
import { statePath } from './state.ts';
import type { BackupRecord, RefreshOptions, RefreshResult, RefreshState, RefreshSummary } from './types.ts';
import { createWriter } from './writer.ts';

const LOCK_TIMEOUT_MS = 10 * 60_000;

export interface Refresher {
  refresh(options: RefreshOptions): Promise<RefreshResult>;
  /** What the last refresh loaded. */
  loaded(): Loaded | undefined;
  /** Keeps the codebase, and lets go of the earlier versions of files that a burst of commits piled up. */
  rest(): void;
  /** Leaves a checkpoint of the last refresh, if it was one that the next can build on. */
  close(mayLeaveCheckpoint?: boolean): void;
}

interface Session {
  repo: Repository;
  loader: Loader;
  memory: ManifestMemory;
  loaded?: Loaded;
  isWorthKeeping?: boolean;
}

export const refreshLockPath = (repo: Repository): string => join(repo.stateDir, 'refresh.lock');

type Inputs = Pick<RefreshState, 'buildId' | 'commit' | 'branch' | 'authored' | 'proseRevision'>;

const toInputs = ({ loaded, outputs }: RefreshDraft): Inputs => ({
  buildId: BUILD_ID,
  commit: loaded.position.commit,
  branch: loaded.position.branch,
  authored: loaded.snapshot.authored.fingerprint,
  proseRevision: outputs.prose?.revision,
});

const isOneOff = ({ base, ignore, focus, staged }: RefreshOptions): boolean =>
  Boolean(base || ignore?.length || focus || staged);

function repeatsLast(drafted: RefreshDraft, options: RefreshOptions): boolean {
  const { updatable } = drafted;
  if (!updatable || updatable.oneOff || isOneOff(options)) return false;
  return Object.entries(toInputs(drafted)).every(([key, value]) => updatable[key as keyof Inputs] === value);
}

function buildResult(
  { loaded, outputs, problems, updatable }: RefreshDraft,
  summary: RefreshSummary,
  backup?: BackupRecord,
): RefreshResult {
  const { codebase } = loaded;
  return {
    ...summary,
    kind: updatable ? 'update' : 'build',
    commit: loaded.position.commit,
    files: codebase.files.size,
    modules: codebase.modules.length,
    features: outputs.stable.filter(({ path }) => path.startsWith(PATHS.features)).length,
    problems,
    warnings: profileWarnings(codebase.frame, loaded.stopped),
    backup,
  };
}

async function refreshLocked(session: Session, options: RefreshOptions): Promise<RefreshResult> {
  const { repo, loader, memory } = session;
  const { dryRun } = options;
  const started = performance.now();
  const parsedBefore = loader.facts.parsedCount();
  session.isWorthKeeping = false;
  const guard = options.background ? guardAgainstRemoval(repo) : undefined;
  const drafted = await draftRefresh(repo, loader, options);
  const { loaded, outputs, layout, state, updatable, builtAt } = drafted;
  session.loaded = loaded;
  session.isWorthKeeping = !dryRun && !options.ignore?.length;

  const at = new Date().toISOString();
  const focused = updatable && options.focus;
  const journal = focused || dryRun ? undefined : openJournal(repo);
  const known = state?.outputs ?? {};
  const writer = createWriter(repo, { guard, journal, known, ...makeRules(repo, loaded, options), dryRun });
  const mode = updatable ? 'update' : 'compile';
  const input = { repo, loaded, facts: loader.facts, outputs, mode, writer, options, memory } as const;
  if (focused) publishFocus(input, focused, at);
  else publish({ ...input, leftovers: layout.leftovers, repeats: repeatsLast(drafted, options) }, at);

  const parsed = loader.facts.parsedCount() - parsedBefore;
  const cacheHits = Math.max(loaded.sourceFiles - parsed, 0);
  const { written, removed } = writer;
  const backup = recordBackup(writer.backup);
  const lastRefresh = {
    at,
    ms: Math.round(performance.now() - started),
    parsed,
    cacheHits,
    written,
    removed,
  };
  const next: RefreshState = {
    ...(focused ? updatable : toInputs(drafted)),
    version: 1,
    oneOff: isOneOff(options) || undefined,
    builtAt,
    refreshes: (state?.refreshes ?? 0) + 1,
    lastRefresh,
    outputs: writer.records,
    proseWaiting: outputs.prose?.waiting,
    lastBackup: backup ?? state?.lastBackup,
  };
  if (!dryRun) writeAtomically(statePath(repo), JSON.stringify(next));
  journal?.finish();
  return buildResult(drafted, lastRefresh, backup);
}

/** Keeps the codebase in memory between refreshes. One refresh runs at a time in a worktree. */
export function createRefresher(repo: Repository): Refresher {
  const session: Session = { repo, loader: createLoader(repo), memory: new Map() };
  return {
    refresh: (options) =>
      withLock(refreshLockPath(repo), options.lockTimeoutMs ?? LOCK_TIMEOUT_MS, () =>
        refreshLocked(session, options),
      ),
    loaded: () => session.loaded,
    rest() {
      session.loader.facts.close();
      forgetTexts();
      forgetLog(repo);
    },
    close(mayLeaveCheckpoint = true) {
      // A state folder that is gone was cleaned away, and stays so. It goes right after its work tree.
      if (mayLeaveCheckpoint && session.isWorthKeeping && tryStat(repo.root) && tryStat(statePath(repo)))
        session.loader.saveCheckpoint();
      session.loader.facts.close();
    },
  };
}

export async function refreshOnce(repo: Repository, options: RefreshOptions): Promise<RefreshResult> {
  const refresher = createRefresher(repo);
  try {
    return await refresher.refresh(options);
  } finally {
    refresher.close();
  }
}
