// `waitsOn`: the ids of the tasks that have to be completed before this one.
import type { Repository } from '../../base/git/repository.ts';
import { spellJson } from '../../base/text/json-number.ts';
import { findTaskElsewhere, listTasks } from './read.ts';
import { type Fields, parseTaskId } from './task.ts';
import { InvalidTaskError } from './validate.ts';

export interface Waits {
  ids: number[];
  /** The entries that are no id, as they are written. */
  unclear: string[];
}

/** Reads `[3, 5]`, and what people write for it: `3`, `["#3"]`, `"3, 5"`. */
export function readWaits({ waitsOn }: Fields): Waits {
  const entries = [waitsOn ?? []]
    .flat()
    .flatMap((entry) => (typeof entry === 'string' ? entry.split(',') : spellJson(entry)))
    .map((entry) => entry.trim())
    .filter(Boolean);
  const toId = (entry: string): number | undefined => parseTaskId(entry.replace(/^#|\.0+$/g, ''));
  return {
    ids: [...new Set(entries.flatMap((entry) => toId(entry) ?? []))],
    unclear: entries.filter((entry) => toId(entry) === undefined),
  };
}

/** The shortest way from a task back to itself, both ends included. */
export function findCycle(id: number, getWaits: (id: number) => readonly number[]): number[] | undefined {
  const ways = new Map([[id, [id]]]);
  for (const [last, way] of ways) {
    for (const next of getWaits(last)) {
      if (next === id) return [...way, id];
      if (!ways.has(next)) ways.set(next, [...way, next]);
    }
  }
  return undefined;
}

export const describeCycle = (cycle: readonly number[]): string => `a cycle: ${cycle.join(' → ')}`;

const refuse = (message: string): InvalidTaskError => new InvalidTaskError([{ path: ['waitsOn'], message }]);

/** The ids as they are stored. Throws for an entry that is none. */
export function tidyWaits(given: Fields): number[] {
  const { ids, unclear } = readWaits(given);
  if (unclear.length > 0) throw refuse(`must hold the ids of tasks, and ${unclear[0]?.slice(0, 40)} is none`);
  return ids;
}

/** Refuses a new wait for a task that no worktree has, or one that could never end. */
export function requireSoundWaits(repo: Repository, id: number, after: Fields, before: Fields = {}): void {
  const { ids } = readWaits(after);
  const known = readWaits(before).ids;
  const added = ids.filter((other) => !known.includes(other));
  if (added.length === 0) return;
  const here = new Map(listTasks(repo).tasks.map((task) => [task.id, task]));
  const findTask = (other: number): Fields | undefined =>
    here.get(other) ?? findTaskElsewhere(repo, other)?.task;
  const unknown = added.find((other) => !findTask(other));
  if (unknown !== undefined) throw refuse(`names task ${unknown}, which does not exist`);
  const cycle = findCycle(id, (other) => (other === id ? added : readWaits(findTask(other) ?? {}).ids));
  if (cycle) throw refuse(`would close ${describeCycle(cycle)}`);
}
