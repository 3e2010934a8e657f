import { CtxdError } from '../../base/errors.ts';
import { recentPathSets } from '../../base/git/churn.ts';
import { type Repository, requireCommit } from '../../base/git/repository.ts';
import { BUILD_ID } from '../../base/installation.ts';
import { PATHS } from '../../base/paths.ts';
import { startHistory } from '../../changes/history.ts';
import type { Loaded, Loader } from '../../knowledge/loader.ts';
import { locate, type Source } from '../../source/snapshot/source.ts';
import { LostFacts } from '../../syntax/facts/store.ts';
import { FOREIGN_LAYOUT } from '../layout/clear.ts';
import { inspectLayout, type Layout } from '../layout/inspect.ts';
import { type Outputs, renderOutputs } from './outputs.ts';
import { getProblems } from './problems.ts';
import { readState } from './state.ts';
import type { RefreshOptions, RefreshResult, RefreshState } from './types.ts';
import { stampFile } from './writer.ts';

function layoutBefore(repo: Repository, state: RefreshState | undefined, options: RefreshOptions): Layout {
  const record = state?.outputs[PATHS.manifest];
  const untouched = record !== undefined && record.stamp === stampFile(repo, PATHS.manifest);
  const layout: Layout =
    options.background && untouched ? { kind: 'healthy', leftovers: [] } : inspectLayout(repo, untouched);
  if (layout.kind === 'foreign') throw new CtxdError(FOREIGN_LAYOUT.message, FOREIGN_LAYOUT.fix);
  return layout;
}

function requireModule({ codebase }: Loaded, name: string): void {
  if (codebase.modules.some(({ spec }) => spec.name === name)) return;
  throw new CtxdError(`There is no module named "${name}".`, 'Run `ctxd modules` to list them.');
}

/** What a refresh has found and rendered, before it writes. What follows reads no file's facts, which may be lost. */
export interface RefreshDraft {
  loaded: Loaded;
  outputs: Outputs;
  problems: RefreshResult['problems'];
  layout: Layout;
  state?: RefreshState;
  /** The same state, where this refresh builds on it. */
  updatable?: RefreshState;
  builtAt: string;
}

export async function draftRefresh(
  repo: Repository,
  loader: Loader,
  options: RefreshOptions,
): Promise<RefreshDraft> {
  const { base, background } = options;
  const source: Source = { kind: options.staged ? 'staged' : 'worktree' };
  const position = await locate(repo, source);
  if (base) await requireCommit(repo, base);
  const state = readState(repo);
  const layout = layoutBefore(repo, state, options);
  const updatable = layout.kind === 'healthy' && options.kind === 'update' ? state : undefined;
  // Repairing a damaged layout rewrites all of it, but DELTA still counts from the last build.
  const keepsBaseline = options.kind === 'update' && layout.kind !== 'none';
  const builtAt = (keepsBaseline ? state?.builtAt : undefined) ?? position.commit;
  const { history, log } = startHistory({ repo, ...position, builtAt, base, background });
  // Git reads this on the other core while the codebase loads. A failure surfaces where it is awaited.
  const churn = recentPathSets(repo, position.commit, log);
  churn.catch(() => {});
  const draft = async (resume: boolean): Promise<RefreshDraft> => {
    const load = (): Promise<Loaded> =>
      loader.load(source, position, { ...options, log, resume, onDemand: true });
    let loaded = await load();
    if (options.focus) requireModule(loaded, options.focus);
    if (options.beforeRendering?.(loaded.codebase)) loaded = await load();
    const outputs = await renderOutputs({ repo, loaded, facts: loader.facts, builtAt, history, churn });
    const problems = loaded.codebase.modules.flatMap(getProblems);
    return { loaded, outputs, problems, layout, state, updatable, builtAt };
  };
  try {
    return await draft(updatable?.buildId === BUILD_ID);
  } catch (error) {
    if (!(error instanceof LostFacts)) throw error;
    loader.forget();
    return draft(false);
  }
}
