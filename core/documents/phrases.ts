import { clip, plain, pointer } from '../text/markdown.ts';
import { nameOf } from '../text/path.ts';

/** `a, b, c, …`. It gives no count, which would change more often than the names do. */
export function listed(items: readonly string[], limit: number): string {
  return `${items.slice(0, limit).join(', ')}${items.length > limit ? ', …' : ''}`;
}

/** Names from the repository. They get no backticks, so none is ever taken for a pointer. */
export function nameList(names: readonly string[], limit: number): string {
  const safe = names.slice(0, limit + 1).map((name) => plain(clip(name, 60)));
  return listed(safe, limit);
}

export const folderPointer = (folder: string): string => (folder ? pointer(`${folder}/`) : 'the root');

export const stemOf = (path: string): string => nameOf(path).replace(/(?<=.)\.[^.]*$/, '');

export function asSentence(text: string): string {
  return /[.!?…。]$/.test(text) ? text : `${text.replace(/[:;,]$/, '')}.`;
}
