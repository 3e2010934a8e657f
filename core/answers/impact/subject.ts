import { join } from 'node:path';
import { CtxdError } from '../../base/errors.ts';
import { tryStat } from '../../base/files/read.ts';
import { listCommits, readCommits } from '../../base/git/commits.ts';
import { mergeBase } from '../../base/git/history.ts';
import { listPaths } from '../../base/git/log.ts';
import { type Repository, requireCommit } from '../../base/git/repository.ts';
import { listUncommitted } from '../../base/git/status.ts';
import { diffTrees } from '../../base/git/trees.ts';
import { isContextPath } from '../../base/paths.ts';
import { groupBy, sortedUnique } from '../../base/text/order.ts';
import { baseName, isInside, normalizeTypedPath } from '../../base/text/path.ts';
import type { Codebase } from '../../graph/types.ts';

/** Files and folders from the repository's root, or all that changed since a ref. */
export type ImpactRequest = PathsRequest | { base: string };

interface PathsRequest {
  paths: readonly string[];
  /** For a list that a program made: a path that is not in the graph is skipped, unless all are. */
  skipUnknown?: boolean;
}

/** How far back a removal is looked for, in commits to the missing paths. */
const MAX_COMMITS = 2000;

export interface ImpactSubject {
  /** Sorted. */
  paths: string[];
  /** Those that HEAD no longer has, by a commit that has them. */
  removed: Map<string, string[]>;
  /** The commit whose history tells what usually changes together. */
  since: string;
  skipped: { path: string; reason: string }[];
}

/** Why a path that may well exist is not in the graph. */
function leftOut(repo: Repository, { frame }: Codebase, path: string): CtxdError | undefined {
  if (frame.ignoredPaths.some((ignored) => ignored === path || isInside(path, ignored))) {
    return new CtxdError(
      `${path} is ignored by ${frame.authored.ignore.source}.`,
      'Remove that rule to include it.',
    );
  }
  if (isContextPath(`${path}/`))
    return new CtxdError(`${path} is part of the context, which no code depends on.`);
  if (!path.split('/').includes('..') && tryStat(join(repo.root, path))) {
    return new CtxdError(
      `${path} is not committed, and ctxd reads committed files.`,
      'Commit it, then try again.',
    );
  }
  return undefined;
}

function unknownPath({ frame }: Codebase, path: string): CtxdError {
  const namesakes = frame.tree.named(baseName(path)).slice(0, 3);
  return new CtxdError(
    `${path} is not a file or folder of this repository.`,
    namesakes.length > 0
      ? `Did you mean ${namesakes.join(' or ')}?`
      : 'Check the path, or look for it with `ctxd find`.',
  );
}

const covers = (path: string, file: string): boolean => file === path || isInside(path, file);

/** For each of these paths that was removed: the commit just before, and the files that went then. */
export async function findRemovals(
  repo: Repository,
  head: string,
  missing: readonly string[],
): Promise<Map<string, { before: string; files: string[] }>> {
  if (missing.length === 0) return new Map();
  const commits = await readCommits(repo, await listCommits(repo, head, MAX_COMMITS, missing));
  return new Map(
    missing.flatMap((path) => {
      const isUnder = (file: string): boolean => covers(path, file);
      const last = commits.find((commit) => listPaths(commit).some(isUnder));
      return last ? [[path, { before: `${last.id}^`, files: listPaths(last).filter(isUnder) }] as const] : [];
    }),
  );
}

async function fromPaths(
  repo: Repository,
  codebase: Codebase,
  head: string,
  request: PathsRequest,
): Promise<ImpactSubject> {
  const { tree } = codebase.frame;
  const given = request.paths.map((typed) =>
    tree.has(typed) ? typed : normalizeTypedPath(typed).replace(/\/$|^\.$/, ''),
  );
  const present = given.flatMap((path) => {
    if (tree.has(path)) return [path];
    return tree.hasFolder(path) ? tree.paths.filter((file) => isInside(path, file)) : [];
  });
  const absent = [...new Set(given)]
    .filter((path) => !tree.has(path) && !tree.hasFolder(path))
    .map((path) => ({ path, error: leftOut(repo, codebase, path) }));
  const removals = await findRemovals(
    repo,
    head,
    absent.filter(({ error }) => !error).map(({ path }) => path),
  );
  const unknown = absent
    .filter(({ path }) => !removals.has(path))
    .map(({ path, error }) => ({ path, error: error ?? unknownPath(codebase, path) }));
  const removed = new Map<string, string[]>();
  for (const [before, own] of groupBy(removals.values(), (removal) => removal.before))
    removed.set(
      await requireCommit(repo, before),
      own.flatMap(({ files }) => files),
    );
  const paths = sortedUnique([...present, ...[...removed.values()].flat()]);
  if (unknown[0] && (!request.skipUnknown || paths.length === 0)) throw unknown[0].error;
  const skipped = unknown.map(({ path, error }) => ({ path, reason: error.message }));
  return { paths, removed, since: head, skipped };
}

async function changedSince(
  repo: Repository,
  { frame }: Codebase,
  head: string,
  base: string,
): Promise<ImpactSubject> {
  const since = await mergeBase(repo, await requireCommit(repo, base), head);
  if (!since)
    throw new CtxdError(`"${base}" shares no history with HEAD.`, 'Name another ref, or fetch more history.');
  const changes = await diffTrees(repo, since, head);
  const removed = changes
    .filter(({ status, path }) => status === 'deleted' && !isContextPath(path))
    .map(({ path }) => path);
  const edited = [...changes.map(({ path }) => path), ...((await listUncommitted(repo)) ?? [])];
  return {
    paths: sortedUnique([...edited.filter(frame.tree.has), ...removed]),
    removed: new Map(removed.length > 0 ? [[since, removed]] : []),
    since,
    skipped: [],
  };
}

export async function resolveSubject(
  repo: Repository,
  codebase: Codebase,
  request: ImpactRequest,
): Promise<ImpactSubject> {
  const head = await requireCommit(repo, 'HEAD');
  if ('base' in request) return changedSince(repo, codebase, head, request.base);
  if (request.paths.length === 0)
    throw new CtxdError('No path was given.', 'Name a file or folder, or a base ref.');
  return fromPaths(repo, codebase, head, request);
}
