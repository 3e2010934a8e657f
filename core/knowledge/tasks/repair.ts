import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../base/errors.ts';
import { type Backup, startBackup } from '../../base/files/backup.ts';
import { locateInside } from '../../base/files/contain.ts';
import { listFolder, tryStat } from '../../base/files/read.ts';
import { move } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { PATHS } from '../../base/paths.ts';
import { parseJsonObject } from '../../base/text/json.ts';
import {
  type Clash,
  editedOnBothSides,
  isTaskQueue,
  listTaskDirs,
  readClash,
  type TaskSource,
} from './folders.ts';
import { findFreeId, recordTakenId } from './ids.ts';
import { followWaits } from './moved-waits.ts';
import { patchText } from './patch.ts';
import { listTasks, parseFields, parseTask, readQueueFile } from './read.ts';
import { type Registry, readRegistryText, reconcile, salvagedRegistry, writeRegistry } from './registry.ts';
import { withTaskLock, writeTask } from './store.ts';
import { parseTaskId, taskPath } from './task.ts';
import { readWaits } from './waits.ts';

export interface TaskRepair {
  /** Tasks that shared an id with another. `from` is the folder's old name. */
  renumbered: { from: string; to: number; title: string }[];
  /** Tasks that waited on a renumbered one, with what they wait on now. */
  redirected: { id: number; waitsOn: number[] }[];
  /** Files under `tasks/` that were written. */
  written: string[];
  /** The folder with the earlier contents of those files. */
  backup?: string;
}

interface Work extends TaskRepair {
  repo: Repository;
  source: TaskSource;
  copies: Backup;
  nextId: number;
}

function workTree(repo: Repository): TaskSource {
  const { root } = repo;
  return {
    has: (path) => tryStat(join(root, path)) !== undefined,
    listNames: (folder) => listFolder(root, folder),
    text: (path) => readQueueFile(repo, path),
  };
}

/** The text with the id of its folder and the status of its checklist. */
function align(text: string, id: number): string {
  const fields = parseFields(text, taskPath(id));
  const { status } = parseTask(text, id);
  return patchText(text, fields, { ...fields, ...('id' in fields && { id }), status });
}

function rewrite(work: Work, id: number, text: string): string {
  // A second copy would replace the one of what the user had.
  if (!work.written.includes(taskPath(id))) {
    work.copies.save(taskPath(id));
    work.written.push(taskPath(id));
  }
  return writeTask(work.repo, id, text).title;
}

/** This branch's task keeps the id. The other is written first, so that a crash loses neither. */
function separate(work: Work, id: number, { ours, theirs }: Clash): void {
  const [kept, moved] = [align(ours, id), align(theirs, work.nextId)];
  const to = work.nextId++;
  work.renumbered.push({ from: String(id), to, title: rewrite(work, to, moved) });
  rewrite(work, id, kept);
}

function adopt(work: Work, folder: string, text: string): void {
  const moved = align(text, work.nextId);
  const to = work.nextId++;
  const tasks = locateInside(work.repo.root, PATHS.tasks);
  move(join(tasks, folder), join(tasks, String(to)));
  work.renumbered.push({ from: folder, to, title: rewrite(work, to, moved) });
}

function mend(work: Work, folder: string, edited: ReadonlySet<string>): void {
  const text = work.source.text(taskPath(folder)) ?? '';
  const id = parseTaskId(folder);
  const clash = edited.has(taskPath(folder)) ? undefined : readClash(text);
  if (id === undefined) adopt(work, folder, text);
  else if (clash) separate(work, id, clash);
  else if (align(text, id) !== text) rewrite(work, id, align(text, id));
}

function redirectWaits(work: Work): void {
  const readText = (id: number): string => work.source.text(taskPath(id)) ?? '';
  const tasks = listTasks(work.repo).tasks.map(({ id }) => ({
    id,
    folder: work.renumbered.find(({ to }) => to === id)?.from ?? String(id),
    fields: parseFields(readText(id), taskPath(id)),
  }));
  for (const task of tasks) {
    const { id, fields } = task;
    const { ids, unclear } = readWaits(fields);
    const waitsOn = [...new Set(followWaits(work.repo, task, tasks))];
    if (isDeepStrictEqual(waitsOn, ids)) continue;
    rewrite(work, id, patchText(readText(id), fields, { ...fields, waitsOn: [...waitsOn, ...unclear] }));
    work.redirected.push({ id, waitsOn });
  }
}

function rebuildRegistry(work: Work, earlier: Partial<Registry>): void {
  const registry = reconcile(work.repo, earlier);
  if (isDeepStrictEqual(parseJsonObject(readRegistryText(work.repo)), registry)) return;
  work.copies.save(PATHS.taskRegistry);
  writeRegistry(work.repo, registry);
  work.written.push(PATHS.taskRegistry);
}

/** Gives every task an id of its own, and rebuilds the registry from the folders. */
export async function repairTasks(repo: Repository): Promise<TaskRepair> {
  const source = workTree(repo);
  if (!isTaskQueue(source)) return { renumbered: [], redirected: [], written: [] };
  const edited = await editedOnBothSides(repo);
  return withTaskLock(repo, () => {
    const earlier = salvagedRegistry(readRegistryText(repo) ?? '');
    const nextId = findFreeId(repo, reconcile(repo, earlier).nextId);
    const work: Work = {
      repo,
      source,
      copies: startBackup(repo),
      nextId,
      renumbered: [],
      redirected: [],
      written: [],
    };
    for (const folder of listTaskDirs(source)) {
      try {
        mend(work, folder, edited);
      } catch (error) {
        // Only a person can mend this one, and doctor goes on to name it.
        if (!(error instanceof InputError)) throw error;
      }
    }
    if (work.nextId > nextId) {
      recordTakenId(repo, work.nextId - 1);
      redirectWaits(work);
    }
    rebuildRegistry(work, earlier);
    const { renumbered, redirected, written, copies } = work;
    return { renumbered, redirected, written, backup: copies.saved.length > 0 ? copies.folder : undefined };
  });
}
