import { listCommits, readCommits } from '../base/git/commits.ts';
import { listPaths } from '../base/git/log.ts';
import type { Repository } from '../base/git/repository.ts';
import { countEach, ranked } from '../base/text/order.ts';

/** A commit that touches more is a reformat or a move, and ties no two files together. */
const MAX_PATHS = 30;
const MIN_TOGETHER = 2;
const MIN_SHARE = 0.2;
const MAX_COMPANIONS = 10;
const COMMITS_PER_PATH = 100;
const MAX_COMMITS = 1000;

export interface Companion {
  path: string;
  /** The given file that it changes with most surely. */
  with: string;
  /** It changed in this many of that file's latest `of` commits. */
  together: number;
  of: number;
}

function countCompanions(commits: readonly string[][], path: string): Companion[] {
  const own = commits.filter((paths) => paths.includes(path)).slice(0, COMMITS_PER_PATH);
  const counts = countEach(own.flat());
  return Array.from(counts, ([other, together]) => ({ path: other, with: path, together, of: own.length }));
}

/** For each of `paths`, every file that changed with it in the history of `tip`. */
export async function readCompanions(
  repo: Repository,
  tip: string,
  paths: readonly string[],
): Promise<Companion[]> {
  if (paths.length === 0) return [];
  const ids = await listCommits(repo, tip, Math.min(MAX_COMMITS, COMMITS_PER_PATH * paths.length), paths);
  const commits = (await readCommits(repo, ids)).map(listPaths).filter(({ length }) => length <= MAX_PATHS);
  return paths.flatMap((path) => countCompanions(commits, path));
}

/** Two in two is less sure than eighteen in twenty. */
export const rateCompanion = ({ together, of }: Companion): number => together / (of + 2);

/** The files that usually change with `paths` in the history of `tip`, most surely first. */
export async function findCompanions(
  repo: Repository,
  tip: string,
  paths: readonly string[],
  exists: (path: string) => boolean,
): Promise<Companion[]> {
  const given = new Set(paths);
  const usual = (await readCompanions(repo, tip, paths))
    .filter(({ together, of }) => together >= MIN_TOGETHER && together / of >= MIN_SHARE)
    .filter(({ path }) => !given.has(path) && exists(path));
  const best = new Map<string, Companion>();
  for (const companion of ranked(usual, rateCompanion, ({ path }) => path)) {
    if (!best.has(companion.path)) best.set(companion.path, companion);
  }
  return [...best.values()].slice(0, MAX_COMPANIONS);
}
