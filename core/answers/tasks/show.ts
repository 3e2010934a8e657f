import { CtxdError } from '../../base/errors.ts';
import type { Repository } from '../../base/git/repository.ts';
import { describeTask } from '../../knowledge/tasks/describe.ts';
import { storedPath, taskPaths } from '../../knowledge/tasks/files.ts';
import { readTask } from '../../knowledge/tasks/read.ts';
import type { Task } from '../../knowledge/tasks/task.ts';
import { contextPack, type PackRequest } from '../context/pack.ts';

export interface Handover {
  task: Task;
  /** The module docs, notes and rules for the task's files, as Markdown. */
  context: string;
  /** Why there is no context, although the task has files. */
  contextError?: string;
}

/** A glob stands for the folder that it starts from. */
function listPlaces(repo: Repository, task: Task): string[] {
  return taskPaths(task).flatMap((path) => storedPath(repo, path.replace(/[^/]*\*.*/, '')) ?? []);
}

/** A task with what it takes to start on it. The task is still given when the context cannot be built. */
export async function showTask(
  repo: Repository,
  id: number,
  { budget }: Pick<PackRequest, 'budget'> = {},
): Promise<Handover> {
  const task = readTask(repo, id);
  const paths = listPlaces(repo, task);
  if (paths.length === 0) return { task, context: '' };
  try {
    return { task, context: (await contextPack(repo, { paths, budget, boot: false })).text };
  } catch (error) {
    if (!(error instanceof CtxdError)) throw error;
    return { task, context: '', contextError: [error.message, error.fix].filter(Boolean).join(' ') };
  }
}

export function describeHandover({ task, context, contextError }: Handover): string {
  const rest = contextError ? `No context for its files: ${contextError}` : context;
  return rest ? `${describeTask(task)}\n\n---\n\n${rest}` : describeTask(task);
}
