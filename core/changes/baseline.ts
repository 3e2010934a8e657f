import { isAncestor, mergeBase } from '../base/git/history.ts';
import { type Commit, readLog } from '../base/git/log.ts';
import { readLooseCommit } from '../base/git/loose.ts';
import { type Repository, requireCommit } from '../base/git/repository.ts';
import { depthStamp, packsStamp, replacementsStamp } from '../base/git/stamps.ts';

/** Counted along first parents, so a merged branch is one step. */
export const MAX_STEPS = 50;
export const MAX_COMMITS = 300;

export interface Range {
  baseline: string;
  reason: 'build' | 'merge-base' | 'common' | 'limit' | 'oldest' | 'base';
  /** Those after the baseline, newest first; at most `MAX_COMMITS`. */
  commits: Commit[];
}

export interface RangeQuery {
  repo: Repository;
  commit: string;
  builtAt: string;
  base?: string;
  /** The default branch's remote and local refs, when HEAD is off that branch. */
  trunk?: readonly string[];
}

type Baseline = Omit<Range, 'commits'>;

function commitsAfter({ repo, commit }: RangeQuery, exclude: readonly string[]): Promise<Commit[]> {
  return readLog(repo, commit, { exclude, limit: MAX_COMMITS, changes: true });
}

const lastLogs = new WeakMap<Repository, { key: string; commits: Commit[] }>();

export const forgetLog = (repo: Repository): void => void lastLogs.delete(repo);

/** After one more commit, git reads only that one. Not off the default branch, whose refs may have moved. */
async function commitsAfterAnchors(query: RangeQuery, anchors: readonly string[]): Promise<Commit[]> {
  const { repo, commit, builtAt, trunk } = query;
  if (trunk) return commitsAfter(query, anchors);
  // Deepening a clone, replacing a commit or pruning one changes the history that git shows.
  const key = [builtAt, depthStamp(repo), replacementsStamp(repo), packsStamp(repo)].join();
  const last = lastLogs.get(repo);
  const known = last?.key === key ? last.commits : [];
  const follows = known[0] && readLooseCommit(repo.commonDir, commit)?.parents.join() === known[0].id;
  const commits = follows
    ? [...(await readLog(repo, commit, { limit: 1, changes: true })), ...known].slice(0, MAX_COMMITS)
    : await commitsAfter(query, anchors);
  lastLogs.set(repo, { key, commits });
  return commits;
}

const pickReason = ({ builtAt, trunk }: RangeQuery, baseline: string): Range['reason'] =>
  trunk ? 'merge-base' : baseline === builtAt ? 'build' : 'common';

/** The usual case needs no second look: the commits that no anchor reaches grow from one commit. */
function evidentRange(query: RangeQuery, commits: Commit[]): Range | undefined {
  const byId = new Map(commits.map((commit) => [commit.id, commit]));
  const line: string[] = [];
  for (let id: string | undefined = query.commit; id; id = byId.get(id)?.parents[0]) line.push(id);
  const limit = line[MAX_STEPS];
  if (limit && byId.has(limit)) {
    const isStraight = commits
      .slice(0, MAX_STEPS)
      .every(({ id, parents }, at) => id === line[at] && parents.length === 1);
    return isStraight
      ? { baseline: limit, reason: 'limit', commits: commits.slice(0, MAX_STEPS) }
      : undefined;
  }
  if (commits.length === MAX_COMMITS) return undefined;
  const roots = new Set(commits.flatMap(({ parents }) => parents).filter((id) => !byId.has(id)));
  const only = commits.length === 0 ? query.commit : roots.size === 1 ? [...roots][0] : undefined;
  const baseline = !query.trunk && roots.has(query.builtAt) ? query.builtAt : only;
  return baseline ? { baseline, reason: pickReason(query, baseline), commits } : undefined;
}

async function searchBaseline(query: RangeQuery, anchors: readonly string[]): Promise<Baseline> {
  const { repo, commit } = query;
  const [line, ...shared] = await Promise.all([
    readLog(repo, commit, { exclude: anchors, limit: MAX_STEPS + 1, firstParent: true }),
    ...[...new Set(anchors)].map((anchor) => mergeBase(repo, commit, anchor)),
  ]);
  const limit = line[MAX_STEPS];
  if (limit) return { baseline: limit.id, reason: 'limit' };
  let baseline: string | undefined;
  for (const candidate of shared) {
    if (candidate && (!baseline || (await isAncestor(repo, baseline, candidate)))) baseline = candidate;
  }
  if (baseline) return { baseline, reason: pickReason(query, baseline) };
  return { baseline: line.at(-1)?.id ?? commit, reason: 'oldest' };
}

async function chosenBaseline({ repo, commit }: RangeQuery, base: string): Promise<Baseline> {
  const chosen = await requireCommit(repo, base);
  return { baseline: (await mergeBase(repo, commit, chosen)) ?? chosen, reason: 'base' };
}

/** Where DELTA starts, and the commits since. */
export async function findRange(query: RangeQuery): Promise<Range> {
  const { commit, builtAt, base, trunk } = query;
  if (base === undefined && !trunk && commit === builtAt)
    return { baseline: commit, reason: 'build', commits: [] };
  // On a branch the build does not count: a new worktree has one, and all of the branch is still news.
  const anchors = trunk ?? [builtAt];
  const evident = base === undefined && evidentRange(query, await commitsAfterAnchors(query, anchors));
  if (evident) return evident;
  const found = await (base === undefined ? searchBaseline(query, anchors) : chosenBaseline(query, base));
  return { ...found, commits: await commitsAfter(query, [found.baseline]) };
}
