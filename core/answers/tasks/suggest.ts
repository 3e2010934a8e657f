import type { Repository } from '../../base/git/repository.ts';
import { listChecks, type Task } from '../../knowledge/tasks/task.ts';
import { findFiles } from '../search/find.ts';

const MAX_FILES = 5;
/** A file that scores far below the best is more likely noise than work. */
const SHARE_OF_BEST = 0.6;

/** Fills an empty `files` with what `ctxd find` ranks best for the task's words. */
export async function withFoundFiles(repo: Repository, task: Task): Promise<Task> {
  if (task.files?.length) return task;
  const words = [task.title, task.what, task.context, task.how, ...listChecks(task).map(({ text }) => text)];
  const { results } = await findFiles(repo, words.filter(Boolean).join('\n'), { limit: MAX_FILES });
  const floor = (results[0]?.score ?? 0) * SHARE_OF_BEST;
  const files = results.filter(({ score }) => score >= floor).map(({ path }) => path);
  return files.length > 0 ? { ...task, files } : task;
}
