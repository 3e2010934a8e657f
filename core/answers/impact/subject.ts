import { join } from 'node:path';
import { CtxdError } from '../../base/errors.ts';
import { tryStat } from '../../base/files/read.ts';
import { listCommits, readCommits } from '../../base/git/commits.ts';
import { mergeBase } from '../../base/git/history.ts';
import { listPaths } from '../../base/git/log.ts';
import { type Repository, requireCommit } from '../../base/git/repository.ts';
import { diffTrees, type TreeChange } from '../../base/git/trees.ts';
import { isContextPath } from '../../base/paths.ts';
import { append, groupBy, sortedUnique } from '../../base/text/order.ts';
import { baseName, isInside, normalizeTypedPath } from '../../base/text/path.ts';
import type { Codebase } from '../../graph/types.ts';
import type { TreeState } from '../../knowledge/tree-state.ts';
import type { FoundSymbol } from '../symbols/lookup.ts';

/** Files and folders from the repository's root, or all that changed since a ref. */
export type ImpactRequest = (PathsRequest | { base: string }) & { rev?: string };

interface PathsRequest {
  paths: readonly string[];
  /** How the paths were typed, and in which folder: one that is no path may be a symbol. */
  typed?: { texts: readonly string[]; from?: string };
  /** For a list that a program made: a path that is not in the graph is skipped, unless all are. */
  skipUnknown?: boolean;
}

/** How far back a removal is looked for, in commits to the missing paths. */
const MAX_COMMITS = 2000;

export interface ImpactSubject {
  /** Sorted. */
  paths: string[];
  /** The symbols asked about. Their files are not among `paths`. */
  symbols: FoundSymbol[];
  /** Those that are gone, by a commit that has them. */
  removed: Map<string, string[]>;
  /** The commit whose history tells what usually changes together. */
  since: string;
  skipped: { path: string; reason: string }[];
}

/** Why a path that may well exist is not in the graph. */
function leftOut(
  { repo, codebase: { frame }, unread }: TreeState,
  path: string,
  rev?: string,
): CtxdError | undefined {
  if (frame.ignoredPaths.some((ignored) => ignored === path || isInside(path, ignored))) {
    return new CtxdError(
      `${path} is ignored by ${frame.authored.ignore.source}.`,
      'Remove that rule to include it.',
    );
  }
  if (isContextPath(`${path}/`))
    return new CtxdError(`${path} is part of the context, which no code depends on.`);
  if (!path.split('/').includes('..') && tryStat(join(repo.root, path))) {
    if (rev !== undefined)
      return new CtxdError(`${path} is not in ${rev}.`, 'Leave out --rev to ask about the files as saved.');
    const cause = unread.find((other) => covers(other.path.replace(/\/$/, ''), path));
    return cause
      ? new CtxdError(`${path} was not read: ${cause.path} ${cause.reason}.`)
      : new CtxdError(`${path} holds nothing that git would track.`, 'Check whether git ignores it.');
  }
  return undefined;
}

function unknownPath({ frame }: Codebase, path: string, symbols: readonly string[] = []): CtxdError {
  const namesakes = [...frame.tree.named(baseName(path)), ...symbols].slice(0, 3);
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

async function fromPaths(state: TreeState, request: PathsRequest & { rev?: string }): Promise<ImpactSubject> {
  const { repo, codebase, changes } = state;
  const { tree } = codebase.frame;
  const head = state.position.commit;
  const given = request.paths.map((typed) =>
    tree.has(typed) ? typed : normalizeTypedPath(typed).replace(/\/$|^\.$/, ''),
  );
  const deleted = changes
    .filter(({ status, path }) => status === 'deleted' && given.some((own) => covers(own, path)))
    .map(({ path }) => path);
  const isKnown = (path: string): boolean =>
    tree.has(path) || tree.hasFolder(path) || deleted.some((file) => covers(path, file));
  const { texts = [], from } = request.typed ?? {};
  const candidates = new Map(
    texts.flatMap((text, at) => (isKnown(given[at] ?? '') ? [] : [[given[at] ?? '', text] as const])),
  );
  const named =
    candidates.size > 0
      ? await (await import('./symbols.ts')).resolveNames(state, candidates, from)
      : undefined;
  const present = given.flatMap((path) => {
    if (tree.has(path)) return [path];
    return tree.hasFolder(path) ? tree.paths.filter((file) => isInside(path, file)) : [];
  });
  const absent = [...new Set(given)]
    .filter((path) => !isKnown(path) && !named?.symbols.has(path))
    .map((path) => ({ path, error: leftOut(state, path, request.rev) }));
  const removals = await findRemovals(
    repo,
    head,
    absent.filter(({ error }) => !error).map(({ path }) => path),
  );
  const unknown = absent
    .filter(({ path }) => !removals.has(path))
    .map(({ path, error }) => ({
      path,
      error: error ?? unknownPath(codebase, path, named?.nearest.get(path)),
    }));
  const removed = new Map<string, string[]>(deleted.length > 0 ? [[head, deleted]] : []);
  for (const [before, own] of groupBy(removals.values(), (removal) => removal.before))
    removed.set(
      await requireCommit(repo, before),
      own.flatMap(({ files }) => files),
    );
  const paths = sortedUnique([...present, ...[...removed.values()].flat()]);
  if (unknown[0] && (!request.skipUnknown || paths.length === 0)) throw unknown[0].error;
  const skipped = unknown.map(({ path, error }) => ({ path, reason: error.message }));
  return { paths, symbols: [...(named?.symbols.values() ?? [])].flat(), removed, since: head, skipped };
}

async function changedSince(
  { repo, codebase, position, changes: saved }: TreeState,
  base: string,
): Promise<ImpactSubject> {
  const { tree } = codebase.frame;
  const head = position.commit;
  const since = await mergeBase(repo, await requireCommit(repo, base), head);
  if (!since)
    throw new CtxdError(`"${base}" shares no history with HEAD.`, 'Name another ref, or fetch more history.');
  const committed = await diffTrees(repo, since, head);
  const listGone = (changes: readonly TreeChange[]): string[] =>
    changes
      .filter(({ status, path }) => status === 'deleted' && !isContextPath(path) && !tree.has(path))
      .map(({ path }) => path);
  const gone = [
    ...listGone(committed).map((path) => [since, path]),
    ...listGone(saved).map((path) => [head, path]),
  ];
  const removed = new Map<string, string[]>();
  for (const [commit = '', path = ''] of gone) append(removed, commit, path);
  const edited = [...committed, ...saved].map(({ path }) => path).filter(tree.has);
  return {
    paths: sortedUnique([...edited, ...[...removed.values()].flat()]),
    symbols: [],
    removed,
    since,
    skipped: [],
  };
}

export async function resolveSubject(state: TreeState, request: ImpactRequest): Promise<ImpactSubject> {
  if ('base' in request) return changedSince(state, request.base);
  if (request.paths.length === 0)
    throw new CtxdError('No path was given.', 'Name a file or folder, or a base ref.');
  return fromPaths(state, request);
}
