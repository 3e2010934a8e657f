import { InputError } from '../../base/errors.ts';
import type { Repository } from '../../base/git/repository.ts';
import { listIndex } from '../../base/git/staging.ts';
import { PATHS } from '../../base/paths.ts';
import { parseJsonObject } from '../../base/text/json.ts';
import { conflictOffset, splitSides } from './conflict.ts';
import { type Fields, taskPath } from './task.ts';
import { shapeFaults } from './validate.ts';

/** The work tree, or a commit. */
export interface TaskSource {
  has(path: string): boolean;
  listNames(folder: string): readonly string[];
  text(path: string): string | undefined;
}

/** The folders that hold a task: `7`, and the `7-theirs` that somebody made to get out of a conflict. */
export function listTaskDirs(source: TaskSource): string[] {
  return source.listNames(PATHS.tasks).filter((name) => /^\d/.test(name) && source.has(taskPath(name)));
}

function holdsTask(source: TaskSource, folder: string): boolean {
  try {
    return shapeFaults(parseJsonObject(splitSides(source.text(taskPath(folder)) ?? '').ours)).length === 0;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Ansible and others have a `tasks/` too. Ours has a registry or, failing that, a task in our format. */
export function isTaskQueue(source: TaskSource): boolean {
  return source.has(PATHS.taskRegistry) || listTaskDirs(source).some((folder) => holdsTask(source, folder));
}

export interface Clash {
  ours: string;
  theirs: string;
}

export const identifyTask = ({ title, createdAt }: Fields): string => JSON.stringify([title, createdAt]);

/** The two tasks in a file that git could not merge; undefined when its sides are not two tasks. */
export function readClash(text: string): Clash | undefined {
  if (conflictOffset(text) < 0) return undefined;
  const sides = splitSides(text);
  const [ours, theirs] = [parseJsonObject(sides.ours), parseJsonObject(sides.theirs)];
  return ours && theirs && identifyTask(ours) !== identifyTask(theirs) ? sides : undefined;
}

/** During a merge: the conflicted tasks that have a common ancestor, and so are one task whatever their titles. */
export async function editedOnBothSides(repo: Repository): Promise<Set<string>> {
  const entries = await listIndex(repo, ['--unmerged', '--', PATHS.tasks]);
  return new Set(entries.filter(({ stage }) => stage === 1).map(({ path }) => path));
}
