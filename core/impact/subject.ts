import { join } from 'node:path';
import { CtxdError } from '../errors.ts';
import { statOf } from '../files/read.ts';
import { mergeBase } from '../git/history.ts';
import { type Repository, requireCommit } from '../git/repository.ts';
import { listUncommitted } from '../git/status.ts';
import { diffTrees } from '../git/trees.ts';
import type { Codebase } from '../graph/types.ts';
import { isContextPath } from '../paths.ts';
import { sortedUnique } from '../text/order.ts';
import { isInside, nameOf, normalizeTypedPath } from '../text/path.ts';

/** Files and folders from the repository's root, or all that changed since a ref. */
export type ImpactRequest = { paths: readonly string[] } | { base: string };

export interface Subject {
  /** Sorted. */
  paths: string[];
  /** Those that HEAD no longer has. */
  removed: string[];
  /** The commit whose history tells what usually changes together, and which has the removed files. */
  since: string;
}

function unknownPath(repo: Repository, { frame }: Codebase, path: string): CtxdError {
  if (frame.ignoredPaths.some((ignored) => ignored === path || isInside(path, ignored))) {
    return new CtxdError(
      `${path} is ignored by ${frame.authored.ignore.source}.`,
      'Remove that rule to include it.',
    );
  }
  if (isContextPath(`${path}/`))
    return new CtxdError(`${path} is part of the context, which no code depends on.`);
  if (!path.split('/').includes('..') && statOf(join(repo.root, path))) {
    return new CtxdError(
      `${path} is not committed, and ctxd reads committed files.`,
      'Commit it, then try again.',
    );
  }
  const namesakes = frame.tree.named(nameOf(path)).slice(0, 3);
  return new CtxdError(
    `${path} is not a file or folder of this repository.`,
    namesakes.length > 0
      ? `Did you mean ${namesakes.join(' or ')}?`
      : 'Check the path, or look for it with `ctxd find`.',
  );
}

function filesUnder(repo: Repository, codebase: Codebase, typed: string): string[] {
  const { tree } = codebase.frame;
  const path = tree.has(typed) ? typed : normalizeTypedPath(typed).replace(/\/$|^\.$/, '');
  if (tree.has(path)) return [path];
  if (!tree.hasFolder(path)) throw unknownPath(repo, codebase, path);
  return tree.paths.filter((file) => isInside(path, file));
}

async function changedSince(
  repo: Repository,
  { frame }: Codebase,
  head: string,
  base: string,
): Promise<Subject> {
  const since = await mergeBase(repo, await requireCommit(repo, base), head);
  if (!since)
    throw new CtxdError(`"${base}" shares no history with HEAD.`, 'Name another ref, or fetch more history.');
  const changes = await diffTrees(repo, since, head);
  const removed = changes
    .filter(({ status, path }) => status === 'deleted' && !isContextPath(path))
    .map(({ path }) => path);
  const edited = [...changes.map(({ path }) => path), ...((await listUncommitted(repo)) ?? [])];
  return { paths: sortedUnique([...edited.filter(frame.tree.has), ...removed]), removed, since };
}

export async function subjectFor(
  repo: Repository,
  codebase: Codebase,
  request: ImpactRequest,
): Promise<Subject> {
  const head = await requireCommit(repo, 'HEAD');
  if ('base' in request) return changedSince(repo, codebase, head, request.base);
  if (request.paths.length === 0)
    throw new CtxdError('No path was given.', 'Name a file or folder, or a base ref.');
  const paths = sortedUnique(request.paths.flatMap((path) => filesUnder(repo, codebase, path)));
  return { paths, removed: [], since: head };
}
