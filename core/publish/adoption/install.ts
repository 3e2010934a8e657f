import { CtxdError } from '../../base/errors.ts';
import { startBackup } from '../../base/files/backup.ts';
import { readInside, readTextInside } from '../../base/files/read.ts';
import { removeInside, writeInside } from '../../base/files/write.ts';
import { type Repository, resolveCommit } from '../../base/git/repository.ts';
import { untrackPaths } from '../../base/git/staging.ts';
import { PATHS } from '../../base/paths.ts';
import { parseConfig } from '../../source/authored/config.ts';
import { MAX_AUTHORED_BYTES } from '../../source/authored/decode.ts';
import { editConfigAll } from '../../source/authored/edit-config.ts';
import { setAttributes } from '../committed/attributes.ts';
import { commitDocsSetting } from '../committed/setting.ts';
import { type Committed, trackedOutputs } from '../committed/tracking.ts';
import { FOREIGN_LAYOUT } from '../layout/clear.ts';
import { inspectLayout } from '../layout/inspect.ts';
import { writeAgentsBlock } from '../refresh/agents-block.ts';
import { type BuildOptions, type BuildResult, buildContext } from '../refresh/build.ts';
import { retireLaterLayout } from './later-layout.ts';
import { type Adoption, type AdoptionPlan, planAdoption } from './plan.ts';
import type { ConfigEdit } from './settings.ts';

export interface ContextPlan {
  commitDocs: boolean;
  edits: ConfigEdit[];
  adopted?: AdoptionPlan;
  tracked: Committed;
}

export interface InstalledContext {
  commitDocs: boolean;
  /** Null when there was no layout of an agent's to take over. */
  adoption: Adoption | null;
  /** Null before the first commit, and in a dry run that would first have to adopt a layout. */
  build: BuildResult | null;
  /** Taken out of the index, and left on disk. */
  untracked: string[];
  toCommit: string[];
  /** Where there is no build to carry them. */
  warnings?: string[];
}

/** Decides what `init` does with the context. `wanted` is the flag, which outranks the config and the index. */
export async function planContext(repo: Repository, wanted: boolean | undefined): Promise<ContextPlan> {
  const config = parseConfig(readTextInside(repo.root, PATHS.config, MAX_AUTHORED_BYTES));
  if (inspectLayout(repo).kind === 'foreign') throw new CtxdError(FOREIGN_LAYOUT.message, FOREIGN_LAYOUT.fix);
  const adopted = await planAdoption(repo, config);
  const tracked = await trackedOutputs(repo);
  const commitDocs =
    wanted ?? commitDocsSetting(repo) ?? (tracked.docs.length > 0 || adopted?.tracksMoved === true);
  const switched: ConfigEdit[] = commitDocs === config.commitDocs ? [] : [[['commitDocs'], commitDocs]];
  return { commitDocs, edits: [...switched, ...(adopted?.edits ?? [])], adopted, tracked };
}

/** Puts a file back as it is now, when called. */
function checkpoint(repo: Repository, path: string): () => void {
  const bytes = readInside(repo.root, path);
  return () => void (bytes ? writeInside(repo, path, bytes) : removeInside(repo, path));
}

/** Writes the config, the feature map and the notes, and builds from them. A build that fails takes them back. */
async function configureAndBuild(
  repo: Repository,
  { edits, adopted }: ContextPlan,
  options: BuildOptions,
): Promise<BuildResult | null> {
  const committed = (await resolveCommit(repo, 'HEAD')) !== undefined;
  if (options.dryRun) return committed && !adopted ? buildContext(repo, options) : null;
  const { notes = [], moved = [] } = adopted?.adoption ?? {};
  const retired = moved.length > 0 ? [...moved, PATHS.agents, PATHS.claude] : [];
  const undo = [PATHS.config, PATHS.featureMap, ...notes, ...retired].map((path) => checkpoint(repo, path));
  try {
    for (const [path, text] of adopted?.notes ?? []) writeInside(repo, path, text);
    if (adopted && moved.length > 0) {
      const backup = startBackup(repo);
      adopted.adoption.repointed = retireLaterLayout(repo, moved, backup);
      adopted.adoption.movedTo = backup.folder;
    }
    if (edits.length > 0) editConfigAll(repo, edits);
    if (adopted?.featureMapText) writeInside(repo, PATHS.featureMap, adopted.featureMapText);
    return committed ? await buildContext(repo, { ...options, force: adopted !== undefined }) : null;
  } catch (error) {
    for (const restore of undo) restore();
    throw error;
  }
}

export async function installContext(
  repo: Repository,
  plan: ContextPlan,
  options: Pick<BuildOptions, 'dryRun' | 'onProgress'>,
): Promise<InstalledContext> {
  const { commitDocs, edits, adopted, tracked } = plan;
  const { dryRun } = options;
  // Unbalanced markers refuse before anything is written.
  writeAgentsBlock(repo, 'advisory', { dryRun: true });
  const build = await configureAndBuild(repo, plan, options);
  const untracked = [...tracked.volatile, ...(commitDocs ? [] : tracked.docs)].sort();
  const { notes = [], moved = [], repointed = [] } = adopted?.adoption ?? {};
  if (!dryRun) await untrackPaths(repo, [...untracked, ...moved]);
  const block = build ? undefined : writeAgentsBlock(repo, 'advisory', { dryRun });
  const toCommit = [
    ...(build?.toCommit ?? (block?.changed ? [PATHS.agents] : [])),
    ...(edits.length > 0 ? [PATHS.config] : []),
    ...(adopted?.featureMapText ? [PATHS.featureMap] : []),
    ...notes,
    ...repointed,
    ...setAttributes(repo, commitDocs, { dryRun }),
  ];
  return {
    commitDocs,
    adoption: adopted?.adoption ?? null,
    build,
    untracked,
    toCommit: [...new Set(toCommit)],
    warnings: block?.warnings,
  };
}
