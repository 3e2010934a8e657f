import { CtxdError } from '../../base/errors.ts';
import type { Repository } from '../../base/git/repository.ts';
import { clip, plural } from '../../base/text/markdown.ts';
import { type ChecklistItem, type Fields, listChecks, type Task } from './task.ts';
import { updateTask } from './update.ts';
import { InvalidTaskError, shapeFaults } from './validate.ts';

/** An item as a client saw it, which another may since have moved or removed. */
interface SeenItem {
  number: number;
  text: string;
}

/** An item's number, from 1, or words that only it has. */
export type ItemName = number | string | SeenItem;

export function requireItems(task: Fields): ChecklistItem[] {
  const faults = shapeFaults(task).filter(({ path }) => path[0] === 'checklist');
  if (faults.length > 0) throw new InvalidTaskError(faults);
  return [...((task as Task).checklist ?? [])];
}

function findSeenItem(id: number, texts: readonly string[], { number, text }: SeenItem): number {
  if (texts[number - 1] === text) return number - 1;
  if (texts.includes(text) && texts.indexOf(text) === texts.lastIndexOf(text)) return texts.indexOf(text);
  throw new CtxdError(
    `The checklist of task ${id} has changed: ${JSON.stringify(clip(text, 60))} is no longer item ${number}.`,
    'Nothing was ticked.',
  );
}

function matchItems(texts: readonly string[], name: number | string): number[] {
  if (/^\d+$/.test(String(name))) return texts[Number(name) - 1] === undefined ? [] : [Number(name) - 1];
  const words = String(name).trim().toLowerCase();
  const where = (test: (text: string) => boolean): number[] =>
    texts.flatMap((text, place) => (words && test(text.trim().toLowerCase()) ? [place] : []));
  const exact = where((text) => text === words);
  return exact.length > 0 ? exact : where((text) => text.includes(words));
}

export function findItem(id: number, checklist: ChecklistItem[], name: ItemName): number {
  if (checklist.length === 0) {
    throw new CtxdError(
      `Task ${id} has no checklist.`,
      `Finish it with \`ctxd task edit ${id} --status completed\`, or add items with --item.`,
    );
  }
  const texts = listChecks({ checklist }).map(({ text }) => text);
  if (typeof name === 'object') return findSeenItem(id, texts, name);
  const [place, ...others] = matchItems(texts, name);
  if (place !== undefined && others.length === 0) return place;
  const shown = JSON.stringify(clip(String(name), 60));
  throw new CtxdError(
    place === undefined
      ? `Task ${id} has no item ${shown}: its checklist has ${plural(texts.length, 'item')}, numbered from 1.`
      : `${shown} matches items ${[place, ...others].map((found) => found + 1).join(', ')} of task ${id}.`,
    `Give a number from \`ctxd task show ${id}\`.`,
  );
}

function setTick(item: ChecklistItem, done: boolean): ChecklistItem {
  if (typeof item !== 'string') return { ...item, done };
  return done ? { text: item, done } : item;
}

/** Ticks or unticks all of these items, or none if one is unknown. */
export function tickItems(
  repo: Repository,
  id: number,
  names: readonly ItemName[],
  done: boolean,
): Promise<Task> {
  return updateTask(repo, id, (task) => {
    const items = requireItems(task);
    const places = new Set(names.map((name) => findItem(id, items, name)));
    return { checklist: items.map((item, place) => (places.has(place) ? setTick(item, done) : item)) };
  });
}
