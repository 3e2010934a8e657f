import { recordBackup } from '../../base/files/backup.ts';
import { readRevisions } from '../../base/git/blobs.ts';
import type { Repository } from '../../base/git/repository.ts';
import {
  listIndex,
  projectedTree,
  stagePaths,
  syncWaitingIndex,
  untrackPaths,
} from '../../base/git/staging.ts';
import { stagedTree, type TreeEntries } from '../../base/git/trees.ts';
import { PATHS } from '../../base/paths.ts';
import { decodeText } from '../../base/text/decode.ts';
import { sortedUnique } from '../../base/text/order.ts';
import { parseConfig } from '../../source/authored/config.ts';
import { isStableDocument } from '../refresh/publish.ts';
import { readState } from '../refresh/state.ts';
import type { BackupRecord, RefreshOptions } from '../refresh/types.ts';
import { createWriter } from '../refresh/writer.ts';
import { ATTRIBUTE_PATHS, setAttributes } from './attributes.ts';
import { type Comparison, compareCommitted, loadTree } from './files.ts';
import { recordStep } from './held.ts';
import { committedRules, rememberWritten } from './provenance.ts';

export interface StageOptions extends Pick<RefreshOptions, 'ignore' | 'onProgress'> {
  /** Files to take from the work tree: lint-staged stages what its formatters did only after its last task. */
  files?: readonly string[];
  /** A commit is under way, and may yet be aborted. */
  inCommit?: boolean;
}

export interface Staged {
  /** The docs that changed in the index, and those that left it. */
  staged: string[];
  removed: string[];
  /** Which of them were in conflict. */
  settled: string[];
  /** Other files that still are; the docs describe our side of them. */
  conflicts: string[];
  backup?: BackupRecord;
}

function commitsDocs(repo: Repository, treeId: string): boolean {
  const [config] = readRevisions(repo, [`${treeId}:${PATHS.config}`]);
  return parseConfig(config && decodeText(config)).commitDocs;
}

async function apply(repo: Repository, comparison: Comparison, unmerged: readonly string[]): Promise<Staged> {
  const { files, outdated, obsolete } = comparison;
  const wanted = new Set(files.map(({ path }) => path));
  const settled = unmerged.filter((path) => wanted.has(path) || isStableDocument(path));
  const removed = sortedUnique([...obsolete, ...settled.filter((path) => !wanted.has(path))]);
  const writer = createWriter(repo, {
    known: readState(repo)?.outputs ?? {},
    isOffLimits: () => false,
    ...committedRules(repo, () => true),
  });
  for (const file of files) writer.put(file);
  for (const path of removed) writer.drop(path);
  rememberWritten(
    repo,
    files.filter(({ path }) => writer.written.includes(path)),
  );
  const staged = sortedUnique([...outdated, ...settled.filter((path) => wanted.has(path))]);
  await stagePaths(repo, sortedUnique([...staged, ...writer.written]));
  await untrackPaths(repo, removed);
  const conflicts = unmerged.filter((path) => !settled.includes(path));
  return {
    staged,
    removed,
    settled,
    conflicts,
    backup: recordBackup(writer.backup),
  };
}

/** Without them the docs conflict, and `commit -a` or an ignore rule would leave them behind. */
async function trackAttributes(repo: Repository, entries: TreeEntries): Promise<void> {
  const missing = ATTRIBUTE_PATHS.filter((path) => !entries.has(path));
  if (missing.length > 0) setAttributes(repo, true, { only: missing });
  await stagePaths(repo, missing);
}

/**
 * The pre-commit step: builds the stable docs from the index, writes them and stages them. Undefined
 * when the staged config does not set `commitDocs`. It needs no commit, and waits for no refresh.
 */
export async function stageDocs(repo: Repository, options: StageOptions = {}): Promise<Staged | undefined> {
  const { files = [] } = options;
  const unmerged = sortedUnique((await listIndex(repo, ['--unmerged'])).map(({ path }) => path));
  const treeId = await (unmerged.length + files.length > 0 ? projectedTree(repo, files) : stagedTree(repo));
  if (!commitsDocs(repo, treeId)) return undefined;
  const loaded = await loadTree(repo, treeId, { ...options, resume: true });
  const comparison = compareCommitted(repo, loaded, { ownProse: true });
  const changing = [...comparison.outdated, ...comparison.obsolete];
  const finishRecord = options.inCommit && changing.length > 0 ? await recordStep(repo, changing) : undefined;
  const staged = await apply(repo, comparison, unmerged);
  await finishRecord?.();
  await trackAttributes(repo, loaded.snapshot.entries);
  await syncWaitingIndex(repo, files);
  return staged;
}
