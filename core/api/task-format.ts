// Apart from tasks.ts because the page imports it, and a browser has none of Node's modules.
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
