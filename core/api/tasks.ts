export { describeHandover, showTask } from '../answers/tasks/show.ts';
export { withFoundFiles } from '../answers/tasks/suggest.ts';
export { addTask, draftTask } from '../knowledge/tasks/add.ts';
export { itemsOf, tickItems } from '../knowledge/tasks/checklist.ts';
export { checklistLines, describeTask, oneLine, progressText } from '../knowledge/tasks/describe.ts';
export { distilBriefing } from '../knowledge/tasks/distil.ts';
export { editTask } from '../knowledge/tasks/edit.ts';
export { MEANINGS } from '../knowledge/tasks/meanings.ts';
export { listTasks, NoSuchTaskError, parseFields, readTask } from '../knowledge/tasks/read.ts';
export type { TaskRepair } from '../knowledge/tasks/repair.ts';
export {
  byPriority,
  checklistOf,
  type Fields,
  idOf,
  isOpen,
  PRIORITIES,
  progressOf,
  SECTIONS,
  STATUSES,
  type Task,
  taskPath,
} from '../knowledge/tasks/task.ts';
export { updateTask } from '../knowledge/tasks/update.ts';
export { InvalidTaskError, isBriefing, isListField } from '../knowledge/tasks/validate.ts';
