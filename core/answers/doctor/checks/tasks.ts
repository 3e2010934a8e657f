import { PATHS } from '../../../base/paths.ts';
import { type Problem, REPAIR_AND_COMMIT, toProblem } from '../../../base/problem.ts';
import { lineAt } from '../../../base/text/decode.ts';
import { findJsonLine } from '../../../base/text/json.ts';
import { clip } from '../../../base/text/markdown.ts';
import { conflictOffset } from '../../../knowledge/tasks/conflict.ts';
import { editedOnBothSides, isTaskQueue, listTaskDirs, readClash } from '../../../knowledge/tasks/folders.ts';
import { parseFields, parseTask, parseTasks } from '../../../knowledge/tasks/read.ts';
import { parseRegistry } from '../../../knowledge/tasks/registry.ts';
import { isOpen, parseTaskId, taskPath } from '../../../knowledge/tasks/task.ts';
import { contentFaults, describeFault, type Fault, statusFaults } from '../../../knowledge/tasks/validate.ts';
import { describeCycle, findCycle, readWaits } from '../../../knowledge/tasks/waits.ts';
import type { Subject } from '../subject.ts';

const mendable = (code: string, file: string, message: string, line?: number): Problem => ({
  code,
  severity: 'error',
  file,
  line,
  message,
  fix: REPAIR_AND_COMMIT,
});

async function conflictProblem({ repo, freshness }: Subject, id: number, text: string): Promise<Problem> {
  const file = taskPath(id);
  const line = lineAt(text, conflictOffset(text));
  if (readClash(text) && !(freshness && (await editedOnBothSides(repo)).has(file))) {
    return mendable('task-id-clash', file, `holds two tasks: two branches took the id ${id}`, line);
  }
  const message = 'holds a merge conflict: two branches changed this task';
  return { ...mendable('task-invalid', file, message, line), fix: 'Resolve the conflict in the file.' };
}

function fieldProblems(id: number, text: string): Problem[] {
  const file = taskPath(id);
  const task = parseTask(text, id);
  const fields = parseFields(text, file);
  const problems: Problem[] = [];
  const add = (
    code: string,
    severity: Problem['severity'],
    fault: Fault,
    fix = 'Correct the file.',
  ): void => {
    problems.push({
      code,
      severity,
      file,
      line: findJsonLine(text, fault.path),
      message: describeFault(fault),
      fix,
    });
  };
  for (const fault of contentFaults(fields)) add('task-invalid', 'error', fault);
  for (const fault of statusFaults(task)) add('task-status', 'warning', fault);
  if (fields.id !== undefined && String(fields.id) !== String(id)) {
    const message = `is ${clip(JSON.stringify(fields.id), 40)}, but the folder is ${id}`;
    add('task-id-clash', 'error', { path: ['id'], message }, REPAIR_AND_COMMIT);
  }
  if (fields.status !== task.status) {
    const message = `should be "${task.status}", as the checklist has it`;
    add('task-status', 'warning', { path: ['status'], message }, REPAIR_AND_COMMIT);
  }
  return problems;
}

async function taskProblems(subject: Subject, folder: string): Promise<Problem[]> {
  const id = parseTaskId(folder);
  if (id === undefined)
    return [mendable('task-id-clash', taskPath(folder), "its folder's name is not an id")];
  try {
    const text = subject.authored?.files.get(taskPath(id)) ?? '';
    return conflictOffset(text) >= 0 ? [await conflictProblem(subject, id, text)] : fieldProblems(id, text);
  } catch (error) {
    return [toProblem('task-invalid', error)];
  }
}

function registryProblems(text: string | undefined, ids: readonly number[]): Problem[] {
  const file = PATHS.taskRegistry;
  if (text === undefined) return [{ ...mendable('task-registry', file, 'is missing'), severity: 'warning' }];
  const { nextId, tasks } = parseRegistry(text);
  const [listed, present] = [new Set(tasks), new Set(ids)];
  const taken = (id: number): boolean => id >= nextId;
  const faults: [field: string, words: string, ids: number[]][] = [
    ['tasks', 'lists tasks that do not exist', [...listed].filter((id) => !present.has(id))],
    ['tasks', 'lacks tasks that exist', ids.filter((id) => !listed.has(id))],
    ['tasks', 'lists tasks twice', tasks.filter((id, place) => tasks.indexOf(id) !== place)],
    ['nextId', `nextId is ${nextId}, which is not above the ids in use`, ids.filter(taken)],
  ];
  return faults
    .filter(([, , found]) => found.length > 0)
    .map(([field, words, found]) =>
      mendable('task-registry', file, `${words}: ${clip(found.join(', '), 80)}`, findJsonLine(text, [field])),
    );
}

/** Commands refuse these, but an editor or a merge can bring them. */
function waitProblems(files: ReadonlyMap<string, string>): Problem[] {
  const open = parseTasks(files).tasks.filter(isOpen);
  const waits = new Map(open.map((task) => [task.id, readWaits(task)]));
  return [...waits].flatMap(([id, { unclear }]): Problem[] => {
    const cycle = findCycle(id, (other) => waits.get(other)?.ids ?? []);
    const fault = cycle
      ? `closes ${describeCycle(cycle)}`
      : unclear[0] && `holds ${clip(unclear[0], 40)}, which is no id`;
    if (!fault) return [];
    const file = taskPath(id);
    const line = findJsonLine(files.get(file) ?? '', ['waitsOn']);
    const fix = `Set it anew with \`ctxd task edit ${id} --waits-on IDS\`.`;
    return [{ code: 'task-wait', severity: 'warning', file, line, message: `waitsOn ${fault}`, fix }];
  });
}

export async function checkTasks(subject: Subject): Promise<Problem[]> {
  if (subject.options.generatedOnly || !subject.authored || !isTaskQueue(subject)) return [];
  const folders = listTaskDirs(subject);
  const problems = (await Promise.all(folders.map((folder) => taskProblems(subject, folder)))).flat();
  problems.push(...waitProblems(subject.authored.files));
  const ids = folders.flatMap((folder) => parseTaskId(folder) ?? []).sort((a, b) => a - b);
  try {
    return [...problems, ...registryProblems(subject.authored.files.get(PATHS.taskRegistry), ids)];
  } catch (error) {
    return [...problems, toProblem('task-registry', error)];
  }
}
