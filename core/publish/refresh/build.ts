import { writeInside } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { PATHS } from '../../base/paths.ts';
import type { Codebase } from '../../graph/types.ts';
import { dropUnreadableFeatures } from '../../knowledge/features/feature-map.ts';
import { proposeFeatureMap } from '../../knowledge/features/propose.ts';
import { writeAgentsBlock } from './agents-block.ts';
import { pickPolicy } from './edc-manifest.ts';
import { readManifest } from './manifests.ts';
import { createRefresher } from './refresh.ts';
import type { RefreshOptions, RefreshResult } from './types.ts';

export interface BuildOptions extends Pick<RefreshOptions, 'ignore' | 'focus' | 'dryRun' | 'onProgress'> {
  /** A full build even where a healthy layout could be updated. */
  force?: boolean;
}

export interface BuildResult extends RefreshResult {
  /** Files of the user's that it created or changed, for them to commit. */
  toCommit: string[];
}

/** What `ctxd build` does: a refresh, the `AGENTS.md` block, and a feature map where there is none. */
export async function buildContext(repo: Repository, options: BuildOptions = {}): Promise<BuildResult> {
  const { dryRun } = options;
  // Unbalanced markers refuse before anything is written.
  writeAgentsBlock(repo, 'advisory', { dryRun: true });
  let toCommit: string[] = [];
  const propose = (codebase: Codebase): boolean => {
    const proposal = !codebase.frame.authored.files.has(PATHS.featureMap) && proposeFeatureMap(codebase);
    const featureMap = proposal && dropUnreadableFeatures(proposal);
    if (!featureMap) return false;
    toCommit = [PATHS.featureMap];
    return !dryRun && writeInside(repo, PATHS.featureMap, featureMap);
  };
  const refresher = createRefresher(repo);
  try {
    const kind = options.force ? 'build' : 'update';
    const result = await refresher.refresh({ ...options, kind, beforeRendering: propose });
    const authored = refresher.loaded()?.snapshot.authored;
    const mode = authored ? pickPolicy(authored, readManifest(repo, PATHS.manifest)).defaultMode : 'advisory';
    const block = writeAgentsBlock(repo, mode, { dryRun });
    if (block.changed) toCommit.unshift(PATHS.agents);
    const warnings =
      block.warnings.length > 0 ? [...(result.warnings ?? []), ...block.warnings] : result.warnings;
    return { ...result, warnings, toCommit };
  } finally {
    refresher.close();
  }
}
