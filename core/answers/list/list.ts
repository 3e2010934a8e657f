import type { Repository } from '../../base/git/repository.ts';
import type { Unread } from '../../base/git/saved.ts';
import { withTreeState } from '../../knowledge/tree-state.ts';
import { toOneLine } from '../controls.ts';
import { describeUnread, selectUnreadCode } from '../symbols/unread.ts';
import type { Item, ListKind } from './item.ts';

export interface Listing {
  items: Item[];
  /** The frameworks whose items are missing, each with a file that uses it. Absent if there are none. */
  unread?: { name: string; path: string }[];
  /** The source that could not be taken as it is saved. Absent if there is none. */
  unreadFiles?: Unread[];
}

/** For the files as saved, or for a commit. */
export const listItems = (repo: Repository, kind: ListKind, rev?: string): Promise<Listing> =>
  withTreeState(repo, { rev }, ({ codebase, unread: allUnread }) => {
    const unread = kind.listUnread?.(codebase).map(({ name, path }) => ({ name, path })) ?? [];
    const unreadFiles = selectUnreadCode(allUnread);
    return {
      items: kind.list(codebase),
      ...(unread.length > 0 && { unread }),
      ...(unreadFiles.length > 0 && { unreadFiles }),
    };
  });

/** The lines that end a list which may not be whole. */
export function tellUnread({ unread = [], unreadFiles = [] }: Omit<Listing, 'items'>): string[] {
  const names = unread.map(({ name, path }) => `${name} (see ${toOneLine(path)})`).join(', ');
  return [
    ...(names ? [`This list is incomplete: ctxd does not read ${names}.`] : []),
    ...describeUnread(unreadFiles).map(toOneLine),
  ];
}

/** Its name, its place and its detail, each on one line. */
export const toCells = ({ name, path, line, detail = '' }: Item): string[] =>
  [name, `${path}:${line}`, detail].map(toOneLine);
