import { join } from 'node:path';
import { InputError } from '../../base/errors.ts';
import { tryStat } from '../../base/files/read.ts';
import type { Repository } from '../../base/git/repository.ts';
import { PATHS } from '../../base/paths.ts';
import { formatJson, isRecord } from '../../base/text/json-value.ts';
import { findFreeId, recordTakenId } from './ids.ts';
import { parseRegistry, readRegistryText, reconcile, writeRegistry } from './registry.ts';
import { settle, tidy } from './settle.ts';
import { withTaskLock, writeTask } from './store.ts';
import type { Task } from './task.ts';
import { countBriefingText, InvalidTaskError, writingFaults } from './validate.ts';
import { requireSoundWaits } from './waits.ts';

/** The task that `addTask` would write, with 0 for its id. Throws for input that is no valid task. */
export function draftTask(repo: Repository, input: unknown, { isBriefing = false } = {}): Task {
  if (!isRecord(input)) throw new InvalidTaskError([{ path: [], message: 'must be a JSON object' }]);
  const { id: _ignored, ...given } = tidy(repo, input);
  const briefing = isBriefing || countBriefingText(given) > 0;
  const defaults = { status: 'pending', priority: 'medium', createdAt: new Date().toISOString() };
  const draft = settle({ id: 0, title: given.title, ...defaults, ...given }, briefing);
  const faults = writingFaults(draft, briefing);
  if (faults.length > 0) throw new InvalidTaskError(faults);
  return draft as Task;
}

function requireFolder({ root }: Repository): void {
  if (tryStat(join(root, PATHS.tasks))?.isDirectory() === false) {
    throw new InputError(PATHS.tasks, undefined, 'is a file, and tasks need a folder there', 'Rename it.');
  }
}

/** Files a quick task (`{ title }` is enough) or a briefing under the next free id. */
export async function addTask(repo: Repository, input: unknown): Promise<Task> {
  const draft = draftTask(repo, input);
  requireFolder(repo);
  return withTaskLock(repo, () => {
    const text = readRegistryText(repo);
    const registry = reconcile(repo, text === undefined ? undefined : parseRegistry(text));
    const id = findFreeId(repo, registry.nextId);
    requireSoundWaits(repo, id, draft);
    // The task goes first: a registry that lags behind the folders heals at the next add.
    const task = writeTask(repo, id, formatJson({ ...draft, id }));
    recordTakenId(repo, id);
    writeRegistry(repo, { ...registry, nextId: id + 1, tasks: [...registry.tasks, id] });
    return task;
  });
}
