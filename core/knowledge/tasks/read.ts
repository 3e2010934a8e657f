import { CtxdError, InputError } from '../../base/errors.ts';
import { listFolder } from '../../base/files/read.ts';
import type { Repository } from '../../base/git/repository.ts';
import { listOtherWorktrees, tolerateFaults } from '../../base/git/worktrees.ts';
import { PATHS } from '../../base/paths.ts';
import { lineAt } from '../../base/text/decode.ts';
import { findJsonLine, parseJson } from '../../base/text/json.ts';
import { parseExactly } from '../../base/text/json-number.ts';
import { isRecord } from '../../base/text/json-value.ts';
import { scanMarkdown } from '../../base/text/markdown-lines.ts';
import { readAuthoredFile } from '../../source/authored/files.ts';
import { conflictOffset } from './conflict.ts';
import {
  byUrgency,
  derivedStatus,
  type Fields,
  parseTaskId,
  type Task,
  type TaskList,
  taskPath,
} from './task.ts';
import { describeFault, isKnownField, respellChoices, shapeFaults } from './validate.ts';

export class NoSuchTaskError extends CtxdError {
  constructor(id: number | string, worktree?: string) {
    if (worktree)
      super(`Task ${id} is only in the worktree ${worktree}.`, 'Commit it there, and merge that branch.');
    else super(`There is no task ${id}.`, 'Run `ctxd task list` for the ids.');
  }
}

/** A JSON object under `tasks/`, where a merge conflict is the usual damage. */
export function parseFields(text: string, file: string): Fields {
  const conflict = conflictOffset(text);
  if (conflict >= 0) {
    throw new InputError(file, lineAt(text, conflict), 'holds a merge conflict', 'Run `ctxd doctor --fix`.');
  }
  const value = parseExactly(text, (json) => parseJson(json, file));
  if (!isRecord(value)) throw new InputError(file, 1, 'must hold a JSON object');
  return respellChoices(value);
}

/** A briefing as it is handed in. Chat agents put it in a Markdown fence, often with a sentence around it. */
export function parseBriefing(text: string, file: string): Fields {
  const { lines } = scanMarkdown(text.split('\n'));
  const fences = new Set(lines.flatMap(({ fence }) => fence ?? []));
  if (fences.size !== 1 || text.trimStart().startsWith('{')) return parseFields(text, file);
  // Blank lines stand for the rest, so that an error names the right line.
  return parseFields(lines.map((line) => (line.kind === 'code' ? line.text : '')).join('\n'), file);
}

/** The folder gives the id and the checklist the status, whatever the file says. */
export function parseTask(text: string, id: number): Task {
  const fields = parseFields(text, taskPath(id));
  const [fault] = shapeFaults(fields);
  if (fault) throw new InputError(taskPath(id), findJsonLine(text, fault.path), describeFault(fault));
  const present = Object.entries(fields).filter(([field, value]) => value !== null || !isKnownField(field));
  const task = { ...Object.fromEntries(present), id } as Task;
  return { ...task, status: derivedStatus(task) ?? task.status };
}

function collect(folders: readonly string[], read: (path: string) => string | undefined): TaskList {
  const list: TaskList = { tasks: [], unreadable: [] };
  for (const id of folders.flatMap((name) => parseTaskId(name) ?? [])) {
    try {
      const text = read(taskPath(id));
      if (text !== undefined) list.tasks.push(parseTask(text, id));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      list.unreadable.push({ file: error.file, line: error.line, message: error.reason });
    }
  }
  list.tasks.sort(byUrgency);
  return list;
}

/** The tasks among a refresh's authored files. */
export function parseTasks(files: ReadonlyMap<string, string>): TaskList {
  const paths = [...files.keys()].filter((path) => path.startsWith(`${PATHS.tasks}/`));
  return collect(
    paths.map((path) => path.split('/')[1] ?? ''),
    (path) => files.get(path),
  );
}

/** A file under `tasks/` in the work tree, if it is there. */
export function readQueueFile({ root }: Repository, path: string): string | undefined {
  return readAuthoredFile(root, path);
}

export function listTasks(repo: Repository): TaskList {
  return collect(listFolder(repo.root, PATHS.tasks), (path) => readQueueFile(repo, path));
}

export function readTaskText(repo: Repository, id: number): string {
  const text = readQueueFile(repo, taskPath(id));
  if (text === undefined) throw new NoSuchTaskError(id, findTaskElsewhere(repo, id)?.root);
  return text;
}

export function readTask(repo: Repository, id: number): Task {
  return parseTask(readTaskText(repo, id), id);
}

/** For another worktree, whose faults are not this one's. */
export const tryListTasks = (other: Repository): Task[] => tolerateFaults(() => listTasks(other).tasks) ?? [];

export function tryReadTask(other: Repository, id: number): Task | undefined {
  return tolerateFaults(() => {
    const text = readQueueFile(other, taskPath(id));
    return text === undefined ? undefined : parseTask(text, id);
  });
}

export function findTaskElsewhere(repo: Repository, id: number): { root: string; task: Task } | undefined {
  for (const other of listOtherWorktrees(repo)) {
    const task = tryReadTask(other, id);
    if (task) return { root: other.root, task };
  }
  return undefined;
}
