import { basename } from 'node:path';
import { CtxdError } from '../../base/errors.ts';
import type { Repository } from '../../base/git/repository.ts';
import { listOtherWorktrees } from '../../base/git/worktrees.ts';
import { pickNextTask } from '../../knowledge/tasks/claims.ts';
import { describeTask, flatten } from '../../knowledge/tasks/describe.ts';
import { storedPath, taskPaths } from '../../knowledge/tasks/files.ts';
import { readTask, tryListTasks } from '../../knowledge/tasks/read.ts';
import { surveyTasks } from '../../knowledge/tasks/standing.ts';
import type { TaskBoard } from '../../knowledge/tasks/task.ts';
import { describeStanding, isOpen, type Standing, type Task } from '../../knowledge/tasks/task.ts';

export interface Handover {
  task: Task;
  /** None for a task that is closed. */
  standing?: Standing;
  /** The module docs, notes and rules for the task's files, as Markdown. */
  context?: string;
  /** Why there is no context, although the task has files. */
  contextError?: string;
}

export interface NothingReady {
  task: null;
  /** Why, a line for each task. */
  reasons: string[];
}

interface ShowRequest {
  /** False leaves it out. */
  context?: boolean;
  budget?: number;
}

const MAX_REASONS = 20;

/** A glob stands for the folder that it starts from. */
function listPlaces(repo: Repository, task: Task): string[] {
  return taskPaths(task).flatMap((path) => storedPath(repo, path.replace(/[^/]*\*.*/, '')) ?? []);
}

/** The task is still given when the context cannot be built. */
async function addContext(
  repo: Repository,
  handover: Handover,
  { context, budget }: ShowRequest,
): Promise<Handover> {
  if (context === false) return handover;
  const paths = listPlaces(repo, handover.task);
  if (paths.length === 0) return { ...handover, context: '' };
  const { contextPack } = await import('../context/pack.ts');
  try {
    return { ...handover, context: (await contextPack(repo, { paths, budget, boot: false })).text };
  } catch (error) {
    if (!(error instanceof CtxdError)) throw error;
    return { ...handover, context: '', contextError: [error.message, error.fix].filter(Boolean).join(' ') };
  }
}

/** A task with what it takes to start on it. */
export async function showTask(repo: Repository, id: number, request: ShowRequest = {}): Promise<Handover> {
  const task = readTask(repo, id);
  return addContext(repo, { task, standing: surveyTasks(repo).standings[id] }, request);
}

/** The usual cause of an empty list in a new worktree: the tasks were filed, and not committed before it was added. */
export function describeTasksElsewhere(repo: Repository, { tasks }: TaskBoard): string[] {
  const seen = new Set(tasks.map(({ id }) => id));
  return listOtherWorktrees(repo).flatMap((other) => {
    const ids = tryListTasks(other).flatMap((task) => (isOpen(task) && !seen.has(task.id) ? task.id : []));
    for (const id of ids) seen.add(id);
    const named = `${ids.length === 1 ? 'task' : 'tasks'} ${ids.slice(0, MAX_REASONS).join(', ')}${ids.length > MAX_REASONS ? ' and more' : ''}`;
    return ids.length > 0
      ? [`The worktree ${basename(other.root)} has ${named}, which this branch lacks.`]
      : [];
  });
}

function explainWait(repo: Repository, board: TaskBoard): string[] {
  const open = board.tasks.flatMap(({ id, title }) => {
    const standing = board.standings[id];
    return standing ? flatten(`Task ${id} (${title}) is ${describeStanding(standing)}.`) : [];
  });
  return [
    ...open.slice(0, MAX_REASONS),
    ...(open.length > MAX_REASONS
      ? [`… and ${open.length - MAX_REASONS} more: \`ctxd task list --open\`.`]
      : []),
    ...board.unreadable.map(({ file, message }) => `${file} cannot be read: ${message}.`),
    ...describeTasksElsewhere(repo, board),
  ];
}

/** The same for the first task that is ready, which `claim` takes in the same step. */
export async function showNextTask(
  repo: Repository,
  request: ShowRequest & { claim?: boolean; agent?: string } = {},
): Promise<Handover | NothingReady> {
  const { board, next } = await pickNextTask(repo, request);
  return next ? addContext(repo, next, request) : { task: null, reasons: explainWait(repo, board) };
}

export function describeHandover(handover: Handover | NothingReady): string {
  if (!handover.task) return ['No task is ready.', ...handover.reasons].join('\n');
  const { task, standing, context, contextError } = handover;
  const rest = contextError ? `No context for its files: ${contextError}` : context;
  return [describeTask(task, { standing }), rest].filter(Boolean).join('\n\n---\n\n');
}
