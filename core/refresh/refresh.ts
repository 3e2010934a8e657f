import { join } from 'node:path';
import { startHistory } from '../delta/history.ts';
import { CtxdError } from '../errors.ts';
import { withLock } from '../files/lock.ts';
import { writeAtomically } from '../files/write.ts';
import { type Repository, requireCommit } from '../git/repository.ts';
import { createLoader, type Loaded, type Loader } from '../graph/loader.ts';
import { BUILD_ID } from '../installation.ts';
import { FOREIGN_LAYOUT } from '../layout/clear.ts';
import { inspectLayout, type Layout } from '../layout/inspect.ts';
import { PATHS } from '../paths.ts';
import { profileWarnings } from '../profile/warnings.ts';
import { locate, type Source } from '../snapshot/source.ts';
import { openJournal } from './journal.ts';
import type { ManifestMemory } from './manifests.ts';
import { renderOutputs } from './outputs.ts';
import { problemsOf } from './problems.ts';
import { publish, publishFocus, rulesFor } from './publish.ts';
import { readState, statePath } from './state.ts';
import type { RefreshOptions, RefreshResult, RefreshState } from './types.ts';
import { createWriter, stampOf } from './writer.ts';

const LOCK_TIMEOUT_MS = 10 * 60_000;

export interface Refresher {
  refresh(options: RefreshOptions): Promise<RefreshResult>;
  /** What the last refresh loaded. */
  loaded(): Loaded | undefined;
  close(): void;
}

interface Session {
  repo: Repository;
  loader: Loader;
  memory: ManifestMemory;
  loaded?: Loaded;
}

export const refreshLockPath = (repo: Repository): string => join(repo.stateDir, 'refresh.lock');

function layoutBefore(repo: Repository, state: RefreshState | undefined, options: RefreshOptions): Layout {
  const record = state?.outputs[PATHS.manifest];
  const untouched = record !== undefined && record.stamp === stampOf(repo, PATHS.manifest);
  const layout: Layout =
    options.background && untouched ? { kind: 'healthy', leftovers: [] } : inspectLayout(repo);
  if (layout.kind === 'foreign') throw new CtxdError(FOREIGN_LAYOUT.message, FOREIGN_LAYOUT.fix);
  // A lost doc is restored by an update; only a lost manifest or version 1 calls for a full build.
  return layout.kind === 'partial' && untouched ? { ...layout, kind: 'healthy' } : layout;
}

function requireModule({ codebase }: Loaded, name: string): void {
  if (codebase.modules.some(({ spec }) => spec.name === name)) return;
  throw new CtxdError(`There is no module named "${name}".`, 'Run `ctxd modules` to list them.');
}

async function refreshLocked(session: Session, options: RefreshOptions): Promise<RefreshResult> {
  const { repo, loader, memory } = session;
  const { base, background } = options;
  const started = performance.now();
  const parsedBefore = loader.facts.parsedCount();
  const source: Source = { kind: options.staged ? 'staged' : 'worktree' };
  const position = await locate(repo, source);
  if (options.base) await requireCommit(repo, options.base);
  const state = readState(repo);
  const layout = layoutBefore(repo, state, options);
  const updatable = layout.kind === 'healthy' && options.kind === 'update' ? state : undefined;
  const builtAt = updatable?.builtAt ?? position.commit;
  const { history, log } = startHistory({ repo, ...position, builtAt, base, background });
  const load = (): Promise<Loaded> => loader.load(source, position, { ...options, log });
  let loaded = await load();
  if (options.focus) requireModule(loaded, options.focus);
  if (options.beforeRendering?.(loaded.codebase)) loaded = await load();
  session.loaded = loaded;

  const outputs = await renderOutputs({ repo, loaded, facts: loader.facts, builtAt, history, log });

  const { fingerprint } = loaded.snapshot.authored;
  const oneOff =
    Boolean(options.base || options.ignore?.length || options.focus || options.staged) || undefined;
  const inputs = {
    buildId: BUILD_ID,
    commit: position.commit,
    branch: position.branch,
    authored: fingerprint,
    proseRevision: outputs.prose?.revision,
  };
  const repeats = Object.entries({ ...inputs, oneOff: undefined }).every(
    ([key, value]) => updatable && !oneOff && updatable[key as keyof RefreshState] === value,
  );
  const at = new Date().toISOString();
  const focused = updatable && options.focus;
  const journal = focused || options.dryRun ? undefined : openJournal(repo);
  const writer = createWriter(repo, {
    journal,
    known: state?.outputs ?? {},
    ...rulesFor(repo, loaded, options),
    dryRun: options.dryRun,
  });
  const mode = updatable ? 'update' : 'compile';
  const input = { repo, loaded, facts: loader.facts, outputs, mode, writer, options, memory } as const;
  if (focused) publishFocus(input, focused, at);
  else publish({ ...input, leftovers: layout.leftovers, repeats }, at);

  const parsed = loader.facts.parsedCount() - parsedBefore;
  const {
    written,
    removed,
    backup: { folder, saved },
  } = writer;
  const backup = saved.length > 0 ? { folder, paths: saved } : undefined;
  const ms = Math.round(performance.now() - started);
  const lastRefresh = {
    at,
    ms,
    parsed,
    cacheHits: Math.max(loaded.sourceFiles - parsed, 0),
    written,
    removed,
  };
  const next: RefreshState = {
    ...(focused ? updatable : inputs),
    version: 1,
    oneOff,
    builtAt,
    refreshes: (state?.refreshes ?? 0) + 1,
    lastRefresh,
    outputs: writer.records,
    proseWaiting: outputs.prose?.waiting,
    lastBackup: backup ?? state?.lastBackup,
  };
  if (!options.dryRun) writeAtomically(statePath(repo), JSON.stringify(next));
  journal?.finish();
  return {
    ...lastRefresh,
    kind: updatable ? 'update' : 'build',
    commit: position.commit,
    files: loaded.codebase.files.size,
    modules: loaded.codebase.modules.length,
    features: outputs.stable.filter(({ path }) => path.startsWith(PATHS.features)).length,
    problems: loaded.codebase.modules.flatMap(problemsOf),
    warnings: profileWarnings(loaded.codebase.frame, loaded.stopped),
    backup,
  };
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
    close: session.loader.facts.close,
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
