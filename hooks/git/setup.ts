import { ignoredByGit, type Repository } from '../../core/api/git.ts';
import { type InstalledContext, installContext, planContext } from '../../core/api/layout.ts';
import type { BuildOptions } from '../../core/api/refresh.ts';
import { stopDaemon } from '../../daemon/control.ts';
import { selectHooks } from './block.ts';
import { type HookChange, installHooks, uninstallHooks } from './install.ts';

export interface SetupOptions extends Pick<BuildOptions, 'dryRun' | 'onProgress'> {
  /** Absent, it follows the config, and else whether git tracks the docs. */
  commitDocs?: boolean;
}

export interface Setup extends InstalledContext {
  hooks: HookChange[];
  /** Files that lost the pre-commit step, since the docs are no longer committed. */
  unhooked: string[];
  /** Those of `toCommit` that a rule of the user's hides from `git add`. */
  ignored: string[];
}

/** What `ctxd init` does. The hooks go in last, so that a repository that cannot be built gets none. */
export async function setUp(repo: Repository, options: SetupOptions): Promise<Setup> {
  const { dryRun, onProgress } = options;
  const plan = await planContext(repo, options.commitDocs);
  const wanted = selectHooks(plan.commitDocs);
  const planned = await installHooks(repo, { dryRun: true, hooks: wanted });
  if (!dryRun) await stopDaemon(repo);
  const context = await installContext(repo, plan, { dryRun, onProgress });
  const hooks = dryRun ? planned : await installHooks(repo, { hooks: wanted });
  // Worktrees share hooks, so only an explicit choice takes this one from a branch that needs it.
  const drops = !dryRun && !plan.commitDocs && (options.commitDocs === false || plan.tracked.docs.length > 0);
  const unhooked = drops ? await uninstallHooks(repo, ['pre-commit']) : [];
  const shared = hooks.filter(
    ({ shared, action }) => shared && action !== 'unchanged' && action !== 'manual',
  );
  const toCommit = [...context.toCommit, ...shared.map(({ path }) => path)];
  return { ...context, hooks, unhooked, toCommit, ignored: await ignoredByGit(repo, toCommit) };
}
