import { editConfig } from '../../core/authored/edit-config.ts';
import { commitsDocs, setAttributes } from '../../core/committed/switch.ts';
import { type Repository, resolveCommit } from '../../core/git/repository.ts';
import { PATHS } from '../../core/paths.ts';
import { writeAgentsBlock } from '../../core/refresh/agents-block.ts';
import { type BuildOptions, type BuildResult, buildContext } from '../../core/refresh/build.ts';
import { stopDaemon } from '../../daemon/control.ts';
import { hooksFor } from './block.ts';
import { type HookChange, installHooks } from './install.ts';

export interface Setup {
  hooks: HookChange[];
  /** Null before the first commit, which builds the context in the background. */
  build: BuildResult | null;
  toCommit: string[];
}

/** What `ctxd init` does. The hooks go in last, so that a repository that cannot be built gets none. */
export async function setUp(
  repo: Repository,
  options: Pick<BuildOptions, 'dryRun' | 'onProgress'> & { commitDocs?: boolean },
): Promise<Setup> {
  const { dryRun } = options;
  const commitDocs = options.commitDocs ?? commitsDocs(repo);
  const wanted = hooksFor(commitDocs);
  const planned = await installHooks(repo, { dryRun: true, hooks: wanted });
  if (!dryRun) await stopDaemon(repo);
  const configured =
    !dryRun && commitDocs !== commitsDocs(repo) && editConfig(repo, ['commitDocs'], commitDocs);
  const build = (await resolveCommit(repo, 'HEAD')) ? await buildContext(repo, options) : null;
  const authored = build?.toCommit ?? (writeAgentsBlock(repo, 'advisory', { dryRun }) ? [PATHS.agents] : []);
  const hooks = dryRun ? planned : await installHooks(repo, { hooks: wanted });
  if (configured) authored.push(PATHS.config);
  authored.push(...setAttributes(repo, commitDocs, { dryRun }));
  const shared = hooks.filter(
    ({ shared, action }) => shared && action !== 'unchanged' && action !== 'manual',
  );
  return { hooks, build, toCommit: [...authored, ...shared.map(({ path }) => path)] };
}
