import { clip, plain, pointer } from '../base/text/markdown.ts';
import { folderOf, isInside, nameOf } from '../base/text/path.ts';

/** Up to `limit` names, and fewer where they are long. */
export function countThatFits(names: readonly string[], limit: number, usualLength = 16): number {
  let count = 0;
  for (let room = limit * usualLength; count < limit && room > 0; count++) room -= names[count]?.length ?? 0;
  return count;
}

/** `a, b, c, …`. It gives no count, which would change more often than the names do. */
export function listed(items: readonly string[], limit: number): string {
  return `${items.slice(0, limit).join(', ')}${items.length > limit ? ', …' : ''}`;
}

/** Names from the repository. They get no backticks, so none is ever taken for a pointer. */
export function nameList(names: readonly string[], limit: number): string {
  const safe = names.slice(0, limit + 1).map((name) => plain(clip(name, 60)));
  return listed(safe, countThatFits(safe, limit));
}

/** A note for lines that were cut, which still names the next few: a name costs a tenth of a line. */
export function andAlso<T>(
  items: readonly T[],
  nameOf: (item: T) => string,
  limit: number,
): (cut: number) => string {
  const names: string[] = [];
  return (cut) => {
    const start = items.length - cut;
    const end = Math.min(items.length, start + limit + 1);
    for (let at = start; at < end; at++) names[at] ??= plain(clip(nameOf(items[at] as T), 40));
    const next = names.slice(start, end);
    return `… and ${listed(next, countThatFits(next, limit))}`;
  };
}

export const folderPointer = (folder: string): string => (folder ? pointer(`${folder}/`) : 'the root');

export const stemOf = (path: string): string => nameOf(path).replace(/(?<=.)\.[^.]*$/, '');

export function asSentence(text: string): string {
  return /[.!?…。]$/.test(text) ? text : `${text.replace(/[:;,]$/, '')}.`;
}

/** The deepest folder that holds all of these paths, which come sorted. */
export function commonFolderOf(files: readonly { path: string }[]): string {
  const last = files.at(-1)?.path ?? '';
  let folder = folderOf(files[0]?.path ?? '');
  while (!isInside(folder, last)) folder = folderOf(folder);
  return folder;
}

const NO_PURPOSE =
  /^(TODO|FIXME|NOTE|this file (should|must|is refactored)|It is|You |We |To |In order|Before |First|Make sure)|:$|https?:\S+…$|:=/;

/** It describes, where many comments instruct or remark. */
export const describes = (text: string): boolean => !NO_PURPOSE.test(text);

/** A doc comment that describes, and says more than a name does. */
export const isTelling = (doc: string | undefined): doc is string =>
  doc?.trim().includes(' ') === true && describes(doc);

/** A default export, such as a Vue component, goes by the name of its file, or of an index file's folder. */
export function shownName(path: string, name: string): string {
  if (name !== 'default') return name;
  const stem = stemOf(path);
  const folder = nameOf(folderOf(path));
  return stem === 'index' && folder ? folder : stem.startsWith('+') ? `${folder}/${stem}` : stem;
}
