import type { Repository } from '../../base/git/repository.ts';
import { listOtherWorktrees, tolerateFaults } from '../../base/git/worktrees.ts';
import { editLedger, readLedger } from './ledger.ts';
import { readRegistryText, reconcile, salvagedRegistry } from './registry.ts';

/** Another worktree's tasks may have come from a merge, an editor or an older ctxd, so the ledger can lag. */
function readNextId(worktree: Repository): number {
  return (
    tolerateFaults(() => reconcile(worktree, salvagedRegistry(readRegistryText(worktree) ?? '')).nextId) ?? 1
  );
}

/** The first id from `least` on that no worktree of this clone has or ever took. Call it inside `withTaskLock`. */
export function findFreeId(repo: Repository, least: number): number {
  return Math.max(least, readLedger(repo).nextId, ...listOtherWorktrees(repo).map(readNextId));
}

export function recordTakenId(repo: Repository, id: number): void {
  editLedger(repo, (ledger) => {
    ledger.nextId = Math.max(ledger.nextId, id + 1);
  });
}
