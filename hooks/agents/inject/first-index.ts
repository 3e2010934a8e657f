import { join } from 'node:path';
import { createOnce, tryStat } from '../../../core/api/files.ts';
import type { Repository } from '../../../core/api/git.ts';
import { BUILD_ID } from '../../../core/api/paths.ts';
import { conversationsFolder } from './conversation.ts';
import { readInjectPolicy } from './policy.ts';
import { runDetached } from './waiting.ts';

/** The size of git's index for about 200 files. Fewer are indexed for search within a prompt's wait. */
const SMALL_TREE_BYTES = 16_000;

/** The first prompt usually states the task, so the search index is begun while the user types it. */
export async function startFirstIndex(repo: Repository): Promise<void> {
  if ((tryStat(join(repo.gitDir, 'index'))?.size ?? 0) <= SMALL_TREE_BYTES || !readInjectPolicy(repo)) return;
  // Each build of ctxd makes the index anew.
  if (createOnce(join(conversationsFolder(repo), `indexed-${BUILD_ID}`)))
    await runDetached(repo, ['find', 'index'], { waitMs: 0 });
}
