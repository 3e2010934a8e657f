import { readInside } from '../../base/files/read.ts';
import type { Repository } from '../../base/git/repository.ts';
import { listIndex } from '../../base/git/staging.ts';
import { listUncommitted } from '../../base/git/status.ts';
import { CONTEXT_FOLDERS, PATHS } from '../../base/paths.ts';
import { type Problem, STALE_DOCS } from '../../base/problem.ts';
import { sha256 } from '../../base/text/hash.ts';
import { locate } from '../../source/snapshot/source.ts';
import { isStableDocument } from '../refresh/publish.ts';
import type { RefreshState } from '../refresh/types.ts';
import { compareCommitted, loadTree } from './files.ts';
import { holdsNoEdit } from './provenance.ts';

/** Merges and rebases skip the pre-commit step, so this is an error only under `gate.strict`, and never for an upgrade. */
export async function staleDocs(repo: Repository, commit: string): Promise<Problem[]> {
  const { treeId } = await locate(repo, { kind: 'rev', commit });
  const loaded = await loadTree(repo, treeId);
  const { entries, authored } = loaded.snapshot;
  const { outdated, obsolete, isOtherEdition } = compareCommitted(repo, loaded);
  const severity = authored.config.gate.strict && !isOtherEdition ? 'error' : 'warning';
  const fix = 'The next commit cures this. To do it now, run `ctxd update --staged`, then commit.';
  const stale = (file: string, why: string): Problem => ({
    code: STALE_DOCS,
    severity,
    file,
    message: `is stale: ${why}`,
    fix,
  });
  return [
    ...outdated.map((file) =>
      stale(file, entries.has(file) ? 'it does not match the code of this commit' : 'this commit lacks it'),
    ),
    ...obsolete.map((file) => stale(file, 'what it describes is gone')),
  ];
}

/** Conflicts in the docs, and edits that the next commit would replace. */
export async function workTreeProblems(
  repo: Repository,
  state: RefreshState | undefined,
): Promise<Problem[]> {
  const [unmerged, changed = []] = await Promise.all([
    listIndex(repo, ['--unmerged']),
    listUncommitted(repo, CONTEXT_FOLDERS),
  ]);
  const conflicted = new Set(unmerged.map(({ path }) => path));
  return changed.filter(isStableDocument).flatMap((file): Problem[] => {
    if (conflicted.has(file)) {
      const fix = 'Run `ctxd update --staged`.';
      return [{ code: 'docs-conflict', severity: 'error', file, message: 'has a merge conflict', fix }];
    }
    const bytes = readInside(repo.root, file);
    if (!bytes || sha256(bytes) === state?.outputs[file]?.sha256 || holdsNoEdit(repo, file)) return [];
    const fix = `Put notes in ${PATHS.notes}/: the next commit backs an edit up and replaces it.`;
    return [{ code: 'hand-edited', severity: 'warning', file, message: 'was edited by hand', fix }];
  });
}
