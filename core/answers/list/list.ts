import type { Repository } from '../../base/git/repository.ts';
import { withTreeState } from '../../knowledge/tree-state.ts';
import type { Item, ListKind } from './item.ts';

/** For the files as saved, or for a commit. */
export const listItems = (repo: Repository, kind: ListKind, rev?: string): Promise<Item[]> =>
  withTreeState(repo, { rev }, ({ codebase }) => kind.list(codebase));

/** Its name, its place and its detail, each on one line. */
export const toCells = ({ name, path, line, detail = '' }: Item): string[] =>
  [name, `${path}:${line}`, detail].map((text) => text.replace(/\p{Cc}/gu, ' '));
