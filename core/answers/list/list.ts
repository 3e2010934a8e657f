import type { Repository } from '../../base/git/repository.ts';
import { withTreeState } from '../../knowledge/tree-state.ts';
import { toOneLine } from '../controls.ts';
import type { Item, ListKind } from './item.ts';

export interface Listing {
  items: Item[];
  /** The frameworks whose items are missing, each with a file that uses it. Absent if there are none. */
  unread?: { name: string; path: string }[];
}

/** For the files as saved, or for a commit. */
export const listItems = (repo: Repository, kind: ListKind, rev?: string): Promise<Listing> =>
  withTreeState(repo, { rev }, ({ codebase }) => {
    const unread = kind.listUnread?.(codebase).map(({ name, path }) => ({ name, path })) ?? [];
    return { items: kind.list(codebase), ...(unread.length > 0 && { unread }) };
  });

/** The line that ends a list which is not whole, or none. */
export function tellUnread({ unread = [] }: Pick<Listing, 'unread'>): string[] {
  const names = unread.map(({ name, path }) => `${name} (see ${toOneLine(path)})`).join(', ');
  return names ? [`This list is incomplete: ctxd does not read ${names}.`] : [];
}

/** Its name, its place and its detail, each on one line. */
export const toCells = ({ name, path, line, detail = '' }: Item): string[] =>
  [name, `${path}:${line}`, detail].map(toOneLine);
