import { recordBackup, startBackup } from '../../core/api/files.ts';
import { checkGitVersion, ignoredByGit, type Repository } from '../../core/api/git.ts';
import { type InstalledContext, installContext, planContext } from '../../core/api/layout.ts';
import type { BackupRecord, BuildOptions } from '../../core/api/refresh.ts';
import { stopDaemon } from '../../daemon/control.ts';
import { DOCS_HOOKS, selectHooks } from './block.ts';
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
  /** Hooks and configs that held a person's lines inside ctxd's own. */
  hookBackup?: BackupRecord;
}

/** What `ctxd init` does. The hooks go in last, so that a repository that cannot be built gets none. */
export async function setUp(repo: Repository, options: SetupOptions): Promise<Setup> {
  const { dryRun, onProgress } = options;
  const tooOld = await checkGitVersion(repo);
  if (tooOld) throw tooOld;
  const plan = await planContext(repo, options.commitDocs);
  const wanted = selectHooks(plan.commitDocs);
  const planned = await installHooks(repo, { dryRun: true, hooks: wanted });
  if (!dryRun) await stopDaemon(repo);
  const context = await installContext(repo, plan, { dryRun, onProgress });
  const backup = startBackup(repo);
  const installed = dryRun ? planned : await installHooks(repo, { hooks: wanted, backup });
  // Worktrees share hooks, so only an explicit choice takes these from a branch that needs it.
  const drops = !dryRun && !plan.commitDocs && (options.commitDocs === false || plan.tracked.docs.length > 0);
  const unhooked = drops ? (await uninstallHooks(repo, backup, DOCS_HOOKS)).files : [];
  const toCommit = [...context.toCommit, ...installed.toCommit];
  const ignored = await ignoredByGit(repo, toCommit);
  return {
    ...context,
    hooks: installed.hooks,
    unhooked,
    toCommit,
    ignored,
    hookBackup: recordBackup(backup),
  };
}
