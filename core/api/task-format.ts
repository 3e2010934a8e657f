// Apart from tasks.ts because the page imports it, and a browser has none of Node's modules.
export {
  byPriority,
  countProgress,
  describeHolder,
  describeLapse,
  describeStanding,
  type Fields,
  isOpen,
  listChecks,
  PRIORITIES,
  parseTaskId,
  SECTIONS,
  STATUSES,
  type Standing,
  type Task,
  type TaskBoard,
  taskPath,
} from '../knowledge/tasks/task.ts';
