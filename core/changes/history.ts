// The part of DELTA that only git can answer. It needs no codebase, so it can run while one loads.
import { join } from 'node:path';
import { tryStat } from '../base/files/read.ts';
import { type Branch, defaultBranch } from '../base/git/history.ts';
import { type Commit, readLog } from '../base/git/log.ts';
import type { Repository } from '../base/git/repository.ts';
import { listUncommitted } from '../base/git/status.ts';
import { netChanges, straightLine } from '../base/git/straight.ts';
import { diffTrees, type TreeChange } from '../base/git/trees.ts';
import { memoize } from '../base/memo.ts';
import { sortedUnique } from '../base/text/order.ts';
import { dirName } from '../base/text/path.ts';
import { findRange, type Range } from './baseline.ts';

export interface HistoryQuery {
  repo: Repository;
  commit: string;
  branch?: string;
  /** The commit of the last full build, which may no longer exist. */
  builtAt: string;
  /** The user's own choice of baseline. */
  base?: string;
  /** Nobody is waiting, but a commit pays for it: a large work tree is searched only in part. */
  background?: boolean;
}

export interface History extends Range {
  /** The default branch's name, when HEAD is off it. */
  trunk?: string;
  /** When the commit was made, in seconds. */
  time: number;
  diff: TreeChange[];
  uncommitted: string[];
  /** Only the folders that changed were searched for uncommitted paths. */
  partial: boolean;
}

interface Remembered {
  trunk?: { key: string; branch: Branch | undefined };
  uncommitted?: string[];
}

/** About 20,000 files, past which `git status` outlasts the rest of a refresh. */
const LARGE_INDEX_BYTES = 2 * 1024 * 1024;
const MAX_SEARCHED_FOLDERS = 100;

const getMemory = memoize((_: Repository): Remembered => ({}));

type Committed = Omit<History, 'uncommitted' | 'partial'>;

async function committedHistory(query: HistoryQuery): Promise<Committed> {
  const { repo, commit, branch, builtAt, base } = query;
  const memory = getMemory(repo);
  const key = `${branch} ${builtAt}`;
  const needsTrunk = base === undefined;
  // Nothing else is awaited before the log, so that it starts ahead of `git status`: loading waits for it.
  if (needsTrunk && memory.trunk?.key !== key) memory.trunk = { key, branch: await defaultBranch(repo) };
  const trunk = needsTrunk && memory.trunk?.branch?.name !== branch ? memory.trunk?.branch : undefined;
  const refs = trunk && [trunk.ref, `refs/heads/${trunk.name}`];
  const range = await findRange({ repo, commit, builtAt, base, trunk: refs });
  const line = straightLine(range.commits, range.baseline, commit);
  const changes = line ? netChanges(line) : await diffTrees(repo, range.baseline, commit);
  const diff = changes.filter(({ oldBlob, blob }) => !blob || blob !== oldBlob);
  const [head] = range.commits.length > 0 ? range.commits : await readLog(repo, commit, { limit: 1 });
  return { ...range, trunk: trunk?.name, time: head?.time ?? 0, diff };
}

function foldersToSearch({ commits }: Range, earlier: readonly string[]): string[] {
  const recent = commits.flatMap(({ changes }) => changes.slice(0, MAX_SEARCHED_FOLDERS));
  const places = new Set([...recent.map(({ path }) => dirName(path) || path), ...earlier]);
  return sortedUnique([...places].slice(0, MAX_SEARCHED_FOLDERS));
}

export async function readHistory(
  query: HistoryQuery,
  reading: Promise<Committed> = committedHistory(query),
): Promise<History> {
  const { repo } = query;
  const memory = getMemory(repo);
  const isLarge = (tryStat(join(repo.gitDir, 'index'))?.size ?? 0) > LARGE_INDEX_BYTES;
  const earlier = query.background && isLarge ? memory.uncommitted : undefined;
  const [committed, everywhere] = await Promise.all([reading, earlier ? undefined : listUncommitted(repo)]);
  const within = earlier && foldersToSearch(committed, earlier);
  memory.uncommitted = (within ? await listUncommitted(repo, within) : everywhere) ?? [];
  return { ...committed, uncommitted: memory.uncommitted, partial: Boolean(within?.length) };
}

/** Lets git read while the codebase loads. A failure surfaces only where `history` is awaited. */
export function startHistory(query: HistoryQuery): { history: Promise<History>; log: Promise<Commit[]> } {
  const reading = committedHistory(query);
  const history = readHistory(query, reading);
  history.catch(() => {});
  return {
    history,
    log: reading.then(
      ({ commits }) => commits,
      () => [],
    ),
  };
}
