export { describeHandover, describeTasksElsewhere, showNextTask, showTask } from '../answers/tasks/show.ts';
export { withFoundFiles } from '../answers/tasks/suggest.ts';
export { addTask, draftTask } from '../knowledge/tasks/add.ts';
export { requireItems, tickItems } from '../knowledge/tasks/checklist.ts';
export {
  type ClaimRequest,
  claimTask,
  releaseTask,
  TaskUnavailableError,
} from '../knowledge/tasks/claims.ts';
export { checklistLines, describeTask, flatten, progressText } from '../knowledge/tasks/describe.ts';
export { distilBriefing } from '../knowledge/tasks/distil.ts';
export { editTask } from '../knowledge/tasks/edit.ts';
export { ledgerPath } from '../knowledge/tasks/ledger.ts';
export { MEANINGS } from '../knowledge/tasks/meanings.ts';
export { NoSuchTaskError, parseBriefing, readTask } from '../knowledge/tasks/read.ts';
export type { TaskRepair } from '../knowledge/tasks/repair.ts';
export { surveyTasks } from '../knowledge/tasks/standing.ts';
export { updateTask } from '../knowledge/tasks/update.ts';
export { InvalidTaskError, isBriefing, isListField } from '../knowledge/tasks/validate.ts';
