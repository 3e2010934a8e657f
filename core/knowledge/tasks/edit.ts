import { CtxdError } from '../../base/errors.ts';
import type { Repository } from '../../base/git/repository.ts';
import { findItem, type ItemName, requireItems } from './checklist.ts';
import { type ChecklistItem, derivedStatus, type Fields, type Task } from './task.ts';
import { updateTask } from './update.ts';

export interface Edit {
  /** Fields that replace those of the task. */
  fields?: Fields;
  /** A reworded item keeps its place and its tick. */
  reword?: readonly { item: ItemName; text: string }[];
  removeItems?: readonly ItemName[];
  addItems?: readonly string[];
}

/** Items are named as they stood before the edit. */
function editedItems(id: number, before: ChecklistItem[], edit: Edit): ChecklistItem[] {
  const wordings = new Map(edit.reword?.map(({ item, text }) => [findItem(id, before, item), text]));
  const removed = new Set(edit.removeItems?.map((item) => findItem(id, before, item)));
  const kept = before.flatMap((item, place): ChecklistItem[] => {
    const text = wordings.get(place);
    if (removed.has(place)) return [];
    return [text === undefined ? item : typeof item === 'string' ? text : { ...item, text }];
  });
  return [...kept, ...(edit.addItems ?? [])];
}

function refuseContraryStatus(id: number, task: Fields, status: unknown): void {
  const derived = derivedStatus({ checklist: requireItems(task) });
  if (!derived || status === derived) return;
  throw new CtxdError(
    `Task ${id} has a checklist, so its status follows from the ticks and cannot be set.`,
    `Tick its items instead: \`ctxd task check ${id} 1\`.`,
  );
}

export async function editTask(repo: Repository, id: number, edit: Edit): Promise<Task> {
  const { fields = {}, reword, removeItems, addItems } = edit;
  const touchesItems = [reword, removeItems, addItems].some((list) => list?.length);
  if (!touchesItems && Object.keys(fields).length === 0) {
    throw new CtxdError('There is nothing to change.', 'Name a field or a checklist item.');
  }
  return updateTask(repo, id, (task) => {
    const changes = { ...fields };
    if (touchesItems) changes.checklist = editedItems(id, requireItems({ ...task, ...fields }), edit);
    if (fields.status !== undefined && fields.status !== task.status) {
      refuseContraryStatus(id, { ...task, ...changes }, fields.status);
    }
    return changes;
  });
}
