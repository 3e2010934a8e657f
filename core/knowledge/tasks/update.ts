import type { Repository } from '../../base/git/repository.ts';
import { identifyWorktree, readBranch } from '../../base/git/worktrees.ts';
import { editLedger, readLedger } from './ledger.ts';
import { patchText } from './patch.ts';
import { parseFields, readTaskText } from './read.ts';
import { settle, tidy } from './settle.ts';
import { withTaskLock, writeTask } from './store.ts';
import { type Fields, isOpen, type Task, taskPath } from './task.ts';
import { describeFault, type Fault, InvalidTaskError, isBriefing, writingFaults } from './validate.ts';
import { requireSoundWaits } from './waits.ts';

/** The faults that a change brings. Those that the task had already do not stop an edit of another field. */
function newFaults(before: Fields, after: Fields, changed: Fields, briefing: boolean): Fault[] {
  const known = new Set(writingFaults(before, isBriefing(before)).map(describeFault));
  return writingFaults(after, briefing).filter(
    (fault) => !known.has(describeFault(fault)) || Object.hasOwn(changed, fault.path[0] ?? ''),
  );
}

function mergeTask(repo: Repository, id: number, before: Fields, changes: Fields): Fields {
  const changed = tidy(repo, changes);
  if (changed.id !== undefined && String(changed.id) !== String(id)) {
    throw new InvalidTaskError([{ path: ['id'], message: 'cannot be changed' }]);
  }
  const combined = { ...before, ...changed };
  const briefing = isBriefing(before) || isBriefing(combined);
  const after = settle(briefing || 'id' in combined ? { ...combined, id } : combined, briefing);
  const faults = newFaults(before, after, changed, briefing);
  if (faults.length > 0) throw new InvalidTaskError(faults);
  requireSoundWaits(repo, id, after, before);
  return after;
}

/** A branch may be made after the claim, and it is all that is left of the work once its worktree is removed. */
function recordBranch(repo: Repository, task: Task): void {
  const isHeld = readLedger(repo).claims[task.id]?.worktreeId === identifyWorktree(repo);
  const branch = (isHeld || !isOpen(task)) && readBranch(repo);
  if (!branch) return;
  editLedger(repo, ({ claims, completedOn }) => {
    const claim = claims[task.id];
    if (claim && isHeld) claim.branch = branch;
    if (!isOpen(task)) completedOn[task.id] = branch;
  });
}

/**
 * Merges changes into a task, keeps its other fields and derives its status again. `getChanges` sees the
 * task as it is inside the lock. An empty value or null removes an optional field.
 */
export function updateTask(
  repo: Repository,
  id: number,
  getChanges: (task: Fields) => Fields,
): Promise<Task> {
  return withTaskLock(repo, () => {
    const text = readTaskText(repo, id);
    const before = parseFields(text, taskPath(id));
    const after = mergeTask(repo, id, before, getChanges(before));
    const task = writeTask(repo, id, patchText(text, before, after));
    recordBranch(repo, task);
    return task;
  });
}
